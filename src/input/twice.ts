import type { Chunks } from './peek';
import { Unreadable } from './source';
import { openText, type Text } from './text';

const PIPE_KEPT = 2 ** 30;

/** The text, and a way to start it again once it has been read through. A pipe is kept in memory for that. */
export function readableAgain(text: Text): { first: Text; again(): Promise<Text> } {
  const { source } = text;
  if (source.size !== null) return { first: text, again: () => openText(source) };
  const kept: Uint8Array[] = [];
  let bytes = 0;
  async function* keeping(runs: Chunks): Chunks {
    for await (const run of runs) {
      bytes += run.length;
      if (bytes > PIPE_KEPT) {
        throw new Unreadable(`${source.name}: past 1 GiB a pipe cannot be read twice, as OPT needs; use a file.`);
      }
      kept.push(new Uint8Array(run));
      yield run;
    }
  }
  async function* replayed(): Chunks {
    yield* kept;
  }
  return {
    first: { ...text, runs: keeping(text.runs), wrappedRuns: keeping(text.wrappedRuns) },
    again: async () => ({ ...text, runs: replayed(), wrappedRuns: replayed() }),
  };
}
