//! The self-check that ties a spectrum to its matrix: the first two power moments.
//!
//! They are fixed by the other side's words of weight 1 and 2 (MacWilliams and Sloane, "The Theory of
//! Error-Correcting Codes", chapter 5), which are the zero columns and the pairs of proportional columns of a
//! generator matrix. So a position that is lost or counted twice shows, although the counts may be those of
//! some code. The cost is one pass over the basis of the smaller side, and a sort of its columns.

use crate::algebra::linear::symbols::weight;
use crate::algebra::{BitMatrix, Bits};
use crate::spectrum::macwilliams;
use crate::work::Tally;
use crate::{Code, Error, Result, Side};

/// Fails unless `counts` have the moments of this side. The smaller side of the code must have been admitted.
pub fn check(code: &Code, side: Side, counts: &Tally) -> Result<()> {
    let (q, n) = (code.field_size(), code.length());
    let found = macwilliams::transform_over(q, n, counts, n.min(2))?;
    let expected = ColumnCensus::of(code, side)?.orthogonal_words(q);
    for (weight, ordinal) in [(1, "first"), (2, "second")] {
        let (found, expected) = (found.get(weight), expected.get(weight));
        if found != expected {
            return Err(Error::SelfCheck(format!(
                "the counts for {code} have a wrong {ordinal} moment: they give the other side {found} words of \
                 weight {weight}, and the matrix gives it {expected}"
            )));
        }
    }
    Ok(())
}

/// What the moments need to know of the columns of a generator matrix.
struct ColumnCensus {
    zeros: u128,
    /// The pairs of non-zero columns that are multiples of each other.
    proportional: u128,
}

impl ColumnCensus {
    fn of(code: &Code, side: Side) -> Result<Self> {
        let held = code.smaller_side();
        if code.is_binary() {
            let basis = code.basis(held);
            return Ok(if side == held { Self::of_bits(basis) } else { Self::of_binary_null_space(basis) });
        }
        let (field, basis) = (code.field(), code.matrix(held)?);
        let normalised = |column: &[u8]| (weight(column) > 0).then(|| field.normalised(column));
        if side == held {
            let column = |j: usize| normalised(&Vec::from_iter(basis.rows().iter().map(|row| row[j])));
            return Ok(Self::of_columns((0..basis.width()).map(column).collect(), &None));
        }
        let mut tails = basis.rows().to_vec();
        for pivot in tails.iter_mut().filter_map(|row| row.iter_mut().find(|symbol| **symbol != 0)) {
            *pivot = 0;
        }
        let units = tails.iter().filter(|tail| weight(tail) == 1).count();
        Ok(Self::of_columns(tails.iter().map(|tail| normalised(tail)).collect(), &None).beside_identity(units))
    }

    fn of_bits(basis: &BitMatrix) -> Self {
        // One word for each column keeps millions of them cheap.
        if basis.height() <= 64 {
            return Self::of_columns(basis.columns(), &0);
        }
        let zero = Bits::zeros(basis.height());
        let mut columns = vec![zero.clone(); basis.width()];
        for (i, row) in basis.rows().iter().enumerate() {
            row.support().for_each(|j| columns[j].flip(i));
        }
        Self::of_columns(columns, &zero)
    }

    /// The null space of a reduced basis [I | A] is spanned by [-A^T | I], so its columns are the rows of A, the
    /// tails, and an identity matrix. That larger matrix is never built.
    fn of_binary_null_space(basis: &BitMatrix) -> Self {
        let mut tails = basis.rows().to_vec();
        for row in &mut tails {
            if let Some(pivot) = row.first_one() {
                row.flip(pivot);
            }
        }
        let units = tails.iter().filter(|tail| tail.weight() == 1).count();
        Self::of_columns(tails, &Bits::zeros(basis.width())).beside_identity(units)
    }

    /// The columns must be normalised, so that proportional ones are equal.
    fn of_columns<T: Ord>(mut columns: Vec<T>, zero: &T) -> Self {
        columns.sort_unstable();
        let mut census = Self { zeros: 0, proportional: 0 };
        for equal in columns.chunk_by(T::eq) {
            if equal[0] == *zero {
                census.zeros = equal.len() as u128;
            } else {
                census.proportional += pairs(equal.len() as u128);
            }
        }
        census
    }

    /// Each of the `units`, the columns of weight one, is proportional to one column of the identity matrix.
    fn beside_identity(self, units: usize) -> Self {
        Self { proportional: self.proportional + units as u128, ..self }
    }

    /// The words of weight 1 and 2 that are orthogonal to the matrix.
    fn orthogonal_words(&self, q: usize) -> Tally {
        let scalars = q as u128 - 1;
        let of_two = scalars * scalars * pairs(self.zeros) + scalars * self.proportional;
        Tally::from_iter([(1, scalars * self.zeros), (2, of_two)])
    }
}

fn pairs(items: u128) -> u128 {
    items * items.saturating_sub(1) / 2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{listed_spectrum, random, random_matrix, seeds, small_code, small_field_code};

    #[test]
    fn the_columns_give_the_lightest_words_of_either_side() {
        for seed in seeds(400) {
            let code = if seed % 2 == 0 { small_code(seed / 2, 10) } else { small_field_code(seed / 2, 1 << 11) };
            for (side, other) in [(Side::Dual, &code), (Side::Code, &code.apply("dual", &[]).unwrap())] {
                let listed = Tally::from_iter(listed_spectrum(other).into_iter().enumerate().take(3).skip(1));
                let found = ColumnCensus::of(&code, side).unwrap().orthogonal_words(code.field_size());
                assert_eq!(found, listed, "seed {seed}, {side:?}: {code:?}");
            }
        }
    }

    #[test]
    fn columns_of_more_than_a_machine_word_are_compared_whole() {
        for height in [63, 64, 65, 128, 129] {
            let matrix = random_matrix(&mut random(0), height, 300, 0.004);
            let column = |j: usize| Vec::from_iter(matrix.rows().iter().map(|row| row.get(j)));
            let nonzero: Vec<_> = (0..300).map(column).filter(|column| column.contains(&true)).collect();
            let equal = (0..nonzero.len()).map(|j| nonzero[..j].iter().filter(|it| **it == nonzero[j]).count());
            let census = ColumnCensus::of_bits(&matrix);
            assert_eq!([census.zeros, census.proportional], [300 - nonzero.len(), equal.sum()].map(|it| it as u128));
        }
    }
}
