//! `weightlab cache`.

use indicatif::DecimalBytes;

use super::Status;
use super::console::say;
use super::context::{Context, required_cache_folder};
use crate::quantity::table::{Column, ColumnType, Table};
use crate::work::cache;
use crate::{Error, Result};

/// Show the cache's place and size, or clear it
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab cache\n  weightlab cache clear")]
pub struct Cache {
    action: Option<Action>,
}

#[derive(Clone, clap::ValueEnum)]
enum Action {
    /// Remove all that weightlab saved there, unfinished work too
    Clear,
}

impl Cache {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let folder = required_cache_folder()?;
        let mut files = cache::files(&folder)?;
        let bytes = |files: &[(_, u64)]| files.iter().map(|(_, bytes)| bytes).sum::<u64>();
        if let Some(Action::Clear) = self.action {
            for (path, _) in &files {
                match std::fs::remove_file(path) {
                    Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
                    other => other.map_err(Error::io("remove", path))?,
                }
            }
            say(&format!("removed {} files, {}", files.len(), DecimalBytes(bytes(&files))));
            files = cache::files(&folder)?;
        }
        let columns = [
            ("folder", ColumnType::Text),
            ("files", ColumnType::Integer),
            ("bytes", ColumnType::Integer),
            ("size", ColumnType::Text),
        ];
        let size = DecimalBytes(bytes(&files)).to_string();
        let row = vec![folder.display().to_string().into(), files.len().into(), bytes(&files).into(), size.into()];
        context.show(&Table::from_values(&columns.map(|(name, holds)| Column::value(name, holds)), &[row]))?;
        Ok(Status::Fine)
    }
}
