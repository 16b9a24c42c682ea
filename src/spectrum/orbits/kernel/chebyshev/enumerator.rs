//! From the sums of the inner loop to the number of words of each weight.
//!
//! A quarter's transform is (w - 2) Q(w), plus 64 c at frequency 0, where c is 2 for even j and 1 for odd j. For odd
//! j it has the further factor t + 1/t. A word with the exponent e of t has the weight 128 - 2 e.

/// By the parity of j and by j / 2: what a point adds to Q, from the constant term up.
pub const QUOTIENTS: [[[i8; 4]; 5]; 2] = [
    [[0, 0, 0, 0], [1, 0, 0, 0], [2, 1, 0, 0], [1, 2, 1, 0], [0, 0, 2, 1]],
    [[0, 0, 0, 0], [1, 0, 0, 0], [1, 1, 0, 0], [0, 1, 1, 0], [0, -1, 1, 1]],
];
/// By the parity of j: Q(2) at frequency 0, which Parseval's identity fixes.
const QUOTIENT_AT_TWO: [i128; 2] = [64, 24];

/// Sums over the functions of one choice of parities, whose Q have `K` coefficients.
#[derive(Clone, Default)]
pub struct Sums<const K: usize> {
    /// The products of four Q, but for the trivial character at frequency 0.
    pub products: [i64; 16],
    /// The products of one c and three Q, where a twist puts that quarter at frequency 0.
    pub with_constant: [i64; 16],
    /// At frequency 0, the K^4 products of one factor from each quarter: c, or a coefficient of Q but the first.
    pub moments: Vec<i64>,
}

/// From the constant term up.
type Polynomial = Vec<i128>;

/// Adds the words that the sums stand for. They were taken over this many characters.
pub fn add<const K: usize>(sums: &[Sums<K>], characters: usize, counts: &mut [u64]) {
    for (parities, sums) in sums.iter().enumerate().filter(|(_, sums)| sums.moments.iter().any(|&moment| moment != 0)) {
        let widened = |sums: &[i64]| Polynomial::from_iter(sums[..4 * K - 3].iter().map(|&sum| i128::from(sum)));
        let most = sum(&times(&widened(&sums.products), &[-2, 1]), &times(&widened(&sums.with_constant), &[64]));
        let factors: [_; 4] = std::array::from_fn(|quarter| factors_at_zero(K, parities >> quarter & 1));
        let in_w = sum(&times(&most, &[-8, 12, -6, 1]), &contracted(&sums.moments, &factors));

        // By Horner's rule, centred: each step raises the exponent of the middle entry by 2.
        let mut in_t = in_w[in_w.len() - 1..].to_vec();
        for &coefficient in in_w.iter().rev().skip(1) {
            in_t = times(&in_t, &[1, 0, 0, 0, 1]);
            let middle = in_t.len() / 2;
            in_t[middle] += coefficient;
        }
        let in_t = (0..parities.count_ones()).fold(in_t, |in_t, _| times(&in_t, &[1, 0, 1]));
        let lightest = counts.len() / 2 - (in_t.len() - 1);
        for (count, words) in counts[lightest..].iter_mut().step_by(2).zip(in_t) {
            let divisor = 64 * characters as i128;
            assert!(words >= 0 && words % divisor == 0, "the sums stand for a whole number of words");
            *count += (words / divisor) as u64;
        }
    }
}

/// What multiplies c, and each coefficient of Q but the first, in a quarter's transform at frequency 0.
fn factors_at_zero(coefficients: usize, parity: usize) -> Vec<Polynomial> {
    let slope = QUOTIENT_AT_TWO[parity] / (2 - parity as i128);
    let factor = |power: usize| {
        let mut vanishing_at_two = vec![0; power + 1];
        (vanishing_at_two[0], vanishing_at_two[power]) = (-1 << power, 1);
        times(&vanishing_at_two, &[-2, 1])
    };
    [vec![64 - 2 * slope, slope]].into_iter().chain((1..coefficients).map(factor)).collect()
}

/// The sum of each moment times its factors.
fn contracted(moments: &[i64], factors: &[Vec<Polynomial>]) -> Polynomial {
    let Some((first, others)) = factors.split_first() else {
        return vec![i128::from(moments[0])];
    };
    let parts = moments.chunks(moments.len() / first.len()).zip(first);
    parts.fold(Vec::new(), |all, (moments, factor)| sum(&all, &times(&contracted(moments, others), factor)))
}

fn sum(a: &[i128], b: &[i128]) -> Polynomial {
    (0..a.len().max(b.len())).map(|i| a.get(i).unwrap_or(&0) + b.get(i).unwrap_or(&0)).collect()
}

fn times(a: &[i128], b: &[i128]) -> Polynomial {
    let mut product = vec![0; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
    }
    product
}
