use rand::Rng;

use super::lightest::Lightest;
use super::proof::narrowed;
use super::witness::checked;
use super::*;
use crate::algebra::linear::symbols::weight;
use crate::spectrum::light::sets::{InformationSet, shuffled};
use crate::testing::{code, random, random_symbols, seeds, small_field_code, spectrum_of, word_set};
use crate::work::Partial;
use crate::{Kernel, Side};

fn by(method: DistanceMethod, code: &Code) -> Distance {
    let (question, work) = (Question { by: Some(method), witness: true, ..Question::default() }, Work::default());
    plan(code, question, &work).and_then(|choice| choice.run(&work)).unwrap()
}

fn random_code(seed: u64) -> Code {
    let (mut random, q) = (random(seed), [2, 2, 3, 4, 5, 9, 16][seed as usize % 7]);
    let k = random.random_range(1..=(1usize << 15).ilog(q) as usize);
    let (n, density) = (k + random.random_range(0..[6, 20, 90][seed as usize % 3]), [0.3, 1.0][seed as usize % 2]);
    Code::from_matrix(Side::Code, random_symbols(&mut random, q, k, n, density))
}

#[test]
fn both_methods_find_a_word_of_the_least_weight_in_the_spectrum() {
    for seed in seeds(400) {
        let code = if seed % 2 == 0 { small_field_code(seed / 2, 1 << 16) } else { random_code(seed / 2) };
        let (expected, checks) = (spectrum_of(&code).min_distance(), code.matrix(Side::Dual).unwrap());
        for method in DistanceMethod::ALL.iter().copied() {
            let Distance { d, witness, .. } = by(method, &code);
            assert_eq!((d, witness.as_deref().map(weight)), (expected, expected), "seed {seed}: {code:?}");
            assert!(witness.iter().all(|word| checks.rows().iter().all(|row| code.field().dot(row, word) == 0)));
        }
    }
}

#[test]
fn every_way_finds_the_lightest_word_outside_a_subcode() {
    for seed in seeds(140) {
        let code = random_code(seed);
        let basis = code.matrix(Side::Code).unwrap();
        let rows = basis.rows().iter().take(seed as usize % 4).cloned().chain([vec![0; code.length()]]);
        let subcode = Code::from_matrix(Side::Code, basis.with_rows(rows));
        let outside = &word_set(&code) - &word_set(&subcode);
        let (expected, request) = (outside.iter().map(|word| weight(word)).min(), Request::default().outside(subcode));
        for (&by, seconds) in DistanceMethod::ALL.iter().flat_map(|by| [(by, None), (by, Some(5.0))]) {
            let question = Question { by: Some(by), witness: true, seconds, request: request.clone() };
            let found = plan(&code, question, &Work::default()).unwrap().run(&Work::default()).unwrap();
            assert_eq!([found.d, found.at_least, found.at_most], [expected; 3], "seed {seed}");
            assert_eq!(found.witness.filter(|word| outside.contains(word)).map(|word| weight(&word)), expected);
        }
    }
}

#[test]
fn more_seconds_buy_a_tighter_range_that_is_the_same_on_every_kernel() {
    let code = Code::from_matrix(Side::Code, random_symbols(&mut random(0), 2, 100, 200, 1.0));
    let [quick, longer] = [0.0, 0.6].map(|seconds| distance_within(&code, seconds, &Work::default()).unwrap());
    assert!(quick.at_least < longer.at_least && longer.at_least < longer.at_most && longer.at_most < quick.at_most);
    assert_eq!((longer.d, longer.witness.as_deref().map(weight)), (None, longer.at_most));
    for kernel in Kernel::available() {
        assert_eq!(distance_within(&code, 0.0, &Work::default().with_kernel(kernel)).unwrap(), quick);
    }
}

#[test]
fn cyclic_and_divisible_codes_keep_their_distance() {
    for zeros in 1..256 {
        let leaders = [0, 1, 3, 5, 7, 9, 15, 21].into_iter().enumerate().filter(|(i, _)| zeros >> i & 1 == 1);
        let zeros: Vec<String> = leaders.map(|(_, zero)| zero.to_string()).collect();
        let cyclic = code(&format!("cyclic n=45 zeros={}", zeros.join(",")));
        for code in [cyclic.apply("extend", &[]).unwrap(), cyclic] {
            assert_eq!(by(DistanceMethod::InformationSets, &code).d, spectrum_of(&code).min_distance(), "{zeros:?}");
        }
    }
}

#[test]
fn divisors_are_found_where_the_rows_prove_them() {
    for (spelling, divisor) in [
        ("ebch n=32 k=16", 4),
        ("generator rows=1111000/1000111", 2),
        ("hamming r=3", 1),
        ("generator rows=1011/0112 q=3", 3),
        ("generator rows=1011/0111 q=3", 1),
        ("generator rows=100122/010212/001221 q=4", 2),
        ("generator rows=101/011 q=4", 1),
    ] {
        let code = code(spelling);
        assert_eq!(InformationSet::new(&code, &shuffled(&code, 0)).unwrap().divisor(), divisor, "{spelling}");
    }
}

#[test]
fn the_cheaper_method_is_taken_and_a_refusal_says_what_is_known() {
    let work = Work::default();
    for (spelling, method, d) in [("ebch n=256 k=239", "spectrum", 6), ("bch n=127 k=64", "information-sets", 21)] {
        let code = code(spelling);
        let choice = plan(&code, Question::default(), &work).unwrap();
        assert_eq!((choice.estimate.method, choice.run(&work).unwrap().d), (method, Some(d)));
    }
    let large = code("ebch n=1024 k=513");
    assert_eq!(plan(&large, Question::default(), &work).unwrap().estimate.method, "range");
    let error = distance(&large, &work).unwrap_err();
    assert!(matches!(&error, Error::Refused(reason) if reason.contains("which is from")), "{error}");
}

#[test]
fn a_word_that_meets_the_bch_bound_ends_the_search() {
    for (spelling, d) in [("reed-solomon q=256 n=255 k=223", 33), ("ebch n=128 k=64", 22), ("bch n=255 k=215", 11)] {
        assert_eq!(by(DistanceMethod::InformationSets, &code(spelling)).d, Some(d), "{spelling}");
    }
}

#[test]
fn low_weights_narrow_a_range_as_far_as_time_allows() {
    let (code, work) = (code("ebch n=32 k=16"), Work::default());
    let narrowed = |range, seconds| narrowed(&code, range, &Request::default(), seconds, &work).unwrap();
    assert_eq!([narrowed(3..=12, 1.0), narrowed(3..=8, 1.0), narrowed(3..=12, -1.0)], [8..=8, 8..=8, 3..=12]);
}

#[test]
fn wrong_witnesses_are_withheld() {
    let code = code("generator rows=1110/0111");
    assert!(checked(&code, &[(0, 1), (3, 1)]).is_ok());
    assert!(checked(&code, &[(0, 1), (1, 1)]).is_err() && checked(&code, &[(0, 1), (3, 1), (3, 1)]).is_err());
}

#[test]
fn partial_results_survive_being_saved() {
    for found in [Lightest(None), Lightest(Some((u64::MAX, vec![(7, 1), (0, 255)])))] {
        assert_eq!(Lightest::decode(&found.encode()), Some(found));
    }
}
