use num_bigint::BigUint;
use rand::Rng;

use super::count::count;
use super::layout::{Algorithm, Sectioning, TrellisShape};
use crate::algebra::exact::binomial;
use crate::algebra::{BitMatrix, Bits};
use crate::spectrum::{gray, planner};
use crate::testing::{code, random, random_matrix, seeds, small_code, spectrum_of};
use crate::work::Tally;
use crate::{Code, Request, Side, Work, spectrum};

const METHODS: [&str; 2] = ["trellis", "trellis-halves"];

/// Rows of short span at random places; with `reversible`, each beside its reverse.
fn banded(seed: u64, length: usize, height: usize, band: usize, reversible: bool) -> BitMatrix {
    let mut random = random(seed);
    let mut rows = Vec::new();
    while rows.len() < height {
        let start = random.random_range(0..length);
        let row = Bits::from_fn(length, |i| (start..start + band).contains(&i) && random.random());
        let reverse = Bits::from_fn(length, |i| row.get(length - 1 - i));
        rows.extend(reversible.then_some(reverse).into_iter().chain([row]));
    }
    BitMatrix::new(length, rows).reduced()
}

#[test]
fn every_layout_equals_a_list_of_all_words() {
    let mut mirrored = 0;
    for seed in seeds(120) {
        let length = 1 + seed as usize * 7 % 100;
        let basis = banded(seed, length, seed as usize % 11, 1 + seed as usize % 5 * length / 4, seed % 3 > 0);
        let expected = gray::coset(&Bits::zeros(length), basis.rows());
        for algorithm in [Algorithm::Forward, Algorithm::Meeting] {
            let shape = TrellisShape::of(&basis, algorithm).unwrap();
            mirrored += usize::from(shape.mirrored);
            for layout in shape.layouts_of(2 + 2 * (seed as usize % 4)) {
                let tabled = (0..layout.tabled.len()).map(|j| seed >> j & 1 == 1).collect();
                let layout = Sectioning { tabled, moduli: seed as usize % 3, ..layout };
                let found = count(&shape, &layout, basis.digest(), &Work::default()).unwrap();
                assert_eq!(found, expected, "seed {seed}, {algorithm:?}, {layout:?}");
            }
        }
    }
    assert!(mirrored > 20);
}

#[test]
fn forced_methods_and_their_second_runs_equal_the_planner() {
    let named = ["reed-muller r=2 m=6", "ebch n=64 k=45", "hsiao k=64"].map(code);
    for code in seeds(60).map(|seed| small_code(seed, 20)).chain(named) {
        for (method, second_run) in METHODS.into_iter().flat_map(|method| [(method, false), (method, true)]) {
            let found = spectrum(&code, &Request::default().method(method), &Work { second_run, ..Work::default() });
            assert_eq!(found.unwrap(), spectrum_of(&code), "{method}: {code:?}");
        }
    }
}

#[test]
fn the_planner_takes_a_trellis_where_no_word_could_be_listed() {
    // The direct sum of 150 repetition codes of length 3, interleaved in fives.
    let rows = (0..150).map(|j| Bits::from_fn(450, |i| i / 15 == j / 5 && i % 5 == j % 5));
    let code = Code::spanned(Side::Code, BitMatrix::new(450, rows.collect()));
    assert!(
        planner::choose(&code, &Request::default(), &Work::default()).unwrap().estimate.method.starts_with("trellis")
    );
    let expected: Tally = (0..=150).map(|j| (3 * j, binomial(150, j))).collect();
    for method in METHODS {
        let found = spectrum(&code, &Request::default().method(method), &Work::default()).unwrap();
        assert_eq!(found.to_string(), expected.to_string(), "{method}");
    }
}

#[test]
fn no_section_outgrows_a_machine_word() {
    for length in (1..=4200).chain([32_767, 65_534, 65_535, 65_536]) {
        let shape = TrellisShape::of(&BitMatrix::new(length, vec![Bits::ones(length)]), Algorithm::Forward).unwrap();
        let layout = &shape.layouts_of(2 * length.div_ceil(128))[0];
        assert!(layout.boundaries.windows(2).all(|ends| ends[1] - ends[0] <= 64), "length {length}");
    }
}

#[test]
fn words_with_a_parity_bit_each_keep_every_position() {
    // 31 blocks of 33 bits, each of even weight.
    let checks = (0..31).map(|block| Bits::from_fn(1023, |i| i / 33 == block));
    let code = Code::spanned(Side::Dual, BitMatrix::new(1023, checks.collect()));
    for request in METHODS.map(|it| Request::default().method(it)).into_iter().chain([Request::default()]) {
        let found = spectrum(&code, &request.max_weight(3), &Work::default()).unwrap();
        assert_eq!(found.to_string(), format!("0:1 2:{}", 31 * 33 * 32 / 2));
    }
}

#[test]
fn the_algorithms_agree_on_a_long_narrow_code() {
    let code = Code::spanned(Side::Code, banded(1, 400, 140, 14, true));
    let [first, second] = METHODS.map(|it| spectrum(&code, &Request::default().method(it), &Work::default()).unwrap());
    assert_eq!(first, second);
    assert!(first.iter().any(|(_, count)| *count > BigUint::from(u64::MAX)));
}

#[test]
fn a_table_is_chosen_where_label_sets_repeat() {
    let shape = TrellisShape::of(code("reed-muller r=3 m=7").basis(Side::Code), Algorithm::Meeting).unwrap();
    let layouts = shape.layouts_of(4);
    let components = layouts.iter().find(|layout| layout.fixed.len() == 10).unwrap();
    assert!(shape.mirrored && components.tabled[1]);
}

#[test]
fn hopeless_trellises_are_refused_with_the_reason() {
    let wide = Code::spanned(Side::Code, random_matrix(&mut random(0), 100, 200, 0.5));
    let long = Code::spanned(Side::Dual, random_matrix(&mut random(0), 2, 2_000_000, 0.5));
    for (code, reason) in [(wide, "states"), (long, "limit is 65536")] {
        let refusal = planner::choose(&code, &Request::default().method("trellis"), &Work::default()).err().unwrap();
        assert!(refusal.to_string().contains(reason), "{refusal}");
    }
}
