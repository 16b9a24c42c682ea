//! Which experiment file a folder of results came from. Folders are named by the file's stem alone, so two files
//! can claim one folder, and a folder can outlive its file.

use std::path::{Component, Path, PathBuf};

use super::manifest::Manifest;
use crate::Result;
use crate::experiment::spec::file::{experiment_files, listing};

/// The experiment's path as a manifest records it: from the project's folder, so that every checkout agrees.
///
/// That is the current folder, or the one above it that holds `--out ../results`. A file elsewhere has no such path.
pub fn recorded_path(experiment: &Path, out: &Path) -> Option<String> {
    let ups = out.components().filter(|part| *part != Component::CurDir).take_while(|it| *it == Component::ParentDir);
    let project = Path::new(".").join(ups.collect::<PathBuf>()).canonicalize().ok()?;
    // A path through a link that leads out of the project is still the project's.
    let whole = if experiment.components().any(|part| part == Component::ParentDir) {
        experiment.canonicalize()
    } else {
        std::path::absolute(experiment)
    };
    let whole = whole.ok()?;
    let parts: Option<Vec<&str>> = whole.strip_prefix(project).ok()?.iter().map(|part| part.to_str()).collect();
    Some(parts?.join("/"))
}

/// The files that a recorded path may mean. The project's folder is the current one, or one above the results.
pub fn existing_files(recorded: &str, out: &Path) -> Vec<PathBuf> {
    let projects = [Path::new("")].into_iter().chain(out.ancestors().skip(1));
    projects.map(|project| project.join(recorded)).filter(|file| file.is_file()).collect()
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|second| first == second))
}

/// Lines that name the folders of results in `out` whose experiments are gone. `paths` are where the user says they are.
pub fn orphans(out: &Path, paths: &[PathBuf]) -> Result<Vec<String>> {
    if !out.is_dir() {
        return Ok(Vec::new());
    }
    let files = [experiment_files(&[])?, experiment_files(paths)?].concat();
    let mut orphans = Vec::new();
    for folder in listing(out)? {
        if files.iter().any(|(file, _)| file.file_stem() == folder.file_name()) {
            continue;
        }
        // A manifest that cannot be read is reported by whatever needs it.
        let Ok(Some(manifest)) = Manifest::of_folder(&folder) else { continue };
        let cause = match manifest.source {
            Some(source) if existing_files(&source, out).is_empty() => format!("{source} is gone"),
            None if paths.is_empty() => "none of that name is here".to_owned(),
            _ => continue,
        };
        orphans.push((folder.display().to_string(), cause));
    }
    // Results may have been handed on without their experiments, and then one line is enough.
    if files.is_empty() && orphans.len() > 1 {
        let folders: Vec<String> = orphans.into_iter().map(|(folder, _)| folder).collect();
        return Ok(vec![format!("note: no experiment is here for {}", folders.join(", "))]);
    }
    let warning = |(folder, cause)| {
        format!("warning: {folder} has no experiment: {cause}. Remove the folder if it is no longer wanted")
    };
    Ok(orphans.into_iter().map(warning).collect())
}
