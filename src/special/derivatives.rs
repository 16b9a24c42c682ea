//! The derivative spaces of the Boolean functions of highest degree in a code.
//!
//! For F of degree r, the terms of degree r - 1 in F(X + a) + F(X) are linear in a. They form the space ΔF of
//! Desaki, "Computing Methods for the Weight Distributions of Linear Block Codes", Lemma 3, which the m
//! partial derivatives of the terms of degree r span. Each of the 2^t choices of those terms costs one
//! elimination of m rows.

use crate::algebra::{BitMatrix, Bits, Span};
use crate::quantity::prelude::*;
use crate::work::{Job, Tally};
use crate::{Code, Error, Side, Work};

const UNIT_ROWS: usize = 12;

/// The terms of highest degree of the words of a code, position i being the point whose coordinates are its bits.
pub struct LeadingForms {
    pub degree: usize,
    /// Position i stands for the product of the variables that its bits name.
    basis: BitMatrix,
}

impl LeadingForms {
    pub fn of(code: &Code) -> Result<Self> {
        let n = code.length();
        if !n.is_power_of_two() {
            return Err(Error::invalid(format!("Boolean functions have a length 2^m, and this code has length {n}")));
        }
        code.admit_basis(Side::Code)?;
        crate::code::admit_dense(code.dimension(), n)?;
        let polynomials: Vec<Bits> = code.basis(Side::Code).rows().iter().map(polynomial).collect();
        let degree = polynomials.iter().flat_map(Bits::support).map(usize::count_ones).max().unwrap_or(0);
        let leading = polynomials.iter().map(|terms| Bits::from_fn(n, |i| i.count_ones() == degree && terms.get(i)));
        Ok(Self { degree: degree as usize, basis: BitMatrix::new(n, leading.collect()).reduced() })
    }

    pub fn seconds(&self) -> f64 {
        let n = self.basis.width() as f64;
        (self.basis.height() as f64).exp2() * (1e-6 + 1e-9 * n * n.log2())
    }

    /// How many of the non-zero forms have a derivative space of each dimension.
    pub fn by_dimension(&self, work: &Work) -> Result<Tally> {
        let n = self.basis.width();
        let (inner, outer) = self.basis.rows().split_at(self.basis.height().min(UNIT_ROWS));
        if outer.len() >= 40 {
            return Err(Error::Refused(format!("2^{} leading forms are out of reach", self.basis.height())));
        }
        let job = Job { label: "derivatives", id: self.basis.digest().with("derivatives 1"), units: 1 << outer.len() };
        work.gather(job, |unit| {
            let leader = Bits::combination(n, outer, unit);
            let forms = (u64::from(unit == 0)..1 << inner.len()).map(|i| Bits::combination(n, inner, i) ^ &leader);
            forms.map(|form| (derivative_dimension(&form), 1u8)).collect::<Tally>()
        })
    }
}

/// The algebraic normal form of a truth table, by the Möbius transform.
fn polynomial(values: &Bits) -> Bits {
    let mut terms = values.clone();
    for variable in variables(values.len()) {
        for i in (0..values.len()).filter(|i| i & variable != 0) {
            if terms.get(i ^ variable) {
                terms.flip(i);
            }
        }
    }
    terms
}

fn derivative_dimension(form: &Bits) -> usize {
    let partial = |variable: usize| Bits::from_fn(form.len(), |i| i & variable == 0 && form.get(i | variable));
    let mut span = Span::default();
    variables(form.len()).filter(|&variable| span.insert(&partial(variable))).count()
}

fn variables(length: usize) -> impl Iterator<Item = usize> {
    (0..length.ilog2()).map(|j| 1 << j)
}

keys! {
    /// For a code in the standard bit order, the spaces spanned by the derivatives of its forms of highest degree.
    pub struct DerivativeSpaces {}
}

columns! {
    /// The forms whose derivatives span a space of one dimension.
    pub struct SpaceCount {
        /// The dimension of the space, terms of lower degree left out.
        #[key]
        dimension: usize,
        /// The number of its members: the work that translations save on a coset.
        size: BigUint,
        /// The highest degree of a codeword as a Boolean function.
        degree: usize,
        /// The non-zero forms of that degree in the code that have such a space.
        forms: BigUint,
    }
}

impl Quantity for DerivativeSpaces {
    const NAME: &str = "derivative-spaces";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = SpaceCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<SpaceCount>>> {
        let forms = LeadingForms::of(case.code())?;
        let plan = Plan::new(forms.seconds(), move |work| {
            let row = |(dimension, count): (usize, &BigUint)| SpaceCount {
                dimension,
                size: BigUint::from(1u8) << dimension,
                degree: forms.degree,
                forms: count.clone(),
            };
            Ok(forms.by_dimension(work)?.iter().map(row).collect())
        });
        Ok(plan.by("derivatives"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quadratic_forms_fall_by_their_rank() {
        // Of the 63 alternating forms in four variables, 35 have rank 2 and 28 have rank 4.
        let forms = LeadingForms::of(&crate::testing::code("reed-muller r=2 m=4")).unwrap();
        assert_eq!(forms.degree, 2);
        assert_eq!(forms.by_dimension(&Work::default()).unwrap().to_string(), "2:35 4:28");
    }
}
