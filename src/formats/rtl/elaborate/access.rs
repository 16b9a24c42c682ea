//! The reading and writing of the bits that an expression selects.

use super::variables::{Range, Selection, Slot, size};
use super::{Elaborator, Word};
use crate::formats::rtl::graph::{Gate, NOT_UNDERSTOOD, Net};
use crate::formats::rtl::syntax::{Expr, Language, Role, Timing};
use crate::limits;

const OUT_OF_RANGE: &str = "depends on an index that is not constant, or lies outside its range";
const NO_WIDTH: &str = "uses the whole of a vector whose width is not declared";

impl<'a> Elaborator<'a, '_> {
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
            // A write through a pointer is not followed to what it points to.
            if only.is_whole {
                self.point(only.signal, value);
            } else if !self.variables[only.signal].pointees.is_empty() {
                let pointees = Vec::from_iter(self.variables[only.signal].pointees.iter().copied());
                self.spend(pointees.len());
                self.spoil(&pointees, &[], NOT_UNDERSTOOD);
            }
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
        let is_bool = self.is_c() && size(&selection.ranges) == 1 && !self.variables[signal].is_open && !word.is_open;
        for (i, place) in selection.places().into_iter().enumerate() {
            let mut bit = if is_bool { self.graph.any(&word.bits) } else { word.bit(i) };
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
    pub(super) fn value_for(&mut self, expr: &Expr<'a>, ranges: &[Range], is_open: bool) -> Word {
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
