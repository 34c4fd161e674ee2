// What touches memory, and in which order.

import { expect, test } from 'vitest';
import { report } from '../../src/core/report';
import { runC, stepsOf } from './running';

test.each([
  ['scalars and pointers are in registers', 'int i = 1, *p = 0; i++; p = p;', ''],
  [
    'globals come first, rounded up to 8',
    'char a[3]; a[0] = 1; int *p = malloc(9); int b[3];',
    '+a:8 +b:16 Wa+0:1 +p:16',
  ],
  [
    'operands go from left to right',
    'int a[2], b[2], c[2]; c[1] += a[1] * b[0];',
    '+a:8 +b:8 +c:8 Rc+4:4 Ra+4:4 Rb+0:4 Wc+4:4',
  ],
  ['an index is read before the value', 'int a[2], b[2]; a[b[0]] = b[1];', '+a:8 +b:8 Rb+0:4 Rb+4:4 Wa+0:4'],
  ['nothing is optimised away', 'long a[1]; a[0]; a[0] * 0; a[0] = a[0];', '+a:8 Ra+0:8 Ra+0:8 Ra+0:8 Wa+0:8'],
  ['a chain of assignments reads nothing', 'int a[2]; a[0] = a[1] = 3;', '+a:8 Wa+4:4 Wa+0:4'],
  [
    'a skipped operand is not read',
    'int a[2]; a[0] && a[1]; a[0] ? a[0] : a[1]; sizeof a[1]; &a[1];',
    '+a:8 Ra+0:4 Ra+0:4 Ra+4:4',
  ],
  ['a volatile is in memory', 'volatile int v; volatile int *p = &v; v++;', '+v:8 Rv+0:4 Wv+0:4'],
  [
    'so is what has its address taken, later too',
    'int f(int x) { short y = x; return *&y + *&x; } f(1);',
    '+x:8 Wx+0:4 +y:8 Rx+0:4 Wy+0:2 Ry+0:2 Rx+0:4 -y -x',
  ],
  [
    'a local lives to the end of its scope',
    'for (int i = 0; i < 3; i++) { int t[2]; if (i == 1) break; t[0] = 1; }',
    '+t:8 Wt+0:4 -t +t:8 -t',
  ],
  [
    'a constant initialiser of a global is free',
    'int a[2] = {1, 2 * 3}, *p[1] = {&a[1]}; struct { int x, *y; } s = {1, &s.x};',
    '+a:8 +p:8 +s:16',
  ],
  [
    'any other is an assignment',
    'int n = 2; int a[2] = {1, n}; { char s[] = "a"; }',
    '+a:8 Wa+0:4 Wa+4:4 +s:8 Ws+0:1 Ws+1:1 -s',
  ],
  [
    'a static is made once',
    'void f() { static int t[1] = {4}; t[0]++; } f(); f();',
    '+t:8 Rt+0:4 Wt+0:4 Rt+0:4 Wt+0:4',
  ],
  ['calloc writes nothing', 'free(calloc(3, 4));', '+calloc:16 -calloc'],
  ['memset goes 8 bytes at a time', 'char a[20]; memset(a, 1, 20);', '+a:24 Wa+0:8 Wa+8:8 Wa+16:4'],
  ['and memcpy', 'int a[3], b[3]; memcpy(a, b, 12);', '+a:16 +b:16 Rb+0:8 Wa+0:8 Rb+8:4 Wa+8:4'],
  ['and a struct', 'struct { long x, y; } s, t; s = t;', '+s:16 +t:16 Rt+0:8 Ws+0:8 Rt+8:8 Ws+8:8'],
  [
    'a struct travels to a function in registers',
    'struct p { int x; } s; struct p f(struct p q) { return q; } s = f(s);',
    '+s:8 Rs+0:4 +q:8 Wq+0:4 Rq+0:4 -q Ws+0:4',
  ],
  ['a realloc in place copies nothing', 'int *p = malloc(8); p = realloc(p, 16);', '+p:8'],
  [
    'one that moves does',
    'int *p = malloc(12), *q = malloc(8); p = realloc(p, 32);',
    '+p:16 +q:8 R0:8 Wp+0:8 R8:4 Wp+8:4',
  ],
  ['printf reads an array, but no literal', 'char s[2] = "a"; printf("%s %s", s, "b");', '+s:8 Rs+0:1 Rs+1:1'],
])('%s', (_, code, steps) => expect(stepsOf(code)).toBe(steps));

test('a variable that a later operand changes has been read by then', () => {
  const code = 'int g = 1; int f() { return g += 10; } { int i = 1; printf("%d %d", g + f(), i + (i = 5)); }';
  expect(runC(code).output).toBe('12 6');
});

test('the report counts by array, globals first, and by line', () => {
  const code = `int unused[4], a[8];
int *make(int n) { int *p = malloc(n * sizeof *p); return p; }
int main() {
  int *b = make(8), *c = make(8);
  for (int i = 0; i < 8; i++) b[i] = a[i];
  c[0] = 1; free(b);
  puts("done");
}`;
  const { machine } = runC(code, 'init cache l1 1K 16 1');
  expect(report(machine).program).toEqual({
    output: 'done\n',
    accesses: 17,
    arrays: [
      { name: 'unused', reads: 0, writes: 0, misses: 0 },
      { name: 'a', reads: 8, writes: 0, misses: 2 },
      { name: 'b', reads: 0, writes: 8, misses: 2 },
      { name: 'c', reads: 0, writes: 1, misses: 1 },
    ],
    lines: [
      { file: 'p.c', line: 5, reads: 8, writes: 8, misses: 4 },
      { file: 'p.c', line: 6, reads: 0, writes: 1, misses: 1 },
    ],
    leaks: [{ name: 'c', file: 'p.c', line: 2, blocks: 1, bytes: 32 }],
    stop: null,
  });
});

test('a program does the same under every allocator', () => {
  const code = `int *p = 0, *q = malloc(24), sum = 0;
for (int n = 1; n < 40; n++) { int *old = p; p = realloc(p, n * 4); p[n - 1] = n; sum += p[n / 2] + (p == old) + (p < q); }
printf("%d", sum);`;
  const outputs = ['first_fit', 'worst_fit', 'buddy'].map(
    (allocator) => runC(code, `set allocator ${allocator}`).output,
  );
  expect(new Set(outputs).size).toBe(1);
});

test('malloc gives NULL when the heap is full, and rand follows the seed', () => {
  expect(runC('printf("%d", malloc(2000) == NULL);', 'init memory 1K').output).toBe('1');
  const drawn = (seed) => runC('printf("%d", rand());', `set seed ${seed}`).output;
  expect([drawn(1), drawn(1) === drawn(2)]).toEqual(['1804289383', false]);
});

const PARALLEL = 'char a[5];\n#pragma omp parallel for';

test.each([
  [
    'equal runs, one access each in turn',
    `${PARALLEL}\nfor (int i = 0; i < 5; i++) a[i] = 1;`,
    '+a:8 0Wa+0:1 1Wa+3:1 0Wa+1:1 1Wa+4:1 0Wa+2:1',
  ],
  [
    'chunks',
    `${PARALLEL} schedule(static, 2)\nfor (int i = 0; i < 5; i++) a[i] = 1; a[0];`,
    '+a:8 0Wa+0:1 1Wa+2:1 0Wa+1:1 1Wa+3:1 0Wa+4:1 0Ra+0:1',
  ],
  [
    'the thread number',
    `${PARALLEL}\nfor (int i = 0; i < 2; i++) a[4 * omp_get_thread_num()]++;`,
    '+a:8 0Ra+0:1 1Ra+4:1 0Wa+0:1 1Wa+4:1',
  ],
  [
    'a shared scalar that is written is in memory',
    `int s, n = 2; ${PARALLEL}\nfor (int i = 0; i < n; i++) s += n;`,
    '+s:8 +a:8 0Rs+0:4 1Rs+0:4 0Ws+0:4 1Ws+0:4',
  ],
  [
    'also when a function writes it',
    `int s; void f() { s = 1; } ${PARALLEL}\nfor (int i = 0; i < 2; i++) f();`,
    '+s:8 +a:8 0Ws+0:4 1Ws+0:4',
  ],
  [
    'but not if it is private or reduced',
    `int i, s, t; ${PARALLEL} private(t) reduction(+:s)\nfor (i = 0; i < 2; i++) s += t = 1;`,
    '+a:8',
  ],
])('a parallel loop: %s', (_, code, steps) => expect(stepsOf(code, 'init cores 2')).toBe(steps));

test('threads that race lose updates', () => {
  const code = 'int sum = 0;\n#pragma omp parallel for\nfor (int i = 0; i < 100; i++) sum++;\nprintf("%d", sum);';
  expect([1, 2, 4].map((cores) => runC(code, `init cores ${cores}`).output)).toEqual(['100', '50', '25']);
});
