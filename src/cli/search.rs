//! `weightlab search`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::context::{Context, Effort};
use super::{Status, console};
use crate::experiment::spec::words::table_of_words;
use crate::keys::{Args, Keys};
use crate::memory::search::quantities::{Search, SearchResult};
use crate::memory::search::{Goal, MemorySearch};
use crate::quantity::{Kind, Row};
use crate::report::Format;
use crate::work::files::replace;
use crate::{Error, ExportOptions, Result, export};

/// Find a code with few words of the least weight, and few ones in its parity-check matrix
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab search n=72 k=64 d=4 --out H.txt\n  \
    weightlab search n=39 k=32 d=4 even=true max_ones=103\n\n`weightlab list search` explains every key. \
    The exit code is 1 if nothing is found.")]
pub struct SearchCommand {
    /// n, k and d, and optionally even, max_ones, strategy and effort
    #[arg(value_name = "key=value", required = true)]
    goal: Vec<String>,
    /// The same seed gives the same matrix on any machine [default: 0]
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(i64).range(0..))]
    seed: Option<i64>,
    /// Search for this long in place of a fixed number of steps; the result then depends on the machine
    #[arg(long, value_name = "T", value_parser = duration)]
    seconds: Option<Duration>,
    /// Write the parity-check matrix here, as rows of digits
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    effort: Effort,
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| seconds > 0.0 && seconds <= 1e8);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0 and up to 1e8")
}

impl SearchCommand {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let search = self.search()?;
        if let Some(folder) = self.out.as_ref().filter(|out| out.is_dir()) {
            return Err(Error::invalid(format!("{} is a folder; give --out the name of a file", folder.display())));
        }
        let work = context.work(&self.effort);
        let Some(found) = search.plan(&work)?.run(&work)? else {
            let Goal { n, k, d, max_ones, .. } = search.goal;
            let (limit, or) =
                max_ones.map(|most| (format!(" with at most {most} ones"), " or more ones")).unwrap_or_default();
            console::say(&format!(
                "the search found no [{n},{k},{d}] code{limit}. One may still exist; try more check bits{or}"
            ));
            return Ok(Status::CheckFailed);
        };
        let row = SearchResult::of(&search, Some(&found))?.values();
        let (table, mut digits) = (Kind::of::<Search>().table(&Args::default(), &[row]), Vec::new());
        export(&found.code, "digits", &ExportOptions::default(), &mut digits)?;
        // Shown first, so that a file that cannot be written does not lose the result.
        if context.format == Format::Table {
            context.show(&table.keeping(|column| column.name != "columns"))?;
        } else {
            context.show(&table)?;
        }
        match &self.out {
            Some(path) => replace(path, &digits)?,
            None if context.format == Format::Table => {
                super::context::print(&format!("\n{}", String::from_utf8_lossy(&digits)))?
            }
            None => {}
        }
        Ok(Status::Fine)
    }

    fn search(&self) -> Result<MemorySearch> {
        let table = table_of_words(self.goal.iter().cloned().chain(self.seed.map(|seed| format!("seed={seed}"))), &[])?;
        let pairs = table.entries()?.iter().map(|entry| Ok((entry.name.as_str(), entry.value.text()?)));
        let keys = Search::read(&Args::parse(&Search::declaration().keys, &pairs.collect::<Result<Vec<_>>>()?)?)?;
        let search = MemorySearch::new(&keys)?;
        match self.seconds {
            Some(_) if keys.options.effort.is_some() => Err(Error::invalid("give either effort or --seconds")),
            Some(seconds) => Ok(search.until(Instant::now() + seconds)),
            None => Ok(search),
        }
    }
}
