//! Statements. Both arms of a condition that is not constant are run, and what they assign is merged.

use std::collections::BTreeMap;

use super::variables::Slot;
use super::{Elaborator, Word};
use crate::formats::rtl::graph::{Gate, NOT_UNDERSTOOD, Net};
use crate::formats::rtl::syntax::{Action, Arm, Expr, Role, Statement, Timing, Trigger};
use crate::limits;

/// How a statement ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

type Changes = BTreeMap<Slot, Net>;

/// Visits every statement, and those inside it.
pub fn visit<'a, 's>(body: &'s [Statement<'a>], visitor: &mut dyn FnMut(&'s Action<'a>)) {
    for Statement { action, .. } in body {
        visitor(action);
        match action {
            Action::If(arms) => arms.iter().for_each(|arm| visit(&arm.body, visitor)),
            Action::Loop(_, body, step) => [body, step].into_iter().for_each(|part| visit(part, visitor)),
            Action::Block(body) | Action::Process(_, body) => visit(body, visitor),
            _ => {}
        }
    }
}

impl<'a> Elaborator<'a, '_> {
    pub(super) fn declare_only(&mut self, body: &[Statement<'a>]) {
        for statement in body.iter().filter(|statement| matches!(statement.action, Action::Declare(_))) {
            self.run(statement);
        }
    }

    pub(super) fn run_all(&mut self, body: &[Statement<'a>]) -> Flow {
        body.iter().map(|statement| self.run(statement)).find(|&flow| flow != Flow::Next).unwrap_or(Flow::Next)
    }

    fn run(&mut self, statement: &Statement<'a>) -> Flow {
        self.graph.line = statement.line;
        if !self.spend(4) {
            return Flow::Return;
        } else if limits::FILE_NESTING.admit(self.depth + 1).is_err() {
            self.give_up(std::slice::from_ref(statement), "is nested too deeply");
            return Flow::Next;
        }
        self.depth += 1;
        let flow = self.act(&statement.action);
        self.depth -= 1;
        flow
    }

    fn act(&mut self, action: &Action<'a>) -> Flow {
        match action {
            Action::Declare(declarations) => declarations.iter().for_each(|declaration| self.declare(declaration)),
            Action::Assign(target, value, timing) => self.assign(target, value, *timing),
            Action::If(arms) => return self.branch(arms),
            Action::Loop(condition, body, step) => return self.repeat(condition, body, step),
            Action::Block(body) if body.iter().any(|it| matches!(it.action, Action::Declare(_))) => {
                return self.scoped(body);
            }
            Action::Block(body) => return self.run_all(body),
            Action::Process(trigger, body) => self.process(*trigger, body),
            Action::Return(value) => {
                let word = value.as_ref().map_or(Word::default(), |value| self.value(value, self.frame.result_width));
                let reached = self.frame.path.clone().into_iter().fold(Net::ONE, |all, it| self.graph.and(all, it));
                self.frame.returns.push((reached, word));
                return Flow::Return;
            }
            Action::Break => return Flow::Break,
            Action::Continue => return Flow::Continue,
            Action::Call(name, arguments) => self.call_for_effect(name, arguments),
            Action::Instance { module, parameters, ports } => self.instance(module, parameters, ports),
            Action::Unknown { targets, names } => self.spoil(targets, names, NOT_UNDERSTOOD),
        }
        Flow::Next
    }

    fn scoped(&mut self, body: &[Statement<'a>]) -> Flow {
        self.frame.scopes.push(Default::default());
        let flow = self.run_all(body);
        self.frame.scopes.pop();
        flow
    }

    /// What has changed since the journal had this length, which is all taken back.
    fn take_back(&mut self, mark: usize) -> Changes {
        let mut changes = Changes::new();
        for (slot, old) in self.journal.split_off(mark).into_iter().rev() {
            if let Some(value) = self.hold(slot, old) {
                changes.entry(slot).or_insert(value);
            }
        }
        changes
    }

    fn process(&mut self, trigger: Trigger, body: &[Statement<'a>]) {
        let (mark, outer) = (self.journal.len(), (self.in_process, self.is_clocked));
        (self.in_process, self.is_clocked) = (true, trigger == Trigger::Clock);
        self.scoped(body);
        (self.in_process, self.is_clocked) = outer;
        for (Slot { signal, place, .. }, value) in self.take_back(mark) {
            if trigger == Trigger::Start {
                self.initial_values.push((signal, place, value));
            } else {
                let wire = self.graph.wire(signal, place);
                self.graph.drive(wire, value);
            }
        }
    }

    fn branch(&mut self, arms: &[Arm<'a>]) -> Flow {
        if let Some(chosen) = arms.iter().position(|arm| self.leads_to_block(arm)) {
            self.force(arms, chosen);
            return self.run_all(&arms[chosen].body);
        }
        let (mut open, mut last, depth) = (Vec::new(), &[][..], self.frame.path.len());
        for arm in arms {
            match arm.condition.as_ref().map_or(Net::ONE, |condition| self.truth(condition)) {
                Net::ZERO => {}
                Net::ONE => {
                    last = &arm.body;
                    break;
                }
                condition => open.push((condition, &arm.body[..])),
            }
        }
        if open.is_empty() {
            return self.run_all(last);
        } else if !self.in_process && !self.source.units.is_empty() {
            arms.iter().for_each(|arm| self.give_up(&arm.body, "depends on a parameter whose value is not known"));
            return Flow::Next;
        }
        let (line, mut outcomes, mut flows) = (self.graph.line, Vec::new(), Vec::new());
        for (condition, body) in open.into_iter().chain([(Net::ONE, last)]) {
            let mark = self.journal.len();
            self.frame.path.push(condition);
            flows.push(self.run_all(body));
            self.frame.path.pop();
            self.frame.path.push(!condition);
            outcomes.push((condition, self.take_back(mark)));
        }
        self.frame.path.truncate(depth);
        self.graph.line = line;
        let mut merged = outcomes.pop().unwrap_or((Net::ONE, Changes::new())).1;
        for (condition, changes) in outcomes.into_iter().rev() {
            merged = self.merge(condition, &changes, &merged);
        }
        for (slot, value) in merged {
            let old = self.hold(slot, Some(value));
            self.journal.push((slot, old));
        }
        self.frame.has_unknown_jump |= flows.iter().any(|flow| matches!(flow, Flow::Break | Flow::Continue));
        if flows.iter().all(|&flow| flow == Flow::Return) { Flow::Return } else { Flow::Next }
    }

    fn merge(&mut self, condition: Net, yes: &Changes, no: &Changes) -> Changes {
        let mut merged = Changes::new();
        for &slot in yes.keys().chain(no.keys().filter(|slot| !yes.contains_key(slot))) {
            let [yes, no] = [yes, no].map(|changes| changes.get(&slot).copied().or(self.held(slot)));
            let value = match (yes, no) {
                _ if !self.spend(4) => break,
                (Some(yes), Some(no)) => self.graph.choice(condition, yes, no, self.is_clocked),
                // In C, what a branch leaves alone is the caller's.
                (Some(only), None) | (None, Some(only))
                    if self.is_c() && self.graph.signals[slot.signal].role == Some(Role::Input) =>
                {
                    let old = self.graph.wire(slot.signal, slot.place);
                    self.graph.choice(condition, yes.map_or(old, |_| only), no.map_or(old, |_| only), false)
                }
                (only, other) => self.graph.add(Gate::Held, only.or(other).into_iter().collect()),
            };
            merged.insert(slot, value);
        }
        merged
    }

    fn leads_to_block(&self, arm: &Arm<'a>) -> bool {
        let Some(block) = self.block.filter(|_| !self.in_process && self.callers.is_empty()) else { return false };
        let mut found = arm.label == Some(block);
        visit(&arm.body, &mut |action| {
            self.spend(1);
            found |= matches!(action, Action::If(arms) if arms.iter().any(|arm| arm.label == Some(block)));
        });
        found
    }

    /// Notes the values that the condition of the chosen generate block gives to parameters.
    fn force(&mut self, arms: &[Arm<'a>], chosen: usize) {
        let mut holds = |arm: &Arm<'a>| arm.condition.as_ref().map_or(Net::ONE, |condition| self.truth(condition));
        if arms[..chosen].iter().all(|arm| holds(arm) == Net::ZERO) && holds(&arms[chosen]) == Net::ONE {
            return;
        }
        let mut pending = Vec::from_iter(&arms[chosen].condition);
        let mut parameters = self.findings.parameters.take().unwrap_or_default();
        while let Some(condition) = pending.pop() {
            let Expr::Chain(first, rest) = condition else { continue };
            match (&**first, &rest[..]) {
                (Expr::Name(name), [("==", value)]) if parameters.iter().all(|(known, _)| known != name) => {
                    parameters.extend(self.index(value).map(|value| (*name, value.into())))
                }
                // A `case` with one label.
                (Expr::Number(_), [("||", only)]) => pending.push(only),
                _ if rest.iter().all(|(operator, _)| ["&&", "&"].contains(operator)) => {
                    pending.extend(rest.iter().map(|(_, operand)| operand).chain([&**first]))
                }
                _ => {}
            }
        }
        self.findings.parameters = Some(parameters);
    }

    fn repeat(&mut self, condition: &Expr<'a>, body: &[Statement<'a>], step: &[Statement<'a>]) -> Flow {
        let (line, outer_jump) = (self.graph.line, std::mem::take(&mut self.frame.has_unknown_jump));
        let (mut rounds, mut flow) = (0, Flow::Next);
        let is_followed = loop {
            match self.truth(condition) {
                Net::ZERO => break true,
                Net::ONE if rounds < 1 << 16 => {}
                _ if rounds < 256 && self.is_idle_at_zero(condition, body, step) => {}
                _ => break false,
            }
            rounds += 1;
            flow = self.run_all(body);
            if matches!(flow, Flow::Break | Flow::Return) || self.frame.has_unknown_jump {
                break !self.frame.has_unknown_jump;
            }
            self.run_all(step);
        };
        self.frame.has_unknown_jump = outer_jump;
        if !is_followed {
            self.graph.line = line;
            self.loops_given_up += 1;
            [body, step]
                .into_iter()
                .for_each(|part| self.give_up(part, "comes from a loop whose rounds are not known"));
        }
        if flow == Flow::Return { flow } else { Flow::Next }
    }

    /// Whether this is `while (x)`, and a round at x = 0 would change nothing, so that it may always be run.
    fn is_idle_at_zero(&mut self, condition: &Expr<'a>, body: &[Statement<'a>], step: &[Statement<'a>]) -> bool {
        let tested = match condition {
            Expr::Chain(first, rest) if matches!(&rest[..], [("!=" | ">", Expr::Number(it))] if it.ones.is_empty()) => {
                first
            }
            other => other,
        };
        let Some(selection) = self.select(tested).filter(|_| self.in_process) else { return false };
        let (start, signals, returns) = (self.journal.len(), self.variables.len(), self.frame.returns.len());
        self.store(&selection, &Word::default(), Timing::Immediate);
        let mark = self.journal.len();
        let runs_through = self.run_all(body) == Flow::Next && self.run_all(step) == Flow::Next;
        let changes = self.take_back(mark);
        let is_same = |(&slot, &value): (&Slot, &Net)| {
            slot.signal >= signals
                || self.held(slot).is_some_and(|old| self.graph.source(old) == self.graph.source(value))
        };
        let is_idle = runs_through && changes.iter().all(is_same) && self.frame.returns.len() == returns;
        self.take_back(start);
        self.frame.returns.truncate(returns);
        is_idle
    }

    /// Marks whatever these statements may change as unknown.
    fn give_up(&mut self, body: &[Statement<'a>], why: &'static str) {
        let (mut targets, mut names, mut returns) = (Vec::new(), Vec::new(), false);
        visit(body, &mut |action| match action {
            Action::Assign(target, value, _) => {
                targets.extend(target.targets());
                names.extend(value.names());
            }
            Action::Call(_, arguments) => targets.extend(arguments.iter().flat_map(Expr::names)),
            Action::Instance { ports, .. } => targets.extend(ports.iter().flat_map(|(_, port)| port.names())),
            Action::Unknown { targets: inner, .. } => targets.extend(inner),
            Action::Return(_) => returns = true,
            _ => {}
        });
        self.spend(targets.len() + names.len());
        self.spoil(&targets, &names, why);
        if returns {
            let unknown = self.unknown(why, Vec::new());
            self.frame.returns.push((Net::ONE, unknown));
        }
    }
}
