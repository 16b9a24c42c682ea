//! Shards on a Slurm cluster: submit those that lack work, follow them, and look again.
//!
//! Slurm does the scheduling. Success is judged by the saved units alone, since Slurm reports a
//! task that was cancelled while pending as a success. The queue is the only state: a job is found
//! again by its name, so a submitting process may die at any moment.

mod batches;
mod directive;
mod queue;
mod script;
mod task;

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

pub use batches::ArrayLimits;
use batches::ranges;
pub use directive::Directive;
pub use script::Array;
use task::{ArrayTask, Outlook};

use crate::work::cache;
use crate::work::{Audit, Share};
use crate::{Error, Result, Work};

/// Polls begin at this pace, and slow down as a job ages so as to spare the controller.
const QUICKEST_POLL: Duration = Duration::from_millis(500);
const SLOWEST_POLL: Duration = Duration::from_secs(30);
/// A provisional reason is believed after two rounds of the scheduler, and this much more.
const SETTLING: Duration = Duration::from_secs(5);
/// A busy controller drops some queries.
const FAILED_POLLS: u32 = 10;

/// Returns once every shard's work is in the cache. `contribute` runs the experiments for a share.
pub fn fill_cache(
    array: &Array,
    retries: u32,
    work: &Work,
    contribute: &dyn Fn(&Work) -> Result<()>,
    tell: &dyn Fn(&str),
) -> Result<()> {
    cache::require_writable(&array.cache)?;
    let (mut submissions, mut logs) = (HashMap::new(), HashMap::<u64, PathBuf>::new());
    loop {
        let audit = Arc::new(Audit::new(array.shards));
        if let Some(task) = queue::tasks(&array.name)?.first() {
            tell(&format!("job {} is in the queue already; following it", task.job));
            follow(&array.name, work, tell)?;
        }
        contribute(&Work { share: Share::Audit(audit.clone()), ..work.clone() })?;
        let missing = audit.missing();
        if missing.is_empty() {
            return Ok(());
        }
        // A computation in stages needs a round for each, and only a job that is missing again was lost.
        let mut lost = false;
        for (&shard, job) in missing.iter().flat_map(|(shard, jobs)| jobs.iter().map(move |job| (shard, *job))) {
            let earlier: &mut u32 = submissions.entry((shard, job)).or_default();
            if *earlier > retries {
                return Err(Error::Cluster(format!(
                    "shard {shard} was submitted {earlier} times and has not saved all its work; see {}. The nodes must \
                     reach this program, folder and cache by the same paths. If its time ran out, repeat the command",
                    logs[&shard].display()
                )));
            }
            lost |= *earlier > 0;
            *earlier += 1;
        }
        let verb = if lost { "resubmitted the lost" } else { "submitted" };
        for batch in queue::array_limits().batches(&Vec::from_iter(missing.into_keys())) {
            let (job, shards) = (queue::submit(array, &batch)?, batch.shards());
            tell(&format!("{verb} shards {} of {} as job {job}", ranges(&shards), array.shards));
            logs.extend(shards.into_iter().map(|shard| (shard, array.log(&batch, shard))));
        }
        follow(&array.name, work, tell)?;
    }
}

/// Waits until the queue holds no task of this name. If some could never start, it fails once the others have ended.
fn follow(name: &str, work: &Work, tell: &dyn Fn(&str)) -> Result<()> {
    let (start, mut told, mut failures) = (Instant::now(), String::new(), 0);
    let (mut hopeless, mut settles) = (None, None);
    loop {
        let wake = Instant::now() + (start.elapsed() / 20).clamp(QUICKEST_POLL, SLOWEST_POLL);
        while Instant::now() < wake {
            work.go_on().inspect_err(|_| tell(&format!("the job runs on; `scancel --name {name}` would end it")))?;
            std::thread::sleep(QUICKEST_POLL / 10);
        }
        let tasks = match queue::tasks(name) {
            Ok(tasks) => tasks,
            Err(error) if failures >= FAILED_POLLS => return Err(error),
            Err(_) => {
                failures += 1;
                continue;
            }
        };
        if tasks.is_empty() {
            return hopeless.map_or(Ok(()), |message| Err(Error::Cluster(message)));
        }
        let settling = || Instant::now() + 2 * queue::scheduling_interval() + SETTLING;
        settles = tasks.iter().any(ArrayTask::has_provisional_reason).then(|| settles.unwrap_or_else(settling));
        let is_sure =
            |task: &&ArrayTask| !task.has_provisional_reason() || settles.is_some_and(|at| at < Instant::now());
        let stuck = Vec::from_iter(tasks.iter().filter(is_sure).filter(|task| task.outlook() != Outlook::MayRun));
        // A task may have left the queue since the poll, which scancel takes amiss. The next poll shows.
        if !stuck.is_empty()
            && let Err(error) = queue::cancel(&stuck)
        {
            failures += 1;
            if failures > FAILED_POLLS {
                return Err(error);
            }
            continue;
        }
        failures = 0;
        for task in stuck {
            let ArrayTask { job, id, reason, .. } = task;
            match task.outlook() {
                Outlook::NeverStarts(advice) => {
                    hopeless =
                        Some(format!("tasks of job {job} could never start ({reason}), and were cancelled; {advice}"));
                }
                _ => tell(&format!("task {id} is given up as lost ({reason})")),
            }
        }
        let state = task::summary(&tasks);
        if state != told {
            tell(&state);
            told = state;
        }
    }
}
