// `%f`, `%e` and `%g`. JavaScript's own rounding takes a tie upwards, and C's to the even digit.

/** The value times 10^power, rounded to a whole number. */
function scaled(value: number, power: number): bigint {
  const [bits] = new BigUint64Array(Float64Array.of(value).buffer);
  const exponent = Number((bits >> 52n) & 2047n);
  const twos = Math.max(1, exponent) - 1075;
  const mantissa = BigInt.asUintN(52, bits) | (exponent > 0 ? 1n << 52n : 0n);
  const part = (sign: number) => (10n ** BigInt(Math.max(0, sign * power))) << BigInt(Math.max(0, sign * twos));
  const [above, below] = [mantissa * part(1), part(-1)];
  const [whole, twiceRest] = [above / below, (above % below) * 2n];
  return twiceRest > below || (twiceRest === below && whole % 2n === 1n) ? whole + 1n : whole;
}

function withPoint(whole: bigint, decimals: number, keepsPoint: boolean): string {
  const digits = `${whole}`.padStart(decimals + 1, '0');
  const split = digits.length - decimals;
  return digits.slice(0, split) + (decimals > 0 || keepsPoint ? '.' : '') + digits.slice(split);
}

/** The power of ten of the first digit, once the value is rounded to this many more. */
function exponentOf(value: number, decimals: number): number {
  if (value === 0) return 0;
  const guess = Number(value.toExponential(30).split('e')[1]);
  return `${scaled(value, decimals - guess)}`.length > decimals + 1 ? guess + 1 : guess;
}

/** The digits of a finite value that is not negative. `keepsPoint` is the `#` flag. */
export function realText(value: number, form: string, precision: number, keepsPoint: boolean): string {
  if (form === 'f') return withPoint(scaled(value, precision), precision, keepsPoint);
  const decimals = form === 'g' ? Math.max(0, precision - 1) : precision;
  const exponent = exponentOf(value, decimals);
  const trimmed = (text: string) =>
    form === 'g' && !keepsPoint && text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  const digits = scaled(value, decimals - exponent);
  if (form === 'g' && exponent >= -4 && exponent <= decimals)
    return trimmed(withPoint(digits, decimals - exponent, keepsPoint));
  const power = `${Math.abs(exponent)}`.padStart(2, '0');
  return `${trimmed(withPoint(digits, decimals, keepsPoint))}e${exponent < 0 ? '-' : '+'}${power}`;
}
