//! The Walsh-Hadamard transform of a table indexed by the vectors of GF(2)^r, in r 2^r additions.

/// Replaces f(u) by the sum over x of (-1)^(u . x) f(x). The length is a power of two.
pub fn walsh_transform(table: &mut [i32]) {
    for half in (0..table.len().ilog2()).map(|level| 1 << level) {
        for block in table.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}
