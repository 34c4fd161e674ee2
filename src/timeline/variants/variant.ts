import { checkConfig, type MachineConfig } from '../../core/config';
import { Refusal } from '../../core/refusal';
import type { Variation } from '../../language/command';
import { meaningsOf } from '../../language/variations';

export type Part = Variation['part'];

/** The settings by which a run differs from the script as written: a twin, a row of `compare` or a point of `sweep`. */
export class Variant {
  readonly parts: readonly Part[];

  constructor(readonly variations: readonly Variation[]) {
    this.parts = [...new Set(variations.map(({ part }) => part))];
  }

  /** From a `label`, whose words have one meaning each. */
  static named(label: string): Variant {
    return new Variant(label.split(' ').map((word) => meaningsOf(word)[0]));
  }

  /** As `whatif` takes it. */
  get label(): string {
    return this.variations.map(({ text }) => text).join(' ');
  }

  /** The configuration with these parts varied, or why there can be none. */
  of(config: MachineConfig, parts = this.parts): MachineConfig | Refusal {
    try {
      const wanted = this.variations.filter(({ part }) => parts.includes(part));
      const varied = wanted.reduce((sofar, { apply }) => apply(sofar), config);
      checkConfig(varied);
      return varied;
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }
}
