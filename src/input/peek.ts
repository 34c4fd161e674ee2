export type Chunks = AsyncIterable<Uint8Array>;

/** Reads at least `count` bytes ahead, if there are that many, and gives back the stream whole. */
export async function peek(chunks: Chunks, count: number): Promise<{ head: Uint8Array; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let length = 0; length < count; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(new Uint8Array(next.value));
    length += next.value.length;
  }
  const head = Buffer.concat(taken);
  async function* whole(): Chunks {
    try {
      if (head.length > 0) yield head;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: whole() };
}
