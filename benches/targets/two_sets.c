/* The yardstick for information sets: a plain popcount loop over two disjoint sets of a binary [128,64] code.
 * Usage: two_sets W, with 64 digit rows on stdin. Prints weight:count for the non-zero words up to weight W. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef unsigned __int128 Word;

static Word rows[64];
static uint64_t checks[2][64], counts[129];
static int last, set, depths[2];

/* Eliminates on 64 of the positions in `order`, and moves those to its front. */
static int eliminate(int *order, int positions) {
    int rank = 0;
    for (int place = 0; place < positions && rank < 64; place++) {
        int j = order[place], i = rank;
        while (i < 64 && !(rows[i] >> j & 1)) i++;
        if (i == 64) continue;
        Word pivot = rows[i];
        rows[i] = rows[rank];
        for (i = 0; i < 64; i++)
            if (rows[i] >> j & 1) rows[i] ^= pivot;
        order[place] = order[rank];
        order[rank] = j;
        rows[rank++] = pivot;
    }
    return rank == 64;
}

static void keep_checks(int set, const int *others) {
    for (int i = 0; i < 64; i++) {
        checks[set][i] = 0;
        for (int j = 0; j < 64; j++) checks[set][i] |= (uint64_t)(rows[i] >> others[j] & 1) << j;
    }
}

/* Adds one more row in every way. A word counts on the second set only if the first has not met it. */
static void extend(int first, int message, uint64_t sum) {
    const uint64_t *row = checks[set];
    int room = last - message, least = set ? depths[0] + 1 : 0;
    for (int i = first; i < 64; i++) {
        int weight = __builtin_popcountll(sum ^ row[i]);
        if (__builtin_expect(weight <= room, 0) && weight >= least) counts[message + weight]++;
    }
    if (message < depths[set])
        for (int i = first; i < 63; i++) extend(i + 1, message + 1, sum ^ row[i]);
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    last = atoi(argv[1]);
    char line[256];
    for (int i = 0; i < 64 && fgets(line, sizeof line, stdin); i++)
        for (int j = 0; j < 128; j++) rows[i] |= (Word)(line[j] == '1') << j;

    int order[128];
    for (int j = 0; j < 128; j++) order[j] = j;
    do {
        for (int j = 1; j < 128; j++) {
            int other = rand() % (j + 1), position = order[j];
            order[j] = order[other];
            order[other] = position;
        }
        if (!eliminate(order, 128)) return 2;
        keep_checks(0, order + 64);
    } while (!eliminate(order + 64, 64));
    keep_checks(1, order);

    depths[0] = last / 2;
    depths[1] = last - 1 - depths[0];
    for (set = 0; set < 2; set++) extend(0, 1, 0);
    for (int w = 1; w <= last; w++)
        if (counts[w]) printf("%d:%llu ", w, (unsigned long long)counts[w]);
    return 0;
}
