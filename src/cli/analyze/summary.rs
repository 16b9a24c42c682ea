//! `analyze` at a terminal: the figures that suit the code, under headings, each as soon as it is known.

use num_traits::Zero;

use super::digits::{Rounding, percent, percent_of, scientific};
use crate::Result;
use crate::algebra::real::decimal::{DIGITS, Decimal};
use crate::algebra::{Rational, Real};
use crate::catalogue::profile::{ProfileRequest, Undetected};
use crate::channel::decoder;
use crate::channel::properness::quantities::Properness;
use crate::cli::context::print;
use crate::memory::decoder::Correctable;
use crate::memory::errors::MemoryFigures;
use crate::memory::shapes::ShapeFates;

/// Codes of greater distance are seldom those of a memory.
const MEMORY_DISTANCE: usize = 6;

pub struct Summary<'a> {
    request: &'a ProfileRequest<'a>,
    /// A CRC is for detection, so it is shown a decoder only if one is named.
    is_crc: bool,
    /// It is shown with the first figure under it, if there is one.
    heading: Option<String>,
}

impl<'a> Summary<'a> {
    pub fn show(request: &'a ProfileRequest<'a>, is_crc: bool) -> Result<()> {
        let mut summary = Self { request, is_crc, heading: None };
        let d = summary.code()?;
        if d.is_some() {
            decoder::radius(request.radius, request.code.length(), d)?;
        }
        let decodes = !is_crc || request.radius.is_some_and(|radius| radius > 0);
        let is_memory = !is_crc && request.has_memory_figures() && d.is_some_and(|d| d <= MEMORY_DISTANCE);
        if is_memory {
            summary.memory()?;
        }
        if request.symbol.is_some() {
            summary.symbols(if decodes { d } else { Some(1) })?;
        }
        summary.detection()?;
        if decodes && request.radius != Some(0) { summary.decoding() } else { Ok(()) }
    }

    fn head(&mut self, heading: &str) {
        self.heading = Some(format!("\n{heading}\n"));
    }

    fn line(&mut self, label: &str, value: impl std::fmt::Display) -> Result<()> {
        print(&format!("{}  {label:<18}  {value}\n", self.heading.take().unwrap_or_default()))
    }

    /// Gives the distance, if it is proved.
    fn code(&mut self) -> Result<Option<usize>> {
        let code = self.request.code;
        print(&match code.field_size() {
            _ if self.is_crc => {
                format!("{code} CRC: {} check bits on {} data bits\n", code.redundancy(), code.dimension())
            }
            2 => format!("{code} binary code\n"),
            q => format!("[{},{}] code over GF({q})\n", code.length(), code.dimension()),
        })?;
        let distance = self.request.distance()?;
        match distance.as_ref().map(|row| (row.d, row.at_least, row.at_most)) {
            Some((Some(d), ..)) => self.line("distance", d)?,
            Some((_, Some(least), Some(most))) => self.line("distance", format!("at least {least}, at most {most}"))?,
            Some((_, Some(least), None)) => self.line("distance", format!("at least {least}"))?,
            _ => {}
        }
        if self.is_crc {
            self.line("bursts", format!("all of up to {} bits are detected", code.redundancy()))?;
        } else if let Some(row) = self.request.covering_radius()? {
            self.line("covering radius", row.covering_radius)?;
        }
        Ok(distance.and_then(|row| row.d))
    }

    fn memory(&mut self) -> Result<()> {
        let Some(figures) = self.request.memory()? else { return Ok(()) };
        self.head("As a memory code");
        self.line("class", if figures.d == Some(5) { "DEC" } else { figures.class })?;
        if let Some(flaw) = &figures.flaw {
            self.line("flaw", flaw)?;
        }
        self.line("decoder", &figures.decoder)?;
        let radius = self.request.radius.or(figures.d.map(|d| (d - 1) / 2)).unwrap_or(0);
        let shares = [
            (2, &figures.doubles_miscorrected, &figures.doubles_unseen),
            (3, &figures.triples_miscorrected, &figures.triples_unseen),
            (4, &figures.quadruples_miscorrected, &figures.quadruples_unseen),
        ];
        for (weight, miscorrected, unseen) in shares {
            if let (Some(miscorrected), Some(unseen), true) = (miscorrected, unseen, weight > radius) {
                self.line(&format!("{weight}-bit errors"), silent_shares(miscorrected, unseen))?;
            }
        }
        if let Some(stuck) = self.request.stuck_words()? {
            self.line("stuck words", format!("all-zero {}, all-one {}", stuck.all_zero_word, stuck.all_one_word))?;
        }
        self.costs(&figures)
    }

    fn costs(&mut self, figures: &MemoryFigures) -> Result<()> {
        if let (Some(d), Some(words)) = (figures.d, &figures.words) {
            let bound = figures.lower_bound.as_ref().zip(figures.bound_among).filter(|(bound, _)| !bound.is_zero());
            let bound = bound.map(|(bound, among)| format!("; {among} have at least {bound}")).unwrap_or_default();
            self.line(&format!("words of weight {d}"), format!("{words}{bound}"))?;
        }
        let MemoryFigures { ones, xor_gates, xor_depth, .. } = figures;
        self.line("syndrome", format!("{ones} ones, {xor_gates} XOR gates, depth {xor_depth}"))
    }

    fn symbols(&mut self, d: Option<usize>) -> Result<()> {
        let (Some(size), Some(fates)) = (self.request.symbol, self.request.symbol_errors(d)?) else { return Ok(()) };
        let ShapeFates { patterns, corrected, flagged, miscorrected, unseen, chipkill, .. } = fates;
        self.head(&format!("Errors of several bits inside one {size}-bit symbol"));
        let counts =
            [(corrected, "corrected"), (flagged, "flagged"), (miscorrected, "miscorrected"), (unseen, "unseen")];
        for (count, fate) in counts.into_iter().filter(|(count, _)| !count.is_zero()) {
            let share = percent_of(&Rational::new(count.clone(), patterns.clone()));
            self.line(fate, format!("{count} of {patterns} ({share})"))?;
        }
        self.line("chipkill", if chipkill == Some(true) { "yes, under a decoder of symbols" } else { "no" })
    }

    fn detection(&mut self) -> Result<()> {
        self.head("Error detection alone");
        let values: Vec<String> = match self.request.undetected()? {
            Some(Undetected::Exact(exact)) => exact.iter().map(|it| format!("{} undetected", brief(it))).collect(),
            Some(Undetected::Bounded(ranges)) => Vec::from_iter(ranges.iter().map(|range| {
                let (least, most) = (scientific(&range.lower, Rounding::Down), scientific(&range.upper, Rounding::Up));
                format!("at least {least} and at most {most} undetected (bounds from the low weights)")
            })),
            None => Vec::new(),
        };
        for (p, value) in self.request.channel.iter().zip(values) {
            self.line(&at(p), value)?;
        }
        self.request.verdicts()?.map_or(Ok(()), |verdicts| self.verdicts(&verdicts))
    }

    fn verdicts(&mut self, verdicts: &Properness) -> Result<()> {
        let q = self.request.code.field_size();
        let useless = format!("its value at p = {}/{q}", q - 1);
        let proper = match (verdicts.proper, &verdicts.witness_p) {
            (Some(true), _) => "yes: the probability never falls as p grows".to_owned(),
            (Some(false), Some(p)) => format!("no: the probability falls at {}", at(p)),
            (Some(false), None) => "no".to_owned(),
            (None, _) => "not decided".to_owned(),
        };
        self.line("proper", proper)?;
        let good = match (verdicts.good, &verdicts.peak, &verdicts.peak_p, &verdicts.peak_excess) {
            (Some(true), ..) => format!("yes: it never exceeds {useless}"),
            (Some(false), Some(peak), Some(p), Some(excess)) => {
                let (excess, p) = (percent(excess), brief(&p.clone().into()));
                let excess = if excess.ends_with('%') { excess } else { format!("a fraction {excess}") };
                format!("no: it peaks at {} near p = {p}, {excess} above {useless}", brief(peak))
            }
            (Some(false), ..) => "no".to_owned(),
            (None, ..) => "not decided".to_owned(),
        };
        self.line("good", good)
    }

    fn decoding(&mut self) -> Result<()> {
        let fates = self.request.fates()?.unwrap_or_default();
        let Some(radius) = fates.first().map(|fate| fate.radius).filter(|&radius| radius > 0) else { return Ok(()) };
        self.head(&format!("Correcting {}", Correctable::Weight(radius)));
        for fate in fates {
            self.line(
                &at(&fate.p),
                format!("{} miscorrected, {} flagged", brief(&fate.miscorrected), brief(&fate.detected)),
            )?;
        }
        Ok(())
    }
}

fn brief(number: &Real) -> String {
    scientific(number, Rounding::Nearest)
}

fn at(p: &Rational) -> String {
    let decimal = Decimal::truncate(p, DIGITS);
    if decimal.value() == *p { format!("p = {decimal}") } else { format!("p = {p}") }
}

fn silent_shares(miscorrected: &Rational, unseen: &Rational) -> String {
    let shares = [(miscorrected, "miscorrected"), (unseen, "unseen")].into_iter().filter(|(share, _)| !share.is_zero());
    let shares = Vec::from_iter(shares.map(|(share, fate)| format!("{} {fate}", percent_of(share))));
    if shares.is_empty() { "all flagged".to_owned() } else { shares.join(", ") }
}
