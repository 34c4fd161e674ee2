import { Refusal } from '../../core/refusal';
import type { Edit } from '../../timeline/workspace';
import type { Store } from '../state/store';

/** Returns what did not go as before, such as a trace whose file has gone or changed. */
export async function replay(store: Store, edits: readonly Edit[]): Promise<string | null> {
  let problem: string | null = null;
  for (const edit of edits) {
    try {
      await store.workspace.apply(edit);
      if (edit.ledTo !== undefined && edit.ledTo !== store.workspace.fingerprint) {
        problem ??= 'Resumed, but a trace file has changed since it ran, so the figures differ from before.';
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      problem ??= `Resumed, but without a step that can no longer run. ${error.message}`;
    }
  }
  return problem;
}
