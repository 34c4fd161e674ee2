// Random programs whose meaning C fixes, given wrapping arithmetic. Each prints every value that it works out.

import fc from 'fast-check';

const INTEGERS = [
  'bool',
  'char',
  'unsigned char',
  'short',
  'unsigned short',
  'int',
  'unsigned',
  'long',
  'unsigned long',
];
const REALS = ['float', 'double'];
const EDGES = [0, 1, 2, 3, 7, 127, 128, 255, 32767, 65535, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53];

const oneOf = (words) => fc.constantFrom(...words);
const written = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));

/** Each type in a register, a global, an array and a struct. */
const placesOf = (types, stem) =>
  types.flatMap((_, at) => [`${stem}${at}`, `g${stem}${at}`, `a${stem}${at}[turn & 1]`, `p->${stem}${at}`]);

const integerPlace = oneOf(placesOf(INTEGERS, 'i'));
const realPlace = oneOf(placesOf(REALS, 'r'));

const literal = fc.oneof(
  written((value, suffix) => `${value}${suffix}`, oneOf(EDGES), oneOf(['', '', 'u', 'L', 'UL'])),
  fc.bigInt(0n, 2n ** 64n - 1n).map((value) => `0x${value.toString(16)}`),
);

const { integer, real } = fc.letrec((tie) => {
  const [integer, real] = [tie('integer'), tie('real')];
  const depth = { maxDepth: 3, depthIdentifier: 'expression' };
  return {
    integer: fc.oneof(
      depth,
      fc.oneof(integerPlace, integerPlace, literal),
      written(
        (x, sign, y) => `(${x} ${sign} ${y})`,
        integer,
        oneOf('+ - * & | ^ < <= > >= == != && ||'.split(' ')),
        integer,
      ),
      written(
        (x, a, y, b, z) => `(${x} ${a} ${y} ${b} ${z})`,
        integer,
        oneOf([...'+-*&|^<']),
        integer,
        oneOf([...'+-*&|^>']),
        integer,
      ),
      written((x, sign, y) => `(${x} ${sign} (${y} & ~1 | 4))`, integer, oneOf(['/', '%']), integer),
      written((x, sign, y) => `(${x} ${sign} (${y} & (sizeof +${x} * 8 - 1)))`, integer, oneOf(['<<', '>>']), integer),
      written((sign, x) => `(${sign}${x})`, oneOf(['-', '~', '!', ...INTEGERS.map((type) => `(${type})`)]), integer),
      written((test, x, y) => `(${test} ? ${x} : ${y})`, integer, integer, integer),
      written((x, sign, y) => `(${x} ${sign} ${y})`, real, oneOf(['<', '>=', '==']), integer),
      written((x) => `truncated(${x})`, real),
    ),
    real: fc.oneof(
      depth,
      fc.oneof(realPlace, oneOf(['0.1', '0.1f', '2.5', '1e10f', '16777217.0', '3.0f'])),
      written((x, sign, y) => `(${x} ${sign} ${y})`, real, oneOf([...'+-*/']), fc.oneof(real, integer)),
      written((type, x) => `((${type})${x})`, oneOf(REALS), fc.oneof(real, integer)),
    ),
  };
});

const assignment = fc.oneof(
  written(
    (place, sign, value) => `${place} ${sign}= ${value}; show(${place});`,
    integerPlace,
    oneOf(['', ...'+-*&|^']),
    integer,
  ),
  written(
    (place, sign, value) => `${place} ${sign}= ${value}; showReal(${place});`,
    realPlace,
    oneOf(['', ...'+-*']),
    real,
  ),
  written((place, sign) => `show(${place}${sign}); show(${sign}${place});`, integerPlace, oneOf(['++', '--'])),
  written((value) => `show(${value}); show(sizeof ${value});`, integer),
);

const statement = fc.oneof(
  { arbitrary: assignment, weight: 4 },
  written((test, yes, no) => `if (${test}) { ${yes} } else { ${no} }`, integer, assignment, assignment),
  written((body, test) => `for (int k = 0; k < 3; k++) { ${body} if (${test}) break; }`, assignment, integer),
  written(
    (value, a, b) => `switch (${value} & 3) { case 1: ${a} case 2: ${b} break; default: continue; }`,
    integer,
    assignment,
    assignment,
  ),
);

const declared = (write) =>
  [
    ...INTEGERS.map((type, at) => write(type, `i${at}`, at)),
    ...REALS.map((type, at) => write(type, `r${at}`, at)),
  ].join(' ');

export const PRELUDE = `#include <stdbool.h>
#include <stdio.h>
struct all { ${declared((type, name) => `${type} ${name};`)} } all;
${declared((type, name, at) => `${type} g${name} = ${at * 77 - 300}, a${name}[2] = {${at}, -1};`)}
void show(long value) { printf("%ld\\n", value); }
void showReal(double value) { if (value == value) printf("%.17g %.2f\\n", value, value); }
long truncated(double value) { return value > -1e18 && value < 1e18 ? value : 0; }
`;

/** The body of a function that goes after the prelude. */
export const functionBody = fc.array(statement, { minLength: 4, maxLength: 8 }).map(
  (statements) => `struct all *p = &all;
${declared((type, name, at) => `${type} ${name} = ${1000003 * at - 5};`)}
for (int turn = 0; turn < 2; turn++) {
${statements.join('\n')}
}`,
);
