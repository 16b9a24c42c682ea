//! The share done and the time left: a bar on a terminal, and otherwise an occasional plain line.

use std::io::{IsTerminal, Write};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

use super::heartbeat::progress_was_shown;

/// A job that is over by then never shows a bar.
const BAR_DELAY: Duration = Duration::from_millis(500);
/// Plain lines come at this age of a job, and then ever more rarely, down to one in `RAREST_LINE`.
pub const FIRST_LINE: Duration = Duration::from_millis(1800);
pub const RAREST_LINE: Duration = Duration::from_secs(600);

pub static ON_TERMINAL: LazyLock<bool> = LazyLock::new(|| std::io::stderr().is_terminal());
/// It draws on a terminal only.
pub static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub struct Progress {
    label: String,
    /// Those that an earlier run saved count as done, but not towards the pace.
    saved: u64,
    units: u64,
    start: Instant,
    state: Mutex<State>,
}

struct State {
    done: u64,
    next_line: Duration,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(label: &str, saved: u64, units: u64) -> Self {
        let state = Mutex::new(State { done: saved, next_line: FIRST_LINE, bar: None });
        Self { label: label.to_owned(), saved, units, start: Instant::now(), state }
    }

    /// One more unit is done.
    pub fn advance(&self) {
        let Ok(mut state) = self.state.lock() else { return };
        state.done += 1;
        let (done, age) = (state.done, self.start.elapsed());
        if *ON_TERMINAL && age > BAR_DELAY {
            let bar = state.bar.get_or_insert_with(|| self.bar());
            bar.set_message(self.status(done, age));
            bar.set_position(done);
            progress_was_shown();
        } else if age > state.next_line {
            state.next_line = age + age.min(RAREST_LINE);
            if self.seconds_left(done, age) > 1.0 {
                writeln!(std::io::stderr(), "{}: {}", self.label, self.status(done, age)).ok();
            }
            progress_was_shown();
        }
    }

    fn bar(&self) -> ProgressBar {
        let style = ProgressStyle::with_template("{prefix} {wide_bar} {msg:30}").expect("the template is valid");
        let bar = ProgressBar::new(self.units).with_style(style).with_prefix(self.label.clone());
        BARS.add(bar.with_finish(ProgressFinish::AndClear))
    }

    fn seconds_left(&self, done: u64, age: Duration) -> f64 {
        age.as_secs_f64() * self.units.saturating_sub(done) as f64 / (done - self.saved) as f64
    }

    fn status(&self, done: u64, age: Duration) -> String {
        let left = self.seconds_left(done, age);
        let left = HumanDuration(Duration::from_secs(left.min(1e15).ceil() as u64));
        format!("{:.0}% done, {left} left", (100.0 * done as f64 / self.units as f64).floor())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saved_units_count_as_done_but_do_not_flatter_the_pace() {
        assert_eq!(Progress::new("job", 50, 100).status(60, Duration::from_secs(10)), "60% done, 40 seconds left");
    }
}
