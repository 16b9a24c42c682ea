//! Whether two sets of exponents let a cyclic code locate errors.

use crate::code::cyclic::exponents::{Exponents, roots};
use crate::keys::distinct_within;
use crate::quantity::prelude::*;
use crate::work::Accuracy;

keys! {
    /// Whether two sets of exponents give a cyclic code a pair that locates t errors.
    pub struct ErrorLocatingPair {
        /// The number of errors.
        t: usize,
        /// The exponents that generate the locator code.
        I: Vec<usize>,
        /// The exponents that generate its partner.
        J: Vec<usize>,
    }
}

columns! {
    /// The conditions of Duursma's theorem.
    pub struct PairConditions {
        /// Whether I has more than t members.
        i_is_large: bool,
        /// Whether J has t members in a row, for some step prime to n.
        j_has_run: bool,
        /// Whether some b + c1 I + c2 J, c1 and c2 prime to n, lies in the zeros.
        in_zeros: bool,
        /// All three, which proves that the pair locates t errors.
        locates: bool,
    }
}

impl Quantity for ErrorLocatingPair {
    const NAME: &str = "error-locating-pair";
    const EXAMPLE: &str = "t=1 I=1,2 J=0";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = PairConditions;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<PairConditions>>> {
        let (code, n) = (case.code(), case.code().length());
        let t = within!(self.t, 1..=n)?;
        let (i, j) = (distinct_within!(self.I, 0..=n - 1)?, distinct_within!(self.J, 0..=n - 1)?);
        roots(code)?;
        let run = move |_: &_| {
            let (i_is_large, j_has_run) = (i.len() > t, Exponents::of(n, &j).longest_run() >= t);
            let in_zeros = Exponents::zeros(code)?.hold_sums(&i, &j);
            Ok(vec![PairConditions { i_is_large, j_has_run, in_zeros, locates: i_is_large && j_has_run && in_zeros }])
        };
        Ok(Plan::new(3e-9 * (n as f64).powi(3), run).by("zeros").with_accuracy(Accuracy::AtMost))
    }
}
