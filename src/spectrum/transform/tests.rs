use std::array::from_fn;

use rand::Rng;

use super::{Cosets, gray, pairs};
use crate::algebra::{BitMatrix, Bits};
use crate::testing::{random, random_matrix, seeds};
use crate::work::vector::{Emulated, Lanes};
use crate::{Code, Kernel, Request, Side, Work, spectrum};

fn assert_kernels_agree_with_brute_force(matrix: BitMatrix, case: &str) {
    let code = Code::spanned(Side::Code, matrix);
    let expected = spectrum(&code, &Request::default().method("gray"), &Work::default()).unwrap();
    for kernel in Kernel::available() {
        let found = spectrum(&code, &Request::default().method("transform"), &Work::default().with_kernel(kernel));
        assert_eq!(found.unwrap(), expected, "{kernel}, {code}, {case}");
    }
}

#[test]
fn every_kernel_equals_brute_force_across_word_and_lane_boundaries() {
    let lengths = [30, 63, 64, 65, 127, 128, 129, 160, 190, 196, 200, 255, 256, 257, 511, 700, 1023, 1025, 1500];
    for seed in seeds(2) {
        let mut random = random(seed);
        for n in lengths {
            for density in [0.04, 0.5, 0.96] {
                for all_ones in [false, true] {
                    let k = random.random_range(9..=18);
                    let mut rows = random_matrix(&mut random, k, n, density).rows().to_vec();
                    rows.extend(all_ones.then(|| Bits::ones(n)));
                    assert_kernels_agree_with_brute_force(
                        BitMatrix::new(n, rows),
                        &format!("seed {seed}, density {density}"),
                    );
                }
            }
        }
    }
}

#[test]
fn weights_that_wrap_a_lane_are_told_apart() {
    // A word of weight n - 2 and its coset lie at the far end without the all-ones word halving them.
    for n in [128, 130, 160, 194, 258, 32_767, 32_770, 65_540] {
        let mut rows = random_matrix(&mut random(n as u64), 13, n, 0.5).rows().to_vec();
        rows.push(Bits::from_fn(n, |j| j >= 2));
        assert_kernels_agree_with_brute_force(BitMatrix::new(n, rows), "a heavy word");
    }
}

#[test]
fn weights_that_miss_the_ranges_of_their_ranks_are_counted() {
    // Repeated columns leave gaps between the weights, and light rows make the words of a lane alike.
    for (n, copies, density) in
        [(32, 4, 0.5), (64, 8, 0.5), (400, 4, 0.5), (120, 16, 0.5), (900, 1, 0.1), (1900, 1, 0.5)]
    {
        let rows = random_matrix(&mut random(n as u64), 17, n, density);
        let repeat = |row: &Bits| Bits::from_fn(n * copies, |j| row.get(j / copies));
        let matrix = BitMatrix::new(n * copies, rows.rows().iter().map(repeat).collect());
        assert_kernels_agree_with_brute_force(matrix, &format!("{copies} copies"));
    }
}

#[test]
fn paired_words_are_counted_on_every_kernel() {
    // With two copies of each column the rows are all orthogonal, so the leader alone decides the pairs.
    for (n, copies, density) in [(128, 1, 0.5), (171, 1, 0.5), (100, 1, 0.08), (60, 2, 0.5)] {
        let mut random = random(n as u64);
        let matrix = random_matrix(&mut random, pairs::FEWEST_ROWS + 1, n, density);
        let repeat = |row: &Bits| Bits::from_fn(n * copies, |j| row.get(j / copies));
        let (rows, _) = super::split(&Vec::from_iter(matrix.rows().iter().map(repeat)), pairs::FEWEST_ROWS);
        let cosets = Cosets::new(n * copies, rows.clone());
        assert!(matches!(&cosets, Cosets::Many { subcode, short: Some(_) } if subcode.is_paired), "n = {n}");
        let leader = Bits::from_fn(n * copies, |_| random.random());
        let expected = gray::coset(&leader, &rows);
        for kernel in Kernel::available() {
            assert_eq!(cosets.weights(kernel, &leader), expected, "{kernel}, n = {n}");
        }
    }
}

/// A network that sorts all inputs of zeros and ones sorts every input. A wrong one would only be slow.
#[test]
fn the_network_sorts() {
    for first in (0..1 << 16).step_by(Emulated::LANES) {
        let mut values = from_fn(|i| from_fn(|lane| ((first + lane) >> i & 1) as u8));
        super::ranks::sort::<_, 16>(Emulated, &mut values);
        assert!((0..Emulated::LANES).all(|lane| values.is_sorted_by_key(|register| register[lane])));
    }
}

#[test]
fn units_add_up() {
    assert_kernels_agree_with_brute_force(random_matrix(&mut random(1), 28, 60, 0.5), "four units");
}

#[test]
fn a_second_run_has_another_subcode_and_the_same_result() {
    let code = Code::spanned(Side::Code, random_matrix(&mut random(2), 28, 70, 0.5));
    let rows = code.basis(Side::Code).rows();
    let subcode = |rows: &[Bits]| BitMatrix::new(70, super::split(rows, super::UNIT_ROWS).0).reduced();
    assert_ne!(subcode(rows), subcode(&super::another_basis(rows)));
    let run =
        |second_run| spectrum(&code, &Request::default().method("transform"), &Work { second_run, ..Work::default() });
    assert_eq!(run(false).unwrap(), run(true).unwrap());
}
