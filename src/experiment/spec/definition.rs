//! A `[tables.NAME]` table: which kind, on which codes, with which further columns.

use std::sync::Arc;

use super::codes::CodeSet;
use super::grammar;
use super::grid::Grid;
use super::node::{Entry, Node, Place};
use crate::algebra::expression::Expression;
use crate::algebra::{Digest, Rational};
use crate::catalogue;
use crate::formats::text;
use crate::keys::Arg;
use crate::quantity::Kind;
use crate::spectrum::planner;
use crate::{Error, Request, Result};

/// An expression, and where it was written.
pub struct Formula {
    pub expression: Expression,
    pub place: Place,
}

impl Formula {
    pub fn read(node: &Node) -> Result<Self> {
        Ok(Self { expression: node.with(Expression::parse)?, place: node.place.clone() })
    }
}

pub struct Definition {
    pub name: String,
    pub title: Option<String>,
    pub place: Place,
    pub kind: &'static Kind,
    pub codes: Vec<Arc<CodeSet>>,
    pub channel: Vec<Rational>,
    pub request: Request,
    pub grid: Grid,
    pub columns: Vec<(String, Formula)>,
    pub filter: Option<Formula>,
    pub dropped: Vec<Node>,
    /// The columns that must be true in every row.
    pub expected: Vec<Node>,
    /// Kept unread: nothing that computes can reach a printed value.
    pub published: Vec<Node>,
}

impl Definition {
    pub fn read(entry: &Entry, codes: &[Arc<CodeSet>], channels: &[(String, Vec<Rational>)]) -> Result<Self> {
        let node = &entry.value;
        let kind = node.required("kind", "`weightlab list` shows the table kinds")?.with(catalogue::find)?;
        let grid = Grid::read(node, kind.keys(), &grammar::names(grammar::TABLE))?;
        let wanted = |key: &str, takes: bool| match (takes, node.get(key)) {
            (true, _) => node.required(key, &format!("a `{}` table needs it", kind.name)).map(Node::items),
            (false, Some(value)) => Err(value.place.error(format!("a `{}` table takes no `{key}`", kind.name))),
            (false, None) => Ok(&[][..]),
        };
        let code = |name: &str| {
            let known = codes.iter().find(|set| set.name == name).cloned();
            known.ok_or_else(|| Error::unknown("code", name, codes.iter().map(|set| &set.name)))
        };
        let channel = |name: &str| {
            let known = channels.iter().find(|(known, _)| known == name).map(|(_, points)| points.clone());
            known.ok_or_else(|| Error::unknown("channel", name, channels.iter().map(|(known, _)| known)))
        };
        let codes: Vec<_> =
            wanted("codes", kind.takes_code())?.iter().map(|name| name.with(code)).collect::<Result<_>>()?;
        let channel: Vec<_> =
            wanted("channel", kind.channel)?.iter().map(|name| name.with(channel)).collect::<Result<_>>()?;
        if codes.is_empty() && kind.takes_code() || channel.len() != usize::from(kind.channel) {
            return Err(node.place.error("a table names at least one code, and no more than one channel"));
        }
        let method = node.optional("method", |name| name.with(planner::method))?;
        let columns =
            node.entries_of("columns")?.iter().map(|column| Ok((column.name.clone(), Formula::read(&column.value)?)));
        Ok(Self {
            name: entry.name.clone(),
            title: node.optional("title", Node::text)?.map(str::to_owned),
            place: entry.place.clone(),
            kind,
            codes,
            channel: channel.concat(),
            request: method.map_or_else(Request::default, |method| Request::default().method(method.name)),
            grid,
            columns: columns.collect::<Result<_>>()?,
            filter: node.optional("where", Formula::read)?,
            dropped: node.items_of("drop").to_vec(),
            expected: node.items_of("expect").to_vec(),
            published: node.items_of("published").to_vec(),
        })
    }

    /// Those of its columns, and that of `where`.
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.columns.iter().map(|(_, formula)| formula).chain(&self.filter)
    }

    /// Names the meaning of all that the rows depend on.
    pub fn digest(&self) -> Result<Digest> {
        let mut digest = self.grid.digest().with(self.kind.name);
        for set in &self.codes {
            digest = digest.with(set.digest()?);
        }
        for setting in self.grid.settings().filter(|setting| setting.is_file()) {
            let content = text::read(&setting.place.resolve(&setting.text));
            digest = digest.with(content.map_err(|error| setting.place.blame(error))?);
        }
        let mut parts: Vec<String> =
            self.columns.iter().map(|(name, it)| format!("{name} = {}", it.expression)).collect();
        parts.extend(self.filter.iter().map(|filter| format!("where {}", filter.expression)));
        for dropped in &self.dropped {
            parts.push(format!("drop {}", dropped.text()?));
        }
        parts.sort();
        parts.extend(self.channel.iter().map(Rational::to_string));
        Ok(parts.iter().fold(digest, Digest::with))
    }

    /// Whether some case gives this key.
    pub fn gives(&self, key: &str) -> bool {
        let off = |text: &str| {
            crate::keys::find_key(self.kind.keys(), key).and_then(|key| key.parse(text)).ok() == Some(Arg::Flag(false))
        };
        self.grid.settings().any(|setting| setting.name == key && !off(&setting.text))
    }
}
