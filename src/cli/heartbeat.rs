//! A sign of life for work that has no units to count.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar};

use super::progress::{BARS, FIRST_LINE, ON_TERMINAL, RAREST_LINE};

const BEAT: Duration = Duration::from_millis(200);

struct Activity {
    /// What is going on, by the order in which it began.
    busy: BTreeMap<u64, (Instant, String)>,
    next: u64,
    /// When the user last saw any progress.
    shown: Option<Instant>,
}

fn activity() -> MutexGuard<'static, Activity> {
    static ACTIVITY: Mutex<Activity> = Mutex::new(Activity { busy: BTreeMap::new(), next: 0, shown: None });
    ACTIVITY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Something goes on for as long as this lives.
pub struct Busy(u64);

impl Busy {
    pub fn new(what: String) -> Self {
        static HEART: Once = Once::new();
        // Without the thread there is no sign of life, and nothing else is lost.
        HEART.call_once(|| drop(std::thread::Builder::new().spawn(beat)));
        let mut activity = activity();
        activity.next += 1;
        let id = activity.next;
        activity.busy.insert(id, (Instant::now(), what));
        Self(id)
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        activity().busy.remove(&self.0);
    }
}

/// A job has shown its own progress, so the heartbeat keeps quiet for a while.
pub fn progress_was_shown() {
    activity().shown = Some(Instant::now());
}

fn beat() {
    let mut spinner: Option<ProgressBar> = None;
    loop {
        std::thread::sleep(BEAT);
        match overdue() {
            Some(line) if *ON_TERMINAL => {
                let spinner = spinner.get_or_insert_with(|| BARS.add(ProgressBar::new_spinner()));
                spinner.set_message(line);
                spinner.tick();
            }
            Some(line) => {
                progress_was_shown();
                writeln!(std::io::stderr(), "{line}").ok();
            }
            None => spinner.take().iter().for_each(ProgressBar::finish_and_clear),
        }
    }
}

/// What to say, if the user has seen nothing for too long. Plain lines come ever more rarely.
fn overdue() -> Option<String> {
    let activity = activity();
    let (start, _) = activity.busy.values().next()?;
    let quiet_since = activity.shown.map_or(*start, |shown| shown.max(*start));
    let patience =
        if *ON_TERMINAL { FIRST_LINE } else { (3 * (quiet_since - *start) / 2).clamp(FIRST_LINE, 2 * RAREST_LINE) };
    let (_, what) = activity.busy.values().rfind(|(start, _)| start.elapsed() > FIRST_LINE / 2)?;
    (quiet_since.elapsed() > patience).then(|| format!("working for {}: {what}", HumanDuration(start.elapsed())))
}
