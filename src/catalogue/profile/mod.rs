//! All that is known of one code: several table kinds, each within a budget.

mod tables;

pub use self::tables::Profile;
use crate::algebra::{Rational, Real};
use crate::channel::errors::{ChannelErrors, Fate};
use crate::channel::properness::quantities::{ProperAndGood, Properness};
use crate::channel::undetected_bounds::{UndetectedBounds, UndetectedRange};
use crate::cosets::CoveringRadius;
use crate::distance::minimum::MinimumDistance;
use crate::keys::within;
use crate::memory::decoder::Correctable;
use crate::memory::errors::{MemoryErrors, MemoryFigures};
use crate::memory::shapes::{self, Shape, ShapeFates};
use crate::memory::stuck::{StuckFates, StuckWords};
use crate::quantity::{Case, Quantity};
use crate::work::Plan;
use crate::{Code, Error, Result, Work, limits};

/// What `analyze` is asked. Each figure is `None` if it is out of reach, which the user is then told.
pub struct ProfileRequest<'a> {
    pub code: &'a Code,
    pub channel: &'a [Rational],
    pub radius: Option<usize>,
    /// The bits in a symbol whose errors are to be counted.
    pub symbol: Option<usize>,
    /// The CPU seconds that one figure may take. `None` leaves it to the defaults.
    pub seconds: Option<f64>,
    pub work: &'a Work,
}

/// Most figures rest on one spectrum, which is worth waiting for. The covering radius stands alone.
const SPECTRUM_SECONDS: f64 = 300.0;
const COVERING_SECONDS: f64 = 10.0;
/// What is spent on a range, where the figure itself is out of reach.
const RANGE_SECONDS: f64 = 3.0;
/// No budget leaves out a figure that is this quick.
const ALWAYS_SECONDS: f64 = 0.5;

pub type DistanceRow = <MinimumDistance as Quantity>::Row;
pub type CoveringRow = <CoveringRadius as Quantity>::Row;

/// The undetected error probability at each p of the channel.
pub enum Undetected {
    Exact(Vec<Real>),
    Bounded(Vec<UndetectedRange>),
}

impl ProfileRequest<'_> {
    /// Refuses what no figure could make sense of, before any is shown.
    pub fn admit(&self) -> Result<()> {
        let Self { code, radius, symbol, .. } = *self;
        code.admit_length()?;
        within!(radius, 0..=code.length())?;
        if within!(symbol, 1..=code.length())?.is_some() {
            code.admit_binary("--symbol")?;
            limits::DECODER_CHECKS.admit(code.redundancy())?;
        }
        Ok(())
    }

    /// The distance, or else the range that a short search proves.
    pub fn distance(&self) -> Result<Option<DistanceRow>> {
        let _busy = self.work.busy(&"the distance");
        let proof = MinimumDistance::within(None);
        let range = MinimumDistance::within(Some(self.seconds.unwrap_or(RANGE_SECONDS).max(0.1)));
        let case = self.case();
        let rows = match proof.admitted_plan(&case).and_then(|plan| self.afforded(plan, SPECTRUM_SECONDS)) {
            Err(Error::Refused(_)) => range.admitted_plan(&case).and_then(|plan| plan.run(self.work)),
            plan => plan.and_then(|plan| plan.run(self.work)),
        };
        Ok(self.within_reach("d", rows)?.and_then(|mut rows| rows.pop()))
    }

    pub fn covering_radius(&self) -> Result<Option<CoveringRow>> {
        self.row(&CoveringRadius { by: None }, "covering_radius", COVERING_SECONDS)
    }

    pub fn verdicts(&self) -> Result<Option<Properness>> {
        let verdicts = self.row(&ProperAndGood {}, "proper and good", SPECTRUM_SECONDS)?;
        if let Some(reason) = verdicts.as_ref().and_then(|verdicts| verdicts.reason.as_ref()) {
            self.work.warn(&format!("proper and good: {reason}"));
        }
        Ok(verdicts)
    }

    /// Whether it is binary and has the short redundancy of a memory code.
    pub fn has_memory_figures(&self) -> bool {
        self.code.field_size() == 2 && self.code.redundancy() as u64 <= limits::MEMORY_CHECKS.most
    }

    pub fn memory(&self) -> Result<Option<MemoryFigures>> {
        self.row(&MemoryErrors { radius: self.radius }, "the memory figures", SPECTRUM_SECONDS)
    }

    pub fn stuck_words(&self) -> Result<Option<StuckFates>> {
        self.row(&StuckWords { radius: self.radius }, "the all-zero and all-one words", SPECTRUM_SECONDS)
    }

    /// The errors inside a symbol, if one was named, under the decoder of this distance.
    pub fn symbol_errors(&self, distance: Option<usize>) -> Result<Option<ShapeFates>> {
        let Some(size) = self.symbol else { return Ok(None) };
        let fates = match self.radius.or(distance.map(|d| (d - 1) / 2)).map(Correctable::Weight) {
            None => Err(Error::Refused("the decoder's radius is not known; give --radius".to_owned())),
            Some(decoder) if decoder.count(self.code.length()) > limits::DECODER_PATTERNS.most as f64 => {
                Err(Error::Refused("the decoder corrects too many errors to list; give a smaller --radius".to_owned()))
            }
            Some(decoder) => shapes::plan(&self.case(), Shape::Symbol, size, decoder)
                .and_then(|plan| self.afforded(plan, SPECTRUM_SECONDS)?.run(self.work)),
        };
        self.within_reach("the errors inside a symbol", fates)
    }

    /// The outcomes of decoding at each p.
    pub fn fates(&self) -> Result<Option<Vec<Fate>>> {
        if self.channel.is_empty() {
            return Ok(Some(Vec::new()));
        }
        self.within_reach("the probabilities", self.rows(&ChannelErrors { radius: self.radius }, SPECTRUM_SECONDS))
    }

    /// Detection alone can be in reach where decoding is not, and bounds where neither is. It warns of nothing.
    pub fn undetected(&self) -> Result<Option<Undetected>> {
        if self.channel.is_empty() {
            return Ok(None);
        }
        match self.rows(&ChannelErrors { radius: Some(0) }, SPECTRUM_SECONDS) {
            Err(Error::Refused(_)) => Ok(self.undetected_bounds()?.map(Undetected::Bounded)),
            fates => Ok(Some(Undetected::Exact(fates?.into_iter().map(|fate| fate.undetected).collect()))),
        }
    }

    /// From as many low weights as can be counted in a few seconds.
    fn undetected_bounds(&self) -> Result<Option<Vec<UndetectedRange>>> {
        let (_busy, case) = (self.work.busy(&"bounds on the undetected error"), self.case());
        let budget = self.seconds.unwrap_or(RANGE_SECONDS).max(ALWAYS_SECONDS);
        let is_quick =
            |bounds: &UndetectedBounds| bounds.admitted_plan(&case).is_ok_and(|it| it.estimate.seconds <= budget);
        let quick =
            (1..self.code.length()).map(|max_weight| UndetectedBounds { max_weight }).take_while(is_quick).last();
        quick.map(|bounds| bounds.admitted_plan(&case)?.run(self.work)).transpose()
    }

    fn case(&self) -> Case<'_> {
        Case::new(Some(self.code), self.channel, self.work)
    }

    fn afforded<'p, T>(&self, plan: Plan<'p, T>, default_seconds: f64) -> Result<Plan<'p, T>> {
        let budget = self.seconds.unwrap_or(if self.work.forced { f64::INFINITY } else { default_seconds });
        if plan.estimate.seconds > budget.max(ALWAYS_SECONDS) {
            return Err(Error::Refused(format!("this would take {}; raise --seconds, or pass --force", plan.estimate)));
        }
        Ok(plan)
    }

    fn rows<Q: Quantity>(&self, quantity: &Q, default_seconds: f64) -> Result<Vec<Q::Row>> {
        // Even a plan can take a while for a code of millions of bits.
        let (_busy, case) = (self.work.busy(&format_args!("the table `{}`", Q::NAME)), self.case());
        self.afforded(quantity.admitted_plan(&case)?, default_seconds)?.run(self.work)
    }

    fn row<Q: Quantity>(&self, quantity: &Q, figures: &str, default_seconds: f64) -> Result<Option<Q::Row>> {
        Ok(self.within_reach(figures, self.rows(quantity, default_seconds))?.and_then(|mut rows| rows.pop()))
    }

    fn within_reach<T>(&self, figures: &str, outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(Error::Refused(reason)) => {
                self.work.warn(&format!("{figures}: out of reach: {reason}"));
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}
