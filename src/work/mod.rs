//! A long computation as numbered units: threads, progress, and a place to save results.

mod job;
mod kernel;
mod random;
mod share;
mod tally;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use job::{Job, Partial, WORTH_SAVING};
pub(crate) use kernel::InstructionSet;
pub use kernel::Kernel;
pub(crate) use random::{Random, stream};
pub(crate) use share::{Audit, Shard, Share};
pub(crate) use tally::Tally;

use crate::algebra::Digest;
use crate::{Error, Result};

/// Hears how a computation is going. The mathematics itself never prints.
pub(crate) trait Observer: Send + Sync {
    /// Something that the user should know, such as the method that was chosen.
    fn note(&self, text: &str);

    /// Something that may change how the user reads the result.
    fn warn(&self, text: &str);

    /// A job begins with some units done. The function that this returns is called for each further one.
    fn begin(&self, label: &str, done: u64, units: u64) -> Box<dyn Fn() + Sync + '_>;
}

/// Keeps results between runs. It may forget an entry, but never returns a damaged one.
pub(crate) trait Store: Send + Sync {
    fn load(&self, id: Digest) -> Option<String>;
    fn save(&self, id: Digest, text: &str);
    fn forget(&self, id: Digest);
}

/// How computations are carried out. Nothing here changes a result.
///
/// Threads come from the current rayon pool.
#[derive(Clone, Default)]
pub struct Work {
    pub(crate) kernel: Kernel,
    pub(crate) forced: bool,
    /// Whether every spectrum is counted twice.
    pub(crate) confirm: bool,
    /// Asks a method for another basis or chain of subcodes, so that it repeats no unit of a first run.
    pub(crate) second_run: bool,
    pub(crate) share: Share,
    /// Once it is set, jobs save what they have and end.
    pub(crate) stop: Arc<AtomicBool>,
    pub(crate) observer: Option<Arc<dyn Observer>>,
    pub(crate) store: Option<Arc<dyn Store>>,
}

impl Work {
    /// Uses this kernel in place of the best one that the CPU has.
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Runs jobs that would otherwise be refused for their estimated time.
    pub fn forced(self) -> Self {
        Self { forced: true, ..self }
    }

    /// The same, but nothing is loaded or saved.
    pub(crate) fn unsaved(&self) -> Self {
        Self { store: None, ..self.clone() }
    }

    pub(crate) fn note(&self, text: &str) {
        if let Some(observer) = &self.observer {
            observer.note(text);
        }
    }

    pub(crate) fn warn(&self, text: &str) {
        if let Some(observer) = &self.observer {
            observer.warn(text);
        }
    }

    pub(crate) fn load(&self, id: Digest) -> Option<String> {
        self.store.as_ref()?.load(id)
    }

    pub(crate) fn save(&self, id: Digest, text: &str) {
        if let Some(store) = &self.store {
            store.save(id, text);
        }
    }

    pub(crate) fn forget(&self, id: Digest) {
        if let Some(store) = &self.store {
            store.forget(id);
        }
    }

    /// Fails once the run has been asked to stop.
    pub(crate) fn go_on(&self) -> Result<()> {
        if self.stop.load(Ordering::Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }
}

/// A rough duration in the unit that people would use.
pub(crate) fn describe_seconds(seconds: f64) -> String {
    let units = [("years", 31_557_600.0), ("days", 86_400.0), ("hours", 3600.0), ("minutes", 60.0), ("seconds", 1.0)];
    match units.iter().find(|(_, length)| seconds >= 2.0 * length) {
        _ if seconds > 1e300 => "more than 1e292 CPU years".to_owned(),
        Some((unit, length)) if seconds / length >= 1e5 => format!("about {:.0e} CPU {unit}", seconds / length),
        Some((unit, length)) => format!("about {:.0} CPU {unit}", seconds / length),
        None if seconds >= 0.1 => format!("about {seconds:.1} CPU seconds"),
        None => "under 0.1 CPU seconds".to_owned(),
    }
}
