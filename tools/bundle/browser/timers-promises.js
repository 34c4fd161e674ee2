import { setImmediate as later } from './globals.js';

export const setImmediate = () => new Promise((resolve) => later(resolve));
