use rand::Rng;

use crate::algebra::{BitMatrix, Bits};
use crate::testing::{random, random_matrix, seeds};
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
