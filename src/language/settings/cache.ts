import type { Setting } from '../setting';

export const CACHE_SETTINGS: readonly Setting[] = [];

export const CACHE_VARIATIONS: readonly Setting[] = [];
