//! Writing a file so that no reader ever sees a part of it.

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::{Error, Result};

const PREFIX: &str = ".weightlab-";
/// The letters and digits that follow it in the name of a hidden file.
const RANDOM_LETTERS: usize = 6;

/// A hidden file in the folder of `path`, from where renaming it is atomic.
pub fn write_beside(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<tempfile::TempPath> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Unlike the crate's own way, this leaves the permissions to the user's umask.
    let create = |()| {
        let mut builder = tempfile::Builder::new();
        builder.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).make_in(folder, |path| std::fs::File::create_new(path))
    };
    let (file, hidden) =
        std::fs::create_dir_all(folder).and_then(create).map_err(Error::io("write", path))?.into_parts();
    let mut file = BufWriter::new(file);
    write(&mut file)?;
    file.flush().map_err(Error::io("write", path))?;
    Ok(hidden)
}

/// Replaces a file in one step, so that a reader sees the old one or the new one.
pub fn replace_with(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    write_beside(path, write)?.persist(path).map_err(|failed| Error::io("replace", path)(failed.error))
}

pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    replace_with(path, |out| out.write_all(bytes).map_err(Error::io("write", path)))
}

/// The hidden files in a folder. Those that no run is writing were left by one that was killed.
#[cfg(feature = "cli")]
pub fn leftovers(folder: &Path) -> Vec<std::path::PathBuf> {
    let is_random = |rest: &str| rest.len() == RANDOM_LETTERS && rest.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_ours = |entry: &std::fs::DirEntry| {
        entry.file_name().to_str().and_then(|name| name.strip_prefix(PREFIX)).is_some_and(is_random)
    };
    folder.read_dir().into_iter().flatten().flatten().filter(is_ours).map(|entry| entry.path()).collect()
}

/// Removes the [`leftovers`] that are too old for any run to be writing them.
#[cfg(feature = "cli")]
pub fn remove_old_leftovers(folder: &Path) {
    for path in leftovers(folder) {
        let age = path.metadata().and_then(|about| about.modified()).ok().and_then(|time| time.elapsed().ok());
        if age.is_some_and(|age| age.as_secs() > 3600) {
            // One that stays does no harm.
            std::fs::remove_file(path).ok();
        }
    }
}
