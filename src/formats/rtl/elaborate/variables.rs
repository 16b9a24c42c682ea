//! Declarations, and the reading and writing of the bits that an expression selects.

use super::calls::Argument;
use super::{Elaborator, Word};
use crate::formats::rtl::graph::{Gate, NOT_UNDERSTOOD, Net, Signal};
use crate::formats::rtl::syntax::{Declaration, Expr, Language, Literal, Role, Timing, Type};
use crate::limits;

const OUT_OF_RANGE: &str = "depends on an index that is not constant, or lies outside its range";
const NO_WIDTH: &str = "uses the whole of a vector whose width is not declared";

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
    is_signed: bool,
    /// By place: what was assigned at once, and what was deferred.
    pub held: [Vec<Option<Net>>; 2],
    /// What drives the bits that nothing else does.
    pub fallback: Option<Net>,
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
    start: usize,
    pub ranges: Vec<Range>,
    pub is_whole: bool,
}

fn size(ranges: &[Range]) -> usize {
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
        self.variables.push(Variable { name, ranges, is_open, is_signed, held, fallback: None });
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

    pub(super) fn whole(&self, signal: usize) -> Selection {
        Selection { signal, start: 0, ranges: self.variables[signal].ranges.clone(), is_whole: true }
    }

    pub(super) fn index(&mut self, expr: &Expr<'a>) -> Option<i64> {
        let value = match expr {
            Expr::Number(literal) if literal.natural_width == 32 => literal.ones.iter().map(|place| 1 << place).sum(),
            _ => self.value(expr, 0).integer()?,
        };
        i64::try_from(value).ok().filter(|value| value.abs() < 1 << 40)
    }

    pub(super) fn select(&mut self, expr: &Expr<'a>) -> Option<Selection> {
        let (mut selection, first, last) = match expr {
            Expr::Name(name) => return Some(self.signal(name)).map(|signal| self.whole(signal)),
            Expr::Unary("*", pointer) => {
                let selection = self.select(pointer)?;
                if selection.ranges.len() < 2 {
                    return Some(selection);
                }
                (selection, 0, None)
            }
            Expr::Call(name, arguments) if arguments.len() == 1 && self.is_indexed(name) => {
                (self.select(&Expr::Name(name))?, self.index(&arguments[0])?, None)
            }
            Expr::Index(parts) => (self.select(&parts[0])?, self.index(&parts[1])?, None),
            Expr::Slice(parts) => (self.select(&parts[0])?, self.index(&parts[1])?, Some(self.index(&parts[2])?)),
            _ => return None,
        };
        let (low, high) = (first.min(last.unwrap_or(first)), first.max(last.unwrap_or(first)));
        let stride = size(selection.ranges.get(1..)?);
        if selection.is_whole && self.variables[selection.signal].is_open {
            self.widen(selection.signal, usize::try_from(high + 1).ok()?.saturating_mul(stride), false);
            selection = self.whole(selection.signal);
        }
        let range = selection.ranges.remove(0);
        if low < range.low() || high >= range.low() + range.len() as i64 {
            return None;
        }
        selection.start = selection.start.checked_add(((low - range.low()) as usize).checked_mul(stride)?)?;
        if last.is_some() {
            selection.ranges.insert(0, if range.0 >= range.1 { Range(high, low) } else { Range(low, high) });
        }
        limits::LENGTH.admit(selection.start).ok().map(|()| Selection { is_whole: false, ..selection })
    }

    /// Whether `name(...)` is an index, as in VHDL or MATLAB, and not a call.
    pub(super) fn is_indexed(&self, name: &str) -> bool {
        let is_bare = self.frame.scopes.len() <= 1 && self.source.units.is_empty() && !name.starts_with(['$', '\'']);
        !self.units.contains_key(name)
            && (self.source.language == Language::Vhdl && self.find(name).is_some()
                || is_bare && !super::calls::is_built_in(name))
    }

    pub(super) fn held(&self, slot: Slot) -> Option<Net> {
        self.variables[slot.signal].held[usize::from(slot.is_deferred)].get(slot.place).copied().flatten()
    }

    pub(super) fn hold(&mut self, slot: Slot, value: Option<Net>) -> Option<Net> {
        let held = &mut self.variables[slot.signal].held[usize::from(slot.is_deferred)];
        self.budget.spend((slot.place + 1).saturating_sub(held.len()) / 8).ok()?;
        held.resize(held.len().max(slot.place + 1), None);
        std::mem::replace(&mut held[slot.place], value)
    }

    pub(super) fn current(&mut self, signal: usize, place: usize) -> Net {
        self.held(Slot { signal, place, is_deferred: false }).unwrap_or_else(|| {
            self.spend((place + 1).saturating_sub(self.graph.signals[signal].wires.len()) / 8);
            self.graph.wire(signal, place)
        })
    }

    pub(super) fn read(&mut self, expr: &Expr<'a>) -> Word {
        let selection = self.select(expr).filter(|it| limits::LENGTH.admit(size(&it.ranges)).is_ok());
        let Some(selection) = selection.filter(|selection| self.spend(size(&selection.ranges))) else {
            let inputs = self.bits_named(&expr.names());
            return self.unknown(OUT_OF_RANGE, inputs);
        };
        let signal = selection.signal;
        let mut word = Word::new(selection.places().into_iter().map(|place| self.current(signal, place)).collect());
        let variable = &self.variables[signal];
        word.is_signed = variable.is_signed && selection.ranges.len() == 1 && !matches!(expr, Expr::Slice(_));
        let has_end = self.graph.signals[signal].width.is_some() || !self.earlier.extents.contains_key(variable.name);
        if selection.is_whole && variable.is_open && !has_end {
            word.bits.push(self.graph.opaque(NO_WIDTH, Vec::new()));
            word.is_open = true;
        }
        word
    }

    /// The present bits of those of these names that are signals.
    pub(super) fn bits_named(&mut self, names: &[&'a str]) -> Vec<Net> {
        let mut bits = Vec::new();
        for signal in names.iter().filter_map(|name| self.find(name)).collect::<std::collections::BTreeSet<_>>() {
            let places = self.extent(signal).min(1 << 12);
            if self.spend(places) {
                bits.extend((0..places).map(|place| self.current(signal, place)));
            }
        }
        bits
    }

    pub(super) fn assign(&mut self, target: &Expr<'a>, value: &Expr<'a>, timing: Timing) {
        let parts = if let Expr::Concat(parts) = target { &parts[..] } else { std::slice::from_ref(target) };
        let Some(selections) = parts.iter().map(|part| self.select(part)).collect::<Option<Vec<_>>>() else {
            return self.spoil(&target.targets(), &value.names(), OUT_OF_RANGE);
        };
        let total = selections.iter().fold(0, |total: usize, it| total.saturating_add(size(&it.ranges)));
        if limits::LENGTH.admit(total).is_err() {
            return self.spoil(&target.targets(), &value.names(), NOT_UNDERSTOOD);
        }
        let mut word = match &selections[..] {
            [only] => self.value_for(value, &only.ranges, only.is_whole && self.variables[only.signal].is_open),
            _ => self.value(value, total),
        };
        if let [only] = &selections[..] {
            // Among bare equations, a second one for the same bit is a slip and not an update.
            let earlier = self.held(Slot { signal: only.signal, place: only.start, is_deferred: false });
            let is_sum = |net: Net| matches!(self.graph.nodes[self.graph.origin(net)].gate, Gate::Xor);
            let is_bare = self.source.units.is_empty() && !self.in_process && total == 1;
            if is_bare && earlier.is_some_and(is_sum) && !value.names().contains(&self.variables[only.signal].name) {
                word = self.unknown("is given twice", word.bits);
            }
        }
        self.store_all(selections, word, timing);
    }

    pub(super) fn store_all(&mut self, selections: Vec<Selection>, mut word: Word, timing: Timing) {
        let count = selections.len();
        for mut selection in selections.into_iter().rev() {
            let signal = selection.signal;
            if self.variables[signal].is_open && selection.is_whole && count == 1 && !word.is_open {
                self.widen(signal, word.width(), true);
                selection = self.whole(signal);
            } else if self.graph.signals[signal].role.is_none() && !selection.is_whole && self.callers.is_empty() {
                self.widen(signal, 0, true);
            } else if self.variables[signal].is_open && selection.is_whole && count > 1 {
                word = self.unknown(NO_WIDTH, word.bits);
            }
            self.store(&selection, &word, timing);
            let used = size(&selection.ranges);
            word.bits = (used..word.width().max(used + 1)).map(|place| word.bit(place)).collect();
        }
    }

    pub(super) fn store(&mut self, selection: &Selection, word: &Word, timing: Timing) {
        let signal = selection.signal;
        if limits::LENGTH.admit(size(&selection.ranges)).is_err() || !self.spend(size(&selection.ranges)) {
            return;
        }
        for (i, place) in selection.places().into_iter().enumerate() {
            let mut bit = word.bit(i);
            if timing == Timing::Continuous || timing == Timing::Deferred && !self.in_process {
                let wire = self.graph.wire(signal, place);
                self.graph.drive(wire, bit);
                continue;
            } else if timing == Timing::Deferred {
                // `q <= q` and `q <= enable ? d : q` keep the old value, and make no loop.
                let (own, node) = (self.graph.wire(signal, place), &self.graph.nodes[bit.node()]);
                match (&node.gate, &node.inputs[..]) {
                    _ if bit == own => continue,
                    (Gate::Choice { .. }, &[_, new, old] | &[_, old, new]) if old == own && !bit.is_inverted() => {
                        bit = new
                    }
                    _ => {}
                }
            } else if bit.constant().is_none() {
                bit = self.graph.add(Gate::Wire { signal, place }, vec![bit]);
            }
            let slot = Slot { signal, place, is_deferred: timing == Timing::Deferred };
            let old = self.hold(slot, Some(bit));
            self.journal.push((slot, old));
        }
    }

    /// Marks the `targets` as changed in a way that is not known, by a statement that uses `names`.
    pub(super) fn spoil(&mut self, targets: &[&'a str], names: &[&'a str], why: &'static str) {
        let inputs = self.bits_named(&[targets, names].concat());
        let unknown = self.unknown(why, inputs);
        for name in targets {
            // Bare equations declare nothing, so a name here may be used further down.
            let Some(signal) = self.find(name).or_else(|| self.source.units.is_empty().then(|| self.signal(name)))
            else {
                continue;
            };
            let is_input = self.graph.signals[signal].role == Some(Role::Input) && !self.is_c();
            if is_input || matches!(self.graph.signals[signal].role, Some(Role::Constant | Role::Parameter)) {
                continue;
            }
            self.variables[signal].fallback = Some(unknown.bits[0]);
            let has_values = self.variables[signal].held.iter().any(|held| !held.is_empty());
            if (self.in_process || has_values) && self.extent(signal) <= 1 << 16 {
                let is_deferred = !self.variables[signal].held[1].is_empty();
                self.store(
                    &self.whole(signal),
                    &unknown,
                    if is_deferred { Timing::Deferred } else { Timing::Immediate },
                );
            }
        }
    }

    pub(super) fn unknown(&mut self, why: &'static str, inputs: Vec<Net>) -> Word {
        Word::filled(self.graph.opaque(why, inputs))
    }

    /// The value of an expression that is to fill these ranges.
    fn value_for(&mut self, expr: &Expr<'a>, ranges: &[Range], is_open: bool) -> Word {
        let (Expr::List(items), [outer, inner @ ..]) = (expr, ranges) else {
            return self.value(expr, if is_open || self.is_c() { 0 } else { size(ranges) });
        };
        let count = if is_open { items.len() } else { outer.len() };
        if limits::LENGTH.admit(count.saturating_mul(size(inner))).is_err() || !self.spend(count * size(inner)) {
            return self.unknown(NOT_UNDERSTOOD, Vec::new());
        }
        // Least significant first. C starts there and fills up with zeros, and the others start at the left.
        let (mut elements, mut others) = (vec![None; count], self.is_c().then(Word::default));
        for (i, (index, item)) in items.iter().enumerate() {
            let element = self.value_for(item, inner, false);
            let place = match index {
                Some(Expr::Name("others")) => {
                    others = Some(element);
                    continue;
                }
                Some(index) => self
                    .index(index)
                    .filter(|&index| index >= outer.low())
                    .map(|index| index.abs_diff(outer.1) as usize),
                None if self.is_c() => Some(i),
                None => count.checked_sub(i + 1),
            };
            match place.and_then(|place| elements.get_mut(place)) {
                Some(slot)
                    if !inner.is_empty()
                        || element.width() == 1
                        || element.integer().is_some_and(|it| it >> 1 == 0) =>
                {
                    *slot = Some(element)
                }
                _ => return self.unknown(NOT_UNDERSTOOD, Vec::new()),
            }
        }
        let bits = elements.iter().map(|element| Some(element.as_ref().or(others.as_ref())?.resized(size(inner)).bits));
        bits.collect::<Option<Vec<_>>>()
            .map_or_else(|| self.unknown(NOT_UNDERSTOOD, Vec::new()), |bits| Word::new(bits.concat()))
    }
}
