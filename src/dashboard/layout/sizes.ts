import type { Size } from '../drawing/line';

export const SMALLEST: Size = { width: 60, height: 16 };

export const FULL: Size = { width: 80, height: 24 };

export const isTooSmall = ({ width, height }: Size) => width < SMALLEST.width || height < SMALLEST.height;

export const isTabbed = ({ width, height }: Size) => width < FULL.width || height < FULL.height;
