//! Expressions from text, by precedence climbing.

use super::{Expression, FUNCTIONS, Operator, Value};
use crate::algebra::real::decimal::Decimal;
use crate::{Error, Result, limits};

/// Each operator with its symbol and binding power; longer symbols come before their prefixes.
const OPERATORS: [(Operator, &str, u8); 13] = [
    (Operator::Or, "or", 1),
    (Operator::And, "and", 2),
    (Operator::Equal, "==", 3),
    (Operator::Unequal, "!=", 3),
    (Operator::AtMost, "<=", 3),
    (Operator::AtLeast, ">=", 3),
    (Operator::Less, "<", 3),
    (Operator::Greater, ">", 3),
    (Operator::Add, "+", 4),
    (Operator::Subtract, "-", 4),
    (Operator::Multiply, "*", 5),
    (Operator::Divide, "/", 5),
    (Operator::Power, "^", POWER),
];
const POWER: u8 = 6;

impl Operator {
    pub(super) fn symbol(self) -> &'static str {
        OPERATORS.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }
}

impl Expression {
    pub fn parse(text: &str) -> Result<Self> {
        let mut parser = Parser { rest: text };
        let expression = parser.expression(0, 0)?;
        if parser.rest.trim().is_empty() { Ok(expression) } else { Err(parser.expected("an operator such as `*`")) }
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn expression(&mut self, binding: u8, mut depth: usize) -> Result<Expression> {
        limits::EXPRESSION_DEPTH.admit(depth)?;
        let mut left = self.operand(depth + 1)?;
        while let Some(&(operator, _, power)) =
            OPERATORS.iter().find(|(_, symbol, power)| *power >= binding && self.take(symbol))
        {
            // A long chain makes as deep a tree as nested brackets do.
            depth += 1;
            let right = self.expression(if power == POWER { power } else { power + 1 }, depth)?;
            left = Expression::Binary(operator, Box::new([left, right]));
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Expression> {
        if self.take("-") {
            let operands = [Expression::Constant(0usize.into()), self.expression(POWER, depth)?];
            Ok(Expression::Binary(Operator::Subtract, Box::new(operands)))
        } else if self.take("(") {
            let inner = self.expression(0, depth)?;
            self.require(")")?;
            Ok(inner)
        } else if self.take("'") {
            let text = self.take_while(|c| c != '\'');
            self.require("'")?;
            Ok(Expression::Constant(text.into()))
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let mut last = ' ';
            let number = self.take_while(|c| {
                let after_e = matches!(std::mem::replace(&mut last, c), 'e' | 'E');
                c.is_ascii_digit() || ".eE".contains(c) || after_e && "+-".contains(c)
            });
            Ok(Expression::Constant(Decimal::parse(number)?.value().into()))
        } else {
            match self.take_while(is_name_letter) {
                "" => Err(self.expected("a number, a name or `(`")),
                "null" => Ok(Expression::Constant(Value::Null)),
                name @ ("true" | "false") => Ok(Expression::Constant((name == "true").into())),
                name if self.take("(") => self.call(name, depth),
                name => Ok(Expression::Name(name.to_owned())),
            }
        }
    }

    fn call(&mut self, name: &str, depth: usize) -> Result<Expression> {
        let known = FUNCTIONS.iter().find(|function| function.name == name);
        let function =
            known.ok_or_else(|| Error::unknown("function", name, FUNCTIONS.iter().map(|function| function.name)))?;
        let mut arguments = vec![self.expression(0, depth)?];
        while self.take(",") {
            arguments.push(self.expression(0, depth)?);
        }
        self.require(")")?;
        if arguments.len() != function.arguments.split(',').count() {
            return Err(Error::invalid(format!("`{name}` is written {name}({})", function.arguments)));
        }
        Ok(Expression::Call(function.name, arguments))
    }

    fn take(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        let splits_a_name = |rest: &str| symbol.ends_with(is_name_letter) && rest.starts_with(is_name_letter);
        self.rest.strip_prefix(symbol).filter(|rest| !splits_a_name(rest)).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, mut belongs: impl FnMut(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn require(&mut self, symbol: &str) -> Result<()> {
        if self.take(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn expected(&self, what: &str) -> Error {
        Error::invalid(match self.rest.trim().chars().take(20).collect::<String>().as_str() {
            "" => format!("expected {what} at the end of the expression"),
            rest => format!("expected {what} before `{rest}`"),
        })
    }
}

fn is_name_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
