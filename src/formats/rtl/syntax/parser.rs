//! What the parsers of the three languages share: a cursor, and the way past a statement that is not understood.

use std::collections::{HashMap, HashSet};

use super::{Action, Arm, Expr, Kind, Language, Statement, Token, Type, Unit};
use crate::{Result, limits};

pub struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// How many XORs stand before each token.
    sums_before: Vec<usize>,
    pub at: usize,
    pub language: Language,
    pub types: HashMap<&'a str, Type<'a>>,
    pub units: Vec<Unit<'a>>,
    /// The units that have an XOR, or use one that has.
    summing: HashSet<&'a str>,
    /// The instances whose parameters a `defparam` may change.
    pub overridden: HashSet<&'a str>,
    /// The module that is being read.
    pub owner: Option<&'a str>,
    depth: usize,
    /// Tokens read, which going back after a failure makes more than there are.
    steps: usize,
}

pub type Body<'a> = Vec<Statement<'a>>;

impl<'a> Parser<'a> {
    pub fn new(tokens: Vec<Token<'a>>, language: Language) -> Self {
        let mut sums_before = vec![0];
        for token in &tokens {
            let is_sum = token.kind == Kind::Mark && token.text.contains('^')
                || ["xor", "xnor", "parity", "popcount", "countones"].iter().any(|word| token.text.contains(word));
            sums_before.push(sums_before[sums_before.len() - 1] + usize::from(is_sum));
        }
        let (types, units, summing) = Default::default();
        let statements = tokens.split(|token| token.text == ";");
        let overrides = statements.flat_map(|statement| statement.iter().skip_while(|token| token.text != "defparam"));
        let overridden = overrides.flat_map(|token| token.text.split('.')).collect();
        Self {
            tokens,
            sums_before,
            at: 0,
            language,
            types,
            units,
            summing,
            overridden,
            owner: None,
            depth: 0,
            steps: 0,
        }
    }

    pub fn finish(self) -> Result<(Vec<Token<'a>>, Vec<Unit<'a>>)> {
        limits::RTL_TOKENS.admit(self.steps)?;
        Ok((self.tokens, self.units))
    }

    pub fn token(&self, ahead: usize) -> Option<Token<'a>> {
        self.tokens.get(self.at + ahead).copied().filter(|_| self.steps as u64 <= limits::RTL_TOKENS.most)
    }

    pub fn peek(&self, ahead: usize) -> &'a str {
        self.token(ahead).map_or("", |token| token.text)
    }

    pub fn is(&self, ahead: usize, kind: Kind) -> bool {
        self.token(ahead).is_some_and(|token| token.kind == kind)
    }

    pub fn is_done(&self) -> bool {
        self.token(0).is_none()
    }

    pub fn line(&self) -> usize {
        self.token(0).or(self.tokens.last().copied()).map_or(1, |token| token.line)
    }

    pub fn bump(&mut self) -> &'a str {
        let text = self.peek(0);
        self.at += usize::from(!self.is_done());
        self.steps += 1;
        text
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.eat_any(&[text]).is_some()
    }

    pub fn eat_any(&mut self, texts: &[&str]) -> Option<&'a str> {
        texts.contains(&self.peek(0)).then(|| self.bump())
    }

    pub fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    pub fn name(&mut self) -> Option<&'a str> {
        self.is(0, Kind::Name).then(|| self.bump())
    }

    pub fn has_sum_since(&self, start: usize) -> bool {
        self.sums_before[self.at] > self.sums_before[start]
    }

    /// Adds the unit whose text began at `start`.
    pub fn add_unit(&mut self, mut unit: Unit<'a>, start: usize) {
        unit.has_sum =
            self.has_sum_since(start) || self.names_since(start).iter().any(|name| self.summing.contains(name));
        self.summing.extend(unit.has_sum.then_some(unit.name));
        self.units.push(unit);
    }

    pub fn since(&self, start: usize) -> &[Token<'a>] {
        &self.tokens[start..self.at]
    }

    pub fn names_since(&self, start: usize) -> Vec<&'a str> {
        self.since(start).iter().filter(|token| token.kind == Kind::Name).map(|token| token.text).collect()
    }

    /// Runs `parse` one level deeper, unless that is too deep.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        limits::FILE_NESTING.admit(self.depth + 1).ok()?;
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    /// Passes one token, or a bracket with all that it holds.
    pub fn skip_group(&mut self) {
        let mut depth = 0usize;
        while !self.is_done() {
            match self.bump() {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth == 0 {
                return;
            }
        }
    }

    /// Goes on to the first of `ends` that stands in no bracket.
    pub fn skip_to(&mut self, ends: &[&str]) {
        while !self.is_done() && !ends.contains(&self.peek(0)) {
            self.skip_group();
        }
    }

    pub fn skip_past(&mut self, end: &str) {
        self.skip_to(&[end]);
        self.bump();
    }

    /// The semicolon, which bare equations may leave out at the end of a line.
    pub fn end_statement(&mut self) -> Option<()> {
        let is_bare = self.owner.is_none() && self.token(0).is_none_or(|next| next.starts_line);
        (self.eat(";") || is_bare || self.owner.is_none() && self.eat_any(&[",", "."]).is_some()).then_some(())
    }

    /// One statement by `parse`, or else an unknown one that reaches to a semicolon or to one of `ends`.
    pub fn statement_by(&mut self, parse: fn(&mut Self) -> Option<Action<'a>>, ends: &[&str]) -> Statement<'a> {
        let (start, line, units) = (self.at, self.line(), self.units.len());
        if let Some(action) = self.nested(parse).filter(|_| self.at > start) {
            return Statement { line, action };
        }
        self.at = start;
        self.units.truncate(units);
        let mut assignment = None;
        while !self.is_done() && (self.at == start || !ends.contains(&self.peek(0))) && !self.eat(";") {
            // Among bare equations, a title is no part of the line below it.
            if self.at > start && self.owner.is_none() && self.starts_equation() {
                break;
            }
            if assignment.is_none() && ["=", "<=", ":=", "^=", "|=", "&=", "+="].contains(&self.peek(0)) {
                assignment = Some(self.names_since(start));
            }
            self.skip_group();
        }
        let names = self.names_since(start);
        // With a block in it, anything may be assigned to.
        let has_block = self.since(start).iter().any(|token| token.text == "{" && self.language == Language::C);
        let targets = assignment.filter(|targets| !has_block && targets.iter().any(|&name| name != "assign"));
        Statement { line, action: Action::Unknown { targets: targets.unwrap_or_else(|| names.clone()), names } }
    }

    fn starts_equation(&self) -> bool {
        let line = (0..8).map_while(|ahead| self.token(ahead).filter(|token| token.starts_line == (ahead == 0)));
        line.into_iter().any(|token| ["=", "<="].contains(&token.text))
    }

    /// Statements by `parse`, up to one of `ends`.
    pub fn body_by(&mut self, parse: fn(&mut Self) -> Statement<'a>, ends: &[&str]) -> Body<'a> {
        let mut body = Vec::new();
        while !self.is_done() && !ends.contains(&self.peek(0)) {
            body.push(parse(self));
        }
        body
    }

    /// Whether a `disable` of this name, or any `goto`, stands since `start`.
    pub fn leaps_since(&self, start: usize, name: &str) -> bool {
        let is_leap = |pair: &[Token]| match self.language {
            Language::C => pair[0].text == "goto",
            _ => pair[0].text == "disable" && pair[1].text == name,
        };
        self.since(start).windows(2).any(is_leap)
    }

    pub fn arm(&self, condition: Option<Expr<'a>>, label: Option<&'a str>, start: usize, body: Body<'a>) -> Arm<'a> {
        Arm { condition, label, has_sum: self.has_sum_since(start), body }
    }

    /// Items by `parse` between commas, and the bracket that closes them.
    pub fn list_by<T>(&mut self, parse: fn(&mut Self) -> Option<T>, close: &str) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(parse(self)?);
            if self.peek(0) != close {
                self.expect(",")?;
            }
        }
        Some(items)
    }
}

/// What has no effect on any signal.
pub const NOTHING: Action = Action::Block(Vec::new());

/// A body with a leap in it, as its declarations and a loop of unknown rounds: all that it assigns is unknown.
pub fn unfollowed(body: Body, line: usize) -> Body {
    let declarations = body.iter().filter(|statement| matches!(statement.action, Action::Declare(_))).cloned();
    let mut known = Vec::from_iter(declarations);
    known.push(Statement { line, action: Action::Loop(Expr::Unknown(Vec::new()), body, Vec::new()) });
    known
}

/// The condition of one arm of a `case`.
pub fn equals_any<'a>(selector: &Expr<'a>, labels: Vec<Expr<'a>>) -> Expr<'a> {
    // A copy of a long selector for each label would not be linear in the file.
    let mut size = 0;
    selector.visit(&mut |_| size += 1);
    let selector =
        if size > 64 { Expr::Unknown(selector.names().into_iter().take(64).collect()) } else { selector.clone() };
    let tests = labels.into_iter().map(|label| ("||", selector.clone().binary("==", label)));
    Expr::Chain(Box::new(Expr::integer(0)), tests.collect())
}
