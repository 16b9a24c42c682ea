//! Shortening and puncturing. Shortening a code punctures its dual, and the other way round.

use super::{Needs, Step, panchenko};
use crate::code::{Code, Rows, Side};
use crate::keys::{Args, Key, Type};
use crate::{Error, Result};

const TO: Key = Key::optional("to", Type::Integer, "the length afterwards; the last positions go");
const BY: Key = Key::optional("by", Type::Integer, "how many positions go, in place of `to`");
const POSITIONS: Key =
    Key::optional("positions", Type::Integers, "the positions that go, counted from 0, in place of `to`");

pub const SHORTEN: Step = Step {
    name: "shorten",
    summary: "keeps the words that are zero at some positions, and deletes those positions",
    example: r#"{ shorten = { to = 72, rule = "panchenko-1" } }"#,
    needs: Needs::Matrix,
    keys: &[
        TO,
        BY,
        POSITIONS,
        Key::optional(
            "rule",
            Type::Choice(&["panchenko-1", "panchenko-2"]),
            "picks the positions of a Panchenko code by Algorithm 1 or 2 of Afanassiev, Davydov and Zigangirov",
        ),
        Key::optional(
            "blocks",
            Type::Integers,
            "the blocks that the rule deletes from; by default 0 1 2 3, or 1 2 4 8 16",
        ),
    ],
    apply: |code, args| match args.text("rule") {
        Some(_) if args.has("positions") => {
            Err(Error::at_key("positions", "a rule picks the positions itself; give `to` or `by`"))
        }
        Some(rule) => {
            code.admit_binary(rule)?;
            panchenko::shorten_by_rule(code, rule, positions(code, args)?.len(), args)
        }
        None if args.has("blocks") => {
            Err(Error::at_key("blocks", "`blocks` belongs to a rule; add one, such as rule = \"panchenko-1\""))
        }
        None => Ok(shorten(code, &positions(code, args)?)),
    },
};

pub const PUNCTURE: Step = Step {
    name: "puncture",
    summary: "deletes positions from every word",
    example: "{ puncture = { positions = [0, 5] } }",
    needs: Needs::Matrix,
    keys: &[TO, BY, POSITIONS],
    apply: |code, args| Ok(delete(code, Side::Code, &positions(code, args)?)),
};

fn positions(code: &Code, args: &Args) -> Result<Vec<usize>> {
    let n = code.length();
    match args.one_of(&["to", "by", "positions"])? {
        "to" => Ok((args.integer("to", 1..=n)?..n).collect()),
        "by" => Ok((n - args.integer("by", 0..=n - 1)?..n).collect()),
        _ => args
            .distinct("positions", 0..=n - 1)?
            .filter(|list| list.len() < n)
            .ok_or_else(|| Error::at_key("positions", "at least one position must stay")),
    }
}

pub fn shorten(code: &Code, positions: &[usize]) -> Code {
    delete(code, Side::Dual, positions)
}

/// Punctures one side, and so shortens the other.
fn delete(code: &Code, punctured: Side, positions: &[usize]) -> Code {
    let mut stays = vec![true; code.length()];
    positions.iter().for_each(|&j| stays[j] = false);
    let kept: Vec<usize> = (0..code.length()).filter(|&j| stays[j]).collect();
    match (&code.rows, code.given_side) {
        (Rows::Symbols(rows), side) => {
            let zero_at = if side == punctured { &[] } else { positions };
            Code::from_matrix(side, rows.given.vanishing_at(zero_at).select_columns(&kept))
        }
        (_, side) if side == punctured => Code::spanned(side, code.given().1.select_columns(&kept)),
        (_, side) => Code::spanned(side, code.given().1.vanishing_at(positions).select_columns(&kept)),
    }
}
