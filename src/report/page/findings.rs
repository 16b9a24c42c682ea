//! Where print and computation differ: both values, and the evidence. Read from `findings.csv`.

use super::Chapter;
use super::cells::{counted, named, number, scrolling};
use crate::experiment::store::manifest::Entry;
use crate::experiment::store::revision::Stored;
use crate::report::element::{Markup, tag};

/// More cells with the same evidence are folded, and so are more pieces of evidence under one table.
const MOST_SHOWN: usize = 6;

pub struct Finding<'a> {
    /// The printed table, the cell's key and its quantity.
    pub cell: [&'a str; 3],
    pub verdict: &'a str,
    pub printed: &'a str,
    computed: &'a str,
    correct: &'a str,
    kind: &'a str,
    pub evidence: &'a str,
    /// Its place in the file.
    number: usize,
}

pub fn of(stored: &Stored) -> Vec<Finding<'_>> {
    let Some(table) = stored.tables.get("findings") else { return Vec::new() };
    let finding = |number: usize| {
        let names = ["verdict", "printed", "computed", "correct", "kind", "evidence"];
        let [verdict, printed, computed, correct, kind, evidence] = names.map(|name| named(table, number, name));
        let cell = ["published", "key", "quantity"].map(|name| named(table, number, name));
        Finding { cell, verdict, printed, computed, correct, kind, evidence, number }
    };
    (0..table.rows.len()).map(finding).collect()
}

impl Finding<'_> {
    /// Whether it is about a column that should be true. Its `cell` is then one of our own.
    pub fn is_expectation(&self) -> bool {
        self.verdict == "mismatch" && self.printed.is_empty()
    }

    pub fn anchor(&self) -> String {
        format!(":{}", self.number + 1)
    }

    /// The table under which it is shown.
    fn home<'a>(&self, chapter: &Chapter<'a>) -> Option<&'a str> {
        let first =
            |fits: &dyn Fn(&Entry) -> bool| chapter.stored.own_tables().map(|it| it.0).find(|entry| fits(entry));
        let printed = chapter.printed.iter().find(|printed| printed.name == self.cell[0]);
        let entry = match self.verdict {
            "note" => None,
            _ if self.is_expectation() => first(&|entry| entry.name == self.cell[0]),
            _ => first(&|entry| entry.marks.iter().any(|mark| mark.finding == self.cell))
                .or_else(|| first(&|entry| printed.is_some_and(|printed| printed.is_held_against(&entry.name)))),
        };
        entry.map(|entry| entry.name.as_str())
    }

    fn cause(&self) -> &str {
        match self.kind {
            _ if self.verdict == "mismatch" => "mismatch",
            "misprint" => "print or scan",
            "formula" => "fault in a formula",
            other => other,
        }
    }

    fn key(&self) -> String {
        self.cell[1].replace(';', ", ").replace('=', " = ")
    }
}

/// The findings about one of our tables.
pub fn under(chapter: &Chapter, table: &str) -> Markup {
    blocks(chapter, Some(table))
}

/// The findings that belong to no table, such as faults in formulas.
pub fn remaining(chapter: &Chapter) -> Markup {
    let blocks = blocks(chapter, None);
    let heading = tag("h3").of("Notes on the text, the formulas and the inputs");
    (!blocks.is_empty()).then(|| tag("section").class("table").of(heading.and(blocks))).into()
}

/// One block for the cells of a printed table that have the same evidence.
fn blocks(chapter: &Chapter, home: Option<&str>) -> Markup {
    let mut groups: Vec<Vec<&Finding>> = Vec::new();
    for finding in chapter.findings.iter().filter(|finding| finding.home(chapter) == home) {
        let likeness = |it: &Finding| [it.cell[0], it.verdict, it.kind, it.evidence].map(str::to_owned);
        match groups.iter_mut().find(|group| likeness(group[0]) == likeness(finding)) {
            Some(group) => group.push(finding),
            None => groups.push(vec![finding]),
        }
    }
    let blocks: Markup = groups.iter().map(|group| block(chapter, group)).collect();
    if home.is_none() || groups.len() <= MOST_SHOWN || groups.iter().any(|group| group[0].verdict == "mismatch") {
        return blocks;
    }
    let cells = counted(groups.iter().map(Vec::len).sum(), "printed value");
    tag("details").of(tag("summary").of(format!("The evidence on {cells}")).and(blocks))
}

fn block(chapter: &Chapter, group: &[&Finding]) -> Markup {
    let first = group[0];
    let class = if first.verdict == "note" && first.kind != "unreproduced" { "erratum" } else { first.verdict };
    let ours = |it: &Finding| match (it.computed, it.correct) {
        ("", "") => None,
        ("", correct) => Some(("should be", Markup::from(correct))),
        (computed, _) => Some(("computed", number(computed))),
    };
    let place = |it: &Finding| {
        [it.cell[2].to_owned(), it.key()].into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" at ")
    };
    let (subject, values) = match group {
        [only] => {
            let printed = (!only.printed.is_empty()).then(|| ("printed", Markup::from(only.printed)));
            let pairs =
                printed.into_iter().chain(ours(only)).map(|(name, value)| tag("dt").of(name).and(tag("dd").of(value)));
            (place(only), tag("dl").with("id", chapter.anchor(&only.anchor())).of(pairs.collect::<Markup>()))
        }
        _ => {
            let row = |it: &&Finding| {
                let cells = tag("td").class("text").of(place(it)).and(tag("td").of(it.printed));
                tag("tr").with("id", chapter.anchor(&it.anchor())).of(cells.and(tag("td").of(ours(it).map(|it| it.1))))
            };
            let header = tag("th").class("text").of("cell").and(tag("th").of("printed")).and(tag("th").of("ours"));
            let table = scrolling(header, group.iter().map(row).collect());
            let is_folded = group.len() > MOST_SHOWN;
            let table =
                if is_folded { tag("details").of(tag("summary").of("Both values of each").and(table)) } else { table };
            (counted(group.len(), "cell"), table)
        }
    };
    let heading = tag("b")
        .of(first.cell[0])
        .and(format!(": {subject} "))
        .and(tag("span").class(&format!("badge {class}")).of(first.cause()));
    let evidence = (!first.evidence.is_empty()).then(|| tag("p").class("evidence").of(first.evidence));
    tag("aside").class(&format!("finding {class}")).of(tag("p").of(heading).and(values).and(evidence))
}
