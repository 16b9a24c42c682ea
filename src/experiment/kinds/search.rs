//! The codes that a search finds, for given parameters or to set beside given codes.

use super::memory_errors::{BOUND_AMONG, LOWER_BOUND, MAX_ROW_WEIGHT, ONES, XOR_DEPTH};
use crate::algebra::expression::Value;
use crate::bounds::least_words;
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::hardware::Cost;
use crate::keys::{Arg, Args};
use crate::search::{self, Found, Search};
use crate::table::Holds;
use crate::{Error, Result, Side};

/// The two kinds share all but their first columns.
macro_rules! columns {
    ($($first:expr),*) => {
        &[
            $($first,)*
            Field::key("seed", Holds::Integer, "the seed of the search"),
            Field::value("words", Holds::Count, "the words of weight d in the code found; empty if none was found"),
            LOWER_BOUND,
            BOUND_AMONG,
            ONES,
            MAX_ROW_WEIGHT,
            XOR_DEPTH,
            Field::value("even_weights", Holds::Flag, "whether every word has even weight"),
            Field::value("pool", Holds::Text, "the longer code that the columns were chosen from"),
            Field::value("columns", Holds::Text, "data columns and then the identity, for the family `columns`"),
        ]
    };
}

pub const SEARCH: Kind = Kind {
    name: "search",
    summary: "a code of given n, k and d with few words of weight d, and then few ones",
    example: "n=22 k=16 d=4 effort=1",
    codes: Codes::None,
    channel: false,
    keys: search::KEYS,
    columns: columns![
        Field::key("n", Holds::Integer, "the length"),
        Field::key("k", Holds::Integer, "the number of data bits"),
        Field::key("d", Holds::Integer, "the distance that was asked for")
    ],
    estimate: |case| estimate(&case.args),
    rows: |case| {
        let search = Search::new(&case.args)?;
        Ok(vec![search_row(&search, search.run(case.work)?.as_ref())?])
    },
};

pub const IMPROVEMENT: Kind = Kind {
    name: "improvement",
    summary: "each code beside the one that a search finds for the same n, k and d",
    example: "effort=1",
    codes: Codes::Binary,
    channel: false,
    keys: search::KEYS.split_at(3).1,
    columns: columns![
        Field::value("d", Holds::Integer, "the distance of the given code"),
        Field::value("own_words", Holds::Count, "its words of that weight"),
        Field::value("own_ones", Holds::Integer, "the ones in its parity-check matrix")
    ],
    estimate: |case| Estimate::spectrum(case).and_then(|_| estimate(&with_parameters(case)?)),
    rows: improvement,
};

fn estimate(args: &Args) -> Result<Estimate> {
    Ok(Estimate { method: "search", seconds: Search::new(args)?.seconds() })
}

/// The one row of a `search` table.
pub fn search_row(search: &Search, found: Option<&Found>) -> Result<Vec<Value>> {
    let mut row = row![search.goal.n, search.goal.k, search.goal.d, search.seed];
    if let Some(Found { code, words, pool }) = found {
        let (bound, among) = least_words::lower_bound(code, search.goal.d)?.map(|it| (it.words, it.among)).unzip();
        let (cost, columns) = (Cost::of(code.parity_check()?), code.parity_check()?.columns());
        let columns = columns.iter().map(u64::to_string).collect::<Vec<_>>().join(" ");
        row.extend(row![words.clone(), bound, among, cost.ones(), cost.max_row_weight(), cost.xor_depth()]);
        row.extend(row![code.is_even(), pool.as_str(), columns]);
    }
    row.resize(SEARCH.columns.len(), Value::Null);
    Ok(row)
}

/// The table's keys, with the code's n, k and d.
fn with_parameters(case: &Case) -> Result<Args> {
    let (code, mut args) = (case.code(), case.args.clone());
    let d = case.enumerator()?.min_distance()?.filter(|&d| d >= 3);
    let d = d.ok_or_else(|| {
        Error::invalid(format!("a search needs data bits and a distance of 3 or more, which {code} lacks"))
    })?;
    let parameters = [("n", code.length()), ("k", code.dimension()), ("d", d)];
    args.0.extend(parameters.map(|(name, value)| (name, Arg::Integer(value as i128))));
    Ok(args)
}

fn improvement(case: &Case) -> Result<Vec<Vec<Value>>> {
    let search = Search::new(&with_parameters(case)?)?;
    let (d, ones) = (search.goal.d, Cost::of(case.code().parity_check()?).ones());
    let mut row = search_row(&search, search.run(case.work)?.as_ref())?;
    row.splice(..3, row![d, case.spectrum(Side::Code, d)?.at(d).clone(), ones]);
    Ok(vec![row])
}
