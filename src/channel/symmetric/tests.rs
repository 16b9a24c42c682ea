use super::*;
use crate::algebra::exact::binomial;
use crate::algebra::real::decimal::{Decimal, stored};
use crate::channel::decoder;
use crate::testing::{code, seeds, small_code, spectrum_of};
use crate::work::Tally;

/// Decodes every word of Z_q^n by its distance from each codeword.
fn by_listing(q: usize, codewords: &[Vec<usize>], radius: usize, p: &Rational) -> Outcomes {
    let n = codewords[0].len();
    let mut patterns = vec![[0u32; 3]; n + 1];
    for index in 0..q.pow(n as u32) {
        let distance = |word: &Vec<usize>| (0..n).filter(|&j| word[j] != index / q.pow(j as u32) % q).count();
        let nearest = codewords.iter().position(|word| distance(word) <= radius);
        patterns[distance(&codewords[0])][nearest.map_or(2, |i| i.min(1))] += 1;
    }
    let one = |w: usize| (p / whole(q - 1)).pow(w as i32) * (whole(1) - p).pow((n - w) as i32);
    let [correct, miscorrected, detected] =
        [0, 1, 2].map(|i| (0..=n).map(|w| one(w) * whole(patterns[w][i])).sum::<Rational>().into());
    Outcomes { correct, miscorrected, detected }
}

fn assert_both_sides_match_listing(q: usize, codewords: &[Vec<usize>]) {
    let n = codewords[0].len();
    let counts: Tally = codewords.iter().map(|word| (word.iter().filter(|&&it| it != 0).count(), 1u8)).collect();
    let enumerator = Enumerator::new(q, n, Side::Code, counts).unwrap();
    for radius in 0..=decoder::radius(None, n, enumerator.min_distance().unwrap()).unwrap() {
        for p in [whole(0), fraction(1, 1000), fraction(1, 2), fraction(6, 7), whole(1)] {
            let expected = by_listing(q, codewords, radius, &p);
            for side in [&enumerator, &enumerator.transformed()] {
                assert_eq!(Decoder::new(side, radius).outcomes(&p, 0).unwrap(), expected, "{side:?}, {radius}, {p}");
            }
        }
    }
}

#[test]
fn both_sides_give_what_a_real_decoder_does() {
    for code in seeds(25).map(|seed| small_code(seed, 7)).chain([code("hamming r=3")]) {
        let words = crate::testing::words(code.basis(Side::Code));
        let words = words.iter().map(|word| (0..word.len()).map(|j| word.get(j).into()).collect());
        assert_both_sides_match_listing(2, &words.collect::<Vec<_>>());
    }
    for (q, rows) in [(3, [[1, 0, 1, 1, 0], [0, 1, 1, 2, 0]]), (5, [[1, 1, 1, 1, 1], [0, 1, 2, 3, 4]])] {
        let word = |i: usize| (0..5).map(|j| (i % q * rows[0][j] + i / q * rows[1][j]) % q).collect();
        assert_both_sides_match_listing(q, &(0..q * q).map(word).collect::<Vec<_>>());
    }
}

#[test]
fn enclosures_give_the_digits_of_the_exact_fractions() {
    let code = code("ebch n=256 k=239");
    let (n, spectrum) = (code.length(), spectrum_of(&code));
    let dual = crate::spectrum::planner::enumerator(&code, &Default::default(), &Default::default()).unwrap();
    for p in ["1e-30", "1.234567e-9", "0.0123456789012"].map(|p| Decimal::parse(p).unwrap().value()) {
        let (hit, missed) = (p.numer(), p.denom() - p.numer());
        let digits = |patterns: &dyn Fn(usize) -> num_bigint::BigUint| {
            let share = |w| BigInt::from(patterns(w)) * power(hit.clone(), w) * power(missed.clone(), n - w);
            stored(&Rational::new_raw((0..=n).map(share).sum(), power(p.denom().clone(), n)))
        };
        let wrong = |radius, w| decoder::miscorrected_patterns(&spectrum, radius, w);
        let expected = [
            digits(&|w| wrong(0, w)),
            digits(&|w| binomial(n, w) * u8::from(w <= 2)),
            digits(&|w| wrong(2, w)),
            digits(&|w| binomial(n, w) * u8::from(w > 2) - wrong(2, w)),
        ];
        for side in [&dual, &dual.transformed()] {
            let Outcomes { correct, miscorrected, detected } = Decoder::new(side, 2).outcomes(&p, 0).unwrap();
            assert_eq!(
                [undetected(side, &p, 0).unwrap(), correct, miscorrected, detected].map(|it| it.to_string()),
                expected
            );
        }
    }
}

#[test]
fn a_million_bits_settle_next_to_a_short_decimal() {
    let parity = Enumerator::new(2, 1_000_000, Side::Dual, Tally::parse("0:1 1000000:1").unwrap()).unwrap();
    for p in [fraction(1, 100), fraction(1, 2)] {
        assert_eq!(undetected(&parity, &p, 0).unwrap().to_string(), "4.9999999999999999999e-1");
    }
}
