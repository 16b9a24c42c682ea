//! The files of one folder as git has them at a revision.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Error, Result};

pub struct GitFolder<'a> {
    revision: &'a str,
    /// Git is asked from here, which finds the repository also through a link, or inside another repository.
    base: PathBuf,
    /// The object of each file, by its path from the folder.
    objects: BTreeMap<PathBuf, String>,
}

impl<'a> GitFolder<'a> {
    /// The folder need not exist any more.
    pub fn at(revision: &'a str, folder: &Path) -> Result<Self> {
        let whole = std::path::absolute(folder).map_err(Error::io("find", folder))?;
        let base = whole.ancestors().find(|path| path.is_dir()).unwrap_or(&whole);
        let below = whole.strip_prefix(base).unwrap_or(&whole);
        let mut found = Self { revision, base: base.to_owned(), objects: BTreeMap::new() };
        let listed = found.git(&["ls-tree", "-r", "-z", "--end-of-options", revision])?;
        // Each entry is `mode blob object<TAB>path`.
        for entry in String::from_utf8_lossy(&listed).split('\0') {
            if let Some((about, path)) = entry.split_once('\t')
                && let [_, "blob", object] = about.split(' ').collect::<Vec<_>>()[..]
                && let Ok(path) = Path::new(path).strip_prefix(below)
            {
                found.objects.insert(path.to_owned(), object.to_owned());
            }
        }
        Ok(found)
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.objects.keys().map(PathBuf::as_path)
    }

    pub fn read(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        self.objects.get(path).map(|object| self.git(&["cat-file", "blob", object])).transpose()
    }

    fn git(&self, arguments: &[&str]) -> Result<Vec<u8>> {
        let neither = |reason: &str| {
            Error::invalid(format!("`{}` is neither a folder nor a git revision: {}", self.revision, reason.trim()))
        };
        let output = Command::new("git").current_dir(&self.base).args(arguments).output();
        let output = output.map_err(|error| neither(&format!("cannot run git: {error}")))?;
        if output.status.success() { Ok(output.stdout) } else { Err(neither(&String::from_utf8_lossy(&output.stderr))) }
    }
}
