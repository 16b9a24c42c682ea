//! The cache: one checksummed file per entry, which any number of runs may share.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, Once};

use super::results::replace;
use crate::algebra::Digest;
use crate::work::{Observer, Store};

const MARK: &str = "weightlab-cache 1";

pub struct Cache {
    /// Without one, entries last as long as the run, so that its tables still share their spectra.
    folder: Option<PathBuf>,
    memory: Mutex<HashMap<Digest, String>>,
    observer: Arc<dyn Observer>,
    unwritable: Once,
}

impl Cache {
    pub fn new(folder: Option<PathBuf>, observer: Arc<dyn Observer>) -> Self {
        Self { folder, memory: Mutex::default(), observer, unwritable: Once::new() }
    }

    fn path(&self, id: Digest) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join("entries").join(id.to_string()))
    }
}

/// The checksum covers the name too, so an entry copied to another name is noticed.
fn header(id: Digest, text: &str) -> String {
    format!("{MARK} {}", id.with(text))
}

impl Store for Cache {
    fn load(&self, id: Digest) -> Option<String> {
        if let Some(text) = self.memory.lock().ok()?.get(&id) {
            return Some(text.clone());
        }
        let path = self.path(id)?;
        let bytes = std::fs::read(&path).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let whole = text.split_once('\n').filter(|(first, rest)| *first == header(id, rest));
        if whole.is_none() && std::fs::remove_file(&path).is_ok() {
            self.observer.warn(&format!("the cache entry {} is damaged, and will be computed again", path.display()));
        }
        whole.map(|(_, rest)| rest.to_owned())
    }

    fn save(&self, id: Digest, text: &str) {
        match self.path(id).map(|path| replace(&path, format!("{}\n{text}", header(id, text)).as_bytes())) {
            Some(Ok(())) => return,
            Some(Err(error)) => {
                self.unwritable.call_once(|| self.observer.warn(&format!("{error}; going on without the cache")))
            }
            None => {}
        }
        if let Ok(mut memory) = self.memory.lock() {
            memory.insert(id, text.to_owned());
        }
    }
}
