use std::collections::BTreeMap;

use super::classes::Census;
use super::syndromes::Pieces;
use super::*;
use crate::algebra::linear::symbols::weight;
use crate::testing::{code, random, random_symbols, seeds, small_field_code};
use crate::work::Partial;
use crate::{Kernel, Request, Side};

/// A member and the spectrum of every coset, by listing the whole space.
fn listed_cosets(code: &Code) -> Vec<(Vec<u8>, Vec<u64>)> {
    let (field, n, checks) = (code.field(), code.length(), code.matrix(Side::Dual).unwrap());
    let mut cosets = BTreeMap::new();
    for vector in Matrix::from_fn(field, n, n, |i, j| u8::from(i == j)).words() {
        let syndrome: Vec<u8> = checks.rows().iter().map(|row| field.dot(row, &vector)).collect();
        cosets.entry(syndrome).or_insert_with(|| (vector.clone(), vec![0; n + 1])).1[weight(&vector)] += 1;
    }
    cosets.into_values().collect()
}

fn leaders_by(code: &Code, method: LeaderMethod, work: &Work) -> Tally {
    leaders(code, Some(method), work).and_then(|choice| choice.run(work)).unwrap()
}

#[test]
fn every_method_finds_the_leaders_of_a_list_of_all_vectors() {
    for seed in seeds(220) {
        let code = small_field_code(seed, 1 << 12);
        let least = |(_, counts): &(Vec<u8>, Vec<u64>)| (counts.iter().position(|&count| count > 0).unwrap(), 1u8);
        let expected: Tally = listed_cosets(&code).iter().map(least).collect();
        for method in LeaderMethod::ALL.iter().copied() {
            assert_eq!(leaders_by(&code, method, &Work::default()), expected, "{method}, seed {seed}: {code:?}");
        }
    }
}

#[test]
fn methods_and_kernels_agree_on_tables_of_many_blocks() {
    for (q, n, k) in [(2, 27, 6), (3, 17, 4), (4, 14, 3), (5, 11, 2), (9, 8, 2), (67, 5, 2), (256, 4, 1)] {
        let code = Code::from_matrix(Side::Code, random_symbols(&mut random(q as u64), q, k, n, 1.0));
        let expected = leaders_by(&code, LeaderMethod::Syndromes, &Work::default());
        for kernel in Kernel::available() {
            assert_eq!(
                leaders_by(&code, LeaderMethod::Words, &Work::default().with_kernel(kernel)),
                expected,
                "{code} {kernel}"
            );
        }
    }
    let code = Code::from_matrix(Side::Code, random_symbols(&mut random(0), 2, 3, 32, 1.0));
    assert_eq!(
        leaders_by(&code, LeaderMethod::Repeats, &Work::default()),
        leaders_by(&code, LeaderMethod::Words, &Work::default())
    );
}

#[test]
fn known_radii_come_out_by_the_cheapest_method() {
    let (work, repetition) = (Work::default(), format!("generator rows={}", "1".repeat(301)));
    for (spelling, method, expected) in
        [("ebch n=64 k=45", "syndromes", 6), ("ebch n=32 k=6", "words", 12), (&repetition, "repeats", 150)]
    {
        let code = code(spelling);
        let choice = leaders(&code, None, &work).unwrap();
        assert_eq!((choice.estimate.method, radius(&choice.run(&work).unwrap())), (method, expected));
    }
    for spelling in ["ebch n=128 k=64", "ebch n=64 k=7", "ebch n=4096 k=13"] {
        assert!(matches!(leaders(&code(spelling), None, &work), Err(Error::Refused(_))), "{spelling}");
    }
}

#[test]
fn wrong_leaders_are_withheld() {
    let check = |text| checked(&code("hamming r=3"), Tally::parse(text).unwrap()).is_ok();
    assert!(check("0:1 1:7") && !check("0:1 1:6") && !check("0:2 1:6") && !check("0:1 2:7"));
}

#[test]
fn spectra_and_classes_of_cosets_equal_a_list_of_all_vectors() {
    for seed in seeds(150) {
        let (code, work) = (small_field_code(seed, 1 << 11), Work::default());
        let (cosets, max_weight) = (listed_cosets(&code), seed as usize % (code.length() + 1));
        let (member, counts) = &cosets[seed as usize % cosets.len()];
        let found = single::spectrum(&code, member, &Request::default(), &work).unwrap().run(&work).unwrap();
        assert_eq!(found, Tally::from_counts(counts.clone()), "seed {seed}: {code:?}");

        let mut expected = BTreeMap::new();
        cosets.iter().for_each(|(_, counts)| *expected.entry(counts[..=max_weight].to_vec()).or_insert(0) += 1);
        let classes = classes::plan(&code, max_weight, 200).unwrap().run(&work).unwrap();
        let found: BTreeMap<_, _> = classes.into_iter().map(|class| (class.words, class.cosets)).collect();
        assert_eq!(found, expected, "seed {seed}: {code:?}");
    }
}

#[test]
fn partial_results_survive_being_saved() {
    let pieces = Pieces(vec![(17, vec![0, u64::MAX]), (0, vec![5])]);
    assert_eq!(Pieces::decode(&pieces.encode()), Some(pieces));
    let census = Census::of(&[vec![1, 0, 0], vec![0, 12, 12]]);
    assert_eq!(Census::decode(&census.encode()), Some(census));
    assert_eq!((Pieces::decode("1,x"), Census::decode("")), (None, Some(Census::default())));
}
