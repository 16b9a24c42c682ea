//! The worst residual error probability of a CRC over a range of lengths and of bit error rates.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::algebra::exact::fraction;
use crate::algebra::{Modulus, Rational, Real};
use crate::channel::properness::{self, Highest, PROOF_SECONDS};
use crate::quantity::prelude::*;
use crate::spectrum::long::neighbours;
use crate::spectrum::{Enumerator, planner};
use crate::work::{Accuracy, Estimate};
use crate::{Code, Error, Side, Work};

/// Shorter codes have a quicker transform of their own.
const SHORTEST_BASE: usize = 160;
/// A spectrum that takes longer is a job of its own, with its own progress and place in the cache.
const QUICK_SECONDS: f64 = 0.05;

keys! {
    /// The worst undetected error probability of a CRC at any length up to its own, and any p up to the channel's.
    pub struct WorstResidualError {
        /// The fewest data bits; by default `step`.
        from_k: Option<usize>,
        /// The data bits between one length and the next, such as 8 for whole bytes; 1 by default.
        step: Option<usize>,
        /// Gives a row for every length, and not only for the worst.
        each_length: bool,
    }
}

columns! {
    /// Where the undetected error probability is highest.
    pub struct WorstCase {
        /// The greatest bit error probability that is considered.
        #[key]
        p_limit: Rational,
        /// The data bits at which the worst case occurs.
        #[key]
        at_k: usize,
        /// The p at which it occurs: the limit, or a peak below it, cut to ten digits.
        at_p: Rational,
        /// The undetected error probability there.
        undetected: Real,
        /// Whether every other length and p is proved to be no worse. If not, a curve was flat to within rounding.
        proved: bool,
    }
}

/// Lengths whose spectra are counted together.
struct Group {
    lengths: Vec<usize>,
    shares_a_pass: bool,
}

/// For one length, its highest point below each limit.
type Outcome = (usize, Vec<Highest>);

struct Sweep<'a> {
    case: &'a Case<'a>,
    generator: Modulus,
    /// Whether each spectrum by itself is too quick to be worth saving or sharing out.
    is_quick: bool,
}

impl Quantity for WorstResidualError {
    const NAME: &str = "worst-residual-error";
    const EXAMPLE: &str = "step=1";
    const NEEDS: Option<Needs> = Some(Needs::BinaryMatrix);
    const CHANNEL: bool = true;
    type Row = WorstCase;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<WorstCase>>> {
        let (code, generator) = (case.code(), super::generator_of(case.code())?);
        if let Some(p) = case.channel.iter().find(|&p| *p > fraction(1, 2)) {
            return Err(Error::invalid(format!("p is {p}, but the limit of a bit error probability is at most 1/2")));
        }
        let step = within!(self.step, 1..=code.dimension())?.unwrap_or(1);
        let shortest = code.redundancy() + within!(self.from_k, 1..=code.dimension())?.unwrap_or(step);
        let lengths: BTreeSet<usize> = (shortest..=code.length()).step_by(step).chain([code.length()]).collect();

        let longest = planner::choose(code, &case.request, case.work)?.estimate;
        let may_share = case.request.method.is_none() && !case.work.confirm;
        let size = Some(format!("{} lengths", lengths.len()));
        let mut seconds = lengths.len() as f64 * PROOF_SECONDS;
        let groups = grouped(generator, lengths, may_share.then_some(longest.seconds));
        for Group { lengths, shares_a_pass } in &groups {
            seconds += if *shares_a_pass { neighbours::seconds(generator, lengths[0]) } else { longest.seconds };
        }
        let is_shared = groups.iter().any(|group| group.shares_a_pass);
        let method = if is_shared { "shared transforms" } else { longest.method };
        let sweep = Sweep { case, generator, is_quick: longest.seconds < QUICK_SECONDS };
        let run = move |work: &Work| Ok(self.rows(case, sweep.outcomes(&groups, work)?));
        Ok(Plan::estimated(Estimate { method, size, ..Estimate::new(seconds) }, run).with_accuracy(Accuracy::AtMost))
    }
}

impl WorstResidualError {
    fn rows(&self, case: &Case, mut outcomes: Vec<Outcome>) -> Vec<WorstCase> {
        outcomes.sort_by_key(|(length, _)| *length);
        let mut rows = Vec::new();
        for (index, limit) in case.channel.iter().enumerate() {
            let each = outcomes.iter().map(|(length, highest)| {
                let Highest { p, undetected, proved } = highest[index].clone();
                WorstCase {
                    p_limit: limit.clone(),
                    at_k: length - case.code().redundancy(),
                    at_p: p,
                    undetected,
                    proved,
                }
            });
            if self.each_length {
                rows.extend(each);
            } else {
                rows.extend(each.reduce(worse));
            }
        }
        rows
    }
}

/// Of two equal ones, the first.
fn worse(first: WorstCase, second: WorstCase) -> WorstCase {
    let order = second.undetected.minus(&first.undetected).sign();
    let proved = first.proved && second.proved && order.is_some();
    WorstCase { proved, ..if order == Some(Ordering::Greater) { second } else { first } }
}

/// Joins lengths a whole number of bytes apart, wherever one pass takes less than `seconds_alone` for each.
fn grouped(generator: Modulus, mut lengths: BTreeSet<usize>, seconds_alone: Option<f64>) -> Vec<Group> {
    let mut groups = Vec::new();
    while let Some(&base) = lengths.first() {
        let near = (0..=neighbours::further_bytes(generator)).map(|bytes| base + 8 * bytes);
        let near: Vec<usize> = near.filter(|length| lengths.contains(length)).collect();
        let shares_a_pass = neighbours::WIDTHS.contains(&generator.degree())
            && (SHORTEST_BASE..=neighbours::LONGEST_BASE).contains(&base)
            && seconds_alone.is_some_and(|alone| neighbours::seconds(generator, base) < alone * near.len() as f64)
            && near.len() > 1;
        let group = Group { lengths: if shares_a_pass { near } else { vec![base] }, shares_a_pass };
        for length in &group.lengths {
            lengths.remove(length);
        }
        groups.push(group);
    }
    groups
}

impl Sweep<'_> {
    /// A shard does its share of every group.
    fn outcomes(&self, groups: &[Group], work: &Work) -> Result<Vec<Outcome>> {
        let finished = work.begin("lengths", 0, groups.len() as u64);
        let quiet = Work { observer: None, ..if self.is_quick { work.unshared().unsaved() } else { work.clone() } };
        let of_group = |group: &Group| {
            let outcomes = self.of_group(group, &quiet);
            finished();
            outcomes
        };
        let results: Vec<Result<Vec<Outcome>>> = match self.is_quick {
            true => groups.par_iter().map(of_group).collect(),
            false => groups.iter().map(of_group).collect(),
        };
        work.go_on()?;
        Ok(results.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }

    fn of_group(&self, Group { lengths, shares_a_pass }: &Group, work: &Work) -> Result<Vec<Outcome>> {
        work.go_on()?;
        let (base, case) = (lengths[0], self.case);
        let spectra = if *shares_a_pass { neighbours::dual_spectra(self.generator, base, work)? } else { Vec::new() };
        let outcome = |&length: &usize| {
            let enumerator = match spectra.get((length - base) / 8) {
                Some(counts) => Enumerator::new(2, length, Side::Dual, counts.clone())?,
                None => planner::enumerator(&Code::of_polynomial(self.generator, length), &case.request, work)?,
            };
            Ok((length, properness::highest(&enumerator, case.channel, case.precision)?))
        };
        lengths.par_iter().map(outcome).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;
    use crate::{channel_errors, probability};

    fn rows(spelling: &str, quantity: WorstResidualError, limits: &[&str], work: &Work) -> Vec<WorstCase> {
        let (code, limits) = (code(spelling), Vec::from_iter(limits.iter().map(|p| probability(p).unwrap())));
        quantity.plan(&Case::new(Some(&code), &limits, work)).unwrap().run(work).unwrap()
    }

    #[test]
    fn no_point_of_a_grid_is_worse_and_the_worst_is_where_it_is_said_to_be() {
        let (work, sweep) = (Work::default(), WorstResidualError { from_k: None, step: Some(8), each_length: false });
        let found = rows("crc poly=0x11021 k=48", sweep, &["1e-3", "0.1", "0.5"], &work);
        let undetected = |k: usize, p: &Rational| {
            channel_errors(&code(&format!("crc poly=0x11021 k={k}")), p, Some(0), &work).unwrap().undetected
        };
        for row in &found {
            assert!(row.proved && undetected(row.at_k, &row.at_p).to_string() == row.undetected.to_string());
            for (k, part) in (8..=48).step_by(8).flat_map(|k| (1..=10).map(move |part| (k, part))) {
                let other = undetected(k, &(&row.p_limit * fraction(part, 10)));
                assert!(other.to_f64() <= row.undetected.to_f64(), "k = {k}, {part} tenths of {}", row.p_limit);
            }
        }
        assert!(found[0].at_k == 48 && found[0].at_p == found[0].p_limit);
        assert!(found[2].at_k == 8 && found[2].at_p < found[2].p_limit);
    }

    #[test]
    fn lengths_that_share_a_pass_have_the_figures_that_they_have_alone() {
        let lengths = BTreeSet::from_iter((1000..=1048).step_by(4));
        let groups = grouped(Modulus::new(0x186_4cfb).unwrap(), lengths, Some(1.0));
        assert_eq!(groups[1].lengths, [1004, 1012, 1020, 1028]);
        let (code, limits, work) = (code("crc poly=0x1864CFB k=1024"), [fraction(1, 100)], Work::default());
        let case = Case::new(Some(&code), &limits, &work);
        let sweep = Sweep { case: &case, generator: code.generator_polynomial().unwrap(), is_quick: false };
        for (length, shared) in sweep.of_group(&groups[1], &work).unwrap() {
            let alone = sweep.of_group(&Group { lengths: vec![length], shares_a_pass: false }, &work).unwrap();
            assert_eq!(alone, [(length, shared)]);
        }
    }
}
