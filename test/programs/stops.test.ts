import { expect, test } from 'vitest';
import { runC } from './running';

test.each([
  [
    'int a[4], b[4];\nfor (int i = 0; i <= 4; i++)\n  a[i] = i;',
    /^p.c:3: a\[i\] \(i = 4\) writes a\[4\], outside .* a\[0\] to a\[3\]/,
  ],
  ['int a[3];\na[3];', /:2: .*reads a\[3\]/],
  ['int m[2][3];\nm[2][1] = 0;', /:2: .*writes m\[2\]\[1\]/],
  ['int *p = malloc(8);\np[-1] = 0;', /:2: .*writes p\[-1\]/],
  ['char a[4];\nmemset(a, 0, 5);', /:2: memset.*bytes 0 to 4 of a/],
  ['struct n { int k; } *p = 0;\np->k = 1;', /:2: p->k \(p = NULL\) writes through a null pointer/],
  ['int *p = malloc(8);\nfree(p);\nint *q = malloc(8);\n*p = 1;', /:4: .*line 2 freed: a use after free/],
  ['int *p = malloc(8);\nfree(p);\nfor (int i = 0; i < 5000; i++) free(malloc(8));\n*p = 1;', /:4: .*use after free/],
  ['int *p = malloc(8), *q = realloc(p, 8);\n*p = 1;', /:2: .*use after free/],
  ['int *f() { int x[1]; return x; }\n*f() = 1;', /:2: .*x, whose scope ended on line 1/],
  ['int *p = malloc(8);\nfree(p);\nfree(p);', /:3: free\(p\).*line 2 freed: a double free/],
  ['int a[2];\nfree(a);', /:2: .*did not come from malloc/],
  ['int *p = malloc(8);\nfree(p + 1);', /:2: .*4 B into its block/],
  ['char *s = "abc";\ns[0] = 1;', /:2: .*string literal/],
  ['int n = 0;\nint x = 7 / n;', /:2: 7 \/ n \(n = 0\) divides 7 by 0: a division by zero/],
  ['long n = 0;\nn %= n;', /:2: .*division by zero/],
  ['1 / 0;', /:1: .*division by zero/],
  ['int n = 3;\nassert(n == 4);', /:2: assert\(n == 4\) \(n = 3\) failed/],
  ['int f(int n) {\n  return f(n + 1);\n}\nf(0);', /:2: .*10,000 calls deep/],
  ['int a[1 << 29];', /:1: a needs 2147483648 B.*init memory/],
  ['int n = -1;\nint a[n];', /:2: .*negative/],
  ['printf("%d", 1.5);', /:1: printf's %d is given a floating-point number; use %f/],
  ['int a[4];\n\na[0] = = 1;', /:3: Syntax error: "=" cannot stand here/],
  ['int a[4]\na[0] = 1;', /:1: Syntax error: .*is a ; missing/],
  ['int main() {\n  if (1) {\n}', /:1: .*never closed/],
  ['x = 1;', /:1: x is not declared/],
  ['int a[2];\ngoto end;\nend: a[0] = 1;', /:2: goto is not supported/],
  ['union u { int a; } v;\nv.a = 1;', /:1: union is not supported/],
  ['struct s { int a : 3; } v;\nv.a = 1;', /:1: A bit-field is not supported/],
  ['int main() {\n  FILE *f = fopen("x", "r");\n}', /:2: .*FILE.*not supported/],
  ['int main() {\n  system("ls");\n}', /:2: system is not supported/],
  ['long double x = 1;', /:1: .*long double/],
  ['const int n = 1;\nn = 2;', /:2: n is const/],
  ['struct p { int x; } s;\ns.y = 1;', /:2: struct p has no field y; it has x/],
  ['#pragma omp parallel\n{ }', /:1: #pragma omp parallel is not supported/],
])('%j stops', (code, message) => expect(runC(code).stop).toMatch(message));

test('the steps and the output before a stop stay', () => {
  expect(runC('int a[4];\nputs("so far");\nfor (int i = 0; ; i++) a[i] = 1;')).toMatchObject({
    accesses: 4,
    output: 'so far\n',
  });
});

test('calls may go 10,000 deep', () => {
  const depth = (n) => runC(`int f(int n) { return n > 1 ? 1 + f(n - 1) : 1; } int main() { printf("%d", f(${n})); }`);
  expect([depth(10_000).output, depth(10_001).stop]).toEqual(['10000', expect.stringMatching(/10,000/)]);
});

test('what is never reached is never refused', () => {
  const code = `#include <stdarg.h>
typedef union { int i; float f; } Either;
typedef struct { void (*run)(int M, int N, int[N][M], int[M][N]); char *about; } Entry;
extern Entry entries[MAX_ENTRIES];
FILE *log = NULL;
static jmp_buf back;
struct bits { unsigned low : 4; } __attribute__((packed));
int a[2];
void say(const char *format, ...) { va_list args; va_start(args, format); vfprintf(stderr, format, args); }
void registerFunctions() { registerTransFunction(say, "about"); asm volatile("nop"); again: goto again; }
int main() {
  if (a[0]) { fprintf(stderr, "odd\\n"); exit(1); }
  a[1] = a[0] ? atoi("1") : 2;
  if (a[0] && getchar()) goto out;
  printf("%d", a[1]);
out:
  return 0;
}`;
  expect(runC(code)).toMatchObject({ stop: null, output: '2' });
});
