use std::f64::consts::PI;

use rand::Rng;

use super::special::{Caps, ln_normal_tail};
use super::*;
use crate::testing::{code, random, spectrum_of, words};
use crate::{Code, Work};

fn rates(code: &Code, ebn0: &str, max_weight: Option<usize>) -> Result<Vec<ErrorRate>> {
    let (keys, work) = (Awgn { ebn0: ebn0.to_owned(), max_weight }, Work::default());
    keys.admitted_plan(&Case::new(Some(code), &[], &work))?.run(&work)
}

/// The union bound and the tangential-sphere bound.
fn both(code: &Code, ebn0: &str) -> [f64; 2] {
    let row = rates(code, ebn0, None).unwrap().remove(0);
    [row.union, row.tangential_sphere].map(|figure| figure.unwrap().ln.exp())
}

fn simpson(from: f64, to: f64, panels: usize, function: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / (2 * panels) as f64;
    let weight = |i: usize| if i.is_multiple_of(2 * panels) { 1.0 } else { [2.0, 4.0][i % 2] };
    (0..=2 * panels).map(|i| weight(i) * function(from + i as f64 * step)).sum::<f64>() * step / 3.0
}

fn normal_density(x: f64) -> f64 {
    (-x * x / 2.0).exp() / (2.0 * PI).sqrt()
}

#[test]
fn tails_and_caps_equal_their_integrals() {
    for x in [0.0, 0.5, 1.99, 2.0, 3.0, 9.0] {
        let tail = simpson(x, x + 10.0, 20_000, normal_density);
        assert!((ln_normal_tail(x) - tail.ln()).abs() < 1e-11, "{x}");
    }
    for (dimension, height) in [2, 3, 6, 23, 127].into_iter().flat_map(|n| [0.01, 0.1, 0.5, 0.9].map(|h: f64| (n, h))) {
        let area = |to: f64| simpson(0.0, to, 20_000, |t| t.sin().powi(dimension - 2));
        let found = Caps::new(dimension as usize).ln_share(height);
        assert!((found - (area(height.acos()) / area(PI)).ln()).abs() < 1e-10, "{dimension} {height}");
    }
}

/// Poltyrev's own form, with the noise along the sent vector and towards a rival, for an even length.
fn by_two_integrals(code: &Code, ebn0: f64, tangent: f64) -> f64 {
    let (n, spectrum) = (code.length(), spectrum_of(code));
    let radius = (2.0 * code.dimension() as f64 * 10f64.powf(ebn0 / 10.0)).sqrt();
    // The probability that n - 2 squared normal variables add up to more than this.
    let beyond = |squares: f64| {
        let terms = (1..(n - 2) / 2).rev().fold(1.0, |rest, i| 1.0 + rest * squares / 2.0 / i as f64);
        terms * (-squares / 2.0).exp()
    };
    let given_radial = |z: f64| {
        let r = (radius - z) * tangent;
        let inside = |from: f64| simpson(from, r, 150, |y| normal_density(y) * (1.0 - beyond(r * r - y * y)));
        let rivals =
            spectrum.iter().skip(1).map(|(w, count)| ((w as f64 / (n - w) as f64).sqrt(), count.to_f64().unwrap()));
        let union: f64 = rivals
            .filter(|&(slope, _)| slope < tangent)
            .map(|(slope, count)| count * inside((radius - z) * slope))
            .sum();
        union + 2.0 * (simpson(0.0, r, 150, |y| normal_density(y) * beyond(r * r - y * y)) + ln_normal_tail(r).exp())
    };
    simpson(-8.0, radius, 100, |z| normal_density(z) * given_radial(z)) + ln_normal_tail(radius).exp()
}

#[test]
fn the_integral_over_the_angle_is_the_best_cone_of_poltyrevs_form() {
    for (spelling, ebn0) in [("golay n=24", 1.0), ("golay n=24", 5.0), ("extended-hamming r=4", 3.0)] {
        let code = code(spelling);
        let (mut narrow, mut wide) = (0.72, 3.0);
        for _ in 0..22 {
            let [a, b] = [0.45, 0.55].map(|share| narrow + share * (wide - narrow));
            if by_two_integrals(&code, ebn0, a) < by_two_integrals(&code, ebn0, b) { wide = b } else { narrow = a }
        }
        let (found, expected) = (both(&code, &ebn0.to_string())[1], by_two_integrals(&code, ebn0, wide));
        assert!((found / expected - 1.0).abs() < 1e-6, "{spelling}: {found} {expected}");
    }
}

#[test]
fn simulated_decoding_of_the_golay_code_lies_just_below_the_bounds() {
    let golay = code("golay n=24");
    let rivals: Vec<usize> = words(golay.basis(Side::Code)).iter().map(|word| word.limbs()[0] as usize).collect();
    for (ebn0, trials) in [(0.0, 4_000), (2.0, 10_000), (3.0, 30_000)] {
        let (mut random, amplitude) = (random(7), 10f64.powf(ebn0 / 20.0));
        let mut is_wrong = || {
            let mut noise =
                || (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt() * (2.0 * PI * random.random::<f64>()).cos();
            // For each byte of a word, the sum of the received values at its ones. A negative total beats the zero word.
            let sums = [(); 3].map(|()| {
                let mut sums = vec![0.0];
                for _ in 0..8 {
                    let received = amplitude + noise();
                    sums.extend(sums.clone().into_iter().map(|sum| sum + received));
                }
                sums
            });
            rivals.iter().any(|word| sums[0][word & 255] + sums[1][word >> 8 & 255] + sums[2][word >> 16] < 0.0)
        };
        let errors = (0..trials).filter(|_| is_wrong()).count() as f64;
        let [union, sphere] = both(&golay, &ebn0.to_string()).map(|bound| bound * f64::from(trials));
        let margin = 3.0 * errors.sqrt();
        assert!(
            errors - margin < sphere && sphere < 1.2 * (errors + margin) && sphere < union,
            "{errors} {sphere} {union}"
        );
    }
}

#[test]
fn the_bounds_meet_far_below_the_range_of_a_float() {
    for spelling in ["golay n=24", "hamming r=3", "generator rows=110/011", "reed-muller r=2 m=8"] {
        let row = rates(&code(spelling), "30", None).unwrap().remove(0);
        let (union, sphere) = (row.union.unwrap().ln, row.tangential_sphere.unwrap().ln);
        assert!(union < -1000.0 && (union - sphere).abs() < 1e-7, "{spelling}: {union} {sphere}");
    }
}

#[test]
fn low_weights_give_an_estimate_and_only_the_bounds_that_they_prove() {
    let hamming = code("hamming r=6");
    let [few, enough] = [3, 24].map(|last| rates(&hamming, "6", Some(last)).unwrap().remove(0));
    assert!(few.union.is_none() && few.tangential_sphere.is_none() && enough.union.is_none());
    let [union, sphere] = both(&hamming, "6");
    assert!((enough.tangential_sphere.unwrap().ln - sphere.ln()).abs() < 1e-9);
    assert!(few.union_estimate.unwrap().ln < enough.union_estimate.unwrap().ln);
    assert!((0.0..1e-3).contains(&(union.ln() - enough.union_estimate.unwrap().ln)));
}

#[test]
fn ratios_are_read_as_lists_and_ranges() {
    let read = |text| ratios::read(text).map(spaced).map_err(|error| error.to_string());
    assert_eq!(read("[2.5 dB, -1..1]").unwrap(), "-1 0 1 5/2");
    assert_eq!(read("0:0.5:1.2").unwrap(), "0 1/2 1");
    for wrong in ["", "3..1", "0:0:1", "0..6:2", "x", "99", "0:1e-9:1"] {
        assert!(read(wrong).unwrap_err().starts_with("ebn0: "), "{wrong}");
    }
}
