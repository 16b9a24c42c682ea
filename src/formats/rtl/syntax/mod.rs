//! One syntax tree for Verilog, SystemVerilog, VHDL and C.
//!
//! Parsing never fails. What a parser cannot follow becomes an `Unknown` statement that lists the names in it, and
//! matters only if a check bit turns out to depend on it.

mod c;
mod directives;
mod expression;
mod literal;
mod parser;
mod tokens;
mod verilog;
mod vhdl;

pub use self::literal::Literal;
use self::parser::Parser;
pub use self::tokens::{Kind, Token};
use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    /// Also SystemVerilog, and bare equations.
    Verilog,
    Vhdl,
    C,
}

/// Operators have the spelling of Verilog in every language.
#[derive(Clone, Debug)]
pub enum Expr<'a> {
    Number(Literal),
    /// The same bit at any width: `'0` or `(others => '1')`.
    Fill(bool),
    Name(&'a str),
    Index(Box<[Expr<'a>; 2]>),
    /// A vector, and the left and right ends of a part of it.
    Slice(Box<[Expr<'a>; 3]>),
    Call(&'a str, Vec<Expr<'a>>),
    Unary(&'a str, Box<Expr<'a>>),
    /// Operators of one precedence, from left to right. A long sum stays flat.
    Chain(Box<Expr<'a>>, Vec<(&'a str, Expr<'a>)>),
    /// A condition and two values.
    Choice(Box<[Expr<'a>; 3]>),
    /// The most significant part first.
    Concat(Vec<Expr<'a>>),
    /// A count and a value.
    Repeat(Box<[Expr<'a>; 2]>),
    /// The elements of an array, with their indices where those are given.
    List(Vec<(Option<Expr<'a>>, Expr<'a>)>),
    Cast(Type<'a>, Box<Expr<'a>>),
    Unknown(Vec<&'a str>),
}

impl<'a> Expr<'a> {
    pub fn integer(value: usize) -> Self {
        Self::Number(Literal::integer(value as u128))
    }

    pub fn binary(self, operator: &'a str, right: Self) -> Self {
        Self::Chain(Box::new(self), vec![(operator, right)])
    }

    /// Visits this expression and every one inside it.
    pub fn visit(&self, visitor: &mut dyn FnMut(&Self)) {
        visitor(self);
        let parts: &[Self] = match self {
            Self::Number(_) | Self::Fill(_) | Self::Name(_) | Self::Unknown(_) => &[],
            Self::Index(parts) | Self::Repeat(parts) => &parts[..],
            Self::Slice(parts) | Self::Choice(parts) => &parts[..],
            Self::Call(_, parts) | Self::Concat(parts) => parts,
            Self::Unary(_, inner) | Self::Cast(_, inner) => std::slice::from_ref(inner),
            Self::Chain(first, rest) => {
                first.visit(visitor);
                return rest.iter().for_each(|(_, operand)| operand.visit(visitor));
            }
            Self::List(items) => return items.iter().for_each(|(_, item)| item.visit(visitor)),
        };
        parts.iter().for_each(|part| part.visit(visitor));
    }

    pub fn names(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        self.visit(&mut |expr| match expr {
            Self::Name(name) | Self::Call(name, _) => names.push(*name),
            Self::Unknown(inner) => names.extend(inner),
            _ => {}
        });
        names
    }

    /// The names that an assignment to this expression changes.
    pub fn targets(&self) -> Vec<&'a str> {
        match self {
            Self::Index(parts) => parts[0].targets(),
            Self::Slice(parts) => parts[0].targets(),
            Self::Call(name, _) => vec![name],
            Self::Concat(parts) => parts.iter().flat_map(Self::targets).collect(),
            other => other.names(),
        }
    }
}

/// The left and right ends of each dimension, outermost first. `None` is one whose ends are not stated.
#[derive(Clone, Debug, Default)]
pub struct Type<'a> {
    pub ranges: Vec<Option<[Expr<'a>; 2]>>,
    pub is_signed: bool,
}

impl Type<'_> {
    pub fn integer(bits: usize, is_signed: bool) -> Self {
        Self { ranges: vec![Some([Expr::integer(bits - 1), Expr::integer(0)])], is_signed }
    }

    pub fn unknown() -> Self {
        Self { ranges: vec![None], is_signed: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Input,
    Output,
    Internal,
    /// A constant that whoever uses the module may change.
    Parameter,
    Constant,
}

#[derive(Clone, Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub role: Role,
    pub shape: Type<'a>,
    pub value: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timing {
    /// The next statement sees the new value.
    Immediate,
    /// The value changes when the process ends.
    Deferred,
    /// A wire, outside any process.
    Continuous,
}

#[derive(Clone, Debug)]
pub struct Statement<'a> {
    pub line: usize,
    pub action: Action<'a>,
}

/// A connection to a port or parameter, by name or else by position.
pub type Connection<'a> = (Option<&'a str>, Expr<'a>);

#[derive(Clone, Debug)]
pub enum Action<'a> {
    Declare(Vec<Declaration<'a>>),
    Assign(Expr<'a>, Expr<'a>, Timing),
    /// The first arm whose condition holds.
    If(Vec<Arm<'a>>),
    /// A condition, the body, and the step after each round.
    Loop(Expr<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    Block(Vec<Statement<'a>>),
    Process(Trigger, Vec<Statement<'a>>),
    Return(Option<Expr<'a>>),
    Break,
    Continue,
    Call(&'a str, Vec<Expr<'a>>),
    Instance {
        module: &'a str,
        parameters: Vec<Connection<'a>>,
        ports: Vec<Connection<'a>>,
    },
    Unknown {
        targets: Vec<&'a str>,
        names: Vec<&'a str>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trigger {
    Change,
    Clock,
    Start,
}

#[derive(Clone, Debug)]
pub struct Arm<'a> {
    /// `None` for the last `else`.
    pub condition: Option<Expr<'a>>,
    pub label: Option<&'a str>,
    /// Whether an XOR stands in the body.
    pub has_sum: bool,
    pub body: Vec<Statement<'a>>,
}

/// A module, an entity with its architecture, or a function.
#[derive(Clone, Debug, Default)]
pub struct Unit<'a> {
    pub name: &'a str,
    pub line: usize,
    /// What a function returns. A module has none.
    pub result: Option<Type<'a>>,
    /// The module that a function is declared in.
    pub owner: Option<&'a str>,
    /// The names of the ports or arguments, in order.
    pub ports: Vec<&'a str>,
    pub body: Vec<Statement<'a>>,
    /// Whether it may hold a code: it has an XOR, or uses a unit that has.
    pub has_sum: bool,
}

impl<'a> Unit<'a> {
    /// The declaration of a port or a parameter.
    pub fn declaration(&self, name: &str) -> Option<&Declaration<'a>> {
        let all = self.body.iter().flat_map(|it| if let Action::Declare(all) = &it.action { &all[..] } else { &[] });
        all.into_iter().find(|it| it.name == name && it.role != Role::Internal)
    }
}

pub struct Source<'a> {
    pub language: Language,
    /// With macros expanded.
    pub tokens: Vec<Token<'a>>,
    pub units: Vec<Unit<'a>>,
    /// What stands outside every unit: packages, globals, or bare equations.
    pub outside: Vec<Statement<'a>>,
    /// The value of each macro that is one token.
    pub defined: Vec<Token<'a>>,
    /// The macros that were taken as undefined, and so kept an XOR out.
    pub undefined: Vec<&'a str>,
}

impl<'a> Source<'a> {
    /// VHDL must be in lower case. `defined` are macros that the user sets.
    pub fn parse(text: &'a str, language: Language, defined: &'a [(String, String)]) -> Result<Self> {
        let directives::Expanded { tokens, defined, undefined } = directives::expand(text, language, defined)?;
        let mut parser = Parser::new(tokens, language);
        let outside = match language {
            Language::Verilog => parser.verilog_file(),
            Language::Vhdl => parser.vhdl_file(),
            Language::C => parser.c_file(),
        };
        let (tokens, units) = parser.finish()?;
        Ok(Self { language, tokens, units, outside, defined, undefined })
    }
}
