//! Light words by information sets, over any field.
//!
//! A [`Cover`] meets every word of weight up to w among the messages of weight about w k / n on a few sets, which
//! takes about C(k, w k / n) (q - 1)^(w k / n - 1) steps for each. With a symmetry the search has stages: the words
//! that are 1 at one position of an orbit, then the same in the code shortened on that orbit, and last all that is left.

mod cover;
mod cut;
mod digits;
mod level;
mod systematic;

pub use self::cut::{Cut, Messages};
pub use self::level::Level;
pub use self::systematic::{InformationSet, shuffled};

use self::cover::{Costs, Cover};
use super::{Collector, Portion, Term, Wanted};
use crate::algebra::Digest;
use crate::work::{Estimate, Job, Offer, Plan};
use crate::{Code, Error, Result, Work, limits};

/// Elimination comes before any estimate, so a code for which it takes longer is not searched.
const MOST_SETUP_SECONDS: f64 = 1.0;
/// A stage that is quicker is not worth splitting.
const QUICK_SECONDS: f64 = 0.002;
/// No symmetry or choice of sets would bring such a job within reach.
const HOPELESS_SECONDS: f64 = 1e16;
const MOST_STAGES: usize = 16;

/// The words that are zero on the orbits of earlier stages.
pub(super) struct Stage {
    cover: Cover,
    /// The orbit of the cover's anchor, if it has one.
    pub orbit: Option<usize>,
}

/// Says why a code is not searched.
pub fn admit(code: &Code) -> Result<(), String> {
    let symbols = code.dimension_of(code.smaller_side()) as u128 * code.length() as u128;
    code.admit_matrix().and(limits::MATRIX_SYMBOLS.admit(symbols)).map_err(|error| error.to_string())?;
    match InformationSet::seconds(code) > MOST_SETUP_SECONDS {
        true => Err("its matrix is too large to eliminate again and again".to_owned()),
        false => Ok(()),
    }
}

/// No offer for the weights up to `last` is much cheaper, whatever symmetry and divisor it finds.
pub(super) fn least_seconds(code: &Code, last: usize) -> f64 {
    if code.dimension() == 0 || last <= 3 {
        return 0.0;
    }
    Costs::new(code, true, last - if code.field_size() <= 4 { 3 } else { 0 }).at_best().1 / 4.0
}

pub(super) fn plan<'a, C: Collector + 'a>(wanted: Wanted<'a>) -> Offer<'a, C> {
    admit(wanted.code)?;
    if least_seconds(wanted.code, wanted.last) > HOPELESS_SECONDS {
        return Err("there are far too many messages of that weight".to_owned());
    }
    let first_stages = stages(&wanted, 0).map_err(|error| error.to_string())?;
    let covers = || first_stages.iter().map(|stage| &stage.cover);
    let encoded = |cover: &Cover| {
        (0..cover.sets.len()).flat_map(|set| cover.levels(set)).map(|weight| cover.messages.count(weight)).sum::<f64>()
    };
    let size = format!("{:.1e} words of the code", covers().map(encoded).sum::<f64>().max(1.0));
    // The costs were measured on AVX2, and an offer gives its time on lanes twice as wide.
    let seconds = 2e-4 + covers().map(|cover| cover.seconds).sum::<f64>() / 2.0;
    let estimate = Estimate { size: Some(size), vectorised: true, ..Estimate::new(seconds) };
    Ok(Plan::estimated(estimate, move |work| {
        let stages = if work.second_run { stages(&wanted, 1 << 32)? } else { first_stages };
        run(&wanted, &stages, work)
    }))
}

/// Anchors one orbit after another, the largest first, and keeps as many of those stages as pay.
pub(super) fn stages(wanted: &Wanted, seed: u64) -> Result<Vec<Stage>> {
    let (code, last) = (wanted.code, wanted.last);
    let mut best = Vec::from_iter(Cover::new(code, None, last, seed)?.map(|cover| Stage { cover, orbit: None }));
    let mut least = best.first().map_or(0.0, |stage| stage.cover.seconds);
    if least < QUICK_SECONDS {
        return Ok(best);
    }
    let orbits = wanted.symmetry().orbits();
    let mut order = Vec::from_iter((0..orbits.len()).filter(|&orbit| orbits[orbit].len() > 2));
    order.sort_by_key(|&orbit| std::cmp::Reverse(orbits[orbit].len()));
    let (mut rest, mut kept) = (code.clone(), Vec::from_iter(0..code.length()));
    let (mut pending, mut spent) = (Vec::new(), 0.0);
    let mut anchored_stages = 0;
    for orbit in order.into_iter().take(MOST_STAGES) {
        let stage = |rest: &Code, kept: &[usize], anchor: Option<usize>| -> Result<Option<Stage>> {
            Ok(Cover::new(rest, anchor, last, seed)?.map(|mut cover| {
                cover.renumber(kept, code.length());
                Stage { cover, orbit: anchor.map(|_| orbit) }
            }))
        };
        let places = Vec::from_iter(orbits[orbit].iter().filter_map(|j| kept.binary_search(j).ok()));
        let anchored = stage(&rest, &kept, Some(places[0]))?;
        spent += anchored.as_ref().map_or(0.0, |stage| stage.cover.seconds);
        pending.extend(anchored);
        kept.retain(|&j| wanted.symmetry().orbit_of(j) != orbit);
        let mut remainder = None;
        if !kept.is_empty() {
            rest = rest.shortened(&places);
            remainder = stage(&rest, &kept, None)?;
        }
        let left = remainder.as_ref().map_or(0.0, |stage| stage.cover.seconds);
        if spent + left < least {
            least = spent + left;
            best.truncate(anchored_stages);
            best.append(&mut pending);
            anchored_stages = best.len();
            best.extend(remainder);
        }
        if spent > least || left < QUICK_SECONDS.max(spent / 20.0).max(50.0 * InformationSet::seconds(code)) {
            break;
        }
    }
    Ok(best)
}

fn run<C: Collector>(wanted: &Wanted, stages: &[Stage], work: &Work) -> Result<C> {
    let (mut all, mut is_finished, mut id) = (C::default(), true, wanted.id::<C>());
    for stage in stages {
        let orbit = stage.orbit.map(|orbit| &wanted.symmetry().orbits()[orbit]);
        id = id.with(format!("{orbit:?} {:?}", stage.cover.depths));
        for (index, set) in stage.cover.sets.iter().enumerate() {
            // What counts on a set depends on the earlier ones.
            id = id.with(format!("{:?}", set.positions));
            for weight in stage.cover.levels(index) {
                match collect(wanted, stage, index, weight, id, work) {
                    // A shard does its share of every level.
                    Err(Error::Unfinished) => is_finished = false,
                    found => all = all.merged(found?),
                }
            }
        }
    }
    if is_finished { Ok(all) } else { Err(Error::Unfinished) }
}

/// The words that count on one set of a stage, among its messages of one weight.
fn collect<C: Collector>(
    wanted: &Wanted,
    stage: &Stage,
    set: usize,
    weight: usize,
    id: Digest,
    work: &Work,
) -> Result<C> {
    let Stage { cover, orbit } = stage;
    let level = Level::new(&cover.sets[set], cover.messages.cut(weight, cover.heaviest));
    let label = format!("messages of weight {weight}");
    work.gather(Job { label: &label, id: id.with(level.id()), units: level.units() }, |unit| {
        let mut found = C::default();
        level.scan(unit, cover.heaviest, work.kernel, &mut |word: &[Term]| {
            if !cover.is_met_before(set, word) && wanted.takes(word) {
                found.take(word, orbit.map_or(Portion::WHOLE, |orbit| wanted.symmetry().portion(orbit, word)));
            }
            cover.heaviest
        });
        found
    })
}
