//! The spectra that Algorithm 1 can give, over all its choices.

use crate::algebra::expression::Value;
use crate::analysis::shortening_choices::{classify, operations};
use crate::code::steps::{panchenko, shorten};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Error, Request, Result};

pub const SHORTENING_CHOICES: Kind = Kind {
    name: "shortening-choices",
    summary: "every choice of blocks in the rule panchenko-1, classified by the spectrum that it gives",
    example: "by=8",
    codes: Codes::Binary,
    channel: false,
    keys: &[Key::required("by", Type::Integer, "how many columns of the Panchenko code go, from 1 to 8")],
    columns: &[
        Field::key("blocks", Holds::Text, "the least choice of the class"),
        Field::value("rank", Holds::Integer, "the rank of the blocks"),
        Field::value("sum_is_zero", Holds::Flag, "whether the blocks sum to zero"),
        Field::value("choices", Holds::Count, "the number of ordered choices in the class"),
        Field::value("spectrum", Holds::Integer, "numbers the distinct spectra"),
        Field::value("A4", Holds::Count, "the words of weight 4"),
        Field::value("A5", Holds::Count, "the words of weight 5"),
        Field::value("A6", Holds::Count, "the words of weight 6"),
    ],
    estimate: |case| match 2e-9 * operations(case.code(), case.args.integer("by", 1..=8)?)? {
        seconds if seconds > 1e6 || case.code().redundancy() > 14 => {
            Err(Error::Refused("there are too many choices; take a smaller r".into()))
        }
        seconds => Ok(Estimate { method: "all choices", seconds }),
    },
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let deleted = case.args.integer("by", 1..=8)?;
    let rows = classify(case.code(), deleted)?.into_iter().map(|class| {
        let code = shorten(case.code(), &panchenko::algorithm_1(&class.blocks, deleted));
        let spectrum = crate::spectrum(&code, &Request::default().max_weight(6), case.work)?;
        let [a4, a5, a6] = [4, 5, 6].map(|weight| spectrum.at(weight).clone());
        let blocks: Vec<String> = class.blocks.iter().map(usize::to_string).collect();
        Ok(row![blocks.join(" "), class.rank, class.sum_is_zero, class.choices, class.spectrum, a4, a5, a6])
    });
    rows.collect()
}
