//! The names that become file names.

pub const CHECKS: &str = "checks.csv";
pub const FINDINGS: &str = "findings.csv";

/// Whether a name is safe as a file's on every system, and so cannot leave its folder.
pub fn is_file_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.len() <= 200
        && name.chars().all(|c| c.is_alphanumeric() || " -_.".contains(c))
}

pub fn is_table_name(name: &str) -> bool {
    is_file_name(&format!("{name}.parquet"))
        && ![CHECKS, FINDINGS].contains(&format!("{name}.csv").to_lowercase().as_str())
}
