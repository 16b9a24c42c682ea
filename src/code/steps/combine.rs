//! One code from two over the same field (MacWilliams and Sloane, "The Theory of Error-Correcting
//! Codes", chapters 2 and 18).

use super::partner::Partner;
use super::{Needs, Step};
use crate::algebra::Matrix;
use crate::code::{Code, Side};
use crate::keys::keys;
use crate::{Error, Result, limits};

keys! {
    /// Sets a second generator matrix to the right; one of fewer rows goes beside the last.
    pub struct Juxtapose {
        second: Partner,
    }
}

impl Step for Juxtapose {
    const NAME: &str = "juxtapose";
    const EXAMPLE: &str = r#"{ juxtapose = { with = "simplex k=3" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let other = self.second.alike(code)?;
        let (left, right) = (code.rows_as_given(Side::Code)?, other.rows_as_given(Side::Code)?);
        let above = left.height().checked_sub(right.height()).ok_or_else(|| {
            let (ours, theirs) = (left.height(), right.height());
            Error::invalid(format!("the code has {ours} generator rows and the second {theirs}; put the larger first"))
        })?;
        let note = format!(
            "juxtapose leaves zeros beside the first {above} generator rows, whatever they span; to choose that subcode, use construction-x"
        );
        Ok(side_by_side(Side::Code, &left, &right, above)?.noting((above > 0).then_some(note)))
    }
}

keys! {
    /// Every codeword followed by every word of a second code.
    pub struct DirectSum {
        second: Partner,
    }
}

impl Step for DirectSum {
    const NAME: &str = "direct-sum";
    const EXAMPLE: &str = r#"{ direct-sum = { with = "hamming r=3 extend" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let other = self.second.alike(code)?;
        // The dual of a direct sum is the direct sum of the duals.
        let high_rate = code.dimension() + other.dimension() > code.redundancy() + other.redundancy();
        let side = if high_rate { Side::Dual } else { Side::Code };
        let left = code.rows_as_given(side)?;
        side_by_side(side, &left, &*other.rows_as_given(side)?, left.height())
    }
}

/// `right` starts `above` rows down, and zeros fill the rest.
pub(super) fn side_by_side(side: Side, left: &Matrix, right: &Matrix, above: usize) -> Result<Code> {
    let entry = |i: usize, j: usize| match j.checked_sub(left.width()) {
        None => left.rows().get(i).map_or(0, |row| row[j]),
        Some(j) => i.checked_sub(above).map_or(0, |i| right.rows()[i][j]),
    };
    let (height, width) = (above + right.height(), left.width() + right.width());
    limits::MATRIX_SYMBOLS.admit(height as u128 * width as u128)?;
    Ok(Code::from_matrix(side, Matrix::from_fn(left.field(), height, width, entry)))
}

keys! {
    /// The arrays with codewords as columns and words of a second code as rows, read row by row.
    pub struct Product {
        second: Partner,
    }
}

impl Step for Product {
    const NAME: &str = "product";
    const EXAMPLE: &str = r#"{ product = { rows = "101/011" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        let other = self.second.alike(code)?;
        let (field, outer, inner) = (code.field(), code.rows_as_given(Side::Code)?, other.rows_as_given(Side::Code)?);
        let (k, n) = (inner.height(), inner.width());
        limits::LENGTH.admit(outer.width() as u128 * n as u128)?;
        limits::MATRIX_SYMBOLS.admit((outer.height() * outer.width()) as u128 * (k * n) as u128)?;
        let entry = |i: usize, j: usize| field.mul(outer.rows()[i / k][j / n], inner.rows()[i % k][j % n]);
        Ok(Code::from_matrix(Side::Code, Matrix::from_fn(field, outer.height() * k, outer.width() * n, entry)))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{code, spectrum_of, word_set};

    #[test]
    fn the_constructions_give_their_known_parameters() {
        for (first, step, second, expected) in [
            ("simplex k=3 q=3", "juxtapose", "simplex k=3 q=3", "[26,3]_3 18"),
            ("ovoid q=5", "juxtapose", "reed-solomon q=5 n=6 k=3", "[32,4]_5 24"),
            ("hamming r=4", "direct-sum", "hamming r=3 extend", "[23,15] 3"),
            ("golay n=12", "product", "hamming r=2 q=3 shorten by=1", "[36,6]_3 18"),
        ] {
            let code = code(first).apply(step, &[("with", second)]).unwrap();
            assert_eq!(format!("{code} {}", spectrum_of(&code).min_distance().unwrap()), expected);
        }
    }

    #[test]
    fn a_direct_sum_holds_every_pair_of_words() {
        for (first, rows) in [("hamming r=2 q=4", "123/011"), ("simplex k=2 q=4", "1023")] {
            let (first, second) = (code(first), word_set(&code(&format!("generator q=4 rows={rows}"))));
            let pairs = word_set(&first).into_iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat()));
            assert_eq!(word_set(&first.apply("direct-sum", &[("rows", rows)]).unwrap()), pairs.collect());
        }
    }

    #[test]
    fn a_second_code_that_does_not_fit_is_refused() {
        let fault = |with| code("golay n=11").apply("juxtapose", &[("with", with)]).unwrap_err().to_string();
        assert!(fault("hamming r=3").contains("give it q=3"));
        assert!(fault("hamming r=3 q=3").contains("put the larger first"));
        assert!(fault("generator file=G.txt").contains("own key `file`"));
        assert!(fault("").contains("name a family"));
    }
}
