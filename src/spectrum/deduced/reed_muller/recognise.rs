//! Proves that a matrix spans a Reed-Muller code: it has the dimension of one, and its rows have low degree.

use super::Relation;
use crate::algebra::exact::subsets;
use crate::algebra::{BinaryField, Bits};
use crate::code::families::reed_muller::{dimension_over, over_field};
use crate::{Code, Side};

/// RM(r,m), or that code less one position.
#[derive(Clone, Copy)]
pub struct BinaryReedMuller {
    pub r: usize,
    pub m: usize,
    pub relation: Relation,
}

impl BinaryReedMuller {
    /// The one of this length and dimension. Orders below 2 and their duals are enumerated at once.
    pub fn with_parameters_of(code: &Code) -> Option<Self> {
        let (n, k) = (code.length(), code.dimension());
        let m = n.next_power_of_two().ilog2() as usize;
        let candidates: &[(Relation, usize)] = match (1 << m) - n {
            0 => &[(Relation::Itself, k)],
            1 => &[(Relation::Punctured, k), (Relation::Shortened, k + 1)],
            _ => &[],
        };
        candidates.iter().find_map(|&(relation, k)| {
            let has_dimension =
                |&r: &usize| (0..=r).map(|degree| subsets(m, degree).round() as usize).sum::<usize>() == k;
            Some(Self { r: (2..m.saturating_sub(2)).find(has_dimension)?, m, relation })
        })
    }

    pub fn is_proved_on(self, code: &Code) -> bool {
        let extended = (self.relation != Relation::Itself).then(|| self.relation.parent(code));
        let (parent, n) = (extended.as_ref().unwrap_or(code), 1 << self.m);
        let side = parent.smaller_side();
        let degree = if side == Side::Code { self.r } else { self.m - self.r - 1 };
        let rows = parent.basis(side).rows();
        let fits = |positions: &[usize]| rows.iter().all(|row| has_degree_at_most(&row.select(positions), degree));
        // A parent has the position that its code lacks last, where the standard order may have had it first.
        if rows.iter().all(|row| has_degree_at_most(row, degree))
            || fits(&Vec::from_iter([n - 1].into_iter().chain(0..n - 1)))
        {
            return true;
        }
        [(0, n - 1), (1, 0)].into_iter().any(|(first, origin)| {
            let mut shift = Vec::from_iter(0..n);
            shift[first..first + n - 1].rotate_left(1);
            let positions = |field: BinaryField| {
                let mut positions = vec![origin; n];
                let powers = field.powers(field.alpha_to(1)).take(n - 1);
                powers.zip(first..).for_each(|(point, position)| positions[point as usize] = position);
                positions
            };
            parent.is_fixed_by(&shift) && BinaryField::all(self.m as u32).any(|field| fits(&positions(field)))
        })
    }
}

/// Whether these values, at the points 0, 1, 2, ..., are those of a polynomial of at most this degree.
fn has_degree_at_most(values: &Bits, degree: usize) -> bool {
    let mut limbs = values.limbs().to_vec();
    // The Moebius transform, first inside each limb. The masks hold the points at which a variable is zero.
    for step in (0..6).map(|i| 1 << i).take_while(|&step| step < values.len()) {
        let mask = u64::MAX / ((1 << step) + 1);
        limbs.iter_mut().for_each(|limb| *limb ^= (*limb & mask) << step);
    }
    for step in (0..limbs.len().ilog2()).map(|i| 1 << i) {
        for block in limbs.chunks_exact_mut(2 * step) {
            let (low, high) = block.split_at_mut(step);
            high.iter_mut().zip(low).for_each(|(high, low)| *high ^= *low);
        }
    }
    let is_low = |(i, &limb): (usize, &u64)| {
        limb == 0 || (0..64).all(|bit| limb >> bit & 1 == 0 || (64 * i + bit).count_ones() as usize <= degree)
    };
    limbs.iter().enumerate().all(is_low)
}

/// The r and m of a Reed-Muller code over a larger field, in the order of the family.
pub fn order_over_field(code: &Code) -> Option<(usize, usize)> {
    let (q, n, side) = (code.field_size(), code.length(), code.smaller_side());
    let m = Some(n.checked_ilog(q)? as usize).filter(|&m| m >= 2 && q.pow(m as u32) == n)?;
    let r = (0..m * (q - 1)).find(|&r| dimension_over(q, r, m) == code.dimension())?;
    let expected = over_field(code.field(), r, m).ok()?;
    (expected.matrix(side).ok()? == code.matrix(side).ok()?).then_some((r, m))
}
