//! Expressions and assignments, by precedence climbing.

use super::parser::Parser;
use super::{Action, Expr, Kind, Language, Literal, Timing, Type};

/// The binary operators of Verilog and C, loosest first.
const LEVELS: [&[&str]; 11] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^", "~^", "^~"],
    &["&"],
    &["==", "!=", "===", "!=="],
    &["<", "<=", ">", ">="],
    &["<<", ">>", "<<<", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];

/// VHDL's, with their levels and their meanings. Concatenation has no mark in Verilog, and is a comma here.
const VHDL_OPERATORS: [(&str, usize, &str); 21] = [
    ("and", 0, "&"),
    ("or", 0, "|"),
    ("xor", 0, "^"),
    ("xnor", 0, "~^"),
    ("^", 0, "^"),
    ("=", 1, "=="),
    ("/=", 1, "!="),
    ("<", 1, "<"),
    ("<=", 1, "<="),
    (">", 1, ">"),
    (">=", 1, ">="),
    ("sll", 2, "<<"),
    ("srl", 2, ">>"),
    ("+", 3, "+"),
    ("-", 3, "-"),
    ("&", 3, ","),
    ("*", 4, "*"),
    ("/", 4, "/"),
    ("mod", 4, "%"),
    ("rem", 4, "%"),
    ("**", 5, "**"),
];

impl<'a> Parser<'a> {
    pub fn expression(&mut self) -> Option<Expr<'a>> {
        self.nested(|parser| {
            let first = parser.operators_from(0)?;
            if parser.language == Language::Vhdl || !parser.eat("?") {
                return Some(first);
            }
            let yes = parser.expression()?;
            parser.expect(":")?;
            Some(Expr::Choice(Box::new([first, yes, parser.expression()?])))
        })
    }

    pub fn bracketed(&mut self) -> Option<Expr<'a>> {
        self.expect("(")?;
        let start = self.at;
        if let Some(inner) = self.expression().filter(|_| self.eat(")")) {
            return Some(inner);
        }
        // A condition that is not understood must not take its statement with it.
        self.at = start - 1;
        self.skip_group();
        Some(Expr::Unknown(self.names_since(start)))
    }

    /// The level and the meaning of the binary operator that comes next.
    fn operator(&self) -> Option<(usize, &'a str)> {
        let text = self.peek(0);
        if self.language == Language::Vhdl {
            return VHDL_OPERATORS.iter().find(|known| known.0 == text).map(|&(_, level, meaning)| (level, meaning));
        }
        LEVELS.iter().position(|level| level.contains(&text)).map(|level| (level, text))
    }

    fn operators_from(&mut self, least: usize) -> Option<Expr<'a>> {
        let mut left = self.unary()?;
        while let Some((level, _)) = self.operator().filter(|&(level, _)| level >= least) {
            let mut rest = Vec::new();
            while let Some((_, operator)) = self.operator().filter(|&(next, _)| next == level) {
                self.bump();
                rest.push((operator, self.nested(|parser| parser.operators_from(level + 1))?));
            }
            left = if rest.iter().all(|&(operator, _)| operator == ",") {
                Expr::Concat([left].into_iter().chain(rest.into_iter().map(|(_, part)| part)).collect())
            } else {
                Expr::Chain(Box::new(left), rest)
            };
        }
        Some(left)
    }

    pub fn unary(&mut self) -> Option<Expr<'a>> {
        let operator = match (self.language, self.peek(0)) {
            (Language::Vhdl, "not") => "~",
            (Language::Vhdl, "and" | "or" | "xor" | "xnor") => self.operator()?.1,
            (Language::C, "&") => "address",
            (_, mark @ ("~" | "!" | "-" | "+" | "*" | "^" | "&" | "|" | "~^" | "^~" | "~&" | "~|")) => mark,
            _ => return self.selected(),
        };
        self.bump();
        Some(Expr::Unary(operator, Box::new(self.nested(Self::unary)?)))
    }

    /// An operand with its indices, slices and casts.
    fn selected(&mut self) -> Option<Expr<'a>> {
        let mut value = if self.language == Language::Vhdl { self.vhdl_operand()? } else { self.operand()? };
        // Nothing has more dimensions, and each makes the tree deeper.
        for _ in 0..8 {
            value = match (self.peek(0), self.peek(1)) {
                ("[", _) => self.selection(value, "]")?,
                ("(", _) if self.language == Language::Vhdl && self.owner.is_some() => self.selection(value, ")")?,
                ("'", "(") if self.language == Language::Verilog => {
                    self.bump();
                    let top = value.binary("-", Expr::integer(1));
                    let shape = Type { ranges: vec![Some([top, Expr::integer(0)])], is_signed: false };
                    Expr::Cast(shape, Box::new(self.bracketed()?))
                }
                _ => break,
            };
        }
        Some(value)
    }

    pub fn selection(&mut self, vector: Expr<'a>, close: &str) -> Option<Expr<'a>> {
        self.bump();
        let first = self.expression()?;
        let selection = match self.eat_any(&[":", "downto", "to", "+:", "-:"]) {
            None => Expr::Index(Box::new([vector, first])),
            Some(mark) => {
                let (second, one) = (self.expression()?, Expr::integer(1));
                let other_end = match mark {
                    "+:" => first.clone().binary("+", second.binary("-", one)),
                    "-:" => first.clone().binary("-", second.binary("-", one)),
                    _ => second,
                };
                Expr::Slice(Box::new([vector, first, other_end]))
            }
        };
        self.expect(close).map(|()| selection)
    }

    pub fn number(&mut self) -> Expr<'a> {
        let text = self.bump();
        let is_octal = self.language == Language::C && matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let literal = if is_octal { Literal::parse(&format!("0o{text}")) } else { Literal::parse(text) };
        literal.map_or(Expr::Unknown(Vec::new()), Expr::Number)
    }

    fn operand(&mut self) -> Option<Expr<'a>> {
        let (start, token) = (self.at, self.token(0)?);
        match (token.kind, token.text, self.peek(1)) {
            (Kind::Number, ..) => Some(self.number()),
            (Kind::Name, _, "::") => {
                self.at += 2;
                self.nested(Self::operand)
            }
            (Kind::Name, "sizeof", "(") => {
                self.bump();
                Some(Expr::Call("sizeof", vec![self.bracketed()?]))
            }
            (Kind::Name, name, "'") if self.peek(2) == "(" && self.is_verilog_type(name) => {
                let shape = self.verilog_type()?;
                self.bump();
                Some(Expr::Cast(shape, Box::new(self.bracketed()?)))
            }
            (Kind::Name, name, "(") => {
                self.at += 2;
                Some(Expr::Call(name, self.list_by(Self::expression, ")")?))
            }
            (Kind::Name, "true" | "false", _) => Some(Expr::integer(usize::from(self.bump() == "true"))),
            (Kind::Name, ..) => Some(Expr::Name(self.bump())),
            (Kind::Directive | Kind::Text, _, next) => {
                self.bump();
                if next == "(" {
                    self.skip_group();
                }
                Some(Expr::Unknown(self.names_since(start)))
            }
            (_, "(", _) if self.language == Language::C && self.is_c_cast() => {
                self.bump();
                let shape = self.c_type()?;
                let is_pointer = self.eat("*");
                self.skip_past(")");
                let value = self.nested(Self::unary)?;
                Some(if is_pointer { Expr::Unknown(value.names()) } else { Expr::Cast(shape, Box::new(value)) })
            }
            (_, "(", _) => self.bracketed(),
            (_, "'", "0" | "1") => {
                self.bump();
                Some(Expr::Fill(self.bump() == "1"))
            }
            (_, "'", "{") => {
                self.at += 2;
                self.elements()
            }
            (_, "{", _) => {
                self.bump();
                if self.language == Language::C { self.elements() } else { self.concatenation() }
            }
            _ => None,
        }
    }

    fn elements(&mut self) -> Option<Expr<'a>> {
        Some(Expr::List(self.list_by(Self::expression, "}")?.into_iter().map(|item| (None, item)).collect()))
    }

    fn concatenation(&mut self) -> Option<Expr<'a>> {
        let first = self.expression()?;
        if self.peek(0) == "{" {
            let repeated = self.expression()?;
            return self.expect("}").map(|()| Expr::Repeat(Box::new([first, repeated])));
        }
        if self.peek(0) != "}" {
            self.expect(",")?;
        }
        Some(Expr::Concat([first].into_iter().chain(self.list_by(Self::expression, "}")?).collect()))
    }

    /// An assignment of any kind, `i++` or a call, without its semicolon.
    pub fn simple_statement(&mut self) -> Option<Action<'a>> {
        let prefix = self.eat_any(&["++", "--"]);
        let target = self.unary()?;
        if let Some(step) = prefix.or_else(|| self.eat_any(&["++", "--"])) {
            return Some(Action::Assign(
                target.clone(),
                target.binary(&step[..1], Expr::integer(1)),
                Timing::Immediate,
            ));
        }
        let Some(sign) = self.eat_any(&["=", "<=", ":=", "^=", "|=", "&=", "+=", "-=", "*=", "/=", "<<=", ">>="])
        else {
            return if let Expr::Call(name, arguments) = target { Some(Action::Call(name, arguments)) } else { None };
        };
        if self.eat("#") {
            self.skip_group();
        }
        let value = if self.language == Language::Vhdl { self.waveform()? } else { self.expression()? };
        Some(match sign {
            "=" | ":=" => Action::Assign(target, value, Timing::Immediate),
            "<=" => Action::Assign(target, value, Timing::Deferred),
            _ => Action::Assign(target.clone(), target.binary(&sign[..sign.len() - 1], value), Timing::Immediate),
        })
    }
}
