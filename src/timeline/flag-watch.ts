import { type MachineConfig, PRESETS } from '../core/config';
import type { Setup } from './setup';

const PARTS = { caches: 'the caches', heap: 'the heap', paging: 'paging' };

function leavesOf(value: unknown, path = ''): Array<[string, unknown]> {
  if (typeof value !== 'object' || value === null) return [[path, value]];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, path ? `${path}.${key}` : key));
}

/** Notices when a script's line undoes what the flags set up, which their user would not expect. */
export class FlagWatch {
  private claimed: Array<[string, unknown]>;

  constructor(
    setup: Setup,
    private config: MachineConfig,
  ) {
    const usual = new Map(leavesOf(PRESETS.default));
    // `--l1` speaks for the shape of every level, even where that is the usual one.
    const setsLevels = setup.some((line) => line.startsWith('cache_init'));
    const isShape = (path: string) => setsLevels && /^caches\.\d\.(size|blockSize|ways)$/.test(path);
    this.claimed =
      setup.length === 0 ? [] : leavesOf(config).filter(([path, value]) => isShape(path) || usual.get(path) !== value);
  }

  /** The rest of a sentence about the line that led to this configuration, once for each part; else null. */
  overriddenBy(config: MachineConfig): string | null {
    if (config === this.config || this.claimed.length === 0) return null;
    this.config = config;
    const now = new Map(leavesOf(config));
    const [part] = this.claimed.find(([path, value]) => now.get(path) !== value)?.[0].split('.') ?? [];
    if (part === undefined) return null;
    this.claimed = this.claimed.filter(([path]) => path.split('.')[0] !== part);
    const what = PARTS[part as keyof typeof PARTS] ?? 'a setting';
    return `overrides what the flags set for ${what}; a twin keeps a setting, as in -c "whatif l1.ways=2".`;
  }
}
