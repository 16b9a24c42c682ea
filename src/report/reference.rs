//! The reference pages of the manual, written from the catalogues themselves.

use super::markup::markdown;
use crate::catalogue::listing;
use crate::experiment::spec::grammar::{self, Word};
use crate::limits::LIMITS;
use crate::quantity::table::{ColumnType, Table};

pub const GENERATED: &str = "<!-- `make docs` writes this page from the code. -->";

/// The help texts are Markdown already, and only a bar would break their table.
fn help_table(header: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| {
        format!("| {} |\n", cells.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | "))
    };
    let head = [header.iter().map(|name| name.to_string()).collect(), vec!["---".to_owned(); header.len()]];
    head.into_iter().chain(rows).map(line).collect()
}

pub fn keys() -> String {
    let section = |(title, words): (&str, &[Word])| {
        let rows = words.iter().map(|word| vec![format!("`{}`", word.name), word.help.to_owned()]);
        format!("\n## {title}\n\n{}", help_table(&["key", "meaning"], rows))
    };
    let sections = [
        ("At the top of a file", grammar::EXPERIMENT),
        ("In `[codes.NAME]`", grammar::CODE),
        ("In `[channels.NAME]`", grammar::CHANNEL),
        ("In `[tables.NAME]`", grammar::TABLE),
        ("In a code or a table", grammar::SWEEP),
        ("In `published`", grammar::PUBLISHED),
        ("In `[plots.NAME]`", grammar::PLOT),
        ("In a layer of a plot", grammar::LAYER),
    ];
    let functions = listing::catalogue().into_iter().filter(|item| item.group == "function");
    let functions = functions.map(|item| vec![format!("`{}`", item.example), item.summary.to_owned()]);
    format!(
        "# Keys of an experiment file\n\n{GENERATED}\n\nEach [family and step](codes.md) and each [table kind](tables.md) \
         adds keys of its own.\n{}\n## Functions in expressions\n\n{}",
        sections.map(section).concat(),
        help_table(&["function", "value"], functions)
    )
}

/// A page for these groups of the catalogue, each with its heading.
pub fn catalogue(title: &str, groups: &[(&str, &str)]) -> String {
    let mut page = format!("# {title}\n\n{GENERATED}\n");
    for (group, heading) in groups {
        let mut section = "";
        for item in listing::catalogue().iter().filter(|item| item.group == *group) {
            if section != item.question.unwrap_or(heading) {
                section = item.question.unwrap_or(heading);
                page += &format!("\n## {section}\n");
            }
            let (first, rest) = item.summary.split_at(1);
            page +=
                &format!("\n### {}\n\n{}{rest}. Example: `{}`\n", item.name, first.to_uppercase(), item.example.trim());
            if !item.details.rows.is_empty() {
                let rows = item.details.rows.iter().map(|row| [&[format!("`{}`", row[0])], &row[1..]].concat());
                page += &format!("\n{}", help_table(&item.details.names().collect::<Vec<_>>(), rows));
            }
        }
    }
    page
}

pub fn limits() -> String {
    let mut table = Table::of_text(
        ["what", "at most"],
        LIMITS.iter().copied().flatten().map(|limit| [limit.what.to_owned(), limit.most.to_string()]),
    );
    table.columns[1].holds = ColumnType::Integer;
    format!(
        "# Limits\n\n{GENERATED}\n\nPast a limit weightlab ends with exit code 2 and a message, before it allocates anything \
         large.\n\n{}",
        markdown(&table)
    )
}
