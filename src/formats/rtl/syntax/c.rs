//! The statements of C, and the `if`, `for` and `return` that Verilog has from it.

use super::parser::{Body, NOTHING, Parser, unfollowed};
use super::{Action, Arm, Declaration, Expr, Kind, Language, Role, Statement, Type, Unit};

const QUALIFIERS: [&str; 9] =
    ["static", "const", "constexpr", "inline", "extern", "volatile", "register", "restrict", "__inline__"];
const WORDS: [&str; 9] = ["unsigned", "signed", "char", "short", "int", "long", "void", "bool", "_Bool"];

type StatementParser<'a> = fn(&mut Parser<'a>) -> Statement<'a>;

/// The width of `uint8_t`, `u32`, `UINT64` and their like, and whether it is signed.
fn fixed_width(name: &str) -> Option<(usize, bool)> {
    let name = name.to_lowercase();
    let name = name.trim_start_matches('_').trim_end_matches("_t");
    let (kind, bits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let is_signed = kind == "int";
    let bits = bits.parse().ok().filter(|bits| [8, 16, 32, 64, 128].contains(bits))?;
    (is_signed || ["uint", "u", "uint_fast", "uint_least"].contains(&kind)).then_some((bits, is_signed))
}

impl<'a> Parser<'a> {
    pub fn c_file(&mut self) -> Body<'a> {
        self.body_by(Self::c_statement, &[])
    }

    fn c_statement(&mut self) -> Statement<'a> {
        self.statement_by(Self::c_action, &["}"])
    }

    fn c_action(&mut self) -> Option<Action<'a>> {
        let (start, word) = (self.at, self.peek(0));
        match self.bump() {
            ";" | "}" => Some(NOTHING),
            "extern" if self.is(0, Kind::Text) => {
                self.bump();
                self.eat("{");
                Some(NOTHING)
            }
            "namespace" => {
                self.name();
                self.expect("{").map(|()| NOTHING)
            }
            "{" => {
                let body = self.body_by(Self::c_statement, &["}"]);
                self.expect("}").map(|()| Action::Block(body))
            }
            "typedef" => {
                let shape = self.c_type().filter(|_| self.is(0, Kind::Name) && self.peek(1) == ";");
                self.skip_to(&[";"]);
                self.types.insert(self.since(start).last()?.text, shape.unwrap_or_else(Type::unknown));
                Some(NOTHING)
            }
            "enum" if self.peek(0) == "{" || self.peek(1) == "{" => self.enumeration(),
            "if" => self.conditional(Self::c_statement),
            "for" => self.counted_loop(Self::c_statement),
            "while" => Some(Action::Loop(self.bracketed()?, vec![self.c_statement()], Vec::new())),
            "do" => {
                let (line, body) = (self.line(), self.c_statement());
                self.expect("while")?;
                let again = Action::Loop(self.bracketed()?, vec![body.clone()], Vec::new());
                // Loops inside it would be copied at every level.
                let is_short = self.at - start < 500;
                is_short.then(|| Action::Block(vec![body, Statement { line, action: again }]))
            }
            "switch" => {
                self.skip_group();
                self.skip_group();
                Some(Action::Unknown { targets: self.names_since(start), names: self.names_since(start) })
            }
            "return" | "break" | "continue" => self.jump(word),
            _ => {
                self.at = start;
                if self.starts_c_type(0) || self.is(0, Kind::Name) && self.is(1, Kind::Name) {
                    return self.c_declarations();
                }
                self.simple_statement().filter(|_| self.end_statement().is_some())
            }
        }
    }

    fn starts_c_type(&self, ahead: usize) -> bool {
        let word = self.peek(ahead);
        QUALIFIERS.contains(&word)
            || WORDS.contains(&word)
            || ["struct", "size_t"].contains(&word)
            || self.types.contains_key(word)
            || fixed_width(word).is_some()
    }

    pub fn is_c_cast(&self) -> bool {
        self.starts_c_type(1)
    }

    pub fn c_type(&mut self) -> Option<Type<'a>> {
        let (mut words, mut named) = (Vec::new(), None);
        loop {
            let word = self.peek(0);
            if WORDS.contains(&word) {
                words.push(word);
            } else if word == "__attribute__" {
                self.bump();
            } else if QUALIFIERS.contains(&word) || ["struct", "enum", "union", "std", "::"].contains(&word) {
            } else if self.is(0, Kind::Name) && words.is_empty() && named.is_none() {
                let fixed = fixed_width(word).or((word == "size_t").then_some((64, false)));
                let known = fixed.map(|(bits, is_signed)| Type::integer(bits, is_signed));
                named = Some(known.or_else(|| self.types.get(word).cloned()).unwrap_or_else(Type::unknown));
            } else {
                break;
            }
            self.skip_group();
        }
        let widths = [("bool", 1), ("_Bool", 1), ("char", 8), ("short", 16), ("long", 64)];
        let bits = widths.iter().find(|(name, _)| words.contains(name)).map_or(32, |&(_, bits)| bits);
        named.or((!words.is_empty()).then(|| Type::integer(bits, bits > 1 && !words.contains(&"unsigned"))))
    }

    /// A name with its stars, its dimensions and its value.
    fn declarator(&mut self, common: &Type<'a>, role: Role) -> Option<Declaration<'a>> {
        let mut ranges = Vec::new();
        while let Some(mark) = self.eat_any(&["*", "const", "restrict"]) {
            ranges.extend((mark == "*").then_some(None));
        }
        let name = self.name()?;
        while self.eat("[") {
            let count = if self.peek(0) == "]" { None } else { Some(self.expression()?) };
            ranges.push(count.map(|count| [count.binary("-", Expr::integer(1)), Expr::integer(0)]));
            self.expect("]")?;
        }
        // Of an element of unknown type, only the index is known.
        ranges.extend(
            common.ranges.iter().filter(|range| ranges.is_empty() || range.is_some()).cloned().collect::<Vec<_>>(),
        );
        let value = self.eat("=").then(|| self.initial_value());
        Some(Declaration { name, role, shape: Type { ranges, is_signed: common.is_signed }, value })
    }

    fn c_declarations(&mut self) -> Option<Action<'a>> {
        let (start, line, common) = (self.at, self.line(), self.c_type()?);
        let mut declarations = vec![self.declarator(&common, Role::Internal)?];
        if self.eat("(") {
            let Declaration { name, shape, .. } = declarations.pop()?;
            return self.c_function(Unit { name, line, result: Some(shape), ..Unit::default() }, start);
        }
        while self.eat(",") {
            declarations.push(self.declarator(&common, Role::Internal)?);
        }
        self.end_statement().map(|()| Action::Declare(declarations))
    }

    fn c_function(&mut self, mut unit: Unit<'a>, start: usize) -> Option<Action<'a>> {
        let opening = self.at - 1;
        let argument = |parser: &mut Self| {
            let common = parser.c_type()?;
            parser.declarator(&common, Role::Input)
        };
        let arguments = self.list_by(argument, ")").unwrap_or_else(|| {
            self.at = opening;
            self.skip_group();
            Vec::new()
        });
        if self.eat(";") {
            return Some(NOTHING);
        }
        self.expect("{")?;
        unit.ports = arguments.iter().map(|argument| argument.name).collect();
        unit.body.push(Statement { line: unit.line, action: Action::Declare(arguments) });
        let outer = self.owner.replace(unit.name);
        unit.body.extend(self.body_by(Self::c_statement, &["}"]));
        if self.leaps_since(start, unit.name) {
            unit.body = unfollowed(unit.body, unit.line);
        }
        self.owner = outer;
        self.eat("}");
        self.add_unit(unit, start);
        Some(NOTHING)
    }

    fn enumeration(&mut self) -> Option<Action<'a>> {
        self.name();
        self.expect("{")?;
        let member =
            |parser: &mut Self| Some((parser.name()?, if parser.eat("=") { parser.expression() } else { None }));
        let (mut constants, mut next) = (Vec::new(), Expr::integer(0));
        for (name, value) in self.list_by(member, "}")? {
            let following = std::mem::replace(&mut next, Expr::Name(name).binary("+", Expr::integer(1)));
            let (role, shape) = (Role::Constant, Type::unknown());
            constants.push(Declaration { name, role, shape, value: Some(value.unwrap_or(following)) });
        }
        Some(Action::Declare(constants))
    }

    /// What follows an `if`, with every `else`.
    pub fn conditional(&mut self, statement: StatementParser<'a>) -> Option<Action<'a>> {
        let mut arms = Vec::new();
        loop {
            let condition = self.bracketed()?;
            arms.push(self.branch(Some(condition), statement));
            if !self.eat("else") {
                break;
            } else if !self.eat("if") {
                arms.push(self.branch(None, statement));
                break;
            }
        }
        Some(Action::If(arms))
    }

    pub fn branch(&mut self, condition: Option<Expr<'a>>, statement: StatementParser<'a>) -> Arm<'a> {
        let (start, label) = (self.at, (self.peek(0) == "begin" && self.peek(1) == ":").then(|| self.peek(2)));
        let body = vec![statement(self)];
        self.arm(condition, label, start, body)
    }

    /// What follows a `for`.
    pub fn counted_loop(&mut self, statement: StatementParser<'a>) -> Option<Action<'a>> {
        let (opening, line) = (self.at, self.line());
        let at_line = |actions: Vec<Action<'a>>| -> Body<'a> {
            actions.into_iter().map(|action| Statement { line, action }).collect()
        };
        let (mut block, condition, step) = self.loop_header().unwrap_or_else(|| {
            self.at = opening;
            self.skip_group();
            let unknown = Action::Unknown { targets: self.names_since(opening), names: Vec::new() };
            (vec![unknown], Expr::Unknown(Vec::new()), Vec::new())
        });
        block.push(Action::Loop(condition, vec![statement(self)], at_line(step)));
        Some(Action::Block(at_line(block)))
    }

    fn loop_header(&mut self) -> Option<(Vec<Action<'a>>, Expr<'a>, Vec<Action<'a>>)> {
        self.expect("(")?;
        let first = match (self.is(0, Kind::Name) && self.is(1, Kind::Name), self.language) {
            (false, _) => self.list_by(Self::simple_statement, ";")?,
            (true, Language::C) => vec![self.c_declarations()?],
            (true, _) => vec![Action::Declare(self.declarations(Role::Internal).filter(|_| self.eat(";"))?)],
        };
        // A counter's first value is assigned, and is no initial value of a wire.
        let assigned = first.iter().flat_map(|action| if let Action::Declare(all) = action { &all[..] } else { &[] });
        let assigned = assigned.filter_map(|counter| {
            Some(Action::Assign(Expr::Name(counter.name), counter.value.clone()?, super::Timing::Immediate))
        });
        let first = [first.clone(), assigned.collect()].concat();
        let condition = self.expression().filter(|_| self.eat(";"))?;
        Some((first, condition, self.list_by(Self::simple_statement, ")")?))
    }

    /// What follows `return`, `break` or `continue`.
    pub fn jump(&mut self, word: &str) -> Option<Action<'a>> {
        let action = match word {
            "return" => Action::Return((self.peek(0) != ";").then(|| self.initial_value())),
            "break" => Action::Break,
            _ => Action::Continue,
        };
        self.expect(";").map(|()| action)
    }
}
