//! The binary codes of the Steiner triple systems.

use super::Family;
use crate::algebra::{BitMatrix, Bits};
use crate::code::steiner::{Census, ORDER_KEY};
use crate::code::{Code, Side};
use crate::keys::{Key, Type};

pub const STEINER: Family = Family {
    name: "steiner",
    summary: "the binary code spanned by the points or the blocks of a Steiner triple system",
    example: "v=15 system=80",
    keys: &[
        ORDER_KEY,
        Key::optional("system", Type::Integer, "its number in a `triple-systems` table; by default 1"),
        Key::optional(
            "span",
            Type::Choice(&["points", "blocks"]),
            "`points`, the default, has a position for each block; `blocks` has one for each point",
        ),
    ],
    build: |args| {
        let classes = &Census::of_key(args)?.classes;
        let points = classes[args.optional("system", 1..=classes.len())?.unwrap_or(1) - 1].system.incidence();
        let block = |j| Bits::from_fn(points.height(), |i| points.rows()[i].get(j));
        let blocks = BitMatrix::new(points.height(), (0..points.width()).map(block).collect());
        Ok(Code::spanned(Side::Code, if args.text("span") == Some("blocks") { blocks } else { points }))
    },
};
