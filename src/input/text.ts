import { LIMITS } from '../core/limits';
import { decoded } from './decode';
import { type Chunks, peek } from './peek';
import type { Source } from './source';

const [TAB, LF, CR, SPACE, COMMA] = [9, 10, 13, 32, 44];
/** Stands before a line end that the file does not have: the line goes on in the next run. */
export const WRAPPED = 11;
const HEAD_BYTES = 64 * 1024;

/** An opened source, to be read once. */
export interface Text {
  readonly source: Source;
  /** The whole lines of the first 64 KiB, from which the kind of file is recognised. */
  readonly head: readonly string[];
  /** Runs of whole lines, each with its line end. */
  readonly runs: Chunks;
  /** Instead of `runs`, for a list that may be one line of any length: such a line is wrapped between its items. */
  readonly wrappedRuns: Chunks;
  /** How far into the source, as it is stored, the reading has come. */
  bytesRead(): number;
}

export async function openText(source: Source): Promise<Text> {
  let bytesRead = 0;
  async function* counted(): Chunks {
    for await (const chunk of source.chunks()) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  const interactive = source.interactive ?? false;
  const { head, chunks } = await peek(await decoded(source.name, counted(), interactive), interactive ? 0 : HEAD_BYTES);
  return {
    source,
    head: headLines(head),
    runs: wholeLines(chunks, false),
    wrappedRuns: wholeLines(chunks, true),
    bytesRead: () => bytesRead,
  };
}

/** A line that is cut off would be taken for a record of another shape. */
function headLines(bytes: Uint8Array): string[] {
  if (bytes.length < HEAD_BYTES) return linesOf(bytes);
  const head = bytes.subarray(0, HEAD_BYTES);
  const lineEnd = lastLineEnd(head);
  const cutLineIsLong = lineEnd < HEAD_BYTES / 2;
  return linesOf(head.subarray(0, (cutLineIsLong ? lastGap(head) : lineEnd) + 1));
}

function lastLineEnd(bytes: Uint8Array): number {
  let index = bytes.length - 1;
  while (index >= 0 && bytes[index] !== LF && bytes[index] !== CR) index--;
  return index;
}

function lastGap(bytes: Uint8Array): number {
  return Math.max(lastLineEnd(bytes), ...[TAB, SPACE, COMMA].map((gap) => bytes.lastIndexOf(gap)));
}

function firstLineEnd(bytes: Uint8Array): number {
  const index = bytes.findIndex((byte) => byte === LF || byte === CR);
  return bytes[index] === CR && bytes[index + 1] === LF ? index + 1 : index;
}

/** Recuts chunks at line ends. A line past the limit ends the stream, so that its reader can refuse it. */
async function* wholeLines(chunks: Chunks, wraps: boolean): Chunks {
  let carried: Uint8Array = new Uint8Array(0);
  let afterCr = false;
  for await (const chunk of chunks) {
    if (chunk.length === 0) continue;
    const bytes: Uint8Array = afterCr && chunk[0] === LF ? chunk.subarray(1) : chunk;
    afterCr = chunk[chunk.length - 1] === CR;
    const end = lastLineEnd(bytes) + 1;
    if (end > 0) {
      const start = carried.length > 0 ? firstLineEnd(bytes) + 1 : 0;
      if (start > 0) yield Buffer.concat([carried, bytes.subarray(0, start)]);
      if (start < end) yield bytes.subarray(start, end);
    }
    carried = Buffer.concat(end > 0 ? [bytes.subarray(end)] : [carried, bytes]);
    const wrapAt = wraps && carried.length > LIMITS.lineBytes ? lastGap(carried) + 1 : 0;
    if (wrapAt > 0) yield Buffer.concat([carried.subarray(0, wrapAt), Uint8Array.of(WRAPPED, LF)]);
    carried = carried.subarray(wrapAt);
    if (carried.length > LIMITS.lineBytes) break;
  }
  if (carried.length > 0) yield Buffer.concat([carried, Uint8Array.of(LF)]);
}

/** Bytes 0x80 to 0x9f, in which Windows-1252 differs from Latin-1. Node 20's own decoder leaves them as they are. */
const WINDOWS_SIGNS = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

function fromWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]);
}

/** Decodes lines as UTF-8, or as a legacy code page where they are not UTF-8. */
export function linesOf(bytes: Uint8Array): string[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const split = (text: string) => text.split(text.includes('\r') ? /\r\n|\r|\n/ : '\n');
  const text = buffer.toString('utf8');
  let lines = split(text);
  if (text.includes('\ufffd')) {
    const legacy = split(fromWindows1252(buffer));
    lines = lines.map((line, index) => (line.includes('\ufffd') ? legacy[index] : line));
  }
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
