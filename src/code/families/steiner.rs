//! The binary codes of the Steiner triple systems.

use super::Family;
use crate::Result;
use crate::algebra::{BitMatrix, Bits};
use crate::code::steiner::Census;
use crate::code::{Code, Side};
use crate::keys::{choices, keys, within};

choices! {
    pub enum Spanning {
        Points = "points",
        Blocks = "blocks",
    }
}

keys! {
    /// The binary code spanned by the points or the blocks of a Steiner triple system.
    pub struct Steiner {
        /// The number of points: 3, 7, 9, 13 or 15.
        v: u64,
        /// Its number in a `triple-systems` table; by default 1.
        system: Option<usize>,
        /// `points`, the default, has a position for each block; `blocks` has one for each point.
        span: Option<Spanning>,
    }
}

impl Family for Steiner {
    const NAME: &str = "steiner";
    const EXAMPLE: &str = "v=15 system=80";

    fn build(&self) -> Result<Code> {
        let classes = &Census::of_key(self.v)?.classes;
        let points = classes[within!(self.system, 1..=classes.len())?.unwrap_or(1) - 1].system.incidence();
        let block = |j| Bits::from_fn(points.height(), |i| points.rows()[i].get(j));
        let blocks = BitMatrix::new(points.height(), (0..points.width()).map(block).collect());
        Ok(Code::spanned(Side::Code, if self.span == Some(Spanning::Blocks) { blocks } else { points }))
    }
}
