//! One call from Python: the work runs on other threads, while this one shows progress and listens for Ctrl-C.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::algebra::Digest;
use crate::cli::cache_folder;
use crate::work::cache::Cache;
use crate::work::{Store, WORTH_SAVING};
use crate::{Error, Observer, Result, Work};

const POLL: Duration = Duration::from_millis(50);
/// How long the work gets to save after Ctrl-C. What it did before is saved every second anyway.
const GRACE: Duration = Duration::from_millis(600);
/// Progress comes at this age of a call, and then ever more rarely, down to one line in `RAREST_LINE`.
const FIRST_LINE: Duration = Duration::from_secs(2);
const RAREST_LINE: Duration = Duration::from_secs(600);

pub fn compute<T: Send + 'static>(
    py: Python,
    force: bool,
    job: impl FnOnce(&Work) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let (start, stop, news) = (Instant::now(), Arc::new(AtomicBool::new(false)), Arc::new(News::default()));
    let mut work = Work::default().with_stop(stop.clone()).with_observer(news.clone());
    let [memory, disk] = [None, cache_folder()].map(|folder| Cache::new(folder, news.clone()));
    work.forced = force;
    work.store = Some(Arc::new(LateCache { start, memory, disk }));
    let (sender, mut receiver) = channel();
    pool()?.spawn(move || {
        let fault = |_| Err(Error::SelfCheck("the computation ended unexpectedly".to_owned()));
        // Nobody listens after Ctrl-C.
        sender.send(catch_unwind(AssertUnwindSafe(|| job(&work))).unwrap_or_else(fault)).ok();
    });
    let mut next_line = FIRST_LINE;
    loop {
        let outcome = wait(py, &mut receiver, POLL);
        let mut lines = std::mem::take(&mut news.state().warnings);
        if outcome.is_none() && start.elapsed() > next_line {
            next_line += next_line.min(RAREST_LINE);
            lines.push(format!("working for {} seconds: {}", start.elapsed().as_secs(), news.state().status()));
        }
        let heard = lines.iter().try_for_each(|line| say(py, line)).and_then(|()| py.check_signals());
        match (heard, outcome) {
            (Ok(()), Some(outcome)) => return Ok(outcome?),
            (Ok(()), None) => {}
            (Err(interruption), outcome) => {
                stop.store(true, Ordering::Relaxed);
                if outcome.is_none() && wait(py, &mut receiver, GRACE).is_none() {
                    // Work that is slow to stop must not hold up the next call.
                    *threads() = None;
                }
                return Err(interruption);
            }
        }
    }
}

/// Other Python threads run meanwhile.
fn wait<T: Send>(py: Python, receiver: &mut Receiver<T>, time: Duration) -> Option<T> {
    py.detach(move || Receiver::recv_timeout(receiver, time).ok())
}

/// Through `sys.stderr`, which a notebook shows.
fn say(py: Python, line: &str) -> PyResult<()> {
    let stderr = py.import("sys")?.getattr("stderr")?;
    if !stderr.is_none() {
        stderr.call_method1("write", (format!("{line}\n"),))?;
    }
    Ok(())
}

/// The threads, and the process that they belong to.
fn threads() -> MutexGuard<'static, Option<(u32, Arc<ThreadPool>)>> {
    static THREADS: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);
    THREADS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn pool() -> Result<Arc<ThreadPool>> {
    let (mut threads, process) = (threads(), std::process::id());
    if let Some((_, pool)) = threads.as_ref().filter(|(owner, _)| *owner == process) {
        return Ok(pool.clone());
    }
    // A child of `multiprocessing` inherits the pool but not its threads, so it cannot even be shut down.
    std::mem::forget(threads.take());
    let pool = ThreadPoolBuilder::new().stack_size(8 << 20).build();
    let pool = Arc::new(pool.map_err(|error| Error::invalid(format!("cannot start threads: {error}")))?);
    *threads = Some((process, pool.clone()));
    Ok(pool)
}

/// The command's cache, which a call writes to only once it has run for a while: people screen thousands of small codes.
struct LateCache {
    start: Instant,
    memory: Cache,
    disk: Cache,
}

impl Store for LateCache {
    fn load(&self, id: Digest) -> Option<String> {
        self.memory.load(id).or_else(|| self.disk.load(id))
    }

    fn save(&self, id: Digest, text: &str) {
        if self.start.elapsed() < WORTH_SAVING { &self.memory } else { &self.disk }.save(id, text);
    }

    fn forget(&self, id: Digest) {
        self.memory.forget(id);
        self.disk.forget(id);
    }
}

/// What the work has to tell, kept for the thread that may call Python.
#[derive(Default)]
struct News(Mutex<State>);

#[derive(Default)]
struct State {
    warnings: Vec<String>,
    plan: String,
    /// The latest job's label, with its units done and in all.
    job: Option<(String, u64, u64)>,
}

impl News {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn status(&self) -> String {
        match &self.job {
            Some((label, done, units)) if done < units => {
                format!("{label} is {}% done", 100 * u128::from(*done) / u128::from(*units))
            }
            _ => self.plan.clone(),
        }
    }
}

impl Observer for News {
    fn warn(&self, text: &str) {
        self.state().warnings.push(format!("note: {text}"));
    }

    fn begin(&self, label: &str, done: u64, units: u64) -> Box<dyn Fn() + Sync + '_> {
        let (label, done) = (label.to_owned(), std::sync::atomic::AtomicU64::new(done));
        Box::new(move || self.state().job = Some((label.clone(), done.fetch_add(1, Ordering::Relaxed) + 1, units)))
    }

    fn busy(&self, what: &dyn Display) -> Box<dyn Send + '_> {
        self.state().plan = what.to_string();
        Box::new(())
    }
}
