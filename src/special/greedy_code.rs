//! The greedy code of any condition, which need not be linear.

use crate::algebra::expression::{Expression, Variables};
use crate::algebra::linear::symbols::weight;
use crate::algebra::{Field, Matrix};
use crate::code::greedy;
use crate::quantity::prelude::*;
use crate::work::Accuracy;
use crate::{Error, limits};

keys! {
    /// The words that a lexicographic pass keeps when every difference must meet a condition.
    pub struct GreedyCode {
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
        /// The length.
        n: usize,
        /// On the `weight` of a difference, or the `total` or `product` of its symbols.
        condition: String,
    }
}

columns! {
    /// The words that the pass keeps.
    pub struct GreedyWords {
        /// The number of words.
        size: usize,
        /// Whether they are a linear code over GF(q).
        linear: bool,
        /// The words, in order.
        codewords: String,
    }
}

impl Quantity for GreedyCode {
    const NAME: &str = "greedy-code";
    const EXAMPLE: &str = "q=3 n=4 condition=weight>=3";
    const NEEDS: Option<Needs> = None;
    type Row = GreedyWords;

    fn plan<'a>(&'a self, _: &'a Case) -> Result<Plan<'a, Vec<GreedyWords>>> {
        let field = Field::or_binary(self.q)?;
        let n = within!(self.n, 1..=limits::GREEDY_STEPS.most.isqrt().ilog(field.size() as u64) as usize)?;
        let blame = |error: Error| Error::at_key("condition", error.to_string());
        let condition = Expression::parse(&self.condition).map_err(blame)?;
        let allows = move |word: &[u8]| {
            let (total, product) = (field.sum(word.iter().copied()), word.iter().fold(1, |a, &b| field.mul(a, b)));
            let values = [("weight", weight(word)), ("total", total.into()), ("product", product.into())];
            let variables = Variables(values.map(|(name, value)| (name.to_owned(), value.into())).into());
            condition.evaluate(&variables).and_then(|value| value.flag()).map_err(blame)
        };
        allows(&vec![1; n])?;
        let run = move |_: &_| {
            let words = Matrix::new(field, n, greedy::words(field, n, allows)?);
            Ok(vec![GreedyWords {
                size: words.height(),
                linear: words.height() == field.size().pow(words.reduced().height() as u32),
                codewords: spaced(words.rows().iter().map(|word| field.spell(word))),
            }])
        };
        // Each word that is kept bars others, and the condition decides how many.
        Ok(Plan::new((field.size() as f64).powi(n as i32) * 1e-6, run).by("greedy").with_accuracy(Accuracy::AtLeast))
    }
}
