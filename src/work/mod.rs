//! A long computation as numbered units: threads, progress, and a place to save results.

mod batches;
pub(crate) mod cache;
pub(crate) mod files;
mod job;
mod kernel;
mod plan;
mod random;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only experiments are sharded"))]
mod share;
mod tally;
#[cfg_attr(not(any(x86_kernels, neon_kernel)), allow(dead_code))]
pub(crate) mod vector;

use std::fmt::Display;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use batches::batches;
#[cfg(feature = "cli")]
pub(crate) use job::WORTH_SAVING;
pub(crate) use job::{Job, Partial};
pub(crate) use kernel::InstructionSet;
pub use kernel::Kernel;
pub(crate) use plan::{Accuracy, Estimate, Offer, Plan, cheapest};
pub(crate) use random::{Random, stream};
pub(crate) use share::Share;
#[cfg(any(test, feature = "cli"))]
pub(crate) use share::{Audit, Shard};
pub(crate) use tally::Tally;

use crate::algebra::Digest;
use crate::{Error, Result};

/// Hears how a computation is going. The mathematics itself never prints.
///
/// ```
/// use std::sync::{Arc, Mutex};
/// use weightlab::{Code, Observer, Request, Work};
///
/// #[derive(Default)]
/// struct Notes(Mutex<Vec<String>>);
///
/// impl Observer for Notes {
///     fn note(&self, text: &str) {
///         self.0.lock().unwrap().push(text.to_owned());
///     }
/// }
///
/// let notes = Arc::new(Notes::default());
/// let work = Work::default().with_observer(notes.clone());
/// weightlab::spectrum(&Code::from_family("golay", &[("n", "24")])?, &Request::default(), &work)?;
/// assert!(notes.0.lock().unwrap()[0].starts_with("[24,12]: under 0.1 CPU seconds by"));
/// # Ok::<(), weightlab::Error>(())
/// ```
#[allow(unused_variables)]
pub trait Observer: Send + Sync {
    /// Something that the user may like to know, such as the method that was chosen.
    fn note(&self, text: &str) {}

    /// Something that may change how the user reads the result.
    fn warn(&self, text: &str) {}

    /// A job begins with some of its units done. The function that this returns is called for each further one.
    fn begin(&self, label: &str, done: u64, units: u64) -> Box<dyn Fn() + Sync + '_> {
        Box::new(|| {})
    }

    /// Work begins that may have no units to count. It has ended when what this returns is dropped.
    fn busy(&self, what: &dyn Display) -> Box<dyn Send + '_> {
        Box::new(())
    }
}

/// The observer of those who give none.
struct Unheard;

impl Observer for Unheard {}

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

    /// Tells this observer of progress, and of the methods that are chosen.
    pub fn with_observer(self, observer: Arc<dyn Observer>) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Once this flag is set, a computation saves what it has and ends with [`Error::Interrupted`].
    ///
    /// ```
    /// use std::sync::Arc;
    /// use std::sync::atomic::{AtomicBool, Ordering};
    /// use weightlab::{Code, Error, Request, Work};
    ///
    /// let stop = Arc::new(AtomicBool::new(false));
    /// let work = Work::default().with_stop(stop.clone());
    /// stop.store(true, Ordering::Relaxed); // as another thread would
    /// let code = Code::from_family("golay", &[("n", "24")])?;
    /// assert!(matches!(weightlab::spectrum(&code, &Request::default(), &work), Err(Error::Interrupted)));
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn with_stop(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// Keeps spectra and unfinished work in this folder, which the command line and other programs may share.
    ///
    /// The observer that is set by then hears of a cache that is damaged or cannot be written.
    ///
    /// ```
    /// use weightlab::{Code, Request, Work};
    ///
    /// let folder = tempfile::tempdir().unwrap();
    /// let work = Work::default().with_cache(folder.path());
    /// weightlab::spectrum(&Code::from_family("golay", &[("n", "24")])?, &Request::default(), &work)?;
    /// assert!(folder.path().read_dir().unwrap().next().is_some());
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn with_cache(self, folder: impl Into<PathBuf>) -> Self {
        let observer = self.observer.clone().unwrap_or_else(|| Arc::new(Unheard));
        Self { store: Some(Arc::new(cache::Cache::new(Some(folder.into()), observer))), ..self }
    }

    /// The same, but nothing is loaded or saved.
    pub(crate) fn unsaved(&self) -> Self {
        Self { store: None, ..self.clone() }
    }

    /// The same, but this process does all of it.
    pub(crate) fn unshared(&self) -> Self {
        Self { share: Share::Whole, ..self.clone() }
    }

    fn observer(&self) -> &dyn Observer {
        self.observer.as_deref().unwrap_or(&Unheard)
    }

    pub(crate) fn note(&self, text: &str) {
        self.observer().note(text);
    }

    pub(crate) fn warn(&self, text: &str) {
        self.observer().warn(text);
    }

    /// See [`Observer::begin`].
    pub(crate) fn begin(&self, label: &str, done: u64, units: u64) -> Box<dyn Fn() + Sync + '_> {
        self.observer().begin(label, done, units)
    }

    /// See [`Observer::busy`].
    pub(crate) fn busy(&self, what: &dyn Display) -> Box<dyn Send + '_> {
        self.observer().busy(what)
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
