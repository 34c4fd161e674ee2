#include <stdio.h>
#define N 37

int squares[N], table[4][6];
long total;

void fill(int rows) {
    int i, j;
#pragma omp parallel for private(j)
    for (i = 0; i < rows; i++)
        for (j = 0; j < 6; j++) table[i][j] = i * j;
}

int main(void) {
    int largest = -1, all = 1, offset = 3;
    double product = 1;
#pragma omp parallel for schedule(static, 4) firstprivate(offset)
    for (int i = N - 1; i >= 0; i--) squares[i] = i * i + offset;
#pragma omp parallel for reduction(+: total) reduction(max: largest) reduction(&&: all)
    for (long i = 1; i <= N - 1; i += 2) {
        if (i == 5) continue;
        total += squares[i];
        if (squares[i] > largest) largest = squares[i];
        all = all && squares[i] > 0;
    }
#pragma omp parallel for reduction(*: product)
    for (int i = 0; i < 3; i = i + 1) {
#pragma omp parallel for reduction(*: product)
        for (int j = 0; j < 2; j++) product *= 2;
    }
    fill(4);
    printf("%ld %d %d %g %d\n", total, largest, all, product, table[3][5]);
    return 0;
}
