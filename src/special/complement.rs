//! A matrix beside its complement in the Hamming or extended Hamming code.

use num_bigint::BigInt;

use crate::bounds::hamming_tables::ranges;
use crate::bounds::weight_four::Shortening;
use crate::bounds::weight_three;
use crate::code::steps::complement::{Complement, LeftOut};
use crate::quantity::prelude::*;
use crate::spectrum::planner::plan_owned;
use crate::{Code, Request, Side};

keys! {
    /// The words of weights 3 and 4 of a parity-check matrix, and of the columns that it leaves out.
    pub struct ComplementCounts {
        complement: Complement,
    }
}

columns! {
    /// The light words of a matrix and of its complement.
    pub struct BesideComplement {
        /// The rows of the matrix, which fix the full code.
        rows: usize,
        /// The number of columns left out.
        complement_length: usize,
        /// The words of weight 3.
        A3: BigUint,
        /// Those of the complement.
        A3_complement: BigUint,
        /// Within a Hamming code: their sum, which the length alone fixes.
        F3: Option<BigUint>,
        /// The words of weight 4.
        A4: BigUint,
        /// Those of the complement.
        A4_complement: BigUint,
        /// Within an extended Hamming code: their difference, likewise fixed.
        F4: Option<BigInt>,
        /// The columns left out, as the family `columns` takes them.
        complement: String,
    }
}

impl Quantity for ComplementCounts {
    const NAME: &str = "complement";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    type Row = BesideComplement;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<BesideComplement>>> {
        let (LeftOut { extended, rows: r, columns }, n) =
            (self.complement.left_out(case.code())?, case.code().length());
        let other = (!columns.is_empty())
            .then(|| plan_owned(Code::from_columns(r, &columns), Request::default().max_weight(4), case.work));
        Ok(case.spectrum(Side::Code, Some(4))?.and(Plan::optional(other.transpose()?)).map(move |(own, other)| {
            let of_other = |weight| other.as_ref().map(|other| other.at(weight).clone()).unwrap_or_default();
            vec![BesideComplement {
                rows: r,
                complement_length: columns.len(),
                A3: own.at(3).clone(),
                A3_complement: of_other(3),
                F3: (!extended && r >= 2).then(|| weight_three::complement_total(n, r)),
                A4: own.at(4).clone(),
                A4_complement: of_other(4),
                F4: (extended && r >= 3).then(|| Shortening { n, r }.excess().to_integer()),
                complement: ranges(&columns),
            }]
        }))
    }
}
