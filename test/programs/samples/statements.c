#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#define N 5
#define SQUARE(x) ((x) * (x))
#define SWAP(a, b) do { int t = a; a = b; b = t; } while (0)
#define SHOW(e) printf("%s = %d\n", #e, e)
#define JOIN(a, b) a##b
#define LONG_ONE(a) \
    ((a) + 1)
#if N > 4 && defined(SQUARE)
#define KIND "large"
#elif N > 2
#define KIND "medium"
#else
#error too small
#endif
#ifndef M
#define M (N - 1)
#endif

int odd(int n);
int even(int n) { return n == 0 ? 1 : odd(n - 1); }
int odd(int n) { return n == 0 ? 0 : even(n - 1); }
long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
int next(void) { static int count = 10; static int seen[2] = {1, 2}; return count++ + seen[0]++; }
int calls;
int noisy(int value) { calls++; return value; }
int twice(int x) { return 2 * x; }
int apply(int (*f)(int), int x) { return f(x) + (*f)(1); }
void nothing() { return; }

const char *name(int n) {
    switch (n) {
    case 0: return "zero";
    default: return "many";
    case 1:
    case 1 + 1: { int t = n; return t == 1 ? "one" : "two"; }
    }
}

int main(int argc, char **argv) {
    int a = 1, b = 2, JOIN(to, tal) = 0;
    SWAP(a, b);
    SHOW(SQUARE(a + b));
    SHOW(LONG_ONE(M));
    puts(KIND);
    printf("%d %d %ld %d\n", even(9000), odd(7), fib(15), argc);
    next();
    printf("%d\n", next());
    for (int i = 0, j = 10; i < j; i++, j--) {
        if (i == 1) continue;
        else if (i == 4) break;
        switch (i % 3) {
        case 0: total += 100;
        case 1: total += 10; break;
        case 2: continue;
        }
        total++;
    }
    int k = 0;
    do { if (++k % 2) continue; total += k; } while (k < 7);
    for (;;) if (--k < 0) break;
    while (k < 3) k++;
    { int total = 5; { int total = 6; k += total; } k += total; }
    printf("%d %d %s %s %s\n", total, k, name(0), name(2), name(9));
    a = noisy(0) && noisy(1);
    b = noisy(1) || noisy(1);
    k = (noisy(0), !noisy(0)) ? ~a : -b;
    printf("%d %d %d %d %d\n", a, b, k, calls, apply(twice, 4));
    a = b = k = 12;
    a <<= 2; b >>= 1; k %= 5; a |= 1; b &= 3; k ^= 7; a /= 2; b *= 1.5; k -= 0.5;
    printf("%d %d %d %d\n", a, b, k, a < b == k > 0 & 1 | 2 ^ 3 << 1);
    printf("%d %d\n", (int)2.5 + 1.5 > 3, a ? b ? 1 : 2 : 3);
    if (a) if (!a) puts("no"); else puts("dangling");
    nothing();
    assert(abs(-4) == 4 && "holds");
    printf("%d\n", rand() % 1000);
    srand(42);
    for (int i = 0; i < 3; i++) printf("%d ", rand());
    return 0;
}
