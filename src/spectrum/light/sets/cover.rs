//! Information sets that between them meet every light word.
//!
//! Encode the messages of weight below e_i on set i. A word that is never met has at least e_i non-zero symbols on
//! each, so the numbers of sets that hold its positions add up to at least the sum of the e_i. If the w positions
//! that most sets hold fall short of that sum, every word of weight w has been met. With disjoint sets this is
//! the bound of Brouwer and Zimmermann; sets that overlap evenly reach w with messages of weight about w k / n.

use super::cut::Messages;
use super::{InformationSet, shuffled};
use crate::spectrum::light::Term;
use crate::{Code, Result};

/// A bit of a `u64` for each.
const MOST_SETS: usize = 64;
/// What a plan may spend on eliminations.
const PLANNING_SECONDS: f64 = 0.25;
const MENDING_ROUNDS: usize = 48;

pub struct Cover {
    pub messages: Messages,
    pub sets: Vec<InformationSet>,
    /// On each set, the messages lighter than this are encoded.
    pub depths: Vec<usize>,
    /// The weight of the heaviest word that there can be among those wanted.
    pub heaviest: usize,
    pub seconds: f64,
    /// For each position, the sets that hold it. An anchor is in none.
    holders: Vec<u64>,
}

/// What the messages up to each weight cost.
pub struct Costs {
    messages: Messages,
    length: usize,
    /// The weight that a wanted word may have beside its anchor.
    free_weight: usize,
    set_seconds: f64,
    below: Vec<f64>,
}

impl Costs {
    /// An anchored word has a weight of at least 1.
    pub fn new(code: &Code, anchored: bool, heaviest: usize) -> Self {
        let (messages, anchors) = (Messages::of(code, anchored), usize::from(anchored));
        let (free_weight, mut below, mut seconds) = (heaviest - anchors, vec![0.0], 0.0);
        for weight in 0..=free_weight.min(messages.rows) {
            if anchored || weight > 0 {
                let words = messages.count(weight) * chance_within(messages, free_weight - weight);
                seconds += messages.cut(weight, heaviest).seconds + words * messages.seconds_per_find(heaviest);
            }
            if seconds.is_nan() || seconds > 1e100 {
                break;
            }
            below.push(seconds);
        }
        let (length, set_seconds) = (code.length() - anchors, InformationSet::seconds(code));
        Self { messages, length, free_weight, set_seconds, below }
    }

    /// The best number of sets and its cost, if they could be spread quite evenly.
    pub fn at_best(&self) -> (usize, f64) {
        let affordable = ((PLANNING_SECONDS / self.set_seconds) as usize).clamp(3, MOST_SETS);
        let cost = |sets: usize| {
            let (places, length) = (sets * self.messages.rows, self.length.max(1));
            let held = self.free_weight.min(length) * (places / length) + self.free_weight.min(places % length);
            // Few sets are preferred, since many are seldom that even.
            self.seconds(&self.depths(sets, held)) * (1.0 + sets as f64 / 100.0)
        };
        (1..=affordable).map(|sets| (sets, cost(sets))).min_by(|a, b| a.1.total_cmp(&b.1)).expect("one set is tried")
    }

    /// Depths that add up to more than `held`.
    fn depths(&self, sets: usize, held: usize) -> Vec<usize> {
        (0..sets).map(|set| (held + sets - set) / sets).collect()
    }

    fn seconds(&self, depths: &[usize]) -> f64 {
        depths.iter().map(|&depth| self.set_seconds + self.below.get(depth).unwrap_or(&f64::INFINITY)).sum()
    }
}

/// The share of random check parts that weigh at most `radius`.
fn chance_within(messages: Messages, radius: usize) -> f64 {
    let (checks, q) = (messages.checks, messages.field.size() as f64);
    let (mut logarithm, mut chance) = (-(checks as f64) * q.ln(), 0.0);
    for weight in 0..=radius.min(checks) {
        chance += logarithm.exp();
        logarithm += ((checks - weight) as f64 * (q - 1.0) / (weight + 1) as f64).ln();
    }
    chance
}

impl Cover {
    /// For the words of weight up to `last`, or those among them that are 1 at `anchor`. `None` if there are none.
    pub fn new(code: &Code, anchor: Option<usize>, last: usize, seed: u64) -> Result<Option<Self>> {
        if code.dimension() == 0 {
            return Ok(None);
        }
        let mut spread = Spread { code, anchor, seed, sets: Vec::new(), uses: vec![0; code.length()] };
        spread.add()?;
        let heaviest = last - last % spread.sets[0].divisor();
        if heaviest == 0 || anchor.is_some_and(|anchor| anchor != spread.sets[0].positions[0]) {
            return Ok(None);
        }
        let costs = Costs::new(code, anchor.is_some(), heaviest);
        let (count, seconds) = costs.at_best();
        (1..count).try_for_each(|_| spread.add())?;
        let rounds = (PLANNING_SECONDS.min(seconds / 8.0) / costs.set_seconds) as usize;
        for _ in 0..rounds.min(MENDING_ROUNDS) {
            if count == 1 || spread.is_even() {
                break;
            }
            spread.replace_oldest()?;
        }

        let mut holders = vec![0u64; code.length()];
        let mut schedules = Vec::new();
        for (index, set) in spread.sets.iter().enumerate() {
            spread.varying(set).iter().for_each(|&j| holders[j] |= 1 << index);
            let mut counts = Vec::from_iter(holders.iter().map(|sets| sets.count_ones() as usize));
            counts.sort_unstable();
            schedules.push(costs.depths(index + 1, counts.iter().rev().take(costs.free_weight).sum()));
        }
        let depths = schedules.into_iter().min_by(|a, b| costs.seconds(a).total_cmp(&costs.seconds(b)));
        let (depths, mut sets) = (depths.expect("there is a set"), spread.sets);
        sets.truncate(depths.len());
        Ok(Some(Self { messages: costs.messages, sets, seconds: costs.seconds(&depths), depths, heaviest, holders }))
    }

    /// For a cover of a shortened code: gives each position the number that it has in the code of `length`.
    pub fn renumber(&mut self, kept: &[usize], length: usize) {
        self.sets.iter_mut().flat_map(|set| &mut set.positions).for_each(|j| *j = kept[*j]);
        let mut holders = vec![0; length];
        kept.iter().zip(&self.holders).for_each(|(&j, &sets)| holders[j] = sets);
        self.holders = holders;
    }

    /// The weights of the messages that are encoded on one set.
    pub fn levels(&self, set: usize) -> std::ops::Range<usize> {
        usize::from(!self.messages.anchored)..self.depths[set]
    }

    /// A word counts on the first set that meets it.
    pub fn is_met_before(&self, set: usize, word: &[Term]) -> bool {
        (0..set).any(|earlier| {
            word.iter().filter(|&&(j, _)| self.holders[j] >> earlier & 1 == 1).count() < self.depths[earlier]
        })
    }
}

/// Sets that each take the positions which the others use least.
struct Spread<'a> {
    code: &'a Code,
    anchor: Option<usize>,
    seed: u64,
    sets: Vec<InformationSet>,
    uses: Vec<usize>,
}

impl Spread<'_> {
    fn varying<'s>(&self, set: &'s InformationSet) -> &'s [usize] {
        &set.message_positions()[usize::from(self.anchor.is_some())..]
    }

    fn add(&mut self) -> Result<()> {
        self.seed += 1;
        let mut order = shuffled(self.code, self.seed);
        order.sort_by_key(|&j| (Some(j) != self.anchor, self.uses[j]));
        let set = InformationSet::new(self.code, &order)?;
        self.varying(&set).iter().for_each(|&j| self.uses[j] += 1);
        self.sets.push(set);
        Ok(())
    }

    /// The last set often lacks a position or two. Choosing an earlier one again may free them, and loses nothing.
    fn replace_oldest(&mut self) -> Result<()> {
        let oldest = self.sets.remove(0);
        self.varying(&oldest).iter().for_each(|&j| self.uses[j] -= 1);
        self.add()
    }

    fn is_even(&self) -> bool {
        let uses = || (0..self.uses.len()).filter(|&j| Some(j) != self.anchor).map(|j| self.uses[j]);
        uses().max().zip(uses().min()).is_none_or(|(most, least)| most <= least + 1)
    }
}
