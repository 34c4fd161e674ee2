// OPT needs the whole run ahead, so a variant that uses it is run first to record its references.

import { needsWholeRun } from '../../core/cache/system-config';
import type { MachineConfig } from '../../core/config';
import type { Machine } from '../../core/machine';
import { WholeRun } from '../../core/replacement/future';
import type { Variant } from './variant';

export type Sight = 'pages' | 'blocks';

/** Where paging is not what varies, its OPT sees no more than the script's own does, unless L1's sees all. */
export function sightNeeded(config: MachineConfig, variant: Variant): Sight[] {
  const blocks: Sight[] = needsWholeRun(config) ? ['blocks'] : [];
  const pages = config.paging?.policy === 'opt' && (variant.parts.includes('paging') || blocks.length > 0);
  return pages ? ['pages', ...blocks] : blocks;
}

/** What one variant knows of its whole run. Each pass that it does not cover teaches it more. */
export class Foresight {
  private known: readonly Sight[] = [];

  /** `recording` is taken in the first pass. Variants that make the same page references may share one. */
  constructor(
    private recording: WholeRun | null = null,
    private readonly isShared = false,
  ) {}

  covers(needs: readonly Sight[]): boolean {
    return needs.every((sight) => this.known.includes(sight));
  }

  /** After a pass that it did not cover: starts to record, or takes the recording into use. */
  advance(needs: readonly Sight[]): void {
    const { recording, known, isShared } = this;
    // The blocks that L1 is asked for depend on the frames that paging chose.
    const blocksAgain = known.length === 0 && needs.includes('blocks') && (isShared || needs.includes('pages'));
    if (recording) this.known = blocksAgain ? ['pages'] : ['pages', 'blocks'];
    this.recording = recording?.foreseeing(blocksAgain) ?? new WholeRun();
  }

  giveTo(machine: Machine): void {
    machine.wholeRun = this.recording?.clone() ?? null;
  }
}
