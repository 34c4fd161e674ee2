// All that one frame is drawn from.

import type { Moment } from '../../timeline/moment';
import type { Role } from '../drawing/themes';
import type { Scene } from './scene';
import type { View } from './view';

/** A question that the next typed line answers. */
interface OpenQuestion {
  readonly prompt: string;
  readonly hint: string;
  reply(text: string): void;
}

/** Work that takes time, such as a trace. */
export interface Job {
  readonly label: string;
  readonly progress: string;
  readonly share: number | null;
  cancel(): void;
}

interface QuizState {
  readonly status: string;
  /** What the log says at the furthest step, in place of that step's own account. */
  readonly says?: ReadonlyArray<{
    readonly text: string;
    readonly role: Role;
    readonly lead: string;
    readonly detail: number;
  }>;
  /** Later steps would give answers away. */
  readonly furthest: number;
  goOn(): void;
}

/** What stands in front of the timeline for a while. */
export interface Pending {
  /** A phase of the current step, or a trace as far as it has run. */
  readonly shown: Moment | null;
  readonly question: OpenQuestion | null;
  readonly job: Job | null;
  readonly quiz: QuizState | null;
}

export interface Snapshot extends Pending {
  readonly view: View;
  readonly scene: Scene;
}
