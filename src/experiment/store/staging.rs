//! Replacing the files of one folder so that a run may be killed at any moment.
//!
//! New files are first written under hidden names, and renamed only when all are there, the manifest last. So a run
//! that dies midway leaves its manifest among the hidden files, and from that the next run knows which files are ours.

use std::fs::File;
use std::path::{Path, PathBuf};

use super::manifest::Manifest;
use crate::work::files::{leftovers, write_beside};
use crate::{Error, Result};

/// New files that lie beside the old ones, ready to take their place.
pub struct Staged {
    folder: PathBuf,
    files: Vec<(tempfile::TempPath, PathBuf)>,
    obsolete: Vec<PathBuf>,
    /// Every run that has hidden files here shares a lock on the folder, where the system has such locks.
    lock: Option<File>,
}

impl Staged {
    pub fn new(folder: &Path) -> Result<Self> {
        std::fs::create_dir_all(folder).map_err(Error::io("write", folder))?;
        let lock = File::open(folder).ok().filter(|folder| folder.lock_shared().is_ok());
        Ok(Self { folder: folder.to_owned(), files: Vec::new(), obsolete: Vec::new(), lock })
    }

    pub fn write(&mut self, name: &str, bytes: &[u8]) -> Result<()> {
        let path = self.folder.join(name);
        let hidden = write_beside(&path, |out| out.write_all(bytes).map_err(Error::io("write", &path)))?;
        self.files.push((hidden, path));
        Ok(())
    }

    pub fn remove(&mut self, name: &str) {
        self.obsolete.push(self.folder.join(name));
    }

    /// The files that will go.
    pub fn obsolete(&self) -> &[PathBuf] {
        &self.obsolete
    }

    pub fn commit(mut self) -> Result<()> {
        // From here on a failure must leave the hidden manifest, as a kill would.
        self.files.iter_mut().for_each(|(hidden, _)| hidden.disable_cleanup(true));
        for path in &self.obsolete {
            std::fs::remove_file(path).map_err(Error::io("remove", path))?;
        }
        for (hidden, path) in self.files {
            hidden.persist(&path).map_err(|failed| Error::io("replace", &path)(failed.error))?;
        }
        let is_alone = |lock: &File| !matches!(lock.try_lock(), Err(std::fs::TryLockError::WouldBlock));
        if self.lock.as_ref().is_none_or(is_alone) {
            // One that stays does no harm.
            leftovers(&self.folder).iter().for_each(|path| _ = std::fs::remove_file(path));
        }
        Ok(())
    }
}

/// The manifests of runs that did not get as far as renaming them.
pub fn unfinished_manifests(folder: &Path) -> Vec<Manifest> {
    let manifest = |path: PathBuf| Manifest::parse("", &std::fs::read(path).ok()?).ok();
    leftovers(folder).into_iter().filter_map(manifest).collect()
}
