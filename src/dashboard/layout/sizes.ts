import type { Size } from '../drawing/line';

export const SMALLEST: Size = { width: 60, height: 16 };

export const FULL: Size = { width: 80, height: 24 };

export const isTooSmall = ({ width, height }: Size) => width < SMALLEST.width || height < SMALLEST.height;

/** One pane at a time. A narrow screen that is tall, as a phone's is, has room to stack them. */
export const isTabbed = ({ width, height }: Size) => height < FULL.height || width * height < FULL.width * FULL.height;
