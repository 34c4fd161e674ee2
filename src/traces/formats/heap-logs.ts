// Logs of a real program's calls to its allocator. They name blocks by address, where a record needs an id.

import { type Batch, FREE, MALLOC, REALLOC } from '../batch';
import { type Cursor, Malformed } from '../cursor';
import type { Reading, TraceFormat } from '../format';

/** Past this many blocks, freed ids are used again, so that a long log takes no more memory than its live blocks. */
const FRESH_IDS = 10_000;

/** Follows the program's blocks from call to call. A call that failed in the program makes no record. */
abstract class HeapLog implements Reading {
  private readonly ids = new Map<string, number>();
  private readonly freedIds: number[] = [];
  private nextId = 0;
  private strays = 0;
  private record: (kind: number, id: number, size: number) => void = () => {};

  protected abstract readLine(line: string): void;

  read(cursor: Cursor, batch: Batch): void {
    this.record = (kind, id, size) => batch.add(kind, id, size, cursor.line);
    if (!cursor.atLineEnd()) this.readLine(cursor.lineText());
    cursor.nextLine();
  }

  notes(): string[] {
    if (this.strays === 0) return [];
    const frees = this.strays === 1 ? '1 free is' : `${this.strays} frees are`;
    return [`${frees} skipped, since the log has no live block at the address.`];
  }

  /** `from` is the block that a realloc was given. */
  protected allocated(address: string, size: number, from = ''): void {
    const moved = this.ids.get(from);
    this.ids.delete(from);
    // Its free went unlogged, as while tracing was off.
    if (this.ids.has(address)) this.freed(address);
    const id = moved ?? (this.nextId >= FRESH_IDS ? this.freedIds.pop() : undefined) ?? this.nextId++;
    this.ids.set(address, id);
    this.record(moved === undefined ? MALLOC : REALLOC, id, size);
  }

  protected freed(address: string): void {
    const id = this.ids.get(address);
    if (id === undefined) {
      this.strays++;
      return;
    }
    this.ids.delete(address);
    this.freedIds.push(id);
    this.record(FREE, id, 0);
  }
}

const isNull = (address: string) => /^(\(nil\)|(0x)?0+)$/i.test(address);

/** The caller, if there is one, may have any form, and blanks in its path. */
const MTRACE_CALL = /^(?:@\s.*\s)?([-+<>!])\s+(0x[\da-f]+|\(nil\))(?:\s+(0x[\da-f]+|0))?$/i;
const MTRACE_MARK = /^=\s(Start|End)$/;

class MtraceLog extends HeapLog {
  /** A realloc takes two lines: `<` with the old address, and `>` with the new. */
  private moving = '';

  protected readLine(line: string): void {
    if (MTRACE_MARK.test(line)) return;
    const [, sign, address, size] = MTRACE_CALL.exec(line) ?? [];
    if (sign === undefined || (size === undefined && '+>'.includes(sign))) throw new Malformed();
    if (isNull(address)) return;
    if (sign === '-') this.freed(address);
    else if (sign === '<') this.moving = address;
    else if (sign !== '!') this.allocated(address, Number(size), sign === '>' ? this.moving : '');
  }
}

/** What glibc writes to the file that MALLOC_TRACE names. */
export const mtrace: TraceFormat = {
  example: '@ ./a:[0x1190] + 0x55d51c44a0 0x53',
  holds: 'allocations',
  fits: (line) => MTRACE_MARK.test(line) || MTRACE_CALL.test(line),
  open: () => new MtraceLog(),
};

const VALGRIND_PREFIX = /--(?:[\d:.]+\s+)?(\d+)--\s/;
const ALLOCATES =
  /^(malloc|calloc|realloc(array)?|(posix_)?memalign|aligned_alloc|p?valloc|_Zn[wa]\w*|__builtin_(vec_)?new)$/;
const FREES = /^(c?free(_\w*sized)?|_Zd[la]\w*|__builtin_(vec_)?delete)$/;
const CALL = /(\w+)\(([^()]*)\)/g;
const RESULT = /(?:^|\)|\s)\s*=\s+(0x[\da-f]+|0)$/i;

function sizeAskedOf(name: string, list: string): number {
  const numbers = list.split(',').map((argument) => Number(argument.trim().split(/\s+/).at(-1)));
  const labelled = /size\s+(\d+)/.exec(list);
  if (labelled) return Number(labelled[1]);
  const factors = name.startsWith('realloc') ? numbers.slice(1) : name === 'calloc' ? numbers : numbers.slice(-1);
  return factors.reduce((product, factor) => product * factor, 1);
}

/**
 * Valgrind prints a call as it begins and its result as it ends. So a call inside another shares its line, as in
 * `realloc(0x0,20)malloc(20) = 0x4a41040`, and an error report can put the result on a later line.
 */
class ValgrindLog extends HeapLog {
  private awaited: { readonly size: number; readonly from: string } | null = null;

  protected readLine(line: string): void {
    const prefix = VALGRIND_PREFIX.exec(line);
    if (!prefix) return;
    const said = line.slice(prefix.index + prefix[0].length);
    // After a fork, two processes use the same addresses.
    const inProcess = (address: string) => `${prefix[1]} ${address.trim()}`;
    for (const [, name, list] of said.matchAll(CALL)) {
      const [first] = list.split(',');
      const from = name.startsWith('realloc') ? inProcess(first) : '';
      this.awaited = ALLOCATES.test(name) ? { size: sizeAskedOf(name, list), from } : null;
      if (FREES.test(name) && !isNull(first)) this.freed(inProcess(first));
    }
    const [, address] = RESULT.exec(said) ?? [];
    if (address === undefined || this.awaited === null) return;
    const { size, from } = this.awaited;
    this.awaited = null;
    if (isNull(address)) return;
    if (!Number.isSafeInteger(size)) throw new Malformed();
    this.allocated(inProcess(address), size, from);
  }
}

/** What `valgrind --trace-malloc=yes` prints, among its own remarks and the program's output. */
export const traceMalloc: TraceFormat = {
  example: '--9-- malloc(83) = 0x4A41040',
  holds: 'allocations',
  claims: ({ records }) => records.some((line) => /\d--\s(\w*alloc|\w*memalign|free|_Zn[wa]\w*)\(\w/.test(line)),
  open: () => new ValgrindLog(),
};
