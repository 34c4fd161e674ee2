#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct point { int x, y; };
typedef struct tree { int key; struct tree *left, *right; } Tree;
struct shape { char name[8]; struct point corners[2]; double area; };
struct shape shapes[] = {{"box", {{1, 2}, {3, 4}}, 4.0}, "flat", 5, 6, 7, 8, 1.5, [3] = {.area = 9, .corners[1].y = 2}};
int grid[2][3] = {{1, 2}, {4}}, flat[2][2] = {1, 2, 3}, primes[] = {2, 3, 5, [6] = 17};
int *third = &primes[2];
const char *words[] = {"alpha", "beta"};
char text[] = "hi\tthere";

struct point add(struct point a, struct point b) { a.x += b.x; a.y += b.y; return a; }
void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
int length(const char *s) { const char *p = s; while (*p) p++; return p - s; }
long sum(int rows, int columns, int m[rows][columns]) {
    long total = sizeof m[0];
    for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) total += m[i][j];
    return total;
}
Tree *insert(Tree *t, int key) {
    if (!t) { t = (Tree *)calloc(1, sizeof(Tree)); t->key = key; }
    else if (key < t->key) t->left = insert(t->left, key);
    else t->right = insert(t->right, key);
    return t;
}
void drain(Tree *t) { if (t) { drain(t->left); printf("%d ", t->key); drain(t->right); free(t); } }
void grow(int **list, int n) { *list = realloc(*list, n * sizeof **list); (*list)[n - 1] = n; }
int own(int x) { int *p = &x; ++*p; return x; }

int main(void) {
    printf("%zu %s %s %d %g %d\n", sizeof shapes, shapes[0].name, shapes[1].name, shapes[1].corners[1].x, shapes[3].area, shapes[3].corners[1].y);
    printf("%d %d %d %zu %d %s %c\n", grid[1][0], grid[1][2], flat[1][0], sizeof primes, *third, words[1], words[0][2]);
    struct point p = {1, 2}, q = p, both[2] = {p, {7, 8}};
    q.x = 10;
    p = add(add(p, q), (struct point){.y = 100});
    printf("%d %d %d %d %d\n", p.x, p.y, q.x, add(p, p).y, (1 ? both[1] : p).x);
    int a = 1, b = 2;
    swap(&a, &b);
    printf("%d %d %d %d %.2s\n", a, b, length(text), own(4), text);
    int n = 3, m = 4, table[n][m], (*rows)[m] = malloc(sizeof(int[n][m]));
    for (int i = 0; i < n * m; i++) table[i / m][i % m] = rows[i / m][i % m] = i;
    printf("%ld %ld %zu %d\n", sum(n, m, table), sum(2, 6, (void *)rows), sizeof table, *(*(rows + 2) + 1));
    int *end = &table[0][0] + 12, *at = table[1];
    printf("%ld %d %d %d\n", end - at, at < end, at[-1], 2[at]);
    *at++ = 40; (*at)++; *++at += 5;
    printf("%d %d %d\n", table[1][0], table[1][1], table[1][2]);
    Tree *root = NULL;
    for (int i = 0; i < 9; i++) root = insert(root, i * 7 % 9);
    drain(root);
    int *list = NULL, copy[5];
    for (int i = 1; i <= 5; i++) { grow(&list, i); void *wall = malloc(8); if (i % 2) free(wall); }
    memcpy(copy, list, sizeof copy);
    memset(list + 1, 0xff, 2 * sizeof(int));
    unsigned char *bytes = (unsigned char *)list;
    printf("%d %d %d %d %d\n", copy[4], list[0], list[2], list[3], bytes[5]);
    double **m2 = malloc(2 * sizeof *m2);
    for (int i = 0; i < 2; i++) m2[i] = calloc(3, sizeof(double));
    m2[1][2] = 2.5;
    float one = 1;
    printf("%g %g %x %d\n", m2[1][2], m2[0][2], *(unsigned *)&one, ((int[]){4, 5, 6})[1]);
    char *wide = malloc(9000);
    for (int i = 4000; i < 4200; i += 9) *(long *)(wide + i) = -i * 1000000007000003L;
    long mixed = 0;
    for (int i = 4000; i < 4200; i += 9) mixed ^= *(long *)(wide + i);
    printf("%ld\n", mixed);
    free(NULL);
    return 0;
}
