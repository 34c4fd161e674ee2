import { type Source, Unreadable } from '../input/source';

/** Lets a pipe be read again, as `compare` and `sweep` must, by keeping up to `limit` bytes of it. */
export function rereadable(source: Source, limit: number): Source {
  if (source.size !== null) return source;
  const live = source.chunks()[Symbol.asyncIterator]();
  let kept: Uint8Array[] = [];
  let count = 0;
  let bytes = 0;

  async function* chunks(): AsyncIterable<Uint8Array> {
    for (let index = 0; ; index++) {
      if (index < count && bytes > limit) {
        throw new Unreadable(`${source.name}: past ${limit / 2 ** 20} MiB a pipe cannot be replayed; use a file.`);
      }
      if (index < count) {
        yield kept[index];
        continue;
      }
      const next = await live.next();
      if (next.done) return;
      count++;
      bytes += next.value.length;
      if (bytes <= limit) kept.push(new Uint8Array(next.value));
      else kept = [];
      yield next.value;
    }
  }

  // A later reader of typed lines must not wait for more than has been typed, so it stays interactive.
  return { ...source, chunks };
}
