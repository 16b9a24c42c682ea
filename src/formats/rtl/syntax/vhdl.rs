//! The statements of VHDL, whose text is in lower case by now.

use super::parser::{Body, NOTHING, Parser, equals_any};
use super::{Action, Connection, Declaration, Expr, Kind, Role, Statement, Timing, Trigger, Type, Unit};

const BITS: [&str; 4] = ["std_logic", "std_ulogic", "bit", "boolean"];
const ENDS: [&str; 5] = ["end", "elsif", "else", "when", "begin"];

impl<'a> Parser<'a> {
    pub fn vhdl_file(&mut self) -> Body<'a> {
        self.body_by(Self::vhdl_statement, &[])
    }

    fn vhdl_statement(&mut self) -> Statement<'a> {
        self.statement_by(Self::vhdl_action, &["end", "begin"])
    }

    /// Declarations, `begin` and statements, and the `end ...;` after them.
    fn vhdl_block(&mut self) -> Body<'a> {
        let body = self.body_by(Self::vhdl_statement, &["end"]);
        self.skip_past(";");
        body
    }

    fn vhdl_action(&mut self) -> Option<Action<'a>> {
        let label = (self.peek(1) == ":").then(|| [self.bump(), self.bump()][0]);
        let (start, word) = (self.at, self.peek(0));
        match self.bump() {
            "begin" | ";" => Some(NOTHING),
            "library" | "use" | "assert" | "report" | "wait" | "null" | "attribute" | "end" => {
                self.skip_past(";");
                Some(NOTHING)
            }
            "package" => {
                self.skip_past("is");
                Some(NOTHING)
            }
            "component" if label.is_none() => {
                self.skip_past("end");
                self.skip_past(";");
                Some(NOTHING)
            }
            "entity" | "architecture" if label.is_none() => self.design_unit(word, start),
            "pure" | "impure" => self.nested(Self::vhdl_action),
            "function" | "procedure" => self.subprogram(start),
            "generic" | "port" => Some(Action::Declare(self.interface(word)?)),
            "signal" | "variable" | "constant" => {
                let role = if word == "constant" { Role::Constant } else { Role::Internal };
                self.objects(role).filter(|_| self.eat(";")).map(Action::Declare)
            }
            "type" | "subtype" => self.type_definition(),
            "process" => {
                if self.peek(0) == "(" {
                    self.skip_group();
                }
                self.eat("is");
                let body = self.vhdl_block();
                let is_clocked = self.names_since(start).iter().any(|name| name.ends_with("_edge") || *name == "event");
                Some(Action::Process(if is_clocked { Trigger::Clock } else { Trigger::Change }, body))
            }
            "block" => {
                self.eat("is");
                Some(Action::Block(self.vhdl_block()))
            }
            "if" => self.vhdl_conditional(label),
            "case" => self.vhdl_case(),
            "for" => self.vhdl_loop(),
            "while" => Some(Action::Loop(self.condition(&["loop"]), self.vhdl_block(), Vec::new())),
            "return" => self.jump(word),
            "exit" | "next" => {
                let (line, condition) = (self.line(), if self.eat("when") { Some(self.expression()?) } else { None });
                let leave = Statement { line, action: if word == "exit" { Action::Break } else { Action::Continue } };
                self.expect(";").map(|()| Action::If(vec![self.arm(condition, None, start, vec![leave])]))
            }
            _ if label.is_some() && (word == "entity" || ["port", "generic"].contains(&self.peek(0))) => {
                let module = if word == "entity" { self.bump() } else { word }.rsplit('.').next()?;
                self.skip_to(&["generic", "port", ";"]);
                let (parameters, ports) = (self.map("generic")?, self.map("port")?);
                self.expect(";").map(|()| Action::Instance { module, parameters, ports })
            }
            _ => {
                self.at = start;
                self.simple_statement().filter(|_| self.end_statement().is_some())
            }
        }
    }

    /// An entity, or an architecture, which starts with what its entity declares.
    fn design_unit(&mut self, word: &str, start: usize) -> Option<Action<'a>> {
        let (line, mut name) = (self.line(), self.name()?);
        let mut unit = Unit { name, line, ..Unit::default() };
        if word == "architecture" {
            name = self.expect("of").and_then(|()| self.name())?;
            match self.units.iter().rposition(|entity| entity.name == name) {
                Some(at) if !self.units[at].has_sum => unit = self.units.remove(at),
                // A second architecture goes by its own name.
                Some(at) => unit.body = self.units[at].body.iter().take_while(|it| is_interface(it)).cloned().collect(),
                None => unit.name = name,
            }
        }
        self.expect("is")?;
        let outer = self.owner.replace(unit.name);
        unit.body.extend(self.vhdl_block());
        self.owner = outer;
        unit.ports = ports(&unit.body);
        self.add_unit(unit, start);
        Some(NOTHING)
    }

    fn subprogram(&mut self, start: usize) -> Option<Action<'a>> {
        let mut unit = Unit { line: self.line(), name: self.bump(), owner: self.owner, ..Unit::default() };
        let arguments = if self.peek(0) == "(" { self.interface("port")? } else { Vec::new() };
        unit.result = Some(if self.eat("return") { self.vhdl_type()? } else { Type::default() });
        if self.eat("is") {
            unit.body.push(Statement { line: unit.line, action: Action::Declare(arguments) });
            self.owner = Some(unit.owner.unwrap_or(unit.name));
            unit.body.extend(self.vhdl_block());
            (self.owner, unit.ports) = (unit.owner, ports(&unit.body));
            self.add_unit(unit, start);
        }
        Some(NOTHING)
    }

    fn interface(&mut self, word: &str) -> Option<Vec<Declaration<'a>>> {
        self.expect("(")?;
        let mut all = Vec::new();
        while all.is_empty() || self.eat(";") {
            self.eat_any(&["signal", "variable", "constant"]);
            all.extend(self.objects(if word == "generic" { Role::Parameter } else { Role::Input })?);
        }
        self.expect(")")?;
        if self.owner.is_some() && self.peek(0) == ";" {
            self.bump();
        }
        Some(all)
    }

    /// `a, b : in type := value`
    fn objects(&mut self, role: Role) -> Option<Vec<Declaration<'a>>> {
        let names = self.list_by(Self::name, ":")?;
        let mode = self.eat_any(&["in", "out", "inout", "buffer"]);
        let role = if matches!(mode, Some("out" | "buffer")) { Role::Output } else { role };
        let shape = self.vhdl_type()?;
        let value = self.eat(":=").then(|| self.initial_value());
        Some(
            names
                .into_iter()
                .map(|name| Declaration { name, role, shape: shape.clone(), value: value.clone() })
                .collect(),
        )
    }

    fn vhdl_type(&mut self) -> Option<Type<'a>> {
        let mut shape = match self.name()? {
            "integer" | "natural" | "positive" => Type::integer(32, true),
            name if BITS.contains(&name) => Type::default(),
            name => self.types.get(name).cloned().unwrap_or_else(Type::unknown),
        };
        if self.eat("range") {
            self.range()?;
        }
        while self.eat("(") {
            *shape.ranges.iter_mut().find(|range| range.is_none())? = Some(self.range()?.0);
            self.expect(")")?;
        }
        Some(shape)
    }

    /// The left and right ends, and whether it runs down, if it says so.
    fn range(&mut self) -> Option<([Expr<'a>; 2], Option<bool>)> {
        let first = self.expression()?;
        if let Expr::Call(attribute @ ("range" | "reverse_range"), of) = first {
            let ends = if attribute == "range" { ["'left", "'right"] } else { ["'right", "'left"] };
            return Some((ends.map(|end| Expr::Call(end, of.clone())), None));
        }
        let direction = self.eat_any(&["to", "downto"])?;
        Some(([first, self.expression()?], Some(direction == "downto")))
    }

    fn type_definition(&mut self) -> Option<Action<'a>> {
        let (name, mut ranges) = (self.name().filter(|_| self.eat("is"))?, Vec::new());
        if self.eat("record") {
            self.skip_past("end");
        } else if self.eat("array") {
            let start = self.at;
            ranges.push(self.expect("(").and_then(|()| self.range()).filter(|_| self.eat(")")).map(|(ends, _)| ends));
            self.at = start;
            self.skip_past("of");
        }
        let mut shape = self.vhdl_type().unwrap_or_else(Type::unknown);
        shape.ranges.splice(0..0, ranges);
        self.types.insert(name, shape);
        self.skip_past(";");
        Some(NOTHING)
    }

    /// An expression up to one of `ends`, and that word.
    fn condition(&mut self, ends: &[&str]) -> Expr<'a> {
        let start = self.at;
        let condition = self.expression().filter(|_| ends.contains(&self.peek(0))).unwrap_or_else(|| {
            self.at = start;
            self.skip_to(ends);
            Expr::Unknown(self.names_since(start))
        });
        self.bump();
        condition
    }

    fn vhdl_conditional(&mut self, mut label: Option<&'a str>) -> Option<Action<'a>> {
        let mut arms = Vec::new();
        while arms.is_empty() || ["elsif", "else"].contains(&self.peek(0)) {
            let is_last = !arms.is_empty() && self.bump() == "else";
            let condition = (!is_last).then(|| self.condition(&["then", "generate"]));
            self.eat("generate");
            let (start, body) = (self.at, self.body_by(Self::vhdl_statement, &ENDS[..3]));
            arms.push(self.arm(condition, label.take(), start, body));
        }
        self.skip_past(";");
        Some(Action::If(arms))
    }

    fn vhdl_case(&mut self) -> Option<Action<'a>> {
        let (selector, mut arms) = (self.condition(&["is"]), Vec::new());
        while self.eat("when") {
            let condition = match self.condition(&["=>"]) {
                Expr::Name("others") => None,
                label => Some(equals_any(&selector, vec![label])),
            };
            let (start, body) = (self.at, self.body_by(Self::vhdl_statement, &ENDS));
            arms.push(self.arm(condition, None, start, body));
        }
        self.skip_past(";");
        Some(Action::If(arms))
    }

    fn vhdl_loop(&mut self) -> Option<Action<'a>> {
        let (line, name) = (self.line(), self.name().filter(|_| self.eat("in"))?);
        let unknown = || ([Expr::Unknown(Vec::new()), Expr::Unknown(Vec::new())], None);
        let ([from, to], runs_down) = self.range().unwrap_or_else(unknown);
        self.skip_to(&["loop", "generate"]);
        self.bump();
        let down = runs_down.map_or(from.clone().binary(">", to.clone()), |down| Expr::integer(down.into()));
        let either = |when_down, when_up| Expr::Choice(Box::new([down.clone(), when_down, when_up]));
        let counter = |operator, operand: &Expr<'a>| Expr::Name(name).binary(operator, operand.clone());
        let set = |value| Statement { line, action: Action::Assign(Expr::Name(name), value, Timing::Immediate) };
        let step = set(either(counter("-", &Expr::integer(1)), counter("+", &Expr::integer(1))));
        let rounds = Action::Loop(either(counter(">=", &to), counter("<=", &to)), self.vhdl_block(), vec![step]);
        let declare = Action::Declare(vec![Declaration {
            name,
            role: Role::Internal,
            shape: Type::integer(32, true),
            value: None,
        }]);
        Some(Action::Block(vec![Statement { line, action: declare }, set(from), Statement { line, action: rounds }]))
    }

    fn map(&mut self, word: &str) -> Option<Vec<Connection<'a>>> {
        if !self.eat(word) {
            return Some(Vec::new());
        }
        self.expect("map").and_then(|()| self.expect("("))?;
        let connection = |parser: &mut Self| {
            let name = (parser.peek(1) == "=>").then(|| [parser.bump(), parser.bump()][0]);
            Some((name, parser.expression()?))
        };
        self.list_by(connection, ")")
    }

    /// The right side of an assignment: `a when c else b`, perhaps with a delay.
    pub fn waveform(&mut self) -> Option<Expr<'a>> {
        let value = self.expression()?;
        if self.eat("after") {
            self.skip_to(&[";", "when", ","]);
        }
        if !self.eat("when") {
            return Some(value);
        }
        let condition = self.expression().filter(|_| self.eat("else"))?;
        Some(Expr::Choice(Box::new([condition, value, self.nested(Self::waveform)?])))
    }

    pub fn vhdl_operand(&mut self) -> Option<Expr<'a>> {
        if self.is(0, Kind::Number) {
            return Some(self.number());
        } else if self.eat("(") {
            return self.aggregate();
        }
        let name = self.name()?;
        match (self.peek(0), self.peek(1)) {
            _ if ["true", "false"].contains(&name) => Some(Expr::integer(usize::from(name == "true"))),
            ("'", "(") => {
                self.at += 2;
                self.aggregate()
            }
            ("'", attribute) => {
                self.at += 2;
                let known =
                    ["'left", "'right", "'high", "'low", "'length"].into_iter().find(|it| it[1..] == *attribute);
                Some(Expr::Call(known.unwrap_or(attribute), vec![Expr::Name(name)]))
            }
            // An index looks like a call, and only the declarations tell them apart.
            ("(", _) => {
                self.bump();
                let first = self.expression()?;
                if self.eat_any(&["to", "downto"]).is_some() {
                    let slice = Expr::Slice(Box::new([Expr::Name(name), first, self.expression()?]));
                    return self.expect(")").map(|()| slice);
                }
                self.eat(",");
                let rest = self.list_by(Self::expression, ")")?;
                Some(Expr::Call(name, [first].into_iter().chain(rest).collect()))
            }
            _ => Some(Expr::Name(name)),
        }
    }

    /// What follows an opening bracket: one expression, or the elements of an array.
    fn aggregate(&mut self) -> Option<Expr<'a>> {
        let element = |parser: &mut Self| {
            let first = parser.expression()?;
            Some(if parser.eat("=>") { (Some(first), parser.expression()?) } else { (None, first) })
        };
        let mut items = self.list_by(element, ")")?;
        Some(match &items[..] {
            [(None, _)] => items.pop()?.1,
            [(Some(Expr::Name("others")), Expr::Number(bit))] if bit.width == Some(1) => {
                Expr::Fill(!bit.ones.is_empty())
            }
            _ => Expr::List(items),
        })
    }
}

fn is_interface(statement: &Statement) -> bool {
    matches!(&statement.action, Action::Declare(all) if all.iter().all(|it| !matches!(it.role, Role::Internal | Role::Constant)))
}

fn ports<'a>(body: &[Statement<'a>]) -> Vec<&'a str> {
    let declared = body.iter().flat_map(|it| if let Action::Declare(all) = &it.action { &all[..] } else { &[] });
    declared.filter(|it| matches!(it.role, Role::Input | Role::Output)).map(|it| it.name).collect()
}
