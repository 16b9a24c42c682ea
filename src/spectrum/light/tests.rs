use std::collections::BTreeSet;

use rand::Rng;

use super::sets::{InformationSet, Level, Messages, shuffled};
use super::*;
use crate::algebra::{Field, Matrix, SparseMatrix};
use crate::code::invariance::normalised;
use crate::spectrum::planner;
use crate::testing::{MemoryStore, Random, code, random, random_symbols, seeds, small_field_code, spectrum_of};
use crate::work::{Shard, Share, Tally};
use crate::{Error, Kernel, Side, Work, spectrum};

const BOTH: [&str; 2] = ["information-sets", "clusters"];

fn terms(word: &[u8]) -> SparseWord {
    word.iter().copied().enumerate().filter(|&(_, symbol)| symbol != 0).collect()
}

/// Every word of the code, the slow and obvious way.
fn all_words(code: &Code) -> BTreeSet<SparseWord> {
    code.matrix(Side::Code).unwrap().words().iter().map(|word| terms(word)).collect()
}

fn counts(code: &Code, request: &Request, method: &str) -> String {
    spectrum(code, &request.clone().method(method), &Work::default()).unwrap().to_string()
}

/// The weights up to `last`, from the whole spectrum.
fn truncated(code: &Code, last: usize) -> String {
    let whole = spectrum_of(code);
    Tally::from_iter(whole.iter().filter(|&(weight, _)| weight <= last).map(|(w, count)| (w, count.clone())))
        .to_string()
}

/// Blocks of `size` by `size` circulants, each twisted by `constant`.
fn circulants(random: &mut Random, q: usize, [rows, columns, size]: [usize; 3], constant: u8, density: f64) -> Matrix {
    let first_rows = random_symbols(random, q, rows, columns * size, density);
    let field = first_rows.field();
    Matrix::from_fn(field, rows * size, columns * size, |i, j| {
        let (shift, place) = (i % size, j % size);
        let symbol = first_rows.rows()[i / size][j - place + (place + size - shift) % size];
        if place < shift { field.mul(constant, symbol) } else { symbol }
    })
}

#[test]
fn both_methods_count_and_list_the_words_of_small_codes() {
    for seed in seeds(330) {
        let code = small_field_code(seed, 1 << 12);
        let (last, field) = (seed as usize % 9, code.field());
        let mut subcode = code.matrix(Side::Code).unwrap().split_at(code.dimension() / 2).0;
        subcode = subcode.with_rows(subcode.rows().iter().cloned().chain([vec![0; code.length()]]));
        let subcode = Code::from_matrix(Side::Code, subcode);
        let (inside, plain) = (all_words(&subcode), Request::default().max_weight(last));
        for (request, left_out) in [(plain.clone(), BTreeSet::new()), (plain.outside(subcode), inside)] {
            let words = Vec::from_iter(all_words(&code).difference(&left_out).filter(|it| it.len() <= last).cloned());
            let expected = Tally::from_iter(words.iter().map(|word| (word.len(), 1u8))).to_string();
            assert_eq!(counts(&code, &request, "gray"), expected, "seed {seed}");
            let scaled = words.into_iter().filter(|word| !word.is_empty()).map(|word| normalised(field, word));
            let mut listed = Vec::from_iter(BTreeSet::from_iter(scaled));
            listed.sort_by_key(Vec::len);
            for method in BOTH.into_iter().chain(code.is_binary().then_some("counting")) {
                assert_eq!(counts(&code, &request, method), expected, "seed {seed}, {method}: {code:?}");
                let plan = plan_words(&code, &request.clone().method(method), &Work::default()).unwrap();
                assert_eq!(plan.run(&Work::default()).unwrap(), listed, "seed {seed}, {method}");
            }
        }
    }
}

#[test]
fn a_level_holds_exactly_the_light_words_of_its_messages_on_every_kernel() {
    for seed in seeds(48) {
        let (mut random, q) = (random(seed), [2, 3, 4, 5, 2, 16, 2, 27][seed as usize % 8]);
        // The checks end inside a digit, cross 16 and 63 digits, and make distances that overflow a byte.
        let (k, checks) = ((1usize << 12).ilog(q) as usize, [1, 9, 65, 127, 255, 600][seed as usize / 8 % 6]);
        let code = Code::from_matrix(Side::Code, random_symbols(&mut random, q, k, k + checks, 1.0));
        let set = InformationSet::new(&code, &shuffled(&code, seed)).unwrap();
        let (words, is_anchored) = (all_words(&code), seed % 3 == 0);
        let heaviest = (k + checks) * (q - 1) / q - checks / 40;
        let messages = Messages::of(&code, is_anchored);
        for weight in usize::from(!is_anchored)..=messages.rows {
            let is_on_level = |word: &&SparseWord| {
                let used = Vec::from_iter(set.message_positions().iter().map(|&j| word.iter().any(|term| term.0 == j)));
                (used[0] || !is_anchored) && used.iter().filter(|&&it| it).count() == weight + usize::from(is_anchored)
            };
            let light = words.iter().filter(|word| word.len() <= heaviest).filter(is_on_level);
            let expected = Vec::from_iter(light.filter(|word| word[0].1 == 1).cloned());
            let level = Level::new(&set, messages.cut(weight, heaviest));
            for kernel in Kernel::available() {
                let mut found = Vec::new();
                for unit in 0..level.units() {
                    level.scan(unit, heaviest, kernel, &mut |word| {
                        found.push(normalised(code.field(), word.to_vec()));
                        heaviest
                    });
                }
                found.sort();
                assert_eq!(found, expected, "seed {seed}, weight {weight}, {kernel}");
            }
        }
    }
}

#[test]
fn information_sets_agree_with_whole_spectra_where_stages_and_overlaps_pay() {
    let mut random = random(1);
    let mut quasi_cyclic =
        |q, shape, constant| Code::from_matrix(Side::Code, circulants(&mut random, q, shape, constant, 0.5));
    for (code, last, has_shifts) in [
        (code("ebch n=64 k=30"), 16, true),
        (code("bch n=63 k=39"), 12, true),
        (quasi_cyclic(2, [4, 9, 7], 1), 18, true),
        (quasi_cyclic(3, [2, 4, 9], 2), 14, true),
        (quasi_cyclic(4, [3, 5, 5], 2), 9, true),
        (quasi_cyclic(2, [36, 55, 1], 1), 9, false),
    ] {
        assert_eq!(counts(&code, &Request::default().max_weight(last), BOTH[0]), truncated(&code, last), "{code}");
        let stages = sets::stages(&Wanted::new(&code, &Request::default().max_weight(last)).unwrap(), 0).unwrap();
        assert_eq!(stages[0].orbit.is_some(), has_shifts, "{code}");
    }
}

#[test]
fn clusters_count_sums_of_disjoint_words_in_sparse_codes() {
    for seed in seeds(24) {
        let (mut random, q) = (random(seed), [2, 2, 3, 4][seed as usize % 4]);
        let size = if q == 2 { random.random_range(1..=7) } else { random.random_range(1..=3) };
        let rows = if q == 2 { 20 } else { 9 } / size;
        let checks = circulants(&mut random, q, [rows, 2 * rows, size], q as u8 - 1, 0.3);
        let (code, last) = (Code::from_matrix(Side::Dual, checks), if q == 2 { 8 } else { 5 });
        assert_eq!(counts(&code, &Request::default().max_weight(last), BOTH[1]), truncated(&code, last), "seed {seed}");
    }
}

#[test]
fn long_lists_hold_every_word_of_a_crc_and_of_a_cyclic_code() {
    let crc = "crc poly=0x12F k=60";
    for (spelling, last, method) in [(crc, 4, "counting"), (crc, 4, BOTH[0]), ("ebch n=64 k=30", 14, BOTH[0])] {
        let (code, work) = (code(spelling), Work::default());
        let plan = plan_words(&code, &Request::default().max_weight(last).method(method), &work);
        let (words, checks) = (plan.unwrap().run(&work).unwrap(), code.entries_as_given(Side::Dual).unwrap());
        let listed = Tally::from_iter(words.iter().map(|word| (word.len(), 1u8)));
        assert_eq!(format!("0:1 {listed}"), truncated(&code, last));
        for word in words {
            let symbols = Vec::from_iter((0..code.length()).map(|j| u8::from(word.contains(&(j, 1)))));
            assert!(subcode::satisfies(&checks, &symbols), "{spelling}, {method}");
        }
    }
}

#[test]
fn shifts_are_found_in_every_layout() {
    let sizes = |code: &Code| Vec::from_iter(Symmetry::shared_by(&[code]).orbits().iter().map(Vec::len));
    let mut random = random(3);
    let blocks = circulants(&mut random, 5, [1, 3, 7], 2, 1.0);
    let interleaved = blocks.select_columns(&Vec::from_iter((0..21).map(|j| j % 3 * 7 + j / 3)));
    for matrix in [blocks, interleaved] {
        for side in [Side::Code, Side::Dual] {
            assert_eq!(sizes(&Code::from_matrix(side, matrix.clone())), [7, 7, 7]);
        }
    }
    assert_eq!(sizes(&code("quadratic-residue n=48")), [47, 1]);
    assert_eq!(sizes(&Code::from_matrix(Side::Code, random_symbols(&mut random, 2, 12, 24, 1.0))), [1; 24]);
}

/// The toric code's checks on the edges of a square grid: one for each vertex, or for each face.
fn toric(side: usize, by_faces: bool) -> SparseMatrix {
    let (area, back) = (side * side, if by_faces { 1 } else { side - 1 });
    let at = |x: usize, y: usize| x % side * side + y % side;
    let row = |cell: usize| {
        let (x, y) = (cell / side, cell % side);
        let (along, across) =
            if by_faces { (at(x, y + back), at(x + back, y)) } else { (at(x + back, y), at(x, y + back)) };
        vec![cell, along, area + cell, area + across]
    };
    SparseMatrix::from_sums(2 * area, (0..area).map(row))
}

#[test]
fn the_toric_code_has_its_straight_loops_as_lightest_logical_words() {
    let [cycles, faces] =
        [(Side::Dual, false), (Side::Code, true)].map(|(side, it)| Code::from_sparse(side, toric(7, it)).unwrap());
    let request = Request::default().outside(faces);
    // From weight 11 on, a loop and a face apart from it are a logical word too.
    let [by_sets, by_clusters] = BOTH.map(|method| counts(&cycles, &request.clone().max_weight(11), method));
    assert!(by_sets.starts_with("7:14 9:588 11:") && by_sets == by_clusters, "{by_sets} and {by_clusters}");
    assert_eq!(counts(&cycles, &request.max_weight(10), BOTH[1]), "7:14 9:588");
}

#[test]
fn a_code_too_large_for_a_basis_is_counted_by_its_checks() {
    let cycles = Code::from_sparse(Side::Dual, toric(130, false)).unwrap();
    assert!(cycles.admit_matrix().is_err());
    let found = spectrum(&cycles, &Request::default().max_weight(7), &Work::default()).unwrap();
    assert_eq!(found.to_string(), "0:1 4:16900 6:33800");
}

#[test]
fn shards_and_a_second_run_give_the_same_counts() {
    let sparse = Code::from_sparse(Side::Dual, toric(12, false)).unwrap();
    for (code, method) in [(code("reed-muller r=3 m=7"), BOTH[0]), (sparse, BOTH[1])] {
        let mut requests = (1..).map(|last| Request::default().max_weight(last).method(method));
        let request = requests.find(|request| planner::reference_seconds(&code, request).unwrap() > 0.1).unwrap();
        let expected = spectrum(&code, &request, &Work { confirm: true, ..Work::default() }).unwrap();
        let work = Work { store: Some(Arc::new(MemoryStore::default())), ..Work::default() };
        let shard = |index| Work { share: Share::Shard(Shard { index, count: 2 }), ..work.clone() };
        assert!(matches!(spectrum(&code, &request, &shard(1)), Err(Error::Unfinished)), "{method}");
        assert_eq!(spectrum(&code, &request, &shard(2)).unwrap(), expected);
    }
}

#[test]
fn the_planner_takes_each_method_where_it_is_best() {
    let method = |code: &Code, last| {
        planner::choose(code, &Request::default().max_weight(last), &Work::default()).unwrap().estimate.method
    };
    let dense = Code::from_matrix(Side::Code, random_symbols(&mut random(0), 3, 30, 60, 1.0));
    assert_eq!(method(&dense, 14), BOTH[0]);
    assert_eq!(method(&Code::from_sparse(Side::Dual, toric(16, false)).unwrap(), 10), BOTH[1]);
    assert_eq!(method(&code("crc poly=0x104C11DB7 k=1000"), 5), "counting");
}

#[test]
fn what_is_no_subcode_is_refused() {
    let hamming = code("hamming r=4");
    for (subcode, problem) in [
        (code("hamming r=3"), "the same length"),
        (Code::from_matrix(Side::Code, Matrix::from_fn(Field::binary(), 1, 15, |_, j| u8::from(j == 0))), "row 0"),
        (code("parity-check rows=111111111111111"), "fail check 0"),
    ] {
        let error = spectrum(&hamming, &Request::default().outside(subcode), &Work::default()).unwrap_err();
        assert!(error.to_string().contains(problem), "{error}");
    }
}
