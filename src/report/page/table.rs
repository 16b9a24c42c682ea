//! One stored table: its source, its plots, its rows, and where it differs from print.

use std::collections::{BTreeMap, HashMap};

use super::Chapter;
use super::cells::{cell, counted, scrolling, shown};
use super::findings::{self, Finding};
use crate::catalogue;
use crate::experiment::store::manifest::Entry;
use crate::keys::phrase;
use crate::quantity::table::{ColumnType, Table};
use crate::report::element::{Markup, tag};

/// A longer table is folded.
const MOST_OPEN: usize = 16;
/// Beyond so many rows, or so much text, the page has only the rows that differ from print.
const MOST_ROWS: usize = 2000;
const MOST_BYTES: usize = 1 << 20;

/// The finding about each marked cell, by row and column.
type Marks<'a> = BTreeMap<(usize, usize), &'a Finding<'a>>;

pub fn section(chapter: &Chapter, entry: &Entry, table: &Table, figures: Markup) -> Markup {
    let marks = marks(chapter, entry, table);
    let title = entry.title.as_ref().unwrap_or(&entry.name);
    let mut summary = Markup::from(counted(table.rows.len(), "row"));
    if !marks.is_empty() {
        summary = summary.and(format!(", with {} marked", counted(marks.len(), "cell")));
    }
    let rows = tag("summary").of(summary).and(rows(chapter, entry, table, &marks)).and(glossary(entry, table));
    let content = tag("h3")
        .of(title)
        .and(source(chapter, entry))
        .and(figures)
        .and(tag("details").with_some("open", (table.rows.len() <= MOST_OPEN).then_some("")).of(rows))
        .and(findings::under(chapter, &entry.name));
    tag("section").class("table").with("id", chapter.anchor(&entry.name)).of(content)
}

fn marks<'a>(chapter: &'a Chapter, entry: &Entry, table: &Table) -> Marks<'a> {
    let by_cell: HashMap<[&str; 3], &Finding> =
        chapter.findings.iter().map(|finding| (finding.cell, finding)).collect();
    let printed = entry.marks.iter().filter_map(|mark| {
        let finding = by_cell.get(&mark.finding.each_ref().map(String::as_str))?;
        Some(((mark.row, table.position(&mark.column)?), *finding))
    });
    let mut marks: Marks = printed.filter(|((row, _), _)| *row < table.rows.len()).collect();
    if chapter.findings.iter().any(Finding::is_expectation) {
        for (row, key) in (0..table.rows.len()).map(|row| (row, table.key_of(row))) {
            let broken = table
                .names()
                .enumerate()
                .filter_map(|(j, name)| Some(((row, j), *by_cell.get(&[&entry.name, &key, name])?)));
            marks.extend(broken.filter(|(_, finding)| finding.is_expectation()));
        }
    }
    marks
}

fn source(chapter: &Chapter, entry: &Entry) -> Markup {
    let file = tag("code").of(format!("{}/{}.csv", chapter.name, entry.name));
    let kind =
        tag("span").with_some("title", catalogue::find(&entry.kind).ok().map(|kind| kind.summary())).of(&entry.kind);
    let held = chapter.printed.iter().filter(|printed| printed.is_held_against(&entry.name));
    let held = Markup::joined(
        held.map(|it| tag("span").class("held").of(Markup::from(format!("{} ", it.name)).and(it.counts.badges()))),
        " ",
    );
    let print = (!held.is_empty()).then(|| Markup::from(" · compared with ").and(held));
    tag("p").class("source").of(file.and(" · ").and(kind).and(print))
}

fn rows(chapter: &Chapter, entry: &Entry, table: &Table, marks: &Marks) -> Markup {
    let Some(first) = table.rows.first() else { return Markup::default() };
    // A key that never changes is said once, above the table.
    let is_constant = |j: &usize| {
        let is_marked = marks.keys().any(|(_, column)| column == j);
        table.rows.len() > 2 && table.columns[*j].key && !is_marked && table.rows.iter().all(|row| row[*j] == first[*j])
    };
    let (constant, columns): (Vec<usize>, Vec<usize>) =
        (0..table.columns.len()).filter(|&j| table.columns[j].holds != ColumnType::Float).partition(is_constant);
    let said = |&j: &usize| {
        Markup::from(format!("{} = ", table.columns[j].name)).and(shown(table.columns[j].holds, &first[j]))
    };
    let constant = Markup::joined(constant.iter().filter(|&&j| !first[j].is_empty()).map(said), ", ");

    let header = columns.iter().map(|&j| &table.columns[j]).map(|column| {
        let name = tag("th").with_some("class", (!column.holds.is_number()).then_some("text"));
        name.with_some("title", meaning(entry, &column.name)).of(breakable(&column.name))
    });
    let mut bytes = 0;
    let fitting = table.rows.iter().take(MOST_ROWS).take_while(|row| {
        bytes += row.iter().map(String::len).sum::<usize>();
        bytes <= MOST_BYTES
    });
    let fitting = fitting.count();
    let kept: Vec<usize> =
        (0..table.rows.len()).filter(|&i| i < fitting || marks.range((i, 0)..(i + 1, 0)).next().is_some()).collect();
    let row = |&i: &usize| {
        let cells = columns.iter().map(|&j| match marks.get(&(i, j)) {
            None => cell(table.columns[j].holds, &table.rows[i][j]),
            Some(finding) => marked(chapter, shown(table.columns[j].holds, &table.rows[i][j]), finding),
        });
        tag("tr").of(cells.collect::<Markup>())
    };
    let left_out = (kept.len() < table.rows.len()).then(|| {
        tag("p").class("source").of(format!("{} more in the CSV file.", counted(table.rows.len() - kept.len(), "row")))
    });
    Markup::from((!constant.is_empty()).then(|| tag("p").class("constant").of(constant)))
        .and(scrolling(header.collect(), kept.iter().map(row).collect()))
        .and(left_out)
}

/// A long name may wrap at its underscores, so that it does not widen its column.
fn breakable(name: &str) -> Markup {
    match name.len() > 12 {
        true => name.split_inclusive('_').map(|word| Markup::from(word).and(tag("wbr").empty())).collect(),
        false => name.into(),
    }
}

fn marked(chapter: &Chapter, ours: Markup, finding: &Finding) -> Markup {
    let other =
        if finding.is_expectation() { "expected true".to_owned() } else { format!("printed {}", finding.printed) };
    let other = tag("small").of(chapter.link(&finding.anchor(), other));
    tag("td").class(finding.verdict).with("title", finding.evidence).of(ours.and(other))
}

/// The column's expression, or what its kind says of it.
fn meaning(entry: &Entry, column: &str) -> Option<String> {
    let help = || Some(phrase(catalogue::find(&entry.kind).ok()?.columns().iter().find(|it| it.name == column)?.doc));
    entry.formulas.get(column).map(|formula| format!("= {formula}")).or_else(help)
}

fn glossary(entry: &Entry, table: &Table) -> Markup {
    // A dropped column is still explained, since the others' expressions may name it.
    let dropped = entry.formulas.keys().map(String::as_str).filter(|name| table.position(name).is_none());
    let terms = table
        .names()
        .chain(dropped)
        .filter_map(|name| Some(tag("dt").of(name).and(tag("dd").of(meaning(entry, name)?))));
    let terms: Markup = terms.collect();
    let content = (!terms.is_empty()).then(|| tag("summary").of("What the columns are").and(tag("dl").of(terms)));
    content.map(|content| tag("details").class("glossary").of(content)).into()
}
