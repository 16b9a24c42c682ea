//! Writing a file so that no reader ever sees a part of it.

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::{Error, Result};

/// A hidden file in the folder of `path`, from where renaming it is atomic.
pub fn write_beside(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<tempfile::TempPath> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Unlike the crate's own way, this leaves the permissions to the user's umask.
    let create =
        |()| tempfile::Builder::new().prefix(".weightlab-").make_in(folder, |path| std::fs::File::create_new(path));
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
