//! The report: one HTML page with no script, which asks for nothing from anywhere.

mod cells;
mod findings;
mod overview;
mod table;
mod verdicts;

use self::findings::Finding;
use self::verdicts::{Printed, VerdictCounts};
use super::element::{Markup, tag};
use super::plot::{Figure, figures};
use crate::experiment::store::revision::{Revision, Stored};

/// Every page holds this, and only a file that does is ever replaced.
pub const SIGNATURE: &str = r#"<meta name="generator" content="weightlab"/>"#;

/// One experiment, with all that the page says of it.
struct Chapter<'a> {
    name: &'a str,
    stored: &'a Stored,
    printed: Vec<Printed<'a>>,
    findings: Vec<Finding<'a>>,
}

pub fn page(revision: &Revision, title: Option<&str>) -> String {
    let chapter =
        |(name, stored)| Chapter { name, stored, printed: verdicts::of(stored), findings: findings::of(stored) };
    let mut chapters: Vec<Chapter> =
        revision.experiments.iter().map(|(name, stored)| chapter((name.as_str(), stored))).collect();
    // What was checked against print comes first.
    let checked: Vec<String> = chapters.iter().filter(|it| !it.printed.is_empty()).map(|it| it.stem().into()).collect();
    chapters.sort_by_key(|chapter| (!checked.iter().any(|stem| stem == chapter.stem()), chapter.stem().to_owned()));
    let title = title.unwrap_or(match &chapters[..] {
        [only] => only.title(),
        _ => "Exact results for linear codes",
    });

    let meta = |name: &str, content: &str| tag("meta").with("name", name).with("content", content).empty();
    let policy = tag("meta").with("http-equiv", "Content-Security-Policy");
    let head = Markup::from_iter([
        tag("meta").with("charset", "utf-8").empty(),
        Markup::verbatim(SIGNATURE),
        meta("viewport", "width=device-width, initial-scale=1"),
        policy.with("content", "default-src 'none'; style-src 'unsafe-inline'").empty(),
        tag("title").of(title),
        tag("style").of(Markup::verbatim(include_str!("style.css"))),
    ]);
    let footer = "Made by weightlab from stored results. Counts are exact. Other numbers are cut off and never rounded, \
                  and pointing at one shows all its stored digits. Each table is also stored as CSV and Parquet.";
    let sections: Markup = chapters.iter().map(|chapter| chapter.section(title)).collect();
    let body = tag("header")
        .with("id", "top")
        .of(tag("h1").of(title).and(overview::of(&chapters)))
        .and(tag("main").of(sections))
        .and(tag("footer").of(footer));
    format!("<!doctype html>\n{}\n", tag("html").with("lang", "en").of(tag("head").of(head).and(tag("body").of(body))))
}

impl Chapter<'_> {
    fn title(&self) -> &str {
        self.stored.manifest.title.as_deref().unwrap_or(self.name)
    }

    /// Experiments whose names agree up to the first hyphen belong together.
    fn stem(&self) -> &str {
        self.name.split('-').next().unwrap_or_default()
    }

    /// The name of a place in the page, which stays the same from one report to the next.
    fn anchor(&self, part: &str) -> String {
        let safe = |c: char| {
            if c.is_alphanumeric() || "-_.:".contains(c) { c.to_string() } else { format!("~{:x}~", c as u32) }
        };
        let name: String = self.name.chars().map(safe).collect();
        format!("{name}/{}", part.chars().map(safe).collect::<String>())
    }

    fn link(&self, part: &str, content: impl Into<Markup>) -> Markup {
        tag("a").with("href", format!("#{}", self.anchor(part))).of(content)
    }

    /// A broken expectation is a mismatch too, though it is no printed cell.
    fn counts(&self) -> VerdictCounts {
        let mut counts: VerdictCounts = self.printed.iter().map(|printed| printed.counts).sum();
        counts.broken = self.findings.iter().filter(|finding| finding.is_expectation()).count();
        counts
    }

    fn section(&self, page_title: &str) -> Markup {
        let (stored, figures) = (self.stored, figures(self.stored));
        let top = tag("a").class("top").with("href", "#top").of("Verdicts ↑");
        let heading = (self.title() != page_title).then(|| top.and(tag("h2").of(self.title())));
        let citation = stored.manifest.publication.as_ref().filter(|_| heading.is_some());
        let altered = (!stored.altered.is_empty()).then(|| {
            let files = stored.altered.join(", ");
            tag("p").class("alarm").of(format!("Missing, or changed since the run, and so not to be trusted: {files}."))
        });
        let tables = stored.own_tables().map(|(entry, table)| {
            let own: Markup = figures.iter().filter(|figure| figure.table == entry.name).map(figure).collect();
            table::section(self, entry, table, (!own.is_empty()).then(|| tag("div").class("figures").of(own)).into())
        });
        let content = Markup::from(heading)
            .and(citation.map(|citation| tag("p").class("citation").of(citation)))
            .and(altered)
            .and(self.contents())
            .and(tables.collect::<Markup>())
            .and(findings::remaining(self));
        tag("section").class("experiment").with("id", self.anchor("")).of(content)
    }

    /// The verdicts for each printed table, and the definitions of the codes.
    fn contents(&self) -> Markup {
        let folded = |summary: String, open: bool, content: Markup| {
            tag("details").with_some("open", open.then_some("")).of(tag("summary").of(summary).and(content))
        };
        let rows = self.printed.iter().map(|printed| {
            let ours = self.stored.own_tables().find(|(entry, _)| printed.is_held_against(&entry.name));
            (self.link(ours.map_or("", |(entry, _)| &entry.name), printed.name), printed.counts)
        });
        let verdicts = (!self.printed.is_empty()).then(|| {
            let summary = format!("Verdicts for {}", cells::counted(self.printed.len(), "printed table"));
            folded(summary, self.counts().fails(), verdicts::table("Printed table", rows))
        });
        let codes = &self.stored.manifest.codes;
        let codes = (!codes.is_empty()).then(|| {
            let terms = codes.iter().map(|(name, recipe)| tag("dt").of(name).and(tag("dd").of(tag("code").of(recipe))));
            folded("How the codes are defined".to_owned(), false, tag("dl").of(terms.collect::<Markup>()))
        });
        Markup::from(verdicts).and(codes)
    }
}

fn figure(figure: &Figure) -> Markup {
    let picture = figure
        .svg
        .as_ref()
        .map_or_else(|error| tag("p").class("alarm").of(format!("No plot: {error}.")), Markup::clone);
    let remarks = figure.remarks.iter().map(|remark| tag("small").of(remark));
    tag("figure").of(picture.and(tag("figcaption").of(Markup::from(&figure.title).and(remarks.collect::<Markup>()))))
}
