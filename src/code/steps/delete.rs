//! Shortening and puncturing. Shortening a code punctures its dual, and the other way round.

use super::panchenko::{self, Rule};
use super::{Needs, Step};
use crate::code::Code;
use crate::keys::{distinct_within, keys, not_one_of, within};
use crate::{Error, Result};

keys! {
    /// Deletes positions from every word.
    pub struct Puncture {
        /// The length afterwards; the last positions go.
        to: Option<usize>,
        /// How many positions go, in place of `to`.
        by: Option<usize>,
        /// The positions that go, counted from 0, in place of `to`.
        positions: Option<Vec<usize>>,
    }
}

impl Step for Puncture {
    const NAME: &str = "puncture";
    const EXAMPLE: &str = "{ puncture = { positions = [0, 5] } }";
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        Ok(code.punctured(&self.deleted(code)?))
    }
}

impl Puncture {
    fn deleted(&self, code: &Code) -> Result<Vec<usize>> {
        let n = code.length();
        match (self.to, self.by, distinct_within!(self.positions, 0..=n - 1)?) {
            (Some(to), None, None) => Ok((within!(to, 1..=n)?..n).collect()),
            (None, Some(by), None) => Ok((n - within!(by, 0..=n - 1)?..n).collect()),
            (None, None, Some(positions)) if positions.len() < n => Ok(positions),
            (None, None, Some(_)) => Err(Error::at_key("positions", "at least one position must stay")),
            _ => Err(not_one_of!(self, to, by, positions)),
        }
    }
}

keys! {
    /// Keeps the words that are zero at some positions, and deletes those positions.
    pub struct Shorten {
        which: Puncture,
        /// Picks the positions of a Panchenko code by Algorithm 1 or 2 of Afanassiev, Davydov and Zigangirov.
        rule: Option<Rule>,
        /// The blocks that the rule deletes from; by default 0 1 2 3, or 1 2 4 8 16.
        blocks: Option<Vec<usize>>,
    }
}

impl Step for Shorten {
    const NAME: &str = "shorten";
    const EXAMPLE: &str = r#"{ shorten = { to = 72, rule = "panchenko-1" } }"#;
    const NEEDS: Needs = Needs::Matrix;

    fn apply(&self, code: &Code) -> Result<Code> {
        match self.rule {
            Some(_) if self.which.positions.is_some() => {
                Err(Error::at_key("positions", "a rule picks the positions itself; give `to` or `by`"))
            }
            Some(rule) => {
                code.admit_binary(rule.name())?;
                let available = 1 << (panchenko::redundancy(code)? - 4);
                let blocks = distinct_within!(self.blocks, 0..=available - 1)?;
                panchenko::shorten_by_rule(code, rule, self.which.deleted(code)?.len(), blocks)
            }
            None if self.blocks.is_some() => {
                Err(Error::at_key("blocks", "`blocks` belongs to a rule; add one, such as rule = \"panchenko-1\""))
            }
            None => Ok(code.shortened(&self.which.deleted(code)?)),
        }
    }
}
