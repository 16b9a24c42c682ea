/* The yardstick for clusters: start from each column, and extend by the columns of the first violated check, barring
 * those already tried. It meets each minimal word once, so it counts all words below twice the distance.
 * Usage: clusters W CHECKS, with digit rows on stdin. The first CHECKS rows are sparse checks. If up to 64 more follow,
 * only the words that fail one of those count. Prints weight:count for the non-zero words up to weight W. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 1024, LIMBS = 5, CHECK_WEIGHT = 32 };

typedef struct {
    uint64_t syndrome[LIMBS], further;
} Sum;

static Sum columns[COLUMNS];
static int members[64 * LIMBS][CHECK_WEIGHT], sizes[64 * LIMBS], weights[COLUMNS], heaviest, last;
static char barred[COLUMNS];
static uint64_t counts[COLUMNS];

static void grow(const Sum *before, int column, int weight) {
    Sum sum = {.further = before->further ^ columns[column].further};
    int violated = 0, limb = 0, tried[CHECK_WEIGHT], count = 0;
    for (int i = 0; i < LIMBS; i++) {
        sum.syndrome[i] = before->syndrome[i] ^ columns[column].syndrome[i];
        violated += __builtin_popcountll(sum.syndrome[i]);
    }
    if (violated == 0) counts[weight] += sum.further != 0;
    if (violated == 0 || violated > (last - weight) * heaviest) return;
    while (!sum.syndrome[limb]) limb++;
    int check = 64 * limb + __builtin_ctzll(sum.syndrome[limb]);
    for (int i = 0; i < sizes[check]; i++) {
        int j = members[check][i];
        if (barred[j]) continue;
        barred[tried[count++] = j] = 1;
        grow(&sum, j, weight + 1);
    }
    while (count) barred[tried[--count]] = 0;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    last = atoi(argv[1]);
    int checks = atoi(argv[2]), rows = 0, n = 0;
    for (char line[COLUMNS + 2]; fgets(line, sizeof line, stdin); rows++)
        for (n = 0; line[n] >= '0'; n++) {
            if (line[n] == '0') continue;
            if (rows >= checks) {
                columns[n].further |= (uint64_t)1 << (rows - checks);
                continue;
            }
            columns[n].syndrome[rows / 64] |= (uint64_t)1 << rows % 64;
            members[rows][sizes[rows]++] = n;
            if (++weights[n] > heaviest) heaviest = weights[n];
        }

    Sum empty = {.further = rows == checks};
    for (int j = 0; j < n; j++) {
        barred[j] = 1;
        grow(&empty, j, 1);
    }
    for (int w = 1; w <= last; w++)
        if (counts[w]) printf("%d:%llu ", w, (unsigned long long)counts[w]);
    return 0;
}
