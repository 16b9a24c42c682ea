//! The cache: one checksummed file per entry, which any number of runs may share.

use std::collections::HashMap;
#[cfg(feature = "cli")]
use std::path::Path;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, Once};

use super::files::replace;
use crate::algebra::Digest;
use crate::work::{Observer, Store};
#[cfg(feature = "cli")]
use crate::{Error, Result};

const MARK: &str = "weightlab-cache 1";
const ENTRIES: &str = "entries";
/// The folder of the logs of runs and of cluster tasks.
#[cfg(feature = "cli")]
pub const LOGS: &str = "logs";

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
        Some(self.folder.as_ref()?.join(ENTRIES).join(id.to_string()))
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
        if whole.is_none() {
            let path = path.display();
            self.observer.warn(&format!("the cache entry {path} is damaged or foreign, and will be computed again"));
            self.forget(id);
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

    fn forget(&self, id: Digest) {
        // Another run may have removed it first, and an entry that stays does no harm.
        self.path(id).map(std::fs::remove_file);
        self.memory.lock().map(|mut memory| memory.remove(&id)).ok();
    }
}

/// The files that weightlab wrote in a cache folder, with their sizes. The folder may hold others.
#[cfg(feature = "cli")]
pub fn files(folder: &Path) -> Result<Vec<(PathBuf, u64)>> {
    let is_entry = |name: &str| name.len() == 64 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
    let is_ours = |name: &str| is_entry(name) || name.trim_start_matches('.').starts_with("weightlab-");
    let mut files = Vec::new();
    for part in [ENTRIES, LOGS].map(|part| folder.join(part)).iter().filter(|part| part.exists()) {
        for entry in part.read_dir().map_err(Error::io("list", part))?.flatten() {
            if let Some(about) = entry.metadata().ok().filter(|about| about.is_file())
                && is_ours(&entry.file_name().to_string_lossy())
            {
                files.push((entry.path(), about.len()));
            }
        }
    }
    Ok(files)
}

/// A shard that could not save would work for nothing.
#[cfg(feature = "cli")]
pub fn require_writable(folder: &Path) -> Result<()> {
    let entries = folder.join(ENTRIES);
    let probe = std::fs::create_dir_all(&entries).and_then(|()| tempfile::tempfile_in(&entries));
    probe.map(drop).map_err(Error::io("write to", &entries))
}

/// Removes the half-written entries of runs that were killed.
#[cfg(feature = "cli")]
pub fn tidy(folder: &Path) {
    super::files::remove_old_leftovers(&folder.join(ENTRIES));
}
