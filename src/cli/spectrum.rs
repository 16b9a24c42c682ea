//! `weightlab spectrum`.

use super::Status;
use super::context::{Context, Effort};
use crate::experiment::spec::codes::CodeSet;
use crate::quantity::table::{Column, ColumnType, Table};
use crate::spectrum::planner;
use crate::{Request, Result, Side};

/// Print the exact weight spectrum of one code
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab spectrum ebch n=128 k=29\n  \
    weightlab spectrum panchenko r=8 'steps=[{ shorten = { to = 72, rule = \"panchenko-1\" } }]' --max-weight 8")]
pub struct Spectrum {
    /// A family and its keys; `weightlab list` shows them
    #[arg(value_name = "FAMILY key=value", required = true)]
    code: Vec<String>,
    /// The spectrum of the dual code
    #[arg(long)]
    dual: bool,
    /// Only the weights up to this one
    #[arg(long, value_name = "W")]
    max_weight: Option<usize>,
    /// Force a method in place of the cheapest
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// Show the method and its estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
}

impl Spectrum {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let (set, work) = (CodeSet::from_words(&self.code)?, context.work(&self.effort));
        let code = &*set.single()?;
        code.notes().iter().for_each(|note| work.warn(note));
        let side = if self.dual { Side::Dual } else { Side::Code };
        let request = self.max_weight.into_iter().fold(Request::default().side(side), Request::max_weight);
        let request = self.method.as_deref().into_iter().fold(request, Request::method);
        if self.dry_run {
            let estimate = planner::choose(code, &request, &work)?.estimate;
            let cached = planner::cached(code, &request, &work).is_some();
            let plan = [
                code.to_string(),
                estimate.method.to_owned(),
                estimate.size.clone().unwrap_or_default(),
                estimate.time(),
                cached.to_string(),
            ];
            context.show(&Table::of_text(["code", "method", "work", "estimate", "cached"], [plan]))?;
            return Ok(Status::Fine);
        }
        let spectrum = crate::spectrum(code, &request, &work)?;
        let rows: Vec<_> = spectrum.iter().map(|(weight, count)| vec![weight.into(), count.clone().into()]).collect();
        let columns = [Column::key("weight", ColumnType::Integer), Column::value("count", ColumnType::Count)];
        context.show(&Table::from_values(&columns, &rows))?;
        Ok(Status::Fine)
    }
}
