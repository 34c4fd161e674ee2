#include <stdio.h>

int main(void) {
    double values[] = {0, -0.0, 0.5, 1.5, 2.5, 0.125, 1e-5, 123456.789, 999999.5, 1e21, 9.9999, 1e-300, -3.14159, 100};
    for (int i = 0; i < 14; i++) {
        double v = values[i];
        printf("%f|%.0f|%8.2f|%-9.2e|%g|%G|%.3g|%#.9g|%+08.1f|%lf\n", v, v, v, v, v, v, v, v, v, v);
    }
    int ints[] = {0, 7, -7, 255, 70000};
    for (int i = 0; i < 5; i++) {
        int v = ints[i];
        printf("%d|%5i|%-5d|%05d|%+d|% d|%.3d|%.0d|%u|%x|%#X|%#o|%hd|%hhu|%*d|%-*d|\n", v, v, v, v, v, v, v, v, v, v, v, v, v, v, 4, v, 4, v);
    }
    int count = printf("%s|%8s|%-8s|%.2s|%.*s|%c|%3c|100%%|" "joined é\n", "a", "b", "c", "def", 1, "gh", 'i', 'j');
    printf("%d %f %p\n", count, 1 / values[0], (void *)0);
    return 0;
}
