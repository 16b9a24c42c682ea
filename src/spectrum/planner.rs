//! The choice among the methods by estimated cost, and the cache of their results.

use super::light::subcode::admit_subcode;
use super::{COUNTING_METHODS, Enumerator, Request, Spectrum, light, methods, outside};
use crate::algebra::Digest;
use crate::code::Needs;
use crate::work::{Estimate, Offer, Plan, Tally, cheapest};
use crate::{Code, Error, Kernel, Result, Side, Work, limits};

pub struct Method {
    pub name: &'static str,
    pub summary: &'static str,
    pub(super) needs: Needs,
    /// Raise it when the method's results could change, to retire what is cached.
    pub(super) version: u32,
    /// The plan for a request, or why the method cannot serve it.
    pub(super) plan: for<'a> fn(&'a Code, &Request) -> Offer<'a, Counts>,
}

impl Method {
    pub(super) fn offer<'a>(&self, code: &'a Code, request: &Request) -> Offer<'a, Counts> {
        code.meets(self.needs, "it").map_err(|error| error.to_string())?;
        (self.plan)(code, request)
    }
}

/// What a method finds.
pub enum Counts {
    /// Every weight of one side, which serves any request.
    Whole(Side, Tally),
    /// The weights that were asked for, and no others.
    Light(Tally),
}

impl Counts {
    fn tally(&self) -> &Tally {
        let (Self::Whole(_, tally) | Self::Light(tally)) = self;
        tally
    }
}

/// The plan of a method that counts one whole side. `size` is what it goes through, such as "2^31 words".
pub(super) fn whole_side<'a>(
    side: Side,
    size: &str,
    seconds: f64,
    run: impl FnOnce(&Work) -> Result<Tally> + 'a,
) -> Plan<'a, Counts> {
    let size = format!("{size} of the {}", if side == Side::Code { "code" } else { "dual" });
    Plan::estimated(Estimate { size: Some(size), ..Estimate::new(seconds) }, run).map(move |it| Counts::Whole(side, it))
}

pub fn method(name: &str) -> Result<&'static Method> {
    let names = methods().map(|method| method.name);
    methods().find(|method| method.name == name).ok_or_else(|| Error::unknown("method", name, names))
}

/// The forced method's plan, or else the cheapest, however long it takes. The dry run prints its estimate.
pub fn choose<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Counts>> {
    let Some(subcode) = &request.outside else { return choose_method(code, request, work) };
    match request.side {
        Side::Code => admit_subcode(code, subcode)?,
        Side::Dual => admit_subcode(&code.dual(), subcode)?,
    }
    if request.method.as_deref().is_some_and(sees_words) {
        return choose_method(code, request, work);
    }
    let direct = request.method.is_none().then(|| choose_method(code, request, work).ok()).flatten();
    let Some(direct) = direct else { return outside::by_difference(code, subcode, request, work) };
    let seconds = direct.estimate.seconds;
    let difference =
        (seconds > light::planning_seconds(code)).then(|| outside::by_difference(code, subcode, request, work));
    Ok(difference.and_then(Result::ok).filter(|plan| plan.estimate.seconds < seconds).unwrap_or(direct))
}

/// The time of the chosen plan on AVX2 and from an empty cache, for a choice that must be the same everywhere.
pub fn reference_seconds(code: &Code, request: &Request) -> Result<f64> {
    admit_size(code, request)?;
    let portable = Kernel::PORTABLE;
    let estimate = choose(code, request, &Work::default().with_kernel(portable))?.estimate;
    Ok(if estimate.vectorised { estimate.seconds * 2.0 / portable.slowdown() } else { estimate.seconds })
}

/// Whether a method meets the words one by one, and so can tell those of a subcode.
fn sees_words(name: &str) -> bool {
    light::METHODS.iter().any(|method| method.name == name)
}

/// What each method offers, or the forced one.
fn offers<'a>(code: &'a Code, request: &Request) -> Result<Vec<(&'static str, Offer<'a, Counts>)>> {
    let has_basis = if code.counts().is_none() { code.admit_side(code.smaller_side()) } else { Ok(()) };
    if let Some(name) = &request.method {
        if !sees_words(name) {
            has_basis?;
        }
        let unfit = |reason| Error::at_key("method", format!("the method {name} does not apply to {code}: {reason}"));
        let method = method(name)?;
        return Ok(vec![(method.name, Ok(method.offer(code, request).map_err(unfit)?))]);
    }
    let mut offers = Vec::new();
    if has_basis.is_ok() && request.outside.is_none() {
        let others = methods().filter(|method| !sees_words(method.name));
        offers.extend(others.map(|method| (method.name, method.offer(code, request))));
    }
    let plans = offers.iter().filter_map(|(_, offer)| offer.as_ref().ok());
    offers.extend(light::offers(code, request, plans.map(|plan| plan.estimate.seconds).fold(f64::INFINITY, f64::min)));
    if offers.iter().all(|(_, offer)| offer.is_err()) {
        has_basis.map_err(|error| error.advising("sparse checks still give the lowest weights, with --max-weight"))?;
    }
    Ok(offers)
}

fn choose_method<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Counts>> {
    let offers = offers(code, request)?;
    let plan = cheapest(&format!("the spectrum of {code}"), None, work, offers)?;
    let (method, request) = (method(plan.estimate.method)?, request.clone());
    let mut estimate = plan.estimate.clone();
    // A spectrum that was read has nothing to repeat.
    let twice = work.confirm && code.counts().is_none();
    estimate.seconds *= if twice { 2.0 } else { 1.0 };
    let kernel = if estimate.vectorised { format!(", on the {} kernel", work.kernel) } else { String::new() };
    let announcement = format!("{code}: {estimate}{kernel}");
    Ok(Plan::estimated(estimate, move |work| {
        work.note(&announcement);
        let once = Work { confirm: false, ..work.clone() };
        let first = plan.run(&once);
        if !twice {
            return first;
        }
        let again = method.offer(code, &request).map_err(Error::Refused)?;
        let counts = agreed(code, first, || again.run(&Work { second_run: true, ..once }))?;
        work.note(&format!("{code}: confirmed by a second run"));
        Ok(counts)
    }))
}

/// The counts of two runs, which must be equal. A shard does its share of both.
fn agreed(code: &Code, first: Result<Counts>, second: impl FnOnce() -> Result<Counts>) -> Result<Counts> {
    let (counts, again) = match first {
        Err(Error::Unfinished) => return second().and(first),
        first => (first?, second()?),
    };
    let (first, second) = (counts.tally(), again.tally());
    let weights = first.iter().chain(second.iter()).map(|(weight, _)| weight);
    match weights.filter(|&weight| first.get(weight) != second.get(weight)).min() {
        None => Ok(counts),
        Some(weight) => Err(Error::SelfCheck(format!(
            "two runs on {code} disagree: they count {} and {} words of weight {weight}",
            first.get(weight),
            second.get(weight)
        ))),
    }
}

/// The chosen plan, unless it is too long to start unasked.
fn admitted<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Counts>> {
    let plan = choose(code, request, work)?.admitted(&format!("the spectrum of {code}"), work);
    let is_whole = request.side == Side::Code && request.max_weight.is_none();
    let advice = "the lowest weights alone, with --max-weight, may be far cheaper";
    plan.map_err(|refusal| if is_whole { refusal.advising(advice) } else { refusal })
}

/// Refuses a spectrum whose digits alone would be too many.
fn admit_size(code: &Code, request: &Request) -> Result<()> {
    let (weights, dimension) = (request.last_weight(code), code.dimension_of(request.side));
    let symbol_bits = u64::from(code.field_size().next_power_of_two().ilog2());
    let bits_per_weight = u64::from(code.length().ilog2()) + symbol_bits;
    let bits = weights as u64 * (dimension as u64 * symbol_bits).min(weights as u64 * bits_per_weight);
    if bits <= limits::SPECTRUM_BITS.most {
        return Ok(());
    }
    let megabytes = bits as f64 * std::f64::consts::LOG10_2 / 1e6;
    Err(Error::Refused(format!(
        "this spectrum of {code} is too large to want: up to {megabytes:.0} MB of digits. Ask for the low weights with --max-weight, or for the other side with --dual"
    )))
}

/// The name of a result in the cache: the code's canonical basis and the versions of the methods.
fn id(code: &Code, request: &Request, work: &Work) -> Digest {
    let runs = code.canonical_digest().with([work.confirm, work.second_run].map(u8::from));
    // Methods outside `COUNTING_METHODS` enter the id only from version 2 on, so adding one keeps cached spectra valid.
    let counts = |method: &Method| method.version > 1 || COUNTING_METHODS.iter().any(|it| it.name == method.name);
    let allowed = methods().filter(|method| request.method.as_ref().map_or(counts(method), |name| name == method.name));
    allowed.fold(runs, |id, method| id.with(format!("{} {}", method.name, method.version)))
}

pub fn cached(code: &Code, request: &Request, work: &Work) -> Option<Enumerator> {
    work.store.as_ref().filter(|_| request.outside.is_none())?;
    if code.counts().is_none() {
        code.admit_side(code.smaller_side()).ok()?;
    }
    Enumerator::decode(code, &work.load(id(code, request, work))?)
}

/// Checked counts.
enum CheckedCounts {
    Whole(Enumerator),
    Light(Tally),
}

/// The way to what a request needs, from the cache or by a method.
fn plan<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, CheckedCounts>> {
    let recalled = move |enumerator, work: &Work| {
        work.note(&format!("{code}: from the cache"));
        Ok(CheckedCounts::Whole(enumerator))
    };
    if let Some(enumerator) = cached(code, request, work) {
        return Ok(Plan::ready(enumerator).by("cache").then(recalled));
    }
    let (counting, request) = (admitted(code, request, work)?, request.clone());
    Ok(Plan::estimated(counting.estimate.clone(), move |work| {
        // An earlier part of the same table may have left it there.
        if let Some(enumerator) = cached(code, &request, work) {
            return recalled(enumerator, work);
        }
        match counting.run(work)? {
            Counts::Light(counts) => Ok(CheckedCounts::Light(counts)),
            Counts::Whole(side, counts) => {
                let enumerator = Enumerator::checked(code, side, counts)?;
                work.save(id(code, &request, work), &enumerator.encode());
                Ok(CheckedCounts::Whole(enumerator))
            }
        }
    }))
}

/// The way to the whole spectrum of whichever side is cheaper.
pub fn plan_enumerator<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Enumerator>> {
    Ok(plan(code, &Request { max_weight: None, outside: None, ..request.clone() }, work)?.then(
        |found, _| match found {
            CheckedCounts::Whole(enumerator) => Ok(enumerator),
            CheckedCounts::Light(_) => {
                Err(Error::SelfCheck("a method gave light words for a whole spectrum".to_owned()))
            }
        },
    ))
}

pub fn enumerator(code: &Code, request: &Request, work: &Work) -> Result<Enumerator> {
    plan_enumerator(code, request, work)?.run(work)
}

/// The way to the weights that were asked for, from the whole of one side or by counting them alone.
pub fn plan_spectrum<'a>(code: &'a Code, request: &Request, work: &Work) -> Result<Plan<'a, Spectrum>> {
    admit_size(code, request)?;
    let (side, max_weight) = (request.side, request.last_weight(code));
    let transform = if side == code.smaller_side() { 0.0 } else { super::macwilliams::seconds(code, max_weight) };
    Ok(plan(code, request, work)?.plus(transform).then(move |found, _| match found {
        CheckedCounts::Whole(enumerator) => enumerator.spectrum(side, max_weight),
        CheckedCounts::Light(counts) => Ok(Spectrum { length: code.length(), max_weight, counts }),
    }))
}

/// The same for a code that the caller has no other use for.
pub fn plan_owned<'a>(code: Code, request: Request, work: &Work) -> Result<Plan<'a, Spectrum>> {
    let estimate = plan_spectrum(&code, &request, work)?.estimate;
    Ok(Plan::estimated(estimate, move |work| plan_spectrum(&code, &request, work)?.run(work)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::code;

    #[test]
    fn two_runs_that_differ_give_no_result() {
        let (code, counts) = (code("hamming r=3"), |text| Ok(Counts::Light(Tally::parse(text).unwrap())));
        assert!(agreed(&code, counts("0:1 4:7"), || counts("0:1 4:7")).is_ok());
        let error = agreed(&code, counts("0:1 4:7"), || counts("0:1 3:1 4:6")).err().unwrap();
        assert!(matches!(&error, Error::SelfCheck(text) if text.contains("0 and 1 words of weight 3")), "{error}");
    }
}
