//! The counts of verdicts, read from `checks.csv`.

use super::cells::{counted, named, scrolling};
use crate::experiment::store::revision::Stored;
use crate::report::element::{Markup, tag};

/// Each verdict, and what it means.
pub const VERDICTS: [(&str, &str); 4] = [
    ("match", "An integer is equal, or a decimal is within one unit of its last printed digit."),
    ("erratum", "The value differs, and the evidence and the correction are given here."),
    ("unreproduced", "The publication gives too little to compute the value."),
    ("mismatch", "The value differs, and nothing explains it."),
];

pub fn plural(verdict: &str, count: u64) -> &str {
    match verdict {
        "erratum" if count != 1 => "errata",
        "mismatch" if count != 1 => "mismatches",
        _ => verdict,
    }
}

#[derive(Clone, Copy, Default)]
pub struct VerdictCounts {
    /// In the order of [`VERDICTS`].
    pub cells: [u64; 4],
    /// The rows in which something that the experiment expects is false.
    pub broken: usize,
}

impl VerdictCounts {
    pub fn total(&self) -> u64 {
        self.cells.iter().sum()
    }

    pub fn fails(&self) -> bool {
        self.cells[3] > 0 || self.broken > 0
    }

    /// A label for each verdict that occurs.
    pub fn badges(&self) -> Markup {
        let badge = |class: &str, text: String| tag("span").class(&format!("badge {class}")).of(text);
        let occurring = VERDICTS.iter().zip(self.cells).filter(|&(_, count)| count > 0);
        let broken = (self.broken > 0).then(|| badge("mismatch", counted(self.broken, "broken expectation")));
        Markup::joined(
            occurring.map(|((name, _), count)| badge(name, format!("{count} {}", plural(name, count)))).chain(broken),
            " ",
        )
    }

    pub fn bar(&self) -> Markup {
        let occurring = VERDICTS.iter().zip(self.cells).filter(|&(_, count)| count > 0);
        let parts =
            occurring.map(|((name, _), count)| tag("i").class(name).with("style", format!("flex:{count}")).of(""));
        tag("div").class("bar").with("aria-hidden", true).of(parts.collect::<Markup>())
    }
}

impl std::iter::Sum for VerdictCounts {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            cells: std::array::from_fn(|i| a.cells[i] + b.cells[i]),
            broken: a.broken + b.broken,
        })
    }
}

/// A table in print.
pub struct Printed<'a> {
    pub name: &'a str,
    /// Our tables that it was held against, with blanks between.
    tables: &'a str,
    pub counts: VerdictCounts,
}

impl Printed<'_> {
    pub fn is_held_against(&self, table: &str) -> bool {
        format!(" {} ", self.tables).contains(&format!(" {table} "))
    }
}

pub fn of(stored: &Stored) -> Vec<Printed<'_>> {
    let Some(checks) = stored.tables.get("checks") else { return Vec::new() };
    let printed = |row: usize| {
        let cells = VERDICTS.map(|(name, _)| named(checks, row, name).parse::<u32>().map_or(0, u64::from));
        let (name, tables) = (named(checks, row, "published"), named(checks, row, "table"));
        Printed { name, tables, counts: VerdictCounts { cells, broken: 0 } }
    };
    (0..checks.rows.len()).map(printed).collect()
}

pub fn table(heading: &str, rows: impl Iterator<Item = (Markup, VerdictCounts)>) -> Markup {
    let header =
        tag("th").class("text").of(heading).and(VERDICTS.map(|it| tag("th").of(it.0)).into_iter().collect::<Markup>());
    let row = |(name, counts): (Markup, VerdictCounts)| {
        let cell = |((verdict, _), count): (&(&str, &str), u64)| match count {
            0 => tag("td").class("faint").of("0"),
            _ => tag("td").class(if *verdict == "match" { "" } else { verdict }).of(count.to_string()),
        };
        tag("tr")
            .of(tag("td").class("text").of(name).and(VERDICTS.iter().zip(counts.cells).map(cell).collect::<Markup>()))
    };
    scrolling(header, rows.map(row).collect())
}
