use super::*;
use crate::memory::cost::Cost;
use crate::testing::{seeds, spectrum_of};

fn search(keys: &str) -> Result<MemorySearch> {
    let pairs: Vec<_> = keys.split(' ').map(|pair| pair.split_once('=').unwrap()).collect();
    MemorySearch::new(&Search::read(&Args::parse(&Search::declaration().keys, &pairs)?)?)
}

fn found(keys: &str) -> Option<Found> {
    search(keys).unwrap().run(&Work::default()).unwrap()
}

#[test]
fn it_finds_the_best_of_all_systematic_matrices() {
    let data = Vec::from_iter((1..16u64).filter(|column| column.count_ones() > 1));
    let codes = Vec::from_iter((1..1u32 << data.len()).map(|choice| {
        let chosen = data.iter().enumerate().filter(|(j, _)| choice >> j & 1 == 1).map(|(_, &column)| column);
        spectrum_of(&Code::from_columns(4, &Vec::from_iter(chosen.chain([8, 4, 2, 1]))))
    }));
    for (n, d) in (5..=15).map(|n| (n, 3)).chain((5..=8).map(|n| (n, 4))) {
        let rivals = codes.iter().filter(|spectrum| spectrum.length() == n && spectrum.min_distance() >= Some(d));
        let best = found(&format!("n={n} k={} d={d} effort=1", n - 4)).unwrap();
        assert_eq!(Some(&best.words), rivals.map(|spectrum| spectrum.at(d)).min(), "n = {n}, d = {d}");
    }
}

#[test]
fn whatever_is_found_meets_the_goal() {
    let mut successes = 0;
    for seed in seeds(80) {
        let mut random = crate::testing::random(seed);
        let (k, r, d) = (random.random_range(1..8), random.random_range(2..10), random.random_range(3..7));
        let (even, most) = (random.random_bool(0.3), r + k * d);
        let keys = format!("n={} k={k} d={d} even={even} max_ones={most} effort=1 seed={seed}", k + r);
        let Some(Found { code, words, .. }) = search(&keys).ok().and_then(|_| found(&keys)) else { continue };
        assert_eq!((code.length(), code.dimension(), &words), (k + r, k, spectrum_of(&code).at(d)), "{keys}");
        assert!(Cost::of(code.parity_check().unwrap()).ones() <= most && (code.is_even() || !even), "{keys}");
        successes += 1;
    }
    assert!(successes > 15);
}

#[test]
fn the_stepwise_pass_stays_below_the_mean() {
    for n in 7..=32 {
        let words = found(&format!("n={n} k={} d=4 strategy=stepwise effort=1", n - 6)).unwrap().words;
        assert!(words * 29u8 <= crate::algebra::exact::binomial(n, 4), "n = {n}");
    }
}

#[test]
fn what_is_impossible_is_refused_with_the_reason() {
    for (keys, reason) in [
        ("n=10 k=8 d=4", "Singleton"),
        ("n=72 k=65 d=4", "Hamming bound asks for 8 check bits"),
        ("n=8 k=5 d=3", "Hamming bound asks for 4 check bits"),
        ("n=72 k=64 d=4 max_ones=207", "have 208"),
        ("n=72 k=64 d=4 even=true max_ones=215", "have 216"),
        ("n=15 k=7 d=5 even=true", "ask for d=6"),
        ("n=200 k=100 d=6", "fewer check bits"),
    ] {
        let error = search(keys).unwrap_err().to_string();
        assert!(error.contains(reason), "{keys}: {error}");
    }
    // Both bounds allow a [16,8,6] code, and only a nonlinear one exists.
    assert!(found("n=16 k=8 d=6 effort=1").is_none());
}
