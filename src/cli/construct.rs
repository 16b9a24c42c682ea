//! `weightlab construct`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::context::{Context, Effort};
use super::{Status, console, finding};
use crate::keys::Args;
use crate::optimal::construct::quantity::{Construct as Goal, Outcome};
use crate::quantity::{Kind, Row};
use crate::report::Format;
use crate::{Code, Error, ExportOptions, Result, Side, export};

/// Find a linear code with given q, n, k and d
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab construct q=5 n=82 k=4 d=64 --out G.txt\n  \
    weightlab construct n=24 k=12 d=8 --seed 7\n\nThe search takes up to 5500 projective points, (q^k - 1) / (q - 1). \
    The exit code is 1 if nothing is found, and 2 if there is provably no such code.")]
pub struct Construct {
    /// n, k and d, and optionally q and effort
    #[arg(value_name = "key=value", required = true)]
    goal: Vec<String>,
    /// The same seed gives the same matrix on any machine [default: 0]
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(i64).range(0..))]
    seed: Option<i64>,
    /// Search for up to this long in place of a fixed number of steps
    #[arg(long, value_name = "T", value_parser = finding::duration)]
    seconds: Option<Duration>,
    /// Write the generator matrix here, as rows of digits
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    effort: Effort,
}

impl Construct {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let goal = self.goal()?;
        finding::admit_out(self.out.as_deref())?;
        let (work, deadline) = (context.work(&self.effort), self.seconds.map(|seconds| Instant::now() + seconds));
        let outcome = goal.search(deadline)?.admitted("this search", &work)?.run(&work)?;
        let code = match &outcome {
            Outcome::Found(built) => Code::from_matrix(Side::Code, built.generator.clone()),
            Outcome::Impossible(reason) => return Err(Error::invalid(reason)),
            Outcome::NotFound => {
                let (Goal { n, k, d, .. }, q) = (&goal, goal.q.unwrap_or(2));
                let advice = "One may still exist; try another --seed, or more --seconds";
                console::say(&format!("the search found no [{n},{k},{d}] code over GF({q}). {advice}"));
                return Ok(Status::CheckFailed);
            }
        };
        let table = Kind::of::<Goal>().table(&Args::default(), &[goal.row(&outcome).values()]);
        let mut digits = Vec::new();
        export(&code, "digits", &ExportOptions { generator: true, ..ExportOptions::default() }, &mut digits)?;
        // Shown first, so that a file that cannot be written does not lose the result.
        if context.format == Format::Table {
            context.show(&table.keeping(|column| !["found", "generator"].contains(&column.name.as_str())))?;
        } else {
            context.show(&table)?;
        }
        finding::deliver(&digits, self.out.as_deref(), context)?;
        Ok(Status::Fine)
    }

    fn goal(&self) -> Result<Goal> {
        let goal: Goal = finding::keys(&self.goal, self.seed)?;
        if goal.effort.is_some() && self.seconds.is_some() {
            return Err(Error::invalid("give either effort or --seconds"));
        }
        Ok(goal)
    }
}
