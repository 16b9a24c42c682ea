//! A job: numbered units whose results merge in any order.
//!
//! Units are dealt into slices, and a slice is what is saved: how many of its units are done, and
//! their merged result. Each saved slice is true by itself, so runs that share a cache, or caches that
//! are copied together, can at worst repeat work and never count a unit twice.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::{Share, Tally, Work};
use crate::algebra::Digest;
use crate::{Error, Result};

/// How long a thread works without saving. A job's first such stretch is not saved in slices at all.
const UNSAVED: Duration = Duration::from_secs(1);
/// A quicker result is not worth a file.
pub const WORTH_SAVING: Duration = Duration::from_millis(50);

/// The units `0..units` of one computation. The split depends on the problem alone.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// What the progress line calls it.
    pub label: &'a str,
    /// Names all that a unit's result depends on: the method's version, its basis and its split.
    pub id: Digest,
    pub units: u64,
}

impl Job<'_> {
    /// Enough for a thousand cores, and few enough that a run of days leaves few files.
    fn slices(&self) -> u64 {
        (self.units / 64).clamp(128, 16384).min(self.units)
    }

    /// The units of a slice lie far apart, so that a costly stretch is shared by all.
    fn unit(&self, slice: u64, place: u64) -> u64 {
        slice + place * self.slices()
    }

    fn size_of(&self, slice: u64) -> u64 {
        (self.units - slice).div_ceil(self.slices())
    }

    fn slice_id(&self, slice: u64) -> Digest {
        self.id.with(format!("slice {slice} of {}", self.slices()))
    }
}

/// The merged result of some units. The default is the result of none.
pub trait Partial: Default + Send {
    /// Associative and commutative, since units finish in any order and on any machine.
    fn merged(self, other: Self) -> Self;

    /// The form in which it is saved.
    fn encode(&self) -> String;

    fn decode(text: &str) -> Option<Self>;
}

impl Partial for Tally {
    fn merged(self, other: Self) -> Self {
        Tally::merged(self, other)
    }

    fn encode(&self) -> String {
        self.to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        Self::parse(text)
    }
}

impl Work {
    /// Runs a job on every thread, going on from what is saved. A unit should take from a millisecond
    /// to about half a second.
    pub(crate) fn gather<T: Partial>(&self, job: Job, unit: impl Fn(u64) -> T + Sync) -> Result<T> {
        let job = self.as_saved(job);
        if let Some(whole) = self.load(job.id).and_then(|text| T::decode(&text)) {
            return Ok(whole);
        }
        // Sharing out a single unit would only keep the other shards from what follows it.
        let share = if job.units > 1 { &self.share } else { &Share::Whole };
        let (own, others): (Vec<u64>, Vec<u64>) = (0..job.slices()).partition(|&slice| share.takes(job.id, slice));
        let start = Instant::now();
        let saved: u64 = own.iter().map(|&slice| self.saved_slice(&job, slice).map_or(0, |(done, _)| done)).sum();
        let units = own.iter().map(|&slice| job.size_of(slice)).sum();
        if saved > 0 {
            self.note(&format!("{}: {saved} of {units} work units were saved earlier", job.label));
        }
        let finished = self.begin(job.label, saved, units);
        let unit = |index| {
            let result = unit(index);
            finished();
            result
        };
        let is_whole = matches!(share, Share::Whole);
        let must_save = || !is_whole || start.elapsed() > UNSAVED;
        let slices = own.par_iter().with_max_len(1).map(|&slice| self.finish_slice(&job, slice, &unit, &must_save));
        let result = slices.try_reduce(T::default, |a, b| Ok(a.merged(b)))?;
        if !is_whole {
            return self.with_other_shards(&job, &others, result);
        }
        if saved > 0 || start.elapsed() > WORTH_SAVING {
            self.save(job.id, &result.encode());
        }
        if saved > 0 || must_save() {
            own.iter().for_each(|&slice| self.forget(job.slice_id(slice)));
        }
        Ok(result)
    }

    /// The part of a job's units, from 0 to 1, that are saved.
    pub(crate) fn saved_share(&self, job: Job) -> f64 {
        let job = self.as_saved(job);
        if self.load(job.id).is_some() {
            return 1.0;
        }
        let saved = (0..job.slices()).filter_map(|slice| self.saved_slice(&job, slice));
        saved.map(|(done, _)| done as f64).sum::<f64>() / job.units as f64
    }

    fn as_saved<'a>(&self, job: Job<'a>) -> Job<'a> {
        Job { id: job.id.with(format!("{} units, second run: {}", job.units, self.second_run)), ..job }
    }

    fn saved_slice(&self, job: &Job, slice: u64) -> Option<(u64, String)> {
        let text = self.load(job.slice_id(slice))?;
        let (done, result) = text.split_once('\n')?;
        Some((done.parse().ok().filter(|&done| done <= job.size_of(slice))?, result.to_owned()))
    }

    fn finish_slice<T: Partial>(
        &self,
        job: &Job,
        slice: u64,
        unit: &dyn Fn(u64) -> T,
        must_save: &dyn Fn() -> bool,
    ) -> Result<T> {
        self.go_on()?;
        // Read only now, since a run that shares the cache may have got further meanwhile.
        let saved = self.saved_slice(job, slice).and_then(|(done, text)| Some((done, T::decode(&text)?)));
        let (first, mut result) = saved.unwrap_or_default();
        let (size, mut last_saved) = (job.size_of(slice), Instant::now());
        for done in first + 1..=size {
            result = result.merged(unit(job.unit(slice, done - 1)));
            let going_on = self.go_on();
            if going_on.is_err() || last_saved.elapsed() > UNSAVED || done == size && must_save() {
                self.save(job.slice_id(slice), &format!("{done}\n{}", result.encode()));
                last_saved = Instant::now();
            }
            going_on?;
        }
        Ok(result)
    }

    /// The whole result, if the slices that other shards take are all saved.
    fn with_other_shards<T: Partial>(&self, job: &Job, others: &[u64], own: T) -> Result<T> {
        let mut whole = Some(own);
        for &slice in others {
            let saved = self.saved_slice(job, slice).filter(|&(done, _)| done == job.size_of(slice));
            let saved = saved.and_then(|(_, text)| T::decode(&text));
            if saved.is_none() && !self.share.notes_missing(job.id, slice) {
                return Err(Error::Unfinished);
            }
            whole = whole.zip(saved).map(|(whole, saved)| whole.merged(saved));
        }
        whole.ok_or(Error::Unfinished)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU64, Ordering};

    use super::*;
    use crate::testing::MemoryStore;
    use crate::work::{Audit, Shard};

    fn job(units: u64) -> Job<'static> {
        Job { label: "test", id: Digest::of("test"), units }
    }

    fn each_once(units: u64) -> Tally {
        Tally::from_counts(vec![1u8; units as usize])
    }

    /// The result, in which every unit counts itself, and how many units ran.
    fn counted(work: &Work, units: u64, stop_after: u64) -> (Result<Tally>, u64) {
        let ran = AtomicU64::new(0);
        let result = work.gather(job(units), |unit| {
            work.stop.fetch_or(ran.fetch_add(1, Ordering::SeqCst) + 1 >= stop_after, Ordering::SeqCst);
            [(unit as usize, 1u8)].into_iter().collect()
        });
        (result, ran.into_inner())
    }

    fn sharing(store: &Arc<MemoryStore>, share: Share) -> Work {
        Work { store: Some(store.clone()), share, ..Work::default() }
    }

    #[test]
    fn shards_run_every_unit_once_and_the_merge_runs_none() {
        for (units, count) in [(2, 3), (127, 2), (129, 5), (9001, 4)] {
            let store = Arc::default();
            let shard = |index| counted(&sharing(&store, Share::Shard(Shard { index, count })), units, u64::MAX).1;
            assert_eq!((1..=count).rev().map(shard).sum::<u64>(), units);
            let (merged, ran) = counted(&sharing(&store, Share::Whole), units, u64::MAX);
            assert_eq!((merged.unwrap(), ran), (each_once(units), 0));
            assert_eq!(store.len(), 1, "the slices give way to the whole result");
        }
    }

    #[test]
    fn broken_and_overlapping_shards_count_no_unit_twice() {
        let (store, units) = (Arc::default(), 1000);
        let mut ran = 0;
        for (index, count, stop_after) in [(1, 2, 77), (2, 3, 130), (1, 2, 3), (4, 7, u64::MAX)] {
            let (result, more) = counted(&sharing(&store, Share::Shard(Shard { index, count })), units, stop_after);
            assert!(matches!(result, Err(Error::Interrupted | Error::Unfinished)));
            ran += more;
        }
        let (merged, rest) = counted(&sharing(&store, Share::Whole), units, u64::MAX);
        assert_eq!((merged.unwrap(), ran + rest), (each_once(units), units));
    }

    #[test]
    fn an_audit_names_the_shards_whose_units_are_missing() {
        let store = Arc::default();
        for (index, stop_after) in [(1, u64::MAX), (2, 5), (4, u64::MAX)] {
            let work = sharing(&store, Share::Shard(Shard { index, count: 4 }));
            assert!(counted(&work, 500, stop_after).0.is_err());
        }
        let audit = Arc::new(Audit::new(4));
        assert_eq!(counted(&sharing(&store, Share::Audit(audit.clone())), 500, u64::MAX).1, 0);
        assert_eq!(audit.missing().into_keys().collect::<Vec<_>>(), [2, 3]);
    }
}
