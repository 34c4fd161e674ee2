#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2 };
typedef enum { DOWN = -1, UP = 1 } Way;
struct padded { char tag; double mass; short spin; int cell[3]; char last; };
typedef struct { char a; struct padded inner; char b[3]; } Outer, *OuterPointer;
typedef int Row[4];
typedef unsigned char byte;
struct open { int count; long items[]; };
static const int COUNT = 3;
int (*rows)[4], *pointers[4];
long long int big = 1LL << 62;
unsigned long long huge = 18446744073709551615ULL;

int main(void) {
    enum colour colour = BLUE;
    Way way = DOWN;
    register int r = 3;
    volatile short v = 7;
    bool truth = 0.5, lie = false;
    signed char small = 200;
    byte b = -1;
    unsigned short us = 65535;
    long unsigned int lu = 5;
    Row row;
    OuterPointer none = NULL;
    printf("%d %d %d %d %d\n", colour, LAST, way, r, v);
    printf("%zu %zu %zu %zu %zu\n", sizeof(struct padded), sizeof(Outer), offsetof(Outer, b), sizeof row, sizeof(struct open));
    printf("%zu %zu %zu %zu %zu\n", sizeof rows, sizeof *rows, sizeof pointers, sizeof(int[3][5]), sizeof none->inner.cell);
    printf("%zu %zu %zu %zu %zu\n", sizeof 'a', sizeof "abc", sizeof(small + small), sizeof 1.0f, sizeof(r ? 1 : 2.0));
    printf("%d %d %d %d %d %lu\n", truth, lie, small, b, us + 1, lu - 6);
    us++; b += 2; small -= 100; truth--; lie++;
    printf("%d %d %d %d %d\n", us, b, small, truth, lie);
    printf("%lld %llu %llu %lld\n", big + 1, huge, huge / 7, big / -3 % 1000003);
    printf("%d %d %d %d\n", -7 / 2, -7 % 2, 7 / -2, -7 >> 1);
    printf("%d %d %d\n", -1 < 1u, -1L < 1u, (char)0x80 == 128);
    printf("%u %d %ld\n", UINT_MAX + 2u, INT_MAX, LONG_MIN);
    int8_t i8 = INT8_MIN; uint16_t u16 = 70000; int64_t i64 = (int64_t)INT32_MAX * INT32_MAX; uint64_t x = 1;
    for (int i = 0; i < COUNT; i++) x = x * 6364136223846793005ULL + 1442695040888963407ULL, x ^= x >> 29;
    printf("%d %d %ld %lx %d\n", i8, u16, i64, x, x == x + 1);
    float f = 16777216, tenth = 0.1;
    f += 1;
    printf("%.1f %.10f %d %d %.3f\n", f, tenth, tenth == 0.1, (int)-2.9, (float)1 / 3);
    printf("%f %lu %d\n", (double)huge, (unsigned long)1e19, (int)(long)3e9);
    printf("%d %d %d %d\n", '\n', '\x41', '\101', 0b101 + 010 + 0xF);
    size_t n = 3;
    while (n-- > 0) printf("%zu", n);
    printf(" %zu\n", n);
    return 0;
}
