//! Expressions, bit by bit. Arithmetic is followed on constants, and where its lowest bit is a parity.

use super::{Elaborator, Word};
use crate::formats::rtl::graph::{NOT_A_SUM, NOT_UNDERSTOOD, Net};
use crate::formats::rtl::syntax::{Expr, Language};
use crate::limits;

const COMPARISONS: [&str; 10] = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "&&", "||"];

impl<'a> Elaborator<'a, '_> {
    /// `context` is the width at which Verilog computes it, if that is more than its own.
    pub(super) fn value(&mut self, expr: &Expr<'a>, context: usize) -> Word {
        if limits::FILE_NESTING.admit(self.depth + 1).is_err() {
            return self.unknown("is nested too deeply", Vec::new());
        }
        self.depth += 1;
        let context = match self.source.language {
            Language::Verilog => context,
            Language::Vhdl => 0,
            Language::C => 32,
        };
        let word = if self.spend(1) { self.compute(expr, context) } else { Word::default() };
        self.depth -= 1;
        if self.spend(word.width()) && word.width() > 0 { word } else { self.unknown(NOT_UNDERSTOOD, Vec::new()) }
    }

    fn compute(&mut self, expr: &Expr<'a>, context: usize) -> Word {
        match expr {
            Expr::Number(literal) => Word::of_literal(literal),
            Expr::Fill(bit) => Word::filled(Net::of(*bit)),
            Expr::Call(name, arguments) if arguments.len() != 1 || !self.is_indexed(name) => self.call(name, arguments),
            Expr::Name(_) | Expr::Index(_) | Expr::Slice(_) | Expr::Call(..) | Expr::Unary("*", _) => self.read(expr),
            Expr::Unary(operator, operand) => self.unary(operator, operand, context),
            Expr::Chain(first, rest) => self.chain(first, rest, context),
            Expr::Choice(parts) => match self.truth(&parts[0]) {
                Net::ONE => self.value(&parts[1], context),
                Net::ZERO => self.value(&parts[2], context),
                condition => {
                    let (yes, no, is_clocked) =
                        (self.value(&parts[1], context), self.value(&parts[2], context), self.is_clocked);
                    self.bitwise(&[yes, no], &mut |this, bits| {
                        this.graph.choice(condition, bits[0], bits[1], is_clocked)
                    })
                }
            },
            Expr::Concat(parts) => {
                let is_empty = |this: &mut Self, part: &Expr<'a>| matches!(part, Expr::Repeat(it) if this.index(&it[0]) == Some(0));
                let mut whole = Word::default();
                for part in parts.iter().rev() {
                    if !is_empty(self, part) {
                        let word = self.value(part, 0);
                        whole = if whole.is_open {
                            whole
                        } else {
                            Word { bits: [whole.bits, word.bits].concat(), is_signed: false, ..word }
                        };
                    }
                }
                whole
            }
            Expr::Repeat(parts) => {
                let (count, word) =
                    (self.index(&parts[0]).and_then(|it| usize::try_from(it).ok()), self.value(&parts[1], 0));
                match count
                    .filter(|count| !word.is_open && limits::LENGTH.admit(count.saturating_mul(word.width())).is_ok())
                {
                    Some(count) => Word::new(word.bits.repeat(count)),
                    None => self.unknown("depends on a count that is not constant", word.bits),
                }
            }
            Expr::Cast(shape, operand) => {
                let (ranges, is_open) = self.ranges(shape, None);
                let width = ranges.iter().fold(1usize, |width, range| width.saturating_mul(range.len()));
                if is_open || limits::LENGTH.admit(width).is_err() {
                    let word = self.value(operand, 0);
                    return self.unknown("is cast to a type of unknown width", word.bits);
                }
                self.suggest_width(operand, width, true);
                let mut word = self.value(operand, width);
                if self.is_c() && width == 1 {
                    word = Word::new(vec![self.graph.any(&word.bits)]);
                }
                Word { is_signed: shape.is_signed, ..word.resized(width) }
            }
            Expr::List(_) | Expr::Unknown(_) => {
                let inputs = self.bits_named(&expr.names());
                self.unknown(NOT_UNDERSTOOD, inputs)
            }
        }
    }

    pub(super) fn truth(&mut self, expr: &Expr<'a>) -> Net {
        let word = self.value(expr, 0);
        self.graph.any(&word.bits)
    }

    /// Takes the width of a mask as that of an undeclared vector that it is applied to.
    fn suggest_width(&mut self, expr: &Expr<'a>, width: usize, is_firm: bool) {
        match expr {
            Expr::Name(name) => {
                let signal = self.signal(name);
                self.widen(signal, width, is_firm);
            }
            Expr::Unary("~", inner) => self.suggest_width(inner, width, is_firm),
            Expr::Chain(first, rest)
                if rest.iter().all(|(it, operand)| *it == "^" && matches!(operand, Expr::Number(_))) =>
            {
                self.suggest_width(first, width, is_firm)
            }
            _ => {}
        }
    }

    /// The word at the width of its context. In C that is the promotion to `int`.
    fn promoted(&self, word: Word, context: usize) -> Word {
        if word.is_open || word.width() >= context {
            return word;
        }
        Word { is_signed: word.is_signed || self.is_c(), ..word.resized(context) }
    }

    pub(super) fn parity(&mut self, operand: &Expr<'a>) -> Net {
        let word = self.value(operand, 0);
        let is_undeclared = matches!(operand, Expr::Name(name) if self.find(name).is_some_and(|it| self.graph.signals[it].width.is_none()));
        if is_undeclared && word.width() == 1 {
            return self.graph.opaque("uses the whole of a vector whose width is not declared", word.bits);
        }
        self.graph.xor(word.bits)
    }

    fn unary(&mut self, operator: &str, operand: &Expr<'a>, context: usize) -> Word {
        let bit = match operator {
            "+" | "-" | "~" => {
                let word = self.value(operand, context);
                let word = self.promoted(word, context);
                return match operator {
                    "+" => word,
                    "~" => Word { bits: word.bits.iter().map(|&bit| !bit).collect(), ..word },
                    // The negative of 0 or 1 is a mask of that bit.
                    _ if word.bits[1..].iter().all(|&bit| bit == Net::ZERO) => {
                        Word { bits: vec![word.bits[0]; word.width()], ..word }
                    }
                    _ => self.arithmetic("-", Word::of_integer(0, 1, true), word),
                };
            }
            "^" => self.parity(operand),
            "~^" | "^~" => !self.parity(operand),
            "|" => self.truth(operand),
            "!" | "~|" => !self.truth(operand),
            "&" | "~&" => {
                let zeros: Vec<Net> = self.value(operand, 0).bits.iter().map(|&bit| !bit).collect();
                let has_zero = self.graph.any(&zeros);
                if operator == "&" { !has_zero } else { has_zero }
            }
            _ => return self.compute(&Expr::Unknown(operand.names()), context),
        };
        Word::new(vec![bit])
    }

    fn chain(&mut self, first: &Expr<'a>, rest: &[(&'a str, Expr<'a>)], context: usize) -> Word {
        let is_shift = |operator: &str| operator.starts_with("<<") || operator.starts_with(">>");
        match rest {
            [("&", Expr::Number(mask))] => self.suggest_mask(first, mask),
            [("&", other)] if let Expr::Number(mask) = first => self.suggest_mask(other, mask),
            [(operator, _), ..] if is_shift(operator) && self.source.units.is_empty() => {
                self.suggest_width(first, 64, false)
            }
            _ => {}
        }
        let is_comparison = rest.iter().any(|(operator, _)| COMPARISONS.contains(operator));
        let mut context = if is_comparison { 0 } else { context };
        let operands = || [("", first)].into_iter().chain(rest.iter().map(|(operator, operand)| (*operator, operand)));
        let mut words: Vec<Word> =
            operands().map(|(it, operand)| self.value(operand, if is_shift(it) { 0 } else { context })).collect();
        // Verilog widens every operand before it inverts or shifts any.
        let widest = words.iter().map(Word::width).max().unwrap_or(0);
        let is_logical = rest.iter().any(|(operator, _)| is_shift(operator) || ["&&", "||"].contains(operator));
        if self.source.language == Language::Verilog && widest > context && !is_logical {
            context = widest;
            for (word, (_, operand)) in words.iter_mut().zip(operands()) {
                if word.width() < widest
                    && matches!(operand, Expr::Unary("~" | "-", _) | Expr::Chain(..) | Expr::Choice(_))
                {
                    *word = self.value(operand, widest);
                }
            }
        }
        if rest.iter().all(|(operator, _)| *operator == "^") {
            return self.bitwise(&words, &mut |this, bits| this.graph.xor(bits));
        }
        let mut words = words.into_iter();
        let mut left = words.next().unwrap_or_default();
        for ((operator, _), right) in rest.iter().zip(words) {
            left = self.promoted(left, context);
            left = self.binary(operator, left, right);
        }
        left
    }

    fn suggest_mask(&mut self, operand: &Expr<'a>, mask: &crate::formats::rtl::syntax::Literal) {
        let used = mask.ones.last().map_or(0, |top| top + 1);
        if mask.width.unwrap_or(used) > 1 {
            self.suggest_width(operand, mask.width.unwrap_or(used), mask.width.is_some());
        }
    }

    /// Combines the words place by place.
    fn bitwise(&mut self, words: &[Word], gate: &mut dyn FnMut(&mut Self, Vec<Net>) -> Net) -> Word {
        let is_open = words.iter().any(|word| word.is_open);
        let width = words.iter().map(|word| word.width() + usize::from(is_open && !word.is_open)).max().unwrap_or(0);
        if !self.spend(width.saturating_mul(words.len())) {
            return Word::default();
        }
        let is_signed = words.iter().all(|word| word.is_signed || self.is_c() && word.width() < width);
        let language = self.source.language;
        let bit = |word: &Word, place: usize| match language {
            Language::Vhdl if word.width() == 1 => word.bits[0],
            Language::Verilog if !is_signed && !word.is_open && place >= word.width() => Net::ZERO,
            _ => word.bit(place),
        };
        let mut bits: Vec<Net> =
            (0..width).map(|place| gate(self, words.iter().map(|word| bit(word, place)).collect())).collect();
        let is_masked = is_open && bits.last() == Some(&Net::ZERO) && width > 1;
        bits.truncate(width - usize::from(is_masked));
        Word { bits, is_signed, is_open: is_open && !is_masked }
    }

    fn binary(&mut self, operator: &str, left: Word, right: Word) -> Word {
        let of_bit = |bit| Word::new(vec![bit]);
        match operator {
            "^" => self.bitwise(&[left, right], &mut |this, bits| this.graph.xor(bits)),
            "~^" | "^~" => self.bitwise(&[left, right], &mut |this, bits| !this.graph.xor(bits)),
            "&" => self.bitwise(&[left, right], &mut |this, bits| this.graph.and(bits[0], bits[1])),
            "|" => self.bitwise(&[left, right], &mut |this, bits| this.graph.or(bits[0], bits[1])),
            "," if !right.is_open => Word { bits: [right.bits, left.bits].concat(), ..left },
            "&&" | "||" => {
                let (a, b) = (self.graph.any(&left.bits), self.graph.any(&right.bits));
                of_bit(if operator == "&&" { self.graph.and(a, b) } else { self.graph.or(a, b) })
            }
            "==" | "===" | "!=" | "!==" => {
                let differences = self.bitwise(&[left, right], &mut |this, bits| this.graph.xor(bits));
                let differs = self.graph.any(&differences.bits);
                of_bit(if operator.starts_with('!') { differs } else { !differs })
            }
            "<<" | "<<<" | ">>" | ">>>" if let Some(by) = right.integer().and_then(|it| usize::try_from(it).ok()) => {
                let keeps_sign = left.is_open || operator == ">>>" || self.is_c();
                let bit = |place: usize| match operator.starts_with('<') {
                    true => place.checked_sub(by).map_or(Net::ZERO, |from| left.bit(from)),
                    false if !keeps_sign && place.saturating_add(by) >= left.width() => Net::ZERO,
                    false => left.bit(place.saturating_add(by)),
                };
                let width = left.width() + if left.is_open && operator.starts_with('<') { by.min(1 << 16) } else { 0 };
                Word { bits: (0..width).map(bit).collect(), ..left }
            }
            _ => self.arithmetic(operator, left, right),
        }
    }

    fn arithmetic(&mut self, operator: &str, left: Word, right: Word) -> Word {
        let (width, is_signed) = (left.width().max(right.width()), left.is_signed && right.is_signed);
        // Beside an unsigned number a negative one turns unsigned too, which only sums and products do not notice.
        let is_unsigned = |word: &Word| !word.is_signed && (!self.is_c() || word.width() >= 32);
        let needs_sign = !["+", "-", "*", "**"].contains(&operator) && self.source.language != Language::Vhdl;
        let loses_sign = needs_sign && (is_unsigned(&left) || is_unsigned(&right));
        if let (Some(a), Some(b)) = (left.integer(), right.integer())
            && !(loses_sign && a.min(b) < 0)
        {
            let value = match operator {
                "+" => a.checked_add(b),
                "-" => a.checked_sub(b),
                "*" => a.checked_mul(b),
                "/" => a.checked_div(b),
                "%" => a.checked_rem(b).filter(|_| a >= 0 || self.source.language != Language::Vhdl),
                "**" => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
                "<" => return Word::new(vec![Net::of(a < b)]),
                "<=" => return Word::new(vec![Net::of(a <= b)]),
                ">" => return Word::new(vec![Net::of(a > b)]),
                ">=" => return Word::new(vec![Net::of(a >= b)]),
                _ => None,
            };
            if let Some(value) = value {
                return Word::of_integer(value, width, is_signed);
            }
        }
        let is_disjoint = (0..width).all(|place| left.bit(place) == Net::ZERO || right.bit(place) == Net::ZERO);
        let lowest = match operator {
            "+" if is_disjoint => return self.binary("|", left, right),
            "%" if right.integer() == Some(2) => return Word::new(vec![left.bit(0)]),
            "+" | "-" => Some(self.graph.xor(vec![left.bit(0), right.bit(0)])),
            _ => None,
        };
        let mut word = self.unknown(NOT_A_SUM, [left.bits, right.bits].concat());
        word.bits.splice(0..0, lowest);
        word
    }
}
