//! What the codes that are excluded already say about the weights of another.

use super::Prover;
use super::identities::System;
use super::proof::Weights;
use crate::Result;
use crate::optimal::parameters::Nkd;

impl Prover<'_> {
    /// The weights that a code of dimension 2 or more may have, and the contradictions if they leave no spectrum.
    pub(in crate::optimal) fn spectra(&self, code: Nkd) -> Result<(Weights, Option<Vec<String>>)> {
        let mut weights = self.weights(code)?;
        let refute = |weights: &Weights| match weights.allowed.is_empty() {
            true => Ok(Some(Vec::new())),
            false => System::new(code, &weights.allowed, weights.dual_distance()).refute(),
        };
        let mut contradiction = refute(&weights)?;
        if contradiction.is_none() {
            drop_heavy(code, &mut weights)?;
            if !weights.too_heavy.is_empty() {
                contradiction = refute(&weights)?;
            }
        }
        Ok((weights, contradiction))
    }

    fn weights(&self, code: Nkd) -> Result<Weights> {
        let Nkd { q, n, k, d } = code;
        let mut weights = Weights { divisor: divisor(code), ..Weights::default() };
        let step = weights.divisor.map_or(1, |(divisor, _)| divisor);
        // A word and q others of weight d or more make a subcode of dimension 2, and those weigh at most q n together.
        for weight in (d..=n.min(q * (n - d))).filter(|weight| weight.is_multiple_of(step)) {
            let residual = Nkd { q, n: n - weight, k: k - 1, d: (d + weight.div_ceil(q)).saturating_sub(weight) };
            let verdict = if residual.d > 0 { self.excluded(residual)? } else { None };
            match verdict {
                Some(proof) => weights.residuals.push(proof),
                None => weights.allowed.push(weight),
            }
        }
        for j in 1..=k {
            let Some(proof) = self.excluded(Nkd { n: n - j, k: k - j + 1, ..code })? else { break };
            weights.light_duals.push(proof);
        }
        Ok(weights)
    }
}

/// If there is such a code, then there is one whose weights this divides.
fn divisor(code: Nkd) -> Option<(usize, &'static str)> {
    let (Nkd { q, n, d, .. }, p) = (code, code.field().characteristic());
    if !d.is_multiple_of(q) {
        None
    } else if n == code.griesmer() {
        let mut divisor = p;
        while q == p && d.is_multiple_of(divisor * p) {
            divisor *= p;
        }
        Some((divisor, "by Ward's theorem"))
    } else {
        (q == 2).then_some((2, "once a parity bit replaces the last"))
    }
}

/// A word with few zeros has none in the code shortened there, and then leaves room only for light words beside it.
fn drop_heavy(code: Nkd, weights: &mut Weights) -> Result<()> {
    let Nkd { q, n, k, d } = code;
    for zeros in 0..=k - 2 {
        let weight = n - zeros;
        let others_at_most = (q - 1) * weight.saturating_sub(d);
        if !weights.allowed.contains(&weight) || others_at_most >= weight {
            continue;
        }
        let inside = weights.allowed.iter().copied().filter(|&other| other <= others_at_most).chain([weight]);
        let (shortened, dual_distance) = (Nkd { n: weight, k: k - zeros, ..code }, weights.dual_distance());
        let dual_distance = dual_distance.saturating_sub(zeros).max(2);
        if let Some(sums) = System::new(shortened, &Vec::from_iter(inside), dual_distance).with_heaviest().refute()? {
            weights.allowed.retain(|&other| other != weight);
            weights.too_heavy.push((weight, sums));
        }
    }
    Ok(())
}
