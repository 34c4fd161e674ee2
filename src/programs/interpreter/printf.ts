import type { Constant } from '../arithmetic';
import { PROGRAM_LIMITS } from '../limits';
import { baseOf, type Pointer, transfer } from './blocks';
import { Fault } from './fault';
import { Field } from './memory';
import { realText } from './real-text';
import type { State } from './state';

export type Argument = Constant | Pointer;

const CONVERSION = /%([-+ #0']*)(\d+|\*)?(?:\.(\d*|\*)(?!\*))?(hh|h|ll|l|z|j|t)?(.?)/gs;
const BITS: Readonly<Record<string, number>> = { '': 32, h: 16, hh: 8 };
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16 };
const WIDEST_FIELD = 4096;

/** Reads a string as C does, a byte at a time up to its zero. */
export function readString(state: State, { handle, offset }: Pointer, most = Infinity): string {
  let text = '';
  while (text.length < most) {
    const byte = state.memory.byteAt(baseOf(state, { handle, offset: offset + text.length }, 1, false));
    if (byte === 0) break;
    text += String.fromCharCode(byte);
  }
  transfer(state, { handle, offset }, null, Math.min(most, text.length + 1), 1);
  return text;
}

export function print(state: State, text: string): number {
  if (state.output.length + text.length > PROGRAM_LIMITS.outputBytes) {
    throw new Fault('The output is past the limit of 16 MiB; print less, or check that the loop ends.');
  }
  state.output += text;
  state.operationsLeft -= text.length;
  return text.length;
}

interface Spec {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | null;
}

function padded({ flags, width }: Spec, prefix: string, body: string, mayPadZeros = false): string {
  if (flags.includes('-')) return (prefix + body).padEnd(width);
  if (flags.includes('0') && mayPadZeros) return prefix + body.padStart(width - prefix.length, '0');
  return (prefix + body).padStart(width);
}

const signOf = ({ flags }: Spec, isNegative: boolean) =>
  isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function integerField(spec: Spec, form: string, bits: number, given: bigint): string {
  const signed = form === 'd' || form === 'i';
  const value = signed ? BigInt.asIntN(bits, given) : BigInt.asUintN(bits, given);
  const plain = value === 0n && spec.precision === 0 ? '' : (value < 0n ? -value : value).toString(RADIXES[form]);
  const digits = plain.padStart(spec.precision ?? 0, '0');
  const mark = form === 'x' && value !== 0n ? '0x' : form === 'o' && digits[0] !== '0' ? '0' : '';
  const prefix = signed ? signOf(spec, value < 0n) : spec.flags.includes('#') ? mark : '';
  return padded(spec, prefix, digits, spec.precision === null);
}

function realField(spec: Spec, form: string, value: number): string {
  // The NaN that x86 makes has its sign set.
  const sign = signOf(spec, !(value >= 0) || Object.is(value, -0));
  if (!Number.isFinite(value)) return padded(spec, sign, Number.isNaN(value) ? 'nan' : 'inf');
  return padded(spec, sign, realText(Math.abs(value), form, spec.precision ?? 6, spec.flags.includes('#')), true);
}

/** Where the simulated allocator put it. */
function addressText({ memory }: State, { handle, offset }: Pointer): string {
  if (handle === 0 && offset === 0) return '(nil)';
  const start = Math.abs(memory.field(handle, Field.Handle)) === handle ? memory.field(handle, Field.Address) : 0;
  return `0x${BigInt.asUintN(64, BigInt(Math.max(0, start) + offset)).toString(16)}`;
}

export function formatted(state: State, format: string, args: readonly Argument[]): string {
  let taken = 0;
  return format.replace(CONVERSION, (whole, flags: string, width = '', precision, size = '', letter: string) => {
    function take<Kind extends Argument>(kind: 'bigint' | 'number' | 'object'): Kind {
      const given = args[taken++];
      if (typeof given === kind) return given as Kind;
      if (given === undefined) throw new Fault(`printf has no value left for ${whole}; give it one.`);
      const way = { bigint: 'an integer; use %d or %ld', number: 'a floating-point number; use %f' }[
        typeof given as string
      ];
      throw new Fault(`printf's ${whole} is given ${way ?? 'a pointer; use %p, or %s for a string'}.`);
    }
    const amount = (text: string) => (text === '*' ? Number(take<bigint>('bigint')) : Number(text));
    const [wide, exact] = [amount(width), precision === undefined ? -1 : amount(precision)];
    if (Math.max(Math.abs(wide), exact) > WIDEST_FIELD) {
      throw new Fault(`printf's ${whole} is past the limit of 4096 characters; narrow it.`);
    }
    const spec = { flags: wide < 0 ? `${flags}-` : flags, width: Math.abs(wide), precision: exact < 0 ? null : exact };
    const form = /[XEFG]/.test(letter) ? letter.toLowerCase() : letter;
    const cased = (text: string) => (form === letter ? text : text.toUpperCase());
    if (form === '%') return '%';
    if (form === 'c') return padded(spec, '', String.fromCharCode(Number(BigInt.asUintN(8, take('bigint')))));
    if (form === 's') return padded(spec, '', readString(state, take('object'), spec.precision ?? Infinity));
    if (form === 'p') return padded(spec, '', addressText(state, take('object')));
    if (/[efg]/.test(form)) return cased(realField(spec, form, take('number')));
    if (RADIXES[form]) return cased(integerField(spec, form, BITS[size] ?? 64, take('bigint')));
    throw new Fault(`printf's ${whole.trim()} is not supported; use %d, %u, %x, %o, %c, %s, %p, %f, %e or %g.`);
  });
}
