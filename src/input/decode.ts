// Undoes what saving did to a file: gzip, UTF-16 and byte-order marks.

import { unpackingAdvice } from './packed';
import { type Chunks, peek } from './peek';
import { Unreadable } from './source';

const SNIFFED_BYTES = 512;

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, index) => bytes[index] === byte);

async function* gunzipped(name: string, chunks: Chunks): Chunks {
  // Loaded here because most runs never need them, and they are slow to load.
  const [{ createGunzip }, { Readable, pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  async function* copies(): Chunks {
    for await (const chunk of chunks) yield new Uint8Array(chunk);
  }
  try {
    const compressed = Readable.from(copies(), { highWaterMark: 1 });
    yield* pipeline(compressed, createGunzip({ chunkSize: 64 * 1024 }), () => {});
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    throw new Unreadable(`${name}: the gzip data is cut off or damaged; copy or compress the file again.`);
  }
}

/** Without a byte-order mark, UTF-16 shows as a zero in every other byte. */
function utf16Order(head: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (startsWith(head, 0xff, 0xfe)) return startsWith(head, 0xff, 0xfe, 0, 0) ? null : 'utf-16le';
  if (startsWith(head, 0xfe, 0xff)) return 'utf-16be';
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const mostly = (count: number, other: number) => count > head.length / 4 && other <= count / 16;
  return mostly(zeros[1], zeros[0]) ? 'utf-16le' : mostly(zeros[0], zeros[1]) ? 'utf-16be' : null;
}

async function* fromUtf16(chunks: Chunks, order: string): Chunks {
  const decoder = new TextDecoder(order);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

function looksBinary(head: Uint8Array): boolean {
  const isControl = (byte: number) => byte < 7 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32);
  return head.includes(0) || head.filter(isControl).length > Math.max(2, head.length / 32);
}

/** The text's bytes as UTF-8 or a legacy code page. A UTF-8 byte-order mark stays, and reads as a blank. */
export async function decoded(name: string, raw: Chunks, interactive: boolean): Promise<Chunks> {
  if (interactive) return raw;
  let { head, chunks } = await peek(raw, SNIFFED_BYTES);
  if (startsWith(head, 0x1f, 0x8b)) ({ head, chunks } = await peek(gunzipped(name, chunks), SNIFFED_BYTES));
  const advice = unpackingAdvice(name, head.subarray(0, SNIFFED_BYTES));
  if (advice) throw new Unreadable(`${name}: ${advice}`);
  const order = utf16Order(head.subarray(0, SNIFFED_BYTES));
  if (order) ({ head, chunks } = await peek(fromUtf16(chunks, order), SNIFFED_BYTES));
  if (looksBinary(head.subarray(0, SNIFFED_BYTES))) {
    throw new Unreadable(`${name}: this is a binary file, not a script or a trace; save it as plain UTF-8 text.`);
  }
  return chunks;
}
