use rand::Rng;

use super::*;
use crate::algebra::exact::power;
use crate::testing::{Random, random, seeds};

/// A fraction, and a `Real` that encloses it round some anchor.
fn pair(random: &mut Random) -> (Rational, Real) {
    let mut number = || fraction(random.random_range(-50..50), random.random_range(1..30));
    let (anchor, deviation) = (number(), number());
    let deviation = deviation / whole(power(10, random.random_range(0..3) * 40));
    let real = match random.random_range(0..3) {
        0 => Real::from(&anchor + &deviation),
        _ => Real::enclosed(anchor.clone(), Enclosure::of_fraction(&deviation, random.random_range(60..200))),
    };
    (anchor + deviation, real)
}

#[test]
fn arithmetic_encloses_the_exact_result_and_prints_only_its_digits() {
    let mut printed = 0;
    for seed in seeds(600) {
        let mut random = random(seed);
        let ((a, x), (b, y)) = (pair(&mut random), pair(&mut random));
        let mut results = vec![
            (&a + &b, x.plus(&y)),
            (&a - &a, x.minus(&x)),
            (&a * &b, x.times(&y)),
            (a.abs(), x.abs()),
            (a.clone().max(b.clone()), x.greater(&y)),
            (a.clone(), x.greater(&x)),
        ];
        results.extend(x.power(-3).map(|cube| (a.pow(-3), cube)));
        for (exact, real) in results {
            let [low, high] = real.like_ends().unwrap();
            assert!(low <= exact && exact <= high, "seed {seed}");
            assert!(real.sign().is_none_or(|sign| sign == exact.cmp(&whole(0))), "seed {seed}");
            if let Some(digits) = real.digits() {
                assert_eq!(digits.to_string(), decimal::stored(&exact), "seed {seed}");
                printed += 1;
            }
        }
    }
    assert!(printed > 2000, "{printed}");
}

#[test]
fn a_deviation_far_below_any_precision_survives_the_loss_of_its_anchor() {
    let tiny = Enclosure::of_fraction(&fraction(-1, power(10, 20_000) * 3), 256);
    let near = Real::enclosed(fraction(1, 4), tiny);
    assert_eq!(near.to_string(), "2.4999999999999999999e-1");
    assert_eq!(near.times(&whole(4).into()).minus(&whole(1).into()).to_string(), "-1.3333333333333333333e-20000");
    assert_eq!(near.minus(&near).digits(), None);
}
