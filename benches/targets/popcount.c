/* The yardstick: a plain Gray-code loop with popcount and four histograms, for n <= 128.
 * Reads digit rows on stdin. Prints the seconds taken, then weight:count pairs. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

static uint64_t rows[65][2], counts[4][129];

#define COUNT(histogram) counts[histogram][__builtin_popcountll(low) + __builtin_popcountll(high)]++
#define ADD(row) (low ^= rows[row][0], high ^= rows[row][1])

int main(void) {
    int k = 0;
    for (char line[256]; k < 64 && fgets(line, sizeof line, stdin); k++)
        for (int j = 0; j < 128 && line[j] >= '0'; j++)
            rows[k][j / 64] |= (uint64_t)(line[j] - '0') << j % 64;

    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    uint64_t low = 0, high = 0;
    for (uint64_t step = 4; step <= (uint64_t)1 << k; step += 4) {
        COUNT(0), ADD(0);
        COUNT(1), ADD(1);
        COUNT(2), ADD(0);
        COUNT(3), ADD(__builtin_ctzll(step));
    }
    clock_gettime(CLOCK_MONOTONIC, &end);

    printf("%f\n", (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec));
    for (int w = 0; w <= 128; w++) {
        uint64_t count = counts[0][w] + counts[1][w] + counts[2][w] + counts[3][w];
        if (count) printf("%d:%llu ", w, (unsigned long long)count);
    }
    return 0;
}
