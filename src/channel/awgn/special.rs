//! The logarithms of tail probabilities, by the classical series and continued fractions.

use std::f64::consts::{LN_2, PI};

/// The logarithm of a sum, from those of its terms.
pub fn ln_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (mut largest, mut sum) = (f64::NEG_INFINITY, 0.0);
    for term in terms.into_iter().filter(|&term| term > f64::NEG_INFINITY) {
        if term > largest {
            (largest, sum) = (term, sum * (largest - term).exp() + 1.0);
        } else {
            sum += (term - largest).exp();
        }
    }
    largest + sum.ln()
}

/// ln Gamma(twice / 2), for a positive `twice`.
pub fn ln_gamma_of_half(twice: usize) -> f64 {
    let start = if twice % 2 == 1 { PI.ln() / 2.0 } else { 0.0 };
    start + (2 - twice % 2..twice).step_by(2).map(|factor| (factor as f64 / 2.0).ln()).sum::<f64>()
}

/// ln Q(x): the probability that a standard normal variable exceeds x >= 0.
pub fn ln_normal_tail(x: f64) -> f64 {
    let ln_density = -x * x / 2.0 - (2.0 * PI).ln() / 2.0;
    if x < 2.0 {
        let series = (1..40).rev().fold(1.0, |rest, i| 1.0 + rest * x * x / f64::from(2 * i + 1));
        return (0.5 - ln_density.exp() * x * series).ln();
    }
    // Laplace's continued fraction for the density over the tail.
    ln_density - (1..200).rev().fold(x, |rest, i| x + f64::from(i) / rest).ln()
}

/// The caps of the unit sphere in a space of some dimension, which is at least 2.
pub struct Caps {
    a: f64,
    /// ln B(a, 1/2).
    ln_beta: f64,
}

impl Caps {
    pub fn new(dimension: usize) -> Self {
        let ln_beta = ln_gamma_of_half(dimension - 1) + ln_gamma_of_half(1) - ln_gamma_of_half(dimension);
        Self { a: (dimension - 1) as f64 / 2.0, ln_beta }
    }

    /// The logarithm of the share of the sphere on which one coordinate exceeds `height`, from 0 to 1.
    ///
    /// That is half the incomplete beta function I(1 - height^2; a, 1/2).
    pub fn ln_share(&self, height: f64) -> f64 {
        let (a, x) = (self.a, (1.0 - height) * (1.0 + height));
        let ln_front = a * x.ln() + height.ln() - self.ln_beta;
        if x < (a + 1.0) / (a + 2.5) {
            ln_front + (beta_fraction(a, 0.5, x) / a).ln() - LN_2
        } else {
            (0.5 - ln_front.exp() * beta_fraction(0.5, a, height * height)).ln()
        }
    }
}

/// The continued fraction of the incomplete beta function, 1 / (1 + d1 / (1 + d2 / ...)), by Lentz's method.
fn beta_fraction(a: f64, b: f64, x: f64) -> f64 {
    let (mut value, mut above, mut below) = (1.0, 1.0, 0.0);
    for i in 1..100_000 {
        let m = f64::from(i / 2);
        let numerator = if i % 2 == 0 { m * (b - m) } else { -(a + m) * (a + b + m) };
        let term = numerator * x / ((a + f64::from(i - 1)) * (a + f64::from(i)));
        (above, below) = (1.0 + term / above, 1.0 / (1.0 + term * below));
        value *= above * below;
        if i % 2 == 1 && (above * below - 1.0).abs() < 1e-15 {
            break;
        }
    }
    1.0 / value
}
