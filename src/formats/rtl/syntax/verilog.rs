//! The statements of Verilog and SystemVerilog.

use super::parser::{Body, NOTHING, Parser, equals_any, unfollowed};
use super::{Action, Connection, Declaration, Expr, Kind, Role, Statement, Timing, Trigger, Type, Unit};

const ENDS: [&str; 8] = ["end", "endmodule", "endfunction", "endtask", "endcase", "endpackage", "module", "else"];
/// A statement that is not understood ends before these at the latest.
const RESUMES: [&str; 12] = [
    "end",
    "endmodule",
    "endfunction",
    "endtask",
    "endcase",
    "endpackage",
    "module",
    "else",
    "assign",
    "always",
    "always_comb",
    "always_ff",
];
const BITS: [&str; 9] = ["logic", "wire", "reg", "bit", "var", "tri", "uwire", "signed", "unsigned"];
const INTEGERS: [(&str, usize); 6] =
    [("int", 32), ("integer", 32), ("genvar", 32), ("byte", 8), ("shortint", 16), ("longint", 64)];
const ROLES: [(&str, Role); 6] = [
    ("input", Role::Input),
    ("inout", Role::Input),
    ("output", Role::Output),
    ("parameter", Role::Parameter),
    ("localparam", Role::Constant),
    ("const", Role::Constant),
];
/// Blocks that drive no signal of a design, with the words that end them.
const PASSIVE: [(&str, &str); 6] = [
    ("property", "endproperty"),
    ("sequence", "endsequence"),
    ("specify", "endspecify"),
    ("covergroup", "endgroup"),
    ("clocking", "endclocking"),
    ("class", "endclass"),
];
const GATES: [(&str, &str); 6] = [("xor", "^"), ("xnor", "~^"), ("buf", "^"), ("not", "~^"), ("and", "&"), ("or", "|")];

impl<'a> Parser<'a> {
    pub fn verilog_file(&mut self) -> Body<'a> {
        self.body_by(Self::verilog_statement, &[])
    }

    fn verilog_statement(&mut self) -> Statement<'a> {
        self.statement_by(Self::verilog_action, &RESUMES)
    }

    fn verilog_action(&mut self) -> Option<Action<'a>> {
        let (start, word) = (self.at, self.peek(0));
        if self.is(0, Kind::Directive) {
            self.bump();
            if self.peek(0) == "(" {
                self.skip_group();
            }
            let observes =
                ["ASSERT", "ASSUME", "COVER", "UNUSED", "UVM_"].iter().any(|it| word.to_uppercase().contains(it));
            let names = if observes { Vec::new() } else { self.names_since(start) };
            return Some(Action::Unknown { targets: names.clone(), names });
        } else if let Some((_, end)) = PASSIVE.iter().find(|(opening, _)| *opening == word) {
            self.skip_past(end);
            self.label();
            return Some(NOTHING);
        } else if self.starts_declaration() {
            let declarations = self.declarations(Role::Internal)?;
            return self.end_statement().map(|()| Action::Declare(declarations));
        } else if word.starts_with('$') && !word.starts_with("$readmem") || ["import", "timeunit"].contains(&word) {
            self.skip_past(";");
            return Some(NOTHING);
        }
        match self.bump() {
            ";" | "generate" | "endgenerate" | "endpackage" => {
                self.label();
                Some(NOTHING)
            }
            "package" => self.name().map(|_| NOTHING),
            "module" => self.module(start),
            "function" | "task" => self.function(start),
            "typedef" => {
                let shape = self.verilog_type().filter(|_| self.is(0, Kind::Name) && self.peek(1) == ";");
                self.skip_to(&[";"]);
                self.types.insert(self.since(start).last()?.text, shape.unwrap_or_else(Type::unknown));
                Some(NOTHING)
            }
            // A macro may stand for the rest of the statement, semicolon and all.
            "assign" if self.is(0, Kind::Directive) => self.nested(Self::verilog_action),
            "assign" => self.continuous_assignments(),
            "always" | "always_comb" | "always_ff" | "always_latch" | "initial" | "final" => {
                let is_clocked = (0..4).any(|ahead| self.peek(ahead).ends_with("edge"));
                let trigger = match word {
                    "initial" | "final" => Trigger::Start,
                    _ if is_clocked => Trigger::Clock,
                    _ => Trigger::Change,
                };
                Some(Action::Process(trigger, vec![self.verilog_statement()]))
            }
            "@" | "#" => {
                self.skip_group();
                self.nested(Self::verilog_action)
            }
            "unique" | "unique0" | "priority" => self.nested(Self::verilog_action),
            "assert" | "assume" | "cover" => {
                self.eat_any(&["property", "final"]);
                self.skip_group();
                if self.peek(0) != "else" {
                    self.verilog_statement();
                }
                if self.eat("else") {
                    self.verilog_statement();
                }
                Some(NOTHING)
            }
            "begin" => {
                let (line, name) = (self.line(), self.label());
                let body = self.body_by(Self::verilog_statement, &ENDS[..7]);
                self.eat("end");
                self.label();
                let is_left = name.is_some_and(|name| self.leaps_since(start, name));
                Some(Action::Block(if is_left { unfollowed(body, line) } else { body }))
            }
            "if" => self.conditional(Self::verilog_statement),
            "case" | "casez" | "casex" => self.case(),
            "for" => self.counted_loop(Self::verilog_statement),
            "while" => Some(Action::Loop(self.bracketed()?, vec![self.verilog_statement()], Vec::new())),
            "foreach" | "repeat" | "forever" => {
                if word != "forever" {
                    self.skip_group();
                }
                Some(Action::Loop(Expr::Unknown(Vec::new()), vec![self.verilog_statement()], Vec::new()))
            }
            "return" | "break" | "continue" => self.jump(word),
            _ if self.peek(0) == ":" => {
                self.bump();
                self.nested(Self::verilog_action)
            }
            _ if self.is_instance(word) => self.instance(word),
            _ => {
                self.at = start;
                self.simple_statement().filter(|_| self.end_statement().is_some())
            }
        }
    }

    fn label(&mut self) -> Option<&'a str> {
        self.expect(":").and_then(|()| self.name())
    }

    pub fn is_verilog_type(&self, word: &str) -> bool {
        BITS.contains(&word) || INTEGERS.iter().any(|(name, _)| *name == word) || self.types.contains_key(word)
    }

    fn starts_declaration(&self) -> bool {
        let word = self.peek(0);
        let is_foreign = self.is(0, Kind::Name) && self.is(1, Kind::Name) && [";", ","].contains(&self.peek(2));
        ROLES.iter().any(|(name, _)| *name == word)
            || ["automatic", "static"].contains(&word)
            || self.is_verilog_type(word) && self.peek(1) != "'"
            || is_foreign && (word.ends_with("_t") || word.ends_with("_e"))
    }

    /// A type, which may be left out and is then one bit.
    pub fn verilog_type(&mut self) -> Option<Type<'a>> {
        let mut shape = Type::default();
        loop {
            let word = self.peek(0);
            if let Some(&(_, bits)) = INTEGERS.iter().find(|(name, _)| *name == word) {
                shape = Type::integer(bits, true);
            } else if let Some(known) = self.types.get(word) {
                shape = known.clone();
            } else if self.peek(1) == "::" {
                self.bump();
            } else if ["signed", "unsigned"].contains(&word) {
                shape.is_signed = word == "signed";
            } else if BITS.contains(&word) || ["automatic", "static"].contains(&word) {
            } else if self.is(0, Kind::Name) && self.is(1, Kind::Name) {
                shape = Type::unknown();
            } else {
                break;
            }
            self.bump();
        }
        shape.ranges.splice(0..0, self.dimensions()?);
        Some(shape)
    }

    fn dimensions(&mut self) -> Option<Vec<Option<[Expr<'a>; 2]>>> {
        let mut ranges = Vec::new();
        while self.eat("[") {
            let first = self.expression()?;
            ranges.push(Some(match self.eat(":") {
                true => [first, self.expression()?],
                false => [Expr::integer(0), first.binary("-", Expr::integer(1))],
            }));
            self.expect("]")?;
        }
        Some(ranges)
    }

    /// Declarations between commas. One without a role or a type has those of the one before.
    pub fn declarations(&mut self, mut role: Role) -> Option<Vec<Declaration<'a>>> {
        let (mut declarations, mut common) = (Vec::new(), Type::default());
        while self.peek(0) != ")" {
            let start = self.at;
            if let Some(&(_, stated)) = ROLES.iter().find(|(name, _)| *name == self.peek(0)) {
                role = stated;
                self.bump();
            }
            let before_type = self.at;
            let stated = self.verilog_type()?;
            if self.at > start || declarations.is_empty() {
                let is_untyped = self.at == before_type && matches!(role, Role::Parameter | Role::Constant);
                common = if is_untyped { Type::unknown() } else { stated };
            }
            let (name, mut shape) = (self.name()?, common.clone());
            shape.ranges.splice(0..0, self.dimensions()?);
            let value = self.eat("=").then(|| self.initial_value());
            declarations.push(Declaration { name, role, shape, value });
            if !self.eat(",") {
                break;
            }
        }
        Some(declarations)
    }

    /// The value in a declaration, which need not be understood for the name to be declared.
    pub fn initial_value(&mut self) -> Expr<'a> {
        let start = self.at;
        let is_end = |parser: &Self| [",", ";", ")", ""].contains(&parser.peek(0));
        let value = self.expression();
        value.filter(|_| is_end(self) || self.token(0).is_some_and(|next| next.starts_line)).unwrap_or_else(|| {
            self.at = start;
            self.skip_to(&[",", ";", ")"]);
            Expr::Unknown(self.names_since(start))
        })
    }

    /// A list of ports or parameters in brackets, as a statement.
    fn header(&mut self, role: Role) -> Statement<'a> {
        let (start, line) = (self.at, self.line());
        let declarations = self.expect("(").and_then(|()| self.declarations(role)).filter(|_| self.eat(")"));
        if declarations.is_none() && self.at > start {
            self.at = start;
            self.skip_group();
        }
        Statement { line, action: Action::Declare(declarations.unwrap_or_default()) }
    }

    fn module(&mut self, start: usize) -> Option<Action<'a>> {
        self.eat_any(&["automatic", "static"]);
        let mut unit = Unit { line: self.line(), name: self.name()?, ..Unit::default() };
        let outer = self.owner.replace(unit.name);
        while self.eat("import") {
            self.skip_past(";");
        }
        if self.eat("#") {
            unit.body.push(self.header(Role::Parameter));
        }
        let ports = self.header(Role::Internal);
        unit.ports = declared_names(&ports, |_| true);
        unit.body.push(ports);
        unit.body.extend(self.body_by(Self::verilog_statement, &["endmodule", "module"]));
        self.eat("endmodule");
        self.label();
        self.owner = outer;
        self.add_unit(unit, start);
        Some(NOTHING)
    }

    fn function(&mut self, start: usize) -> Option<Action<'a>> {
        let (line, result) = (self.line(), self.verilog_type()?);
        let mut unit = Unit { name: self.name()?, line, result: Some(result), owner: self.owner, ..Unit::default() };
        self.owner = Some(unit.owner.unwrap_or(unit.name));
        unit.body.push(self.header(Role::Input));
        unit.body.extend(self.body_by(Self::verilog_statement, &["endfunction", "endtask", "endmodule"]));
        self.eat_any(&["endfunction", "endtask"]);
        self.label();
        let is_port = |role| matches!(role, Role::Input | Role::Output);
        unit.ports = unit.body.iter().flat_map(|statement| declared_names(statement, is_port)).collect();
        // A call that is not followed leaves its arguments unknown.
        if self.leaps_since(start, unit.name) || self.since(start).iter().any(|it| ["inout", "ref"].contains(&it.text))
        {
            unit.ports.clear();
            unit.body = unfollowed(unit.body, line);
        }
        self.owner = unit.owner;
        self.add_unit(unit, start);
        Some(NOTHING)
    }

    fn continuous_assignments(&mut self) -> Option<Action<'a>> {
        if self.eat("#") {
            self.skip_group();
        }
        let mut body = Vec::new();
        while body.is_empty() || self.eat(",") {
            let line = self.line();
            let Action::Assign(target, value, _) = self.simple_statement()? else { return None };
            body.push(Statement { line, action: Action::Assign(target, value, Timing::Continuous) });
        }
        self.end_statement().map(|()| Action::Block(body))
    }

    fn case(&mut self) -> Option<Action<'a>> {
        let (selector, mut arms, mut default) = (self.bracketed()?, Vec::new(), None);
        self.eat("inside");
        while !self.is_done() && !ENDS.contains(&self.peek(0)) {
            let condition = if self.eat("default") {
                self.eat(":");
                None
            } else {
                let start = self.at;
                let labels = self.list_by(Self::expression, ":").unwrap_or_else(|| {
                    self.at = start;
                    self.skip_past(":");
                    vec![Expr::Unknown(Vec::new())]
                });
                Some(equals_any(&selector, labels))
            };
            match self.branch(condition, Self::verilog_statement) {
                arm if arm.condition.is_some() => arms.push(arm),
                arm => default = Some(arm),
            }
        }
        self.eat("endcase");
        arms.extend(default);
        Some(Action::If(arms))
    }

    /// Whether what follows `word` makes it the name of a module or a gate.
    fn is_instance(&self, word: &str) -> bool {
        self.peek(0) == "#"
            || self.is(0, Kind::Name) && self.peek(1) == "("
            || self.peek(0) == "(" && GATES.iter().any(|(gate, _)| *gate == word)
    }

    fn instance(&mut self, module: &'a str) -> Option<Action<'a>> {
        let parameters = if self.eat("#") { self.connections()? } else { Vec::new() };
        if self.name().is_some_and(|name| self.overridden.contains(name)) {
            return None;
        }
        let ports = self.connections()?;
        self.expect(";")?;
        let Some(&(_, operator)) = GATES.iter().find(|(gate, _)| *gate == module) else {
            return Some(Action::Instance { module, parameters, ports });
        };
        let mut pins = ports.into_iter().map(|(_, pin)| pin);
        let (output, inputs) = (pins.next()?, Expr::Concat(pins.collect()));
        Some(Action::Assign(output, Expr::Unary(operator, Box::new(inputs)), Timing::Continuous))
    }

    fn connections(&mut self) -> Option<Vec<Connection<'a>>> {
        self.expect("(")?;
        let connection = |parser: &mut Self| {
            if !parser.eat(".") {
                return Some((None, parser.expression()?));
            }
            let name = parser.bump();
            Some((Some(name), if parser.peek(0) == "(" { parser.bracketed()? } else { Expr::Name(name) }))
        };
        self.list_by(connection, ")")
    }
}

fn declared_names<'a>(statement: &Statement<'a>, has_role: fn(Role) -> bool) -> Vec<&'a str> {
    let Action::Declare(declarations) = &statement.action else { return Vec::new() };
    declarations.iter().filter(|it| has_role(it.role)).map(|it| it.name).collect()
}
