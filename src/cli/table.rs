//! `weightlab table`.

use std::sync::Arc;

use super::Status;
use super::context::{Context, Effort};
use super::probabilities::Probabilities;
use crate::code::families;
use crate::experiment::run::{Task, show_notes};
use crate::experiment::spec::codes::CodeSet;
use crate::experiment::spec::definition::Definition;
use crate::experiment::spec::node::{Entry, Place};
use crate::experiment::spec::words::table_of_words;
use crate::keys::Key;
use crate::quantity::Kind;
use crate::quantity::table::{ColumnType, Table};
use crate::report::Format;
use crate::{Error, Result, catalogue};

/// Print a table of any kind, with no experiment file
#[derive(clap::Args)]
#[command(after_help = "Examples:
  weightlab table length-bounds q=4 k=5 d=10..14
  weightlab table covering-radius --code hamming r=3,4,5
  weightlab table channel-errors radius=0 --code crc name=crc-32 k=12112 --p 1e-6,1e-9
  weightlab table parameters 'columns={A4=\"A(4)\"}' --code hsiao k=16,32,64

`weightlab list` shows the kinds. A key sweeps as 3,5,7 or 3..9, or with a list or range of TOML.")]
pub struct TableCommand {
    /// The table kind
    kind: String,
    /// Its keys, and any of `columns`, `where`, `drop`, `method`, `labels` and `cases`
    #[arg(value_name = "key=value")]
    keys: Vec<String>,
    /// A family and its keys, for a kind that takes a code
    #[arg(long, value_name = "FAMILY key=value", num_args = 1..)]
    code: Vec<String>,
    #[command(flatten)]
    channel: Probabilities,
    /// Show the method and its estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
}

/// Keys of a table in an experiment that have no meaning here, or that a flag stands for.
const EXPERIMENTS_ONLY: [&str; 6] = ["kind", "codes", "channel", "title", "expect", "published"];

impl TableCommand {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let (definition, work) = (self.definition()?, context.work(&self.effort));
        let task = Task::new(&definition, self.dry_run, &work)?;
        show_notes([&task].into_iter(), &work);
        let table = match (self.dry_run, context.format) {
            (true, _) => Table::of_text(["cases", "method", "estimate"], [task.outline()]),
            (false, Format::Table) => task.finish(&self.kind, &work)?.keeping(|it| it.holds != ColumnType::Float),
            (false, _) => task.finish(&self.kind, &work)?,
        };
        context.show(&table).map(|()| Status::Fine)
    }

    /// The table that an experiment file would define.
    fn definition(&self) -> Result<Definition> {
        let (kind, channel) = (catalogue::find(&self.kind)?, self.channel.all());
        let flags = [
            (kind.takes_code(), !self.code.is_empty(), "--code FAMILY key=value"),
            (kind.channel, !channel.is_empty(), "--p P"),
        ];
        if let Some((is_taken, _, flag)) = flags.into_iter().find(|(is_taken, is_given, _)| is_taken != is_given) {
            return Err(Error::invalid(format!(
                "a `{}` table {} {flag}",
                kind.name,
                if is_taken { "needs" } else { "takes no" }
            )));
        }
        let mut names = self.keys.iter().filter_map(|word| Some(word.split_once('=')?.0));
        if let Some(name) = names.find(|name| EXPERIMENTS_ONLY.contains(name)) {
            return Err(Error::invalid(format!("`{name}` belongs in an experiment file; leave it out")));
        }
        let mut words = [&[format!("kind={}", kind.name)], &self.keys[..]].concat();
        let codes = if kind.takes_code() { vec![Arc::new(self.codes(kind)?)] } else { Vec::new() };
        words.extend(codes.iter().map(|set| format!("codes={}", set.name)));
        words.extend(kind.channel.then(|| "channel=p".to_owned()));
        let entry =
            Entry { name: self.kind.clone(), place: Place::default(), value: table_of_words(words, kind.keys())? };
        Definition::read(&entry, &codes, &[("p".to_owned(), channel)])
    }

    /// `--code` takes every word after it, so a key of the kind may have ended up there.
    fn codes(&self, kind: &Kind) -> Result<CodeSet> {
        let mut names = self.code.iter().filter_map(|word| Some(word.split_once('=')?.0));
        let family_keys = self.code.first().and_then(|name| families::find(name).ok()).map(|family| family.keys());
        let has = |keys: &[Key], name: &str| keys.iter().any(|key| key.name == name);
        let stray = names.find(|name| has(kind.keys(), name) && family_keys.is_some_and(|keys| !has(keys, name)));
        CodeSet::from_words(&self.code).map_err(|error| match stray {
            Some(name) => Error::invalid(format!("`{name}` is a key of `{}`; put it before --code", kind.name)),
            None => error,
        })
    }
}
