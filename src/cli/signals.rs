//! Ctrl-C and SIGTERM: jobs get a moment to save, and the process ends within a second.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

use super::console::say;
use crate::Error;

const POLL: Duration = Duration::from_millis(50);
/// A unit that needs longer than this is given up. The work before it is saved every second anyway.
const GRACE: Duration = Duration::from_millis(600);

#[derive(Clone, Default)]
pub struct Watch {
    stop: Arc<AtomicBool>,
    signal: Arc<AtomicUsize>,
    ending: Arc<std::sync::Mutex<()>>,
}

impl Watch {
    pub fn start() -> Self {
        let watch = Self::default();
        let watcher = watch.clone();
        let thread = std::thread::Builder::new().spawn(move || {
            while !watcher.stop.load(Ordering::SeqCst) {
                std::thread::sleep(POLL);
            }
            std::thread::sleep(GRACE);
            watcher.end()
        });
        // Where this fails, the signal ends the process at once, which loses a second of work.
        for signal in [SIGINT, SIGTERM].into_iter().filter(|_| thread.is_ok()) {
            signal_hook::flag::register_usize(signal, watch.signal.clone(), signal as usize)
                .and_then(|_| signal_hook::flag::register(signal, watch.stop.clone()))
                .ok();
        }
        watch
    }

    /// Set by a signal.
    pub fn stop(&self) -> Arc<AtomicBool> {
        self.stop.clone()
    }

    /// Dies of the signal, so that a shell loop or make stops too.
    pub fn end(&self) -> ! {
        let _once = self.ending.lock();
        say(&Error::Interrupted.to_string());
        let signal = self.signal.load(Ordering::SeqCst) as i32;
        signal_hook::low_level::emulate_default_handler(signal).ok();
        std::process::exit(128 + signal)
    }
}
