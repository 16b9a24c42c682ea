//! `weightlab list`.

use super::Status;
use super::context::{Context, print};
use crate::catalogue::listing::{self, Item};
use crate::quantity::table::Table;
use crate::report::Format;
use crate::{Error, Result};

/// List the families, steps, methods, table kinds and functions, or show the keys of one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab list\n  weightlab list ebch")]
pub struct List {
    /// A name from the list
    name: Option<String>,
}

impl List {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let all = listing::catalogue();
        let wanted: Vec<&Item> =
            all.iter().filter(|item| self.name.as_ref().is_none_or(|name| *name == item.name)).collect();
        match (&self.name, context.format) {
            (Some(name), _) if wanted.is_empty() => {
                return Err(Error::unknown("name", name, all.iter().map(|item| item.name)));
            }
            (Some(_), _) => wanted.iter().try_for_each(|item| details(item, context))?,
            (None, Format::Table) => print(&overview(&all))?,
            (None, _) => {
                let rows =
                    all.iter().map(|item| [item.group, item.name, item.summary, &item.example].map(str::to_owned));
                context.show(&Table::of_text(["group", "name", "summary", "example"], rows))?;
            }
        }
        Ok(Status::Fine)
    }
}

fn overview(items: &[Item]) -> String {
    let groups = items.chunk_by(|a, b| (a.group, a.question) == (b.group, b.question)).map(|group| {
        let entries =
            group.iter().map(|item| format!("  {:<22} {}\n  {:<22}   {}\n", item.name, item.summary, "", item.example));
        let question = group[0].question.map(|question| format!(": {question}")).unwrap_or_default();
        format!("{}{question}\n{}", group[0].group.to_uppercase(), entries.collect::<String>())
    });
    format!("{}\n`weightlab list NAME` shows the keys and columns of one.\n", groups.collect::<Vec<_>>().join("\n"))
}

fn details(item: &Item, context: &Context) -> Result<()> {
    if context.format == Format::Table {
        print(&format!("{} {}: {}\n  {}\n\n", item.group, item.name, item.summary, item.example))?;
    }
    if item.details.rows.is_empty() && context.format == Format::Table { Ok(()) } else { context.show(&item.details) }
}
