//! `weightlab init`.

use std::io::Write;
use std::path::PathBuf;

use super::Status;
use super::console::say;
use crate::{Error, Result};

const FILES: [(&str, &str); 2] =
    [("first.toml", include_str!("first/first.toml")), ("published/table4_7.csv", include_str!("first/table4_7.csv"))];

/// Write a small commented experiment into an empty folder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  weightlab init my-codes")]
pub struct Init {
    /// The folder, which is made if it is not there
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
}

impl Init {
    pub fn execute(self) -> Result<Status> {
        let folder = &self.folder;
        std::fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        let names = folder.read_dir().map_err(Error::io("list", folder))?.flatten().map(|entry| entry.file_name());
        // A fresh repository is empty enough.
        if let Some(name) = names.filter(|name| !name.to_string_lossy().starts_with('.')).min() {
            return Err(Error::invalid(format!(
                "the folder is not empty: it holds {}. Nothing was written; name a new one, as in `weightlab init my-codes`",
                folder.join(name).display()
            )));
        }
        for (name, text) in FILES {
            let path = folder.join(name);
            let write = || {
                std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
                std::fs::File::create_new(&path)?.write_all(text.as_bytes())
            };
            write().map_err(Error::io("write", &path))?;
            say(&format!("wrote {}", path.strip_prefix(".").unwrap_or(&path).display()));
        }
        say("next, in that folder: `weightlab run`, then `weightlab report`");
        Ok(Status::Fine)
    }
}
