//! Steiner triple systems, the designs among a code's words, and the orders of groups.

use crate::algebra::expression::Value;
use crate::analysis::automorphisms;
use crate::analysis::supports::{Candidates, column_sums, words_of_weight};
use crate::code::steiner::{Census, Class, ORDER_KEY};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Result, Side, limits};

pub const TRIPLE_SYSTEMS: Kind = Kind {
    name: "triple-systems",
    summary: "every Steiner triple system of one order, up to isomorphism",
    example: "v=13",
    codes: Codes::None,
    channel: false,
    keys: &[ORDER_KEY],
    columns: &[
        Field::key("system", Holds::Integer, "its number, by which the family `steiner` knows it"),
        Field::value("rank", Holds::Integer, "the rank of its incidence matrix over GF(2)"),
        Field::value("pasch", Holds::Integer, "the sets of four blocks on six points"),
        Field::value("automorphisms", Holds::Integer, "the order of its group"),
        Field::value("blocks", Holds::Text, "its blocks, with a hexadecimal digit for each point"),
    ],
    estimate: |case| Census::of_key(&case.args).map(|_| Estimate { method: "cycle switching", seconds: 0.0 }),
    rows: |case| {
        let rows = Census::of_key(&case.args)?.classes.iter().zip(1usize..).map(|(class, number)| {
            let Class { system, rank, automorphisms } = *class;
            let blocks: Vec<String> = system.blocks().map(|[a, b, c]| format!("{a:x}{b:x}{c:x}")).collect();
            row![number, rank, system.pasch_configurations(), automorphisms, blocks.join(" ")]
        });
        Ok(rows.collect())
    },
};

pub const CONTAINED_SYSTEMS: Kind = Kind {
    name: "contained-systems",
    summary: "the Steiner triple systems whose points are words of a code with a position for each block",
    example: "zeros=true",
    codes: Codes::Binary,
    channel: false,
    keys: &[Key::optional("zeros", Type::Flag, "also gives a row to each system that does not occur")],
    columns: &[
        Field::key("contained", Holds::Integer, "the system's number in a `triple-systems` table"),
        Field::value("contained_rank", Holds::Integer, "its rank over GF(2)"),
        Field::value("copies", Holds::Count, "the sets of codewords that are a system isomorphic to it"),
    ],
    estimate: |case| Candidates::of(case.code()).map(|_| Estimate { method: "clique search", seconds: 0.01 }),
    rows: |case| {
        let candidates = Candidates::of(case.code())?;
        let counted = candidates.copies()?.into_iter().zip(&candidates.census.classes).zip(1usize..);
        let wanted = counted.filter(|((copies, _), _)| *copies > 0 || case.args.flag("zeros"));
        Ok(wanted.map(|((copies, class), number)| row![number, class.rank, copies]).collect())
    },
};

pub const COLUMN_SUMS: Kind = Kind {
    name: "column-sums",
    summary: "how often the words of one weight cover each position, which equivalent codes share",
    example: "weight=4",
    codes: Codes::Binary,
    channel: false,
    keys: &[Key::required("weight", Type::Integer, "the weight of the words")],
    columns: &[
        Field::key("weight", Holds::Integer, "the weight of the words"),
        Field::value("count", Holds::Count, "their number"),
        Field::value("column_sums", Holds::Text, "how many have a one in each position, in ascending order"),
    ],
    estimate: |case| weight(case).and_then(|_| listing(case, Side::Code)),
    rows: |case| {
        let (code, weight) = (case.code(), weight(case)?);
        let words = words_of_weight(code.basis(Side::Code), weight)?;
        let sums: Vec<String> = column_sums(code.length(), &words).iter().map(usize::to_string).collect();
        Ok(vec![row![weight, words.len(), sums.join(" ")]])
    },
};

pub const AUTOMORPHISMS: Kind = Kind {
    name: "automorphisms",
    summary: "the order of a code's automorphism group",
    example: "",
    codes: Codes::Binary,
    channel: false,
    keys: &[],
    columns: &[
        Field::value("code_group", Holds::Count, "the permutations of the positions that keep the code"),
        Field::value("matrix_group", Holds::Count, "those that permute the rows of the matrix that it was given by"),
    ],
    estimate: |case| {
        limits::GROUP_LENGTH.admit(case.code().length())?;
        listing(case, case.code().smaller_side()).map(|listing| Estimate { method: "backtracking", ..listing })
    },
    rows: group_orders,
};

fn weight(case: &Case) -> Result<usize> {
    case.args.integer("weight", 1..=case.code().length())
}

fn listing(case: &Case, side: Side) -> Result<Estimate> {
    let (dimension, limbs) = (case.code().dimension_of(side), case.code().length().div_ceil(64));
    limits::LISTED_DIMENSION.admit(dimension)?;
    Ok(Estimate { method: "listing", seconds: 1e-8 * (limbs << dimension) as f64 })
}

fn group_orders(case: &Case) -> Result<Vec<Vec<Value>>> {
    let code = case.code();
    let of_code = automorphisms::of_code(code, &case.spectrum(code.smaller_side(), code.length())?)?;
    Ok(vec![row![of_code, automorphisms::of_words(code.length(), code.given().1.rows())?]])
}
