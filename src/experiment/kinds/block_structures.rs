//! The words of one weight, by how their positions fall into blocks of columns.

use crate::Result;
use crate::algebra::expression::Value;
use crate::analysis::block_structures;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;

pub const BLOCK_STRUCTURES: Kind = Kind {
    name: "block-structures",
    summary: "the words of one weight, by how they fall into blocks of columns that share their upper rows",
    example: "weight=5 lower_rows=4",
    codes: Codes::Binary,
    channel: false,
    keys: &[
        Key::required("weight", Type::Integer, "the weight of the words"),
        Key::required("lower_rows", Type::Integer, "the parity checks in which the columns of a block differ"),
    ],
    columns: &[
        Field::key("structure", Holds::Integer, "numbers the structures that occur, from 1"),
        Field::value("in_zero_block", Holds::Integer, "the positions in the block whose upper rows are zero"),
        Field::value("in_other_blocks", Holds::Text, "the positions in each other block that is used"),
        Field::value("count", Holds::Count, "the number of such words"),
    ],
    estimate: |case| {
        let syndromes = (case.code().redundancy().min(16) as f64).exp2();
        Ok(Estimate { method: "syndromes", seconds: 1e-7 * syndromes * case.code().length() as f64 })
    },
    rows,
};

fn rows(case: &Case) -> Result<Vec<Vec<Value>>> {
    let (weight, lower_rows) = (case.args.integer("weight", 1..=12)?, case.args.integer("lower_rows", 0..=16)?);
    let structures = block_structures::count(case.code(), weight, lower_rows)?;
    let rows = structures.into_iter().zip(1usize..).map(|((structure, count), number)| {
        let others: Vec<String> = structure.in_others.iter().map(usize::to_string).collect();
        row![number, structure.in_zero_block, others.join(" "), count]
    });
    Ok(rows.collect())
}
