//! Standard error: notes, warnings and progress.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::sync::{LazyLock, Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

use crate::work::Observer;

/// A job that is over by then never shows a bar.
const BAR_DELAY: Duration = Duration::from_millis(500);

/// It draws on a terminal only.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// One line on standard error, clear of any bar. There is nowhere to report its failure.
pub fn say(text: &str) {
    BARS.suspend(|| writeln!(std::io::stderr(), "{text}").ok());
}

pub struct Console {
    /// A run has thousands of notes, so they go to its log in place of the terminal.
    talkative: bool,
    log: Option<Mutex<File>>,
}

impl Console {
    pub fn talkative() -> Self {
        Self { talkative: true, log: None }
    }

    /// Keeps the notes in `run.log` in this folder, if it can.
    pub fn logging(folder: Option<&Path>) -> Self {
        let log = folder.and_then(|folder| {
            std::fs::create_dir_all(folder).and_then(|()| File::create(folder.join("run.log"))).ok()
        });
        Self { talkative: false, log: log.map(Mutex::new) }
    }

    pub fn tell(&self, text: &str) {
        say(text);
        self.log(text);
    }

    fn log(&self, text: &str) {
        if let Some(mut log) = self.log.as_ref().and_then(|log| log.lock().ok()) {
            log.write_all(format!("{text}\n").as_bytes()).ok();
        }
    }
}

impl Observer for Console {
    fn note(&self, text: &str) {
        if self.talkative { say(text) } else { self.log(text) }
    }

    fn warn(&self, text: &str) {
        self.tell(&format!("note: {text}"));
    }

    fn begin(&self, label: &str, units: u64) -> Box<dyn Fn() + Sync + '_> {
        let style =
            ProgressStyle::with_template("{msg} {wide_bar} {percent}%, {eta} left").expect("the template is valid");
        let bar = ProgressBar::hidden()
            .with_style(style)
            .with_message(label.to_owned())
            .with_finish(ProgressFinish::AndClear);
        bar.set_length(units);
        let (start, shown) = (Instant::now(), OnceLock::new());
        Box::new(move || {
            bar.inc(1);
            if start.elapsed() > BAR_DELAY {
                shown.get_or_init(|| BARS.add(bar.clone()));
            }
        })
    }
}
