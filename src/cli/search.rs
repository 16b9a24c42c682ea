//! `weightlab search`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::analyze::digits::percent_of;
use super::context::{Context, Effort, print};
use super::{Status, console, finding};
use crate::keys::Args;
use crate::memory::decoder::Correctable;
use crate::memory::search::quantities::{Search, SearchResult};
use crate::memory::search::{Goal, MemorySearch};
use crate::memory::shapes::{self, Shape};
use crate::quantity::table::Table;
use crate::quantity::{Case, Kind, Row, columns};
use crate::report::Format;
use crate::{Code, Error, ExportOptions, Rational, Result, Work, export};

/// Find a code with few words of the least weight, and few ones in its parity-check matrix
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab search n=72 k=64 d=4 --out H.txt\n  \
    weightlab search n=39 k=32 d=4 even=true max_ones=103\n  \
    weightlab search n=72 k=64 d=4 symbol=4\n\n`weightlab list search` explains every key. \
    The exit code is 1 if nothing is found.")]
pub struct SearchCommand {
    /// n, k and d, and optionally even, max_ones, symbol, adjacent, region, strategy and effort
    #[arg(value_name = "key=value", required = true)]
    goal: Vec<String>,
    /// The same seed gives the same matrix on any machine [default: 0]
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(i64).range(0..))]
    seed: Option<i64>,
    /// Search for this long in place of a fixed number of steps; the result then depends on the machine
    #[arg(long, value_name = "T", value_parser = finding::duration)]
    seconds: Option<Duration>,
    /// Write the parity-check matrix here, as rows of digits
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    effort: Effort,
}

impl SearchCommand {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let search = self.search()?;
        finding::admit_out(self.out.as_deref())?;
        let work = context.work(&self.effort);
        let Some(found) = search.plan(&work)?.run(&work)? else {
            let Goal { n, k, d, max_ones, .. } = search.goal;
            let (limit, or) =
                max_ones.map(|most| (format!(" with at most {most} ones"), " or more ones")).unwrap_or_default();
            let layout = if search.layout == Default::default() { "" } else { " in that layout" };
            console::say(&format!(
                "the search found no [{n},{k},{d}] code{limit}{layout}. One may still exist; try more check bits{or}"
            ));
            return Ok(Status::CheckFailed);
        };
        let row = SearchResult::of(&search, Some(&found))?.values();
        let (table, mut digits) = (Kind::of::<Search>().table(&Args::default(), &[row]), Vec::new());
        export(&found.code, "digits", &ExportOptions::default(), &mut digits)?;
        // Shown first, so that a file that cannot be written does not lose the result.
        let quiet = Work { observer: None, ..work };
        let silent = SilentShares::of(&found.code, search.layout.correctable(&search.goal), &quiet)?;
        if context.format == Format::Table {
            context.show(&table.keeping(|column| column.name != "columns"))?;
            print(&format!("With this matrix, {silent} end as wrong data.\n"))?;
            if let Some(usual) = usual_code(&search) {
                let silent = SilentShares::of(&usual, Correctable::Weight(1), &quiet)?;
                print(&format!("With Hsiao's, {silent} do.\n"))?;
            }
        } else {
            let columns = Vec::from_iter(SilentShares::columns().iter().map(|declared| declared.column()));
            context.show(&table.beside(&Table::from_values(&columns, &[silent.values()])))?;
        }
        finding::deliver(&digits, self.out.as_deref(), context)?;
        Ok(Status::Fine)
    }

    fn search(&self) -> Result<MemorySearch> {
        let keys: Search = finding::keys(&self.goal, self.seed)?;
        let search = MemorySearch::new(&keys)?;
        match self.seconds {
            Some(_) if keys.options.effort.is_some() => Err(Error::invalid("give either effort or --seconds")),
            Some(seconds) => Ok(search.until(Instant::now() + seconds)),
            None => Ok(search),
        }
    }
}

columns! {
    /// Fewer words of weight d can mean more of weight d + 1, so the count alone hides a cost.
    struct SilentShares {
        /// The share of triple errors that are miscorrected or unseen.
        triples_wrong: Rational,
        /// The same for quadruple errors.
        quadruples_wrong: Option<Rational>,
    }
}

impl SilentShares {
    fn of(code: &Code, decoder: Correctable, work: &Work) -> Result<Self> {
        let share = |weight| {
            let fates = shapes::plan(&Case::new(Some(code), &[], work), Shape::Random, weight, decoder)?.run(work)?;
            Ok(Rational::new(fates.miscorrected + fates.unseen, fates.patterns))
        };
        Ok(Self { triples_wrong: share(3)?, quadruples_wrong: (code.length() > 3).then(|| share(4)).transpose()? })
    }
}

impl std::fmt::Display for SilentShares {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of three-bit errors", percent_of(&self.triples_wrong))?;
        self.quadruples_wrong.iter().try_for_each(|share| write!(f, " and {} of four-bit errors", percent_of(share)))
    }
}

/// The SEC-DED code that the user would otherwise have, if it has as many check bits.
fn usual_code(search: &MemorySearch) -> Option<Code> {
    let Goal { n, k, d, .. } = search.goal;
    let hsiao = || Code::from_family("hsiao", &[("k", &k.to_string())]).ok().filter(|code| code.length() == n);
    if d == 4 { hsiao() } else { None }
}
