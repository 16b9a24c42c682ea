use rand::Rng;

use super::*;
use crate::testing::{code, seeds};
use crate::{Code, Work};

const DECODERS: [Correctable; 6] = [
    Correctable::Weight(0),
    Correctable::Weight(1),
    Correctable::Weight(2),
    Correctable::Adjacent,
    Correctable::Symbol(2),
    Correctable::Symbol(3),
];

fn positions(error: u32) -> Vec<usize> {
    (0..32).filter(|j| error >> j & 1 == 1).collect()
}

fn symbols_hit(error: u32, size: usize) -> usize {
    std::collections::BTreeSet::from_iter(positions(error).into_iter().map(|j| j / size)).len()
}

fn corrects(correctable: Correctable, error: u32) -> bool {
    match correctable {
        Correctable::Weight(most) => error.count_ones() as usize <= most,
        Correctable::Adjacent => error == 0 || [1, 3].contains(&(error >> error.trailing_zeros())),
        Correctable::Symbol(size) => symbols_hit(error, size) <= 1,
    }
}

/// The counts by trying every error against every correctable one, or `None` if two of those collide.
fn listed(columns: &[u64], shape: Shape, size: usize, correctable: Correctable) -> Option<[u64; 6]> {
    let (all, syndrome) = (0..1u32 << columns.len(), |error| syndromes::sum(columns, positions(error)));
    let own = Vec::from_iter(all.clone().filter(|&error| corrects(correctable, error)));
    let by_syndrome = std::collections::HashMap::<u64, u32>::from_iter(own.iter().map(|&it| (syndrome(it), it)));
    if by_syndrome.len() < own.len() {
        return None;
    }
    let data = syndromes::checks_and_data(columns).1;
    let mask = |positions: &[usize]| positions.iter().map(|j| 1 << j).sum::<u32>();
    let region = |error: u32| data.chunks(size).map(mask).find(|region| error & !region == 0);
    let mut counts = [0; 6];
    for error in all.skip(1) {
        let weight = error.count_ones() as usize;
        let fits = match shape {
            Shape::Random => weight == size,
            Shape::Symbol => weight > 1 && symbols_hit(error, size) == 1,
            Shape::Burst => (error.ilog2() - error.trailing_zeros()) as usize + 1 == size,
            Shape::TwoSymbols => symbols_hit(error, size) == 2,
            Shape::Region => weight == 2 && region(error).is_some(),
        };
        if fits {
            let flipped = by_syndrome.get(&syndrome(error)).copied();
            let fate = match flipped {
                None => 2,
                Some(0) => 4,
                Some(flipped) if flipped == error => 1,
                Some(_) => 3,
            };
            counts[0] += 1;
            counts[fate] += 1;
            counts[5] += u64::from(shape == Shape::Region && flipped.unwrap_or(0) & mask(&data) & !region(error)? != 0);
        }
    }
    Some(counts)
}

fn random_code(seed: u64) -> Code {
    let mut random = crate::testing::random(seed);
    let (n, rows) = (random.random_range(3..=10), random.random_range(2..=10));
    Code::from_columns(rows, &Vec::from_iter((0..n).map(|_| random.random_range(0..1 << rows))))
}

#[test]
fn every_shape_has_the_fates_that_a_listing_finds() {
    let (work, mut counted, mut refused) = (Work::default(), 0, 0);
    for seed in seeds(60) {
        let code = random_code(seed);
        let (columns, case) = (syndromes::columns_of(&code).unwrap(), Case::new(Some(&code), &[], &work));
        for (turn, (&shape, correctable)) in Shape::ALL.iter().flat_map(|it| DECODERS.map(|d| (it, d))).enumerate() {
            let size = 1 + (seed as usize + turn / 2) % code.length();
            let found = plan(&case, shape, size, correctable).and_then(|plan| plan.run(&work)).ok().map(|it| {
                let counts = [it.patterns, it.corrected, it.flagged, it.miscorrected, it.unseen];
                [&counts.map(|count| u64::try_from(count).unwrap())[..], &[it.escaped.unwrap_or(0)]].concat()
            });
            let expected = listed(&columns, shape, size, correctable).map(Vec::from);
            assert_eq!(found, expected, "seed {seed}: {shape} of {size} under {correctable:?}");
            *(if found.is_some() { &mut counted } else { &mut refused }) += 1;
        }
    }
    assert!(counted > 500 && refused > 200, "{counted} and {refused}");
}

#[test]
fn the_methods_for_random_errors_agree() {
    let (code, work) = (code("ebch n=16 k=7"), Work::default());
    let (columns, case) = (syndromes::columns_of(&code).unwrap(), Case::new(Some(&code), &[], &work));
    for (correctable, weight) in DECODERS[..5].iter().flat_map(|&it| [1, 2, 3, 5, 9, 16].map(|weight| (it, weight))) {
        let table = SyndromeTable::new(&columns, correctable).unwrap();
        let offers = random::offers(&case, columns.clone(), table, weight);
        let all = Vec::from_iter(offers.into_iter().filter_map(|(_, offer)| Some(offer.ok()?.run(&work).unwrap())));
        assert!(all.len() >= 2 && all.iter().all(|census| *census == all[0]), "{correctable:?}, {weight}: {all:?}");
    }
}

#[test]
fn a_code_is_chipkill_if_no_word_lies_in_three_symbols() {
    let (work, mut verdicts) = (Work::default(), [0; 2]);
    for seed in seeds(200) {
        let (code, size) = (random_code(seed), 1 + seed as usize % 3);
        let columns = syndromes::columns_of(&code).unwrap();
        let is_word = |&error: &u32| syndromes::sum(&columns, positions(error)) == 0;
        let expected = (1..1 << code.length()).filter(is_word).all(|word| symbols_hit(word, size) > 3);
        let plan = plan(&Case::new(Some(&code), &[], &work), Shape::Symbol, size, Correctable::Weight(0)).unwrap();
        assert_eq!(plan.run(&work).unwrap().chipkill, Some(expected), "seed {seed}");
        verdicts[usize::from(expected)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}
