//! Variables, their ranges and their declarations.

use std::collections::BTreeSet;

use super::calls::Argument;
use super::{Elaborator, Word};
use crate::formats::rtl::graph::{Net, Signal};
use crate::formats::rtl::syntax::{Declaration, Expr, Literal, Role, Timing, Type};
use crate::limits;

/// The left and right index of a dimension.
#[derive(Clone, Copy)]
pub struct Range(pub i64, pub i64);

impl Range {
    pub fn of_width(width: usize) -> Self {
        Self(width.max(1) as i64 - 1, 0)
    }

    pub fn low(self) -> i64 {
        self.0.min(self.1)
    }

    pub fn len(self) -> usize {
        self.0.abs_diff(self.1) as usize + 1
    }
}

pub struct Variable<'a> {
    pub name: &'a str,
    pub ranges: Vec<Range>,
    /// Whether the outermost range is not stated, and grows with its use.
    pub is_open: bool,
    pub is_signed: bool,
    /// By place: what was assigned at once, and what was deferred.
    pub held: [Vec<Option<Net>>; 2],
    /// What drives the bits that nothing else does.
    pub fallback: Option<Net>,
    /// The variables that a pointer of C may point into.
    pub pointees: BTreeSet<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub signal: usize,
    pub place: usize,
    pub is_deferred: bool,
}

/// Part of a variable: what is left of its ranges, from a first place on.
pub struct Selection {
    pub signal: usize,
    pub start: usize,
    pub ranges: Vec<Range>,
    pub is_whole: bool,
}

pub fn size(ranges: &[Range]) -> usize {
    ranges.iter().fold(1, |size, range| size.saturating_mul(range.len()))
}

impl Selection {
    /// Least significant first: that is the right end of each range.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0];
        for range in &self.ranges {
            let offset = |i: usize| if range.0 >= range.1 { i } else { range.len() - 1 - i };
            places = places
                .iter()
                .flat_map(|outer| (0..range.len()).map(move |i| outer * range.len() + offset(i)))
                .collect();
        }
        places.iter().map(|place| self.start + place).collect()
    }
}

impl<'a> Elaborator<'a, '_> {
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let module = self.callers.first().filter(|_| self.in_process && !self.is_c()).map_or(&[][..], |it| &it.scopes);
        let mut scopes = self.frame.scopes.iter().rev().chain(module.iter().take(1)).chain([&self.globals]);
        scopes.find_map(|scope| scope.get(name).copied())
    }

    pub(super) fn bind(&mut self, name: &'a str, signal: usize) {
        self.frame.scopes.last_mut().unwrap_or(&mut self.globals).insert(name, signal);
    }

    /// The signal of that name, which is made if nothing has declared it.
    pub(super) fn signal(&mut self, name: &'a str) -> usize {
        self.find(name).unwrap_or_else(|| {
            let signal = self.create(name, None, &Type::unknown(), None);
            self.frame.scopes.first_mut().unwrap_or(&mut self.globals).insert(name, signal);
            self.assume(signal);
            signal
        })
    }

    /// The ranges of a type, and whether the first is open. `width` is that of a value that it must hold.
    pub(super) fn ranges(&mut self, shape: &Type<'a>, width: Option<usize>) -> (Vec<Range>, bool) {
        let mut ranges = Vec::new();
        for ends in &shape.ranges {
            let ends = ends.as_ref().and_then(|[left, right]| self.index(left).zip(self.index(right)));
            ranges.push(ends.map(|(left, right)| Range(left, right)));
        }
        let inner: Option<Vec<Range>> = ranges.iter().skip(1).copied().collect();
        let inner = inner.filter(|inner| limits::LENGTH.admit(size(inner)).is_ok());
        match (ranges.first(), inner) {
            (None, _) => (Vec::new(), false),
            (Some(&Some(outer)), Some(inner)) => ([vec![outer], inner].concat(), false),
            (_, inner) => {
                let inner = inner.unwrap_or_default();
                ([vec![Range::of_width(width.unwrap_or(1) / size(&inner))], inner].concat(), width.is_none())
            }
        }
    }

    pub(super) fn create(
        &mut self,
        name: &'a str,
        role: Option<Role>,
        shape: &Type<'a>,
        width: Option<usize>,
    ) -> usize {
        let (mut ranges, is_open) = self.ranges(shape, width);
        let (extent, is_firm) = self.earlier.extents.get(name).copied().unwrap_or((1, false));
        if is_open {
            ranges[0] = Range::of_width(extent.div_ceil(size(&ranges[1..])));
        }
        self.spend(16);
        self.graph.signals.push(Signal {
            name: name.to_owned(),
            role,
            is_outermost: self.callers.is_empty(),
            low: if let [range] = ranges[..] { range.low() } else { 0 },
            width: (!is_open || is_firm).then(|| size(&ranges)),
            element: ranges.last().filter(|_| self.is_c() && (!is_open || ranges.len() > 1)).map(|range| range.len()),
            wires: Vec::new(),
            line: self.graph.line,
        });
        let (held, is_signed) = (Default::default(), shape.is_signed);
        self.variables.push(Variable {
            name,
            ranges,
            is_open,
            is_signed,
            held,
            fallback: None,
            pointees: BTreeSet::new(),
        });
        self.variables.len() - 1
    }

    pub(super) fn extent(&self, signal: usize) -> usize {
        size(&self.variables[signal].ranges)
    }

    /// Notes that a variable of unstated width has this many places at least, or exactly.
    pub(super) fn widen(&mut self, signal: usize, places: usize, is_firm: bool) {
        let variable = &mut self.variables[signal];
        if variable.is_open && limits::LENGTH.admit(places).is_ok() {
            let found = self.findings.extents.entry(variable.name).or_default();
            *found = (found.0.max(places), found.1 || is_firm);
            variable.ranges[0] =
                Range::of_width(places.div_ceil(size(&variable.ranges[1..])).max(variable.ranges[0].len()));
        }
    }

    /// Gives a signal the value that the user has named for it.
    fn assume(&mut self, signal: usize) -> bool {
        let name = self.variables[signal].name;
        let given = self.assumed.iter().find(|(given, _)| given == name && self.callers.is_empty());
        let Some(literal) = given.and_then(|(_, value)| Literal::parse(value).ok()) else { return false };
        self.widen(signal, literal.width.unwrap_or(literal.natural_width), true);
        self.initialise(signal, &Word::of_literal(&literal));
        true
    }

    pub(super) fn declare(&mut self, declaration: &Declaration<'a>) {
        let Declaration { name, mut role, ref shape, ref value } = *declaration;
        // Old Verilog names a port in the header, gives its direction below, and its type further down.
        let earlier = self.frame.scopes.last().and_then(|scope| scope.get(name)).filter(|_| !self.is_c()).copied();
        if let Some(earlier) = earlier.filter(|_| role == Role::Internal) {
            role = self.graph.signals[earlier].role.unwrap_or(role);
            if value.is_none() && role != Role::Internal {
                return;
            }
        }
        let is_constant = matches!(role, Role::Parameter | Role::Constant);
        let mut word = match self.arguments.remove(name) {
            Some(Argument::Alias(signal)) => return self.bind(name, signal),
            Some(Argument::Value(word)) => Some(word),
            None => self.forced_parameter(name, role),
        };
        let is_given = word.is_some();
        if let Some(value) = value.as_ref().filter(|_| !is_given && role != Role::Input) {
            let (ranges, is_open) = self.ranges(shape, None);
            word = Some(self.value_for(value, &ranges, is_open));
        }
        let sets_width = is_given || is_constant || matches!(value, Some(Expr::List(_)));
        let width = word.as_ref().filter(|word| sets_width && !word.is_open).map(Word::width);
        let signal = self.create(name, Some(role), shape, width);
        // A parameter without a type has that of its value.
        self.variables[signal].is_signed |=
            matches!((&shape.ranges[..], &word), ([None], Some(word)) if word.is_signed);
        self.bind(name, signal);
        value.iter().for_each(|value| self.point(signal, value));
        match word {
            _ if self.assume(signal) => {}
            None => {}
            Some(word) if is_given || is_constant || self.in_process || self.is_c() => self.initialise(signal, &word),
            Some(word) => {
                let places = self.whole(signal).places().into_iter().take(self.admitted(signal));
                self.initial_values.extend(places.enumerate().map(|(i, place)| (signal, place, word.bit(i))));
            }
        }
    }

    /// Notes a value of a variable, if that is a pointer of C.
    pub(super) fn point(&mut self, signal: usize, value: &Expr<'a>) {
        let variable = &self.variables[signal];
        if self.is_c() && variable.is_open && variable.ranges.len() > 1 && !matches!(value, Expr::List(_)) {
            let pointees = self.reachable(std::slice::from_ref(value));
            self.variables[signal].pointees.extend(pointees);
        }
    }

    /// A generate block that the defaults do not lead to leaves the other parameters unknown.
    fn forced_parameter(&mut self, name: &str, role: Role) -> Option<Word> {
        let forced = self.earlier.parameters.as_ref().filter(|_| self.callers.is_empty())?;
        match forced.iter().find(|(known, _)| *known == name) {
            Some(&(_, value)) => Some(Word::of_integer(value, 32, true)),
            None => {
                (role == Role::Parameter).then(|| self.unknown("depends on a parameter that is not set", Vec::new()))
            }
        }
    }

    fn admitted(&self, signal: usize) -> usize {
        if self.spend(self.extent(signal)) { self.extent(signal) } else { 0 }
    }

    /// Sets a variable for good: no branch or process takes it back.
    pub(super) fn initialise(&mut self, signal: usize, word: &Word) {
        if self.variables[signal].is_open && !word.is_open {
            self.widen(signal, word.width(), true);
        }
        let mark = self.journal.len();
        self.store(&self.whole(signal), word, Timing::Immediate);
        self.journal.truncate(mark);
    }
}
