//! Standard error: notes and warnings.

use std::collections::HashSet;
use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::sync::Mutex;

use super::heartbeat::Busy;
use super::progress::{BARS, Progress};
use crate::work::Observer;
use crate::work::cache::LOGS;

/// One line on standard error, clear of any bar. There is nowhere to report its failure.
pub fn say(text: &str) {
    BARS.suspend(|| writeln!(std::io::stderr(), "{text}").ok());
}

pub struct Console {
    /// A run has thousands of notes, so they go to its log in place of the terminal.
    talkative: bool,
    log: Option<Mutex<File>>,
    /// The figures of one code share a spectrum, and each would say so.
    said: Mutex<HashSet<String>>,
}

impl Console {
    pub fn talkative() -> Self {
        Self { talkative: true, log: None, said: Mutex::default() }
    }

    /// Keeps the notes in a log in this cache folder, if it can.
    pub fn logging(folder: Option<&Path>) -> Self {
        let log = folder.map(|folder| folder.join(LOGS)).and_then(|logs| {
            std::fs::create_dir_all(&logs).and_then(|()| File::create(logs.join("weightlab-run.log"))).ok()
        });
        Self { talkative: false, log: log.map(Mutex::new), said: Mutex::default() }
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
        if !self.talkative {
            self.log(text);
        } else if self.said.lock().is_ok_and(|mut said| said.insert(text.to_owned())) {
            say(text);
        }
    }

    fn warn(&self, text: &str) {
        self.tell(&format!("note: {text}"));
    }

    fn begin(&self, label: &str, done: u64, units: u64) -> Box<dyn Fn() + Sync + '_> {
        let progress = Progress::new(label, done, units);
        Box::new(move || progress.advance())
    }

    fn busy(&self, what: &dyn std::fmt::Display) -> Box<dyn Send + '_> {
        Box::new(Busy::new(what.to_string()))
    }
}
