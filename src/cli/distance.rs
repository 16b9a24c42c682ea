//! `weightlab distance`.

use super::Status;
use super::context::{Context, Effort};
use super::spectrum::OutsideFlag;
use crate::distance::minimum::{self, DistanceMethod, LeastWeight, Question};
use crate::experiment::spec::codes::CodeSet;
use crate::quantity::table::Table;
use crate::quantity::{DeclaredColumn, Row};
use crate::{Error, Request, Result};

/// Print the minimum distance of one code, or the range that is proved, and the lightest word found
#[derive(clap::Args)]
#[command(after_help = "Examples:
  weightlab distance quadratic-residue n=104
  weightlab distance generator file=G.txt --seconds 60
  weightlab distance parity-check file=HX.txt --outside 'generator file=HZ.txt'")]
pub struct Distance {
    /// A family and its keys; `weightlab list` shows them
    #[arg(value_name = "FAMILY key=value", required = true)]
    code: Vec<String>,
    /// The estimated CPU seconds to spend [default: what the proof takes, or 10 if it is out of reach]
    #[arg(long, value_name = "T", value_parser = seconds)]
    seconds: Option<f64>,
    #[command(flatten)]
    outside: OutsideFlag,
    /// Force a method: spectrum or information-sets
    #[arg(long, value_name = "M", value_parser = method)]
    by: Option<DistanceMethod>,
    /// Show the method and its estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
}

fn seconds(text: &str) -> Result<f64> {
    let seconds = text.parse().map_err(|_| Error::invalid("give a number of seconds, such as 30 or 0.5"))?;
    minimum::admit_seconds(seconds)
}

fn method(name: &str) -> Result<DistanceMethod> {
    let all = DistanceMethod::ALL.iter().copied();
    all.clone()
        .find(|it| it.name() == name)
        .ok_or_else(|| Error::unknown("method", name, all.map(DistanceMethod::name)))
}

impl Distance {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let (set, work) = (CodeSet::from_words(&self.code)?, context.work(&self.effort));
        let code = &*set.single()?;
        code.notes().iter().for_each(|note| work.warn(note));
        let request = self.outside.applied(Request::default(), &work)?;
        let question = Question { by: self.by, witness: code.counts().is_none(), seconds: self.seconds, request };
        let plan = minimum::plan(code, question, &work)?.admitted(&format!("the distance of {code}"), &work)?;
        let table = if self.dry_run {
            let row = [code.to_string(), plan.estimate.method.to_owned(), plan.estimate.time()];
            Table::of_text(["code", "method", "estimate"], [row])
        } else {
            work.note(&format!("the distance of {code}: {}", plan.estimate));
            let columns: Vec<_> = LeastWeight::columns().iter().map(DeclaredColumn::column).collect();
            Table::from_values(&columns, &[LeastWeight::from(plan.run(&work)?).values()])
        };
        context.show(&table).map(|()| Status::Fine)
    }
}
