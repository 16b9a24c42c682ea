//! Adaptive Gauss-Legendre quadrature of a positive function that is given by its logarithm.

use super::special::ln_sum;

/// A panel is halved until that changes it by less than this share of the whole integral.
const TOLERANCE: f64 = 1e-12;
const MOST_HALVINGS: usize = 30;

/// The logarithm of the integral from the first of `breaks` to the last, and an estimate of its relative error.
///
/// The breaks must lie close enough for no peak to hide between them.
pub fn integrate(ln_function: impl Fn(f64) -> f64, breaks: &[f64]) -> (f64, f64) {
    let panel = |from: f64, to: f64| ln_five_points(&ln_function, from, to);
    let mut open: Vec<_> = breaks.windows(2).map(|ends| (ends[0], ends[1], panel(ends[0], ends[1]), 0)).collect();
    let scale = ln_sum(open.iter().map(|&(_, _, ln_area, _)| ln_area));
    let (mut sum, mut error) = (0.0, 0.0);
    while let Some((from, to, coarse, halvings)) = open.pop() {
        let (middle, coarse) = ((from + to) / 2.0, (coarse - scale).exp());
        if coarse < TOLERANCE * TOLERANCE {
            continue;
        }
        let halves = [(from, middle), (middle, to)].map(|(from, to)| (from, to, panel(from, to), halvings + 1));
        let fine: f64 = halves.iter().map(|&(_, _, ln_area, _)| (ln_area - scale).exp()).sum();
        // The logarithm's own rounding is a floor under the change.
        let noise = fine * scale.abs() * 8.0 * f64::EPSILON;
        if (fine - coarse).abs() > TOLERANCE + noise && halvings < MOST_HALVINGS {
            open.extend(halves);
        } else {
            (sum, error) = (sum + fine, error + (fine - coarse).abs());
        }
    }
    (scale + sum.ln(), error / sum)
}

fn ln_five_points(ln_function: impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    let (middle, radius) = ((from + to) / 2.0, (to - from) / 2.0);
    let pair = |sign: f64| {
        let offset = (5.0 + sign * 2.0 * (10.0f64 / 7.0).sqrt()).sqrt() / 3.0;
        [-offset, offset].map(|node| (node, (322.0 - sign * 13.0 * 70f64.sqrt()) / 900.0))
    };
    let nodes = [pair(-1.0), pair(1.0)].into_iter().flatten().chain([(0.0, 128.0 / 225.0)]);
    ln_sum(nodes.map(|(node, weight)| ln_function(middle + radius * node) + (weight * radius).ln()))
}
