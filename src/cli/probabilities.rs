//! The flag `--p`.

use crate::{Error, Rational, Result, probability};

#[derive(clap::Args)]
pub struct Probabilities {
    /// Symbol error probabilities, such as 1e-9 or 1/3; separate them by commas or repeat the flag
    #[arg(long, value_name = "P", value_parser = list, allow_hyphen_values = true)]
    p: Vec<List>,
}

/// Under this name clap takes the list for one value.
type List = Vec<Rational>;

impl Probabilities {
    pub fn all(&self) -> Vec<Rational> {
        self.p.concat()
    }
}

fn list(text: &str) -> Result<List> {
    let items: Vec<&str> = text.split(',').collect();
    let is_split_decimal =
        |pair: &[&str]| ["0", "1"].contains(&pair[0]) && pair[1].starts_with(|c: char| c.is_ascii_digit());
    if items.windows(2).any(is_split_decimal) {
        return Err(Error::invalid(
            "this may be one number with a decimal comma, or two; write a point, or repeat --p",
        ));
    }
    items.into_iter().map(probability).collect()
}
