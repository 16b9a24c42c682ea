//! `weightlab analyze`.

pub mod digits;
mod summary;

use serde_json::{Map, Value};

use self::summary::Summary;
use super::Status;
use super::context::{Context, Effort, print};
use super::probabilities::Probabilities;
use crate::Result;
use crate::catalogue::profile::{Profile, ProfileRequest};
use crate::experiment::spec::codes::CodeSet;
use crate::quantity::table::{ColumnType, Table};
use crate::report::{Format, render, row_object};

/// A probability that is a short decimal is written out to this many digits, like the others.
const FEWEST_DIGITS: usize = 10;

/// Show one code's distance, covering radius, properness and error probabilities
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  weightlab analyze hsiao k=64 --p 1e-9 --symbol 4\n  \
    weightlab analyze crc poly=0x104C11DB7 k=12112 --p 1e-6,1e-9 --format json")]
pub struct Analyze {
    /// A family and its keys; `weightlab list` shows them
    #[arg(value_name = "FAMILY key=value", required = true)]
    code: Vec<String>,
    #[command(flatten)]
    channel: Probabilities,
    /// The errors that the decoder corrects [default: (d - 1) / 2]
    #[arg(long, value_name = "T")]
    radius: Option<usize>,
    /// Also count what becomes of the errors inside aligned symbols of this many bits
    #[arg(long, value_name = "B")]
    symbol: Option<usize>,
    /// The estimated CPU seconds past which a figure is left out [default: 300, and 10 for the covering radius]
    #[arg(long, value_name = "S")]
    seconds: Option<u32>,
    #[command(flatten)]
    effort: Effort,
}

impl Analyze {
    pub fn execute(self, context: &Context) -> Result<Status> {
        let (set, work) = (CodeSet::from_words(&self.code)?, context.work(&self.effort));
        let code = &*set.single()?;
        code.notes().iter().for_each(|note| work.warn(note));
        let (channel, seconds) = (&self.channel.all(), self.seconds.map(f64::from));
        let request = ProfileRequest { code, channel, radius: self.radius, symbol: self.symbol, seconds, work: &work };
        request.admit()?;
        match context.format {
            Format::Table => Summary::show(&request, self.code[0] == "crc" && code.generator_polynomial().is_some()),
            Format::Json => print(&format!("{:#}\n", json(&request.profile()?))),
            Format::Csv => print(&render(&request.profile()?.tidy(), Format::Csv)),
            format => print(&document(&request.profile()?, format)),
        }?;
        Ok(Status::Fine)
    }
}

fn json(Profile { figures, memory, channels }: &Profile) -> Value {
    let channel = |row| {
        let mut object: Map<String, Value> = row_object(channels, row);
        for column in channels.columns.iter().filter(|column| column.holds == ColumnType::Real) {
            object[&column.name] = object[&column.name].as_str().map(padded).into();
        }
        object
    };
    let mut object = row_object(figures, 0);
    object.insert("channels".into(), (0..channels.rows.len()).map(channel).collect());
    object.insert("memory".into(), memory.as_ref().map(|memory| row_object(memory, 0)).into());
    object.into()
}

/// A stored number that is short is exact, so the zeros are certain.
fn padded(number: &str) -> String {
    let (mantissa, exponent) = number.split_at(number.find('e').unwrap_or(number.len()));
    match FEWEST_DIGITS.saturating_sub(mantissa.replace('.', "").len()) {
        zeros if zeros == 0 || mantissa == "0" => number.to_owned(),
        zeros => format!("{mantissa}{}{}{exponent}", if mantissa.contains('.') { "" } else { "." }, "0".repeat(zeros)),
    }
}

/// The figures that are known, and then the probabilities.
fn document(profile: &Profile, format: Format) -> String {
    let mut text = render(&listed(&profile.without_channels()), format);
    let channels = &profile.channels;
    if let Some(first) = channels.rows.first() {
        let is_known = |name: &str| channels.position(name).is_some_and(|column| !first[column].is_empty());
        text = text + "\n" + &render(&channels.keeping(|column| is_known(&column.name)), format);
    }
    text
}

/// One row as a list of the figures that it has.
fn listed(figures: &Table) -> Table {
    let pairs = figures.names().zip(&figures.rows[0]).filter(|(_, value)| !value.is_empty());
    Table::of_text(["figure", "value"], pairs.map(|(name, value)| [name.to_owned(), value.clone()]))
}
