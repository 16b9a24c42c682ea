//! The union bound, and Poltyrev's tangential-sphere bound.
//!
//! The noise has variance 1, and each symbol the amplitude sqrt(2 R Eb/N0). The union bound is the sum of
//! A_w Q(amplitude sqrt(w)). The other is written here as one integral, over the angle t between the sent and the
//! received vector. Given t, the noise points in a uniform direction across the sent vector, and a word of weight w is
//! nearer if that direction falls in a cap of height tan(t_w) / tan(t), where sin^2(t_w) = w / n. Let U(t) be the sum of
//! all those caps. The bound is the mean of min(U(t), 1), and Poltyrev's best cone is that on which U is 1.

use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use num_traits::ToPrimitive;

use super::figure::Figure;
use super::quadrature::integrate;
use super::special::{Caps, ln_gamma_of_half, ln_normal_tail, ln_sum};
use crate::Spectrum;

/// The non-zero words of a code, as far as they were counted.
pub struct Weights {
    n: usize,
    last: usize,
    /// Each weight that occurs, with the logarithm of its count.
    counts: Vec<(usize, f64)>,
}

impl Weights {
    pub fn new(spectrum: &Spectrum) -> Self {
        let counts = spectrum.iter().filter(|&(weight, _)| weight > 0).map(|(weight, count)| {
            let excess = count.bits().saturating_sub(64);
            (weight, (count >> excess).to_f64().unwrap_or(f64::NAN).ln() + excess as f64 * LN_2)
        });
        Self { n: spectrum.length(), last: spectrum.max_weight(), counts: counts.collect() }
    }

    /// `None` if there are no words.
    pub fn union_sum(&self, amplitude: f64) -> Option<Figure> {
        self.counts.first()?;
        let ln =
            ln_sum(self.counts.iter().map(|&(w, ln_count)| ln_count + ln_normal_tail(amplitude * (w as f64).sqrt())));
        Some(Figure::new(ln, self.rounding(ln.abs()), 9))
    }

    /// The relative error of a result whose logarithm is a sum of terms of this `size`, or of the counts' size.
    fn rounding(&self, size: f64) -> f64 {
        (size + self.n as f64 + 50.0) * 8.0 * f64::EPSILON
    }

    /// The least angle at which a word of this weight can be nearer than the sent one.
    fn angle(&self, weight: usize) -> f64 {
        (weight as f64 / self.n as f64).sqrt().asin()
    }
}

/// The cone round the sent vector outside which every received vector counts as an error.
pub struct Cone<'a> {
    weights: &'a Weights,
    caps: Caps,
    angle: f64,
}

impl<'a> Cone<'a> {
    /// The best cone, which does not depend on the noise. `None` if a weight that was not counted may lie inside it.
    pub fn best(weights: &'a Weights) -> Option<Self> {
        let &(d, _) = weights.counts.first().filter(|_| weights.n >= 3)?;
        let widest = if weights.last + 1 >= weights.n { FRAC_PI_2 } else { weights.angle(weights.last + 1) };
        let mut cone = Self { weights, caps: Caps::new(weights.n - 1), angle: widest };
        if widest < FRAC_PI_2 && cone.ln_union(widest) < 0.0 {
            return None;
        }
        let mut inside = weights.angle(d);
        for _ in 0..60 {
            let middle = (inside + cone.angle) / 2.0;
            if cone.ln_union(middle) < 0.0 { inside = middle } else { cone.angle = middle }
        }
        Some(cone)
    }

    /// ln U(angle).
    fn ln_union(&self, angle: f64) -> f64 {
        let (n, tangent) = (self.weights.n, angle.tan());
        let heights =
            self.weights.counts.iter().map(|&(w, ln_count)| ((w as f64 / (n - w) as f64).sqrt() / tangent, ln_count));
        ln_sum(
            heights
                .take_while(|&(height, _)| height < 1.0)
                .map(|(height, ln_count)| ln_count + self.caps.ln_share(height)),
        )
    }

    pub fn bound(&self, amplitude: f64) -> Figure {
        let (n, first) = (self.weights.n as f64, self.weights.angle(self.weights.counts[0].0));
        let radius = amplitude * n.sqrt();
        // The area of the sphere across the sent vector, and the constant of the normal density.
        let ln_constant =
            LN_2 + (n - 1.0) / 2.0 * PI.ln() - ln_gamma_of_half(self.weights.n - 1) - n / 2.0 * (2.0 * PI).ln();
        let ln_density = |angle: f64| ln_constant + (n - 2.0) * angle.sin().ln() + ln_along_ray(n, radius, angle);
        let ln_error = |angle: f64| ln_density(angle) + if angle < self.angle { self.ln_union(angle) } else { 0.0 };

        // No peak is narrower than `step`, except just after the two places where the integrand sets in.
        let step = 2.0 / (n + radius * radius).sqrt();
        let even = (0..).map(|i| first + f64::from(i) * step).take_while(|&angle| angle < PI);
        let near =
            (1..16).flat_map(|halvings| [first, self.angle].map(|start| start + step / f64::from(1 << halvings)));
        let mut breaks: Vec<f64> = even.chain(near).chain([self.angle, PI]).collect();
        breaks.sort_by(f64::total_cmp);
        let (ln, error) = integrate(ln_error, &breaks);
        // Rounding must not lift a probability above 1.
        Figure::new(ln.min(-1e-12), error + self.weights.rounding(radius * radius + n * n.ln()), 6)
    }
}

/// The logarithm of the integral of s^(n-1) exp(-|s u - sent|^2 / 2) over s > 0, for a unit vector u at this angle.
///
/// In ln s the integrand is one smooth bump, for which the trapezoid rule converges geometrically.
fn ln_along_ray(n: f64, radius: f64, angle: f64) -> f64 {
    let (along, across) = (radius * angle.cos(), radius * angle.sin());
    let root = (along * along + 4.0 * n).sqrt();
    let peak = if along > 0.0 { (root + along) / 2.0 } else { 2.0 * n / (root - along) };
    let step = (0.5 / (peak * peak + n).sqrt()).min(0.1);
    let below_peak = |offset: f64| {
        let shift = peak * offset.exp_m1();
        n * offset - shift * (peak - along + shift / 2.0)
    };
    let side = |step: f64| {
        (1..).map(|i| below_peak(f64::from(i) * step)).take_while(|&ln| ln > -36.0).map(f64::exp).sum::<f64>()
    };
    n * peak.ln() - ((peak - along).powi(2) + across * across) / 2.0 + (step * (1.0 + side(step) + side(-step))).ln()
}
