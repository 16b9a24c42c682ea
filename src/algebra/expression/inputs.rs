//! What an expression will read, found before it is evaluated.

use std::cell::Cell;

use super::evaluate::Evaluator;
use super::{Expression, Scope};

impl Expression {
    /// The names that the scope must know.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Constant(_) => Vec::new(),
            Self::Name(name) => vec![name],
            Self::Binary(_, operands) => operands.iter().flat_map(Self::names).collect(),
            Self::Call(function, arguments) => match (*function, &arguments[..]) {
                ("sum", [Self::Name(index), from, to, term]) => {
                    let free = term.names().into_iter().filter(|name| name != index);
                    from.names().into_iter().chain(to.names()).chain(free).collect()
                }
                _ => arguments.iter().flat_map(Self::names).collect(),
            },
        }
    }

    pub fn reads_spectrum(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Name(_) => false,
            Self::Binary(_, operands) => operands.iter().any(Self::reads_spectrum),
            Self::Call(function, arguments) => {
                ["A", "B"].contains(function) || arguments.iter().any(Self::reads_spectrum)
            }
        }
    }

    /// Each `A(w)` and `B(w)` in it, as whether it is of the dual and the greatest w, if the scope tells that.
    pub fn weights_read(&self, scope: &dyn Scope) -> Vec<(bool, Option<i64>)> {
        let mut weights = Vec::new();
        Evaluator { scope, indices: Vec::new(), terms: &Cell::new(0) }.find_weights(self, &mut weights);
        weights
    }
}

impl<'a> Evaluator<'a> {
    fn find_weights(&mut self, expression: &'a Expression, weights: &mut Vec<(bool, Option<i64>)>) {
        let parts = match expression {
            Expression::Constant(_) | Expression::Name(_) => return,
            Expression::Binary(_, operands) => &operands[..],
            Expression::Call(function @ ("A" | "B"), arguments) => {
                weights.push((*function == "B", self.value(&arguments[0]).and_then(|w| w.small_integer()).ok()));
                arguments
            }
            Expression::Call("sum", arguments) => {
                // A weight mostly rises or falls with the index, so one end of the sum has the greatest.
                if let [Expression::Name(index), from, to, term] = &arguments[..]
                    && let [Ok(from), Ok(to)] = [from, to].map(|end| self.value(end)?.small_integer())
                    && self.indices.len() < 4
                {
                    for end in [from, to] {
                        self.indices.push((index, end));
                        self.find_weights(term, weights);
                        self.indices.pop();
                    }
                    return;
                }
                arguments
            }
            Expression::Call(_, arguments) => arguments,
        };
        parts.iter().for_each(|part| self.find_weights(part, weights));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::expression::Variables;

    #[test]
    fn the_weights_that_will_be_read_show_where_the_scope_tells_them() {
        let scope = Variables(vec![("n".to_owned(), 20usize.into())]);
        let expression = Expression::parse("A(4) + sum(w, 1, 3, B(n - w)) / A(d)").unwrap();
        assert_eq!(
            expression.weights_read(&scope),
            [(false, Some(4)), (true, Some(19)), (true, Some(17)), (false, None)]
        );
        assert!(expression.reads_spectrum() && expression.names() == ["n", "d"]);
    }
}
