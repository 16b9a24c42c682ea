//! The top of the page: the verdicts for each publication, which are also the table of contents.

use super::Chapter;
use super::cells::counted;
use super::verdicts::{VERDICTS, VerdictCounts, plural};
use crate::report::element::{Markup, tag};

/// A publication with more experiments lists them only on request.
const MOST_LISTED: usize = 6;

pub fn of(chapters: &[Chapter]) -> Markup {
    let counts: VerdictCounts = chapters.iter().map(Chapter::counts).sum();
    let tables = counted(chapters.iter().map(|chapter| chapter.stored.own_tables().count()).sum(), "table");
    let compared = format!(", and compared with {}", counted(counts.total() as usize, "printed value"));
    let lede =
        format!("{tables} computed from the codes' definitions{}.", if counts.total() > 0 { &compared } else { "" });
    let failure = counts.fails().then(|| tag("p").class("alarm").of("Some checks failed. They are marked in red."));
    let altered = chapters.iter().any(|chapter| !chapter.stored.altered.is_empty());
    let altered = altered.then(|| tag("p").class("alarm").of("Some results were changed after their run."));

    let groups: Vec<&[Chapter]> = chapters.chunk_by(|a, b| a.stem() == b.stem()).collect();
    let is_checked = |group: &&[Chapter]| group.iter().any(|chapter| !chapter.printed.is_empty());
    let (checked, others): (Vec<_>, Vec<_>) = groups.into_iter().partition(is_checked);
    let others: Vec<&Chapter> = others.into_iter().flatten().collect();
    let others = (chapters.len() > 1 && !others.is_empty()).then(|| {
        let heading = tag("h2").of(if checked.is_empty() { "Experiments" } else { "Beyond print" });
        tag("section").class("card").of(heading.and(list(others.into_iter(), true)))
    });
    let cards: Markup = checked.into_iter().map(|group| card(group, chapters.len() > 1)).collect();
    tag("p")
        .class("lede")
        .of(lede)
        .and(failure)
        .and(altered)
        .and((counts.total() > 0).then(|| tiles(counts)))
        .and(tag("nav").of(cards.and(others)))
}

fn tiles(counts: VerdictCounts) -> Markup {
    let tiles = VERDICTS.iter().zip(counts.cells).map(|((name, meaning), count)| {
        let figure = tag("b").of(count.to_string()).and(" ").and(plural(name, count));
        tag("div").class(if count > 0 { name } else { "none" }).of(tag("p").of(figure).and(tag("small").of(*meaning)))
    });
    tag("div").class("tiles").of(tiles.collect::<Markup>())
}

fn card(group: &[Chapter], is_listed: bool) -> Markup {
    let counts: VerdictCounts = group.iter().map(Chapter::counts).sum();
    let mut citations: Vec<&String> = group.iter().filter_map(|it| it.stored.manifest.publication.as_ref()).collect();
    citations.sort();
    citations.dedup();
    let common = common_citation(&citations);
    let list = list(group.iter(), common.is_none());
    let about = common.or_else(|| (!citations.is_empty()).then(|| counted(citations.len(), "paper")));
    let list = match group.len() > MOST_LISTED && !counts.fails() {
        true => tag("details").of(tag("summary").of(counted(group.len(), "experiment")).and(list)),
        false => list,
    };
    let name = if group.len() == 1 { group[0].name } else { group[0].stem() };
    let content = tag("div")
        .class("spread")
        .of(tag("h2").of(name).and(tag("span").of(counts.badges())))
        .and(about.map(|about| tag("p").class("citation").of(about)))
        .and(counts.bar())
        .and(is_listed.then_some(list));
    tag("section").class("card").of(content)
}

/// The shortest of citations that all begin with the same author and quoted title, as those of two chapters do.
fn common_citation(citations: &[&String]) -> Option<String> {
    let work = |citation: &str| citation.split('"').take(2).collect::<String>();
    let shortest = citations.iter().min_by_key(|citation| citation.len())?;
    citations.iter().all(|citation| work(citation) == work(shortest)).then(|| shortest.to_string())
}

fn list<'a>(chapters: impl ExactSizeIterator<Item = &'a Chapter<'a>>, is_cited: bool) -> Markup {
    let is_alone = chapters.len() == 1;
    let item = |chapter: &Chapter| {
        let citation = chapter.stored.manifest.publication.as_ref().filter(|_| is_cited);
        let name = chapter.link("", chapter.title()).and(citation.map(|citation| tag("small").of(citation)));
        let badges = (is_cited || !is_alone).then(|| tag("span").of(chapter.counts().badges()));
        tag("li").class("spread").of(tag("div").of(name).and(badges))
    };
    tag("ul").of(chapters.map(item).collect::<Markup>())
}
