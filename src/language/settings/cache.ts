import type { Setting } from '../setting';

export const CACHE_SETTINGS: readonly Setting[] = [];
