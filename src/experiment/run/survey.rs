//! One pass over the codes of a table, which validates and costs every case and keeps no code.

use std::collections::HashSet;

use rayon::prelude::*;

use super::layout::{self, CodeCases, NamedCase, Source};
use crate::experiment::spec::definition::Definition;
use crate::quantity::Case;
use crate::quantity::table::{Column, ColumnType};
use crate::work::{Accuracy, Estimate, Plan};
use crate::{Code, Error, Result, Side, Work, limits};

/// So many codes are costed side by side, before the first fault among them ends the pass.
const BATCH: usize = 64;
/// A dry run costs a sample of a sweep whose codes have more positions than this in all.
const SAMPLED_POSITIONS: usize = 1 << 26;
const SAMPLE: usize = 32;

pub struct Survey<'a> {
    pub cases: Vec<(NamedCase<'a>, Estimate)>,
    /// The cases that are out of reach. Only a table that is held against print has any, since errata may excuse them.
    pub refused: Vec<(NamedCase<'a>, Error)>,
    /// The key columns that name the cases.
    pub columns: Vec<Column>,
    /// What the user should know about how the codes were built, each with the code that it is about.
    pub notes: Vec<(String, String)>,
    /// The codes that were costed, and those that the table has.
    pub codes: [usize; 2],
}

/// One code's cases, each with its estimate or its refusal, and the notes on it.
type Surveyed<'a> = (CodeCases<'a>, Vec<Result<Estimate>>, Vec<String>);

impl<'a> Survey<'a> {
    /// With `may_sample`, a sweep of many long codes is judged by some of them.
    pub fn of(table: &'a Definition, may_sample: bool, work: &Work) -> Result<Self> {
        let mut sources = layout::sources(table);
        let all = sources.len();
        limits::CASES.admit(all as u128 * table.grid.size() as u128).map_err(|error| table.place.blame(error))?;
        if may_sample && all > 8 * SAMPLE {
            let sample: Vec<Source> = (0..SAMPLE).map(|i| sources[i * (all - 1) / (SAMPLE - 1)]).collect();
            let lengths = sample.iter().flatten().map(|(set, place)| Ok(set.code(*place)?.length()));
            if lengths.sum::<Result<usize>>()? / SAMPLE * all > SAMPLED_POSITIONS {
                sources = sample;
            }
        }
        let codes = [sources.len(), all];
        let mut survey = Self { cases: Vec::new(), refused: Vec::new(), columns: Vec::new(), notes: Vec::new(), codes };
        let (mut shown, mut noted) = ([Vec::new(), Vec::new()], HashSet::new());
        for batch in sources.chunks(BATCH) {
            work.go_on()?;
            for surveyed in batch.par_iter().map(|&source| survey_code(table, source, work)).collect::<Vec<_>>() {
                let (of_code, estimates, notes) = surveyed?;
                let new_notes = notes.into_iter().filter(|note| noted.insert(note.clone()));
                survey.notes.extend(new_notes.map(|note| (note, of_code.about.clone())));
                shown.iter_mut().zip(of_code.shown).for_each(|(all, more)| all.extend(more));
                for (named, estimate) in of_code.cases.into_iter().zip(estimates) {
                    match estimate {
                        Ok(estimate) => survey.cases.push((named, estimate)),
                        Err(refusal @ Error::Refused(_)) if !table.published.is_empty() => {
                            survey.refused.push((named, refusal));
                        }
                        Err(error) => return Err(named.blame(error)),
                    }
                }
            }
        }
        survey.columns = survey.naming_columns(table, shown);
        Ok(survey)
    }

    /// Every case, within reach or not.
    pub fn named(&self) -> impl Iterator<Item = &NamedCase<'a>> {
        self.cases.iter().map(|(named, _)| named).chain(self.refused.iter().map(|(named, _)| named))
    }

    fn naming_columns(&self, table: &Definition, [of_codes, of_table]: [Vec<String>; 2]) -> Vec<Column> {
        let values = |name: &str| Vec::from_iter(self.named().filter_map(|named| named.variables.get(name)));
        let mut names = Vec::new();
        if table.kind.takes_code() {
            let is_binary = values("q").into_iter().all(|q| *q == 2usize.into());
            names.push("code".to_owned());
            names.extend(of_codes);
            names.extend(["q", "n", "k"].into_iter().skip(is_binary.into()).map(str::to_owned));
        }
        names.extend(of_table);
        let mut seen = HashSet::new();
        names.retain(|name| seen.insert(name.clone()));
        names
            .iter()
            .map(|name| Column::key(name, ColumnType::of(values(name).into_iter(), ColumnType::Integer)))
            .collect()
    }
}

fn survey_code<'a>(table: &'a Definition, source: Source<'a>, work: &Work) -> Result<Surveyed<'a>> {
    let code = source.map(|(set, place)| set.code(place)).transpose()?;
    let of_code = layout::cases(table, source, code.as_deref())?;
    let estimates = of_code.cases.par_iter().map(|named| estimate(table, named, code.as_deref(), work)).collect();
    Ok((of_code, estimates, code.map(|code| code.notes().to_vec()).unwrap_or_default()))
}

fn estimate(table: &Definition, named: &NamedCase, code: Option<&Code>, work: &Work) -> Result<Estimate> {
    let (quantity, case) = (table.kind.read(named.args())?, named.case(code, work));
    let mut estimate = quantity.plan_rows(&case)?.estimate;
    // The counts mostly come from the spectrum that the kind leaves in the cache, so the costs do not add up.
    for counts in counts_for_formulas(table, named, &case)? {
        if counts.estimate.seconds > estimate.seconds {
            estimate = counts.estimate;
        }
    }
    Ok(estimate)
}

/// The ways to the spectra that `A(w)` and `B(w)` will read, as far as that shows before the rows are there.
pub fn counts_for_formulas<'a>(table: &Definition, named: &NamedCase, case: &Case<'a>) -> Result<Vec<Plan<'a, ()>>> {
    let mut plans = Vec::new();
    let read: Vec<_> = table.formulas().flat_map(|it| it.expression.weights_read(&named.variables)).collect();
    for side in [Side::Code, Side::Dual].into_iter().filter(|_| table.kind.takes_code()) {
        let weights = read.iter().filter(|(dual, _)| *dual == (side == Side::Dual)).map(|&(_, weight)| weight);
        if weights.clone().any(|weight| weight.is_none()) {
            match case.enumerator() {
                Ok(plan) => plans.push(plan.map(drop).with_accuracy(Accuracy::AtMost)),
                // The rows may yet ask for light words alone.
                Err(Error::Refused(_)) => {}
                Err(other) => return Err(other),
            }
        }
        let n = case.code().length();
        if let Some(last) =
            weights.flatten().filter_map(|weight| usize::try_from(weight).ok()).filter(|&w| w <= n).max()
        {
            plans.push(case.spectrum(side, Some(last))?.map(drop));
        }
    }
    Ok(plans)
}
