//! `weightlab spectrum`.

use std::sync::Arc;

use super::Status;
use super::context::{Context, Effort};
use crate::experiment::spec::codes::CodeSet;
use crate::quantity::table::{Column, ColumnType, Table};
use crate::spectrum::planner;
use crate::{Error, Request, Result, Side, Work};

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
    #[command(flatten)]
    outside: OutsideFlag,
    /// Force a method in place of the cheapest
    #[arg(long, value_name = "M")]
    method: Option<String>,
    /// Show the method and its estimated cost, and compute nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    effort: Effort,
}

#[derive(clap::Args)]
pub struct OutsideFlag {
    /// Only the words that are not in this subcode: a family and its keys, in quotes
    #[arg(long, value_name = "'FAMILY key=value'")]
    outside: Option<String>,
}

impl OutsideFlag {
    pub fn applied(&self, request: Request, work: &Work) -> Result<Request> {
        let Some(spelling) = &self.outside else { return Ok(request) };
        let words = shlex::split(spelling).filter(|words| !words.is_empty());
        let words =
            words.ok_or_else(|| Error::invalid("--outside needs a family and its keys, with every quote closed"))?;
        let subcode =
            CodeSet::from_words(&words).and_then(|set| set.single()).map_err(|error| error.about("--outside"))?;
        subcode.notes().iter().for_each(|note| work.warn(&format!("--outside: {note}")));
        Ok(request.outside(Arc::unwrap_or_clone(subcode)))
    }
}

impl Spectrum {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let (set, work) = (CodeSet::from_words(&self.code)?, context.work(&self.effort));
        let code = &*set.single()?;
        code.notes().iter().for_each(|note| work.warn(note));
        let side = if self.dual { Side::Dual } else { Side::Code };
        let request = self.max_weight.into_iter().fold(Request::default().side(side), Request::max_weight);
        let request = self.method.as_deref().into_iter().fold(request, Request::method);
        let request = self.outside.applied(request, &work)?;
        if self.dry_run {
            let estimate = planner::plan_spectrum(code, &request, &work.unsaved().forced())?.estimate;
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
