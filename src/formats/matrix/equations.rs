//! Parity checks as RTL writes them: `s[3] = d[0] ^ d[2]` or `s[3] = ^(d & 39'h0831234ED1)`.

use std::collections::BTreeSet;

use super::Reader;
use super::tokens::{self, Statement, Token};
use super::{masks, wiring};
use crate::algebra::SparseMatrix;
use crate::{Result, limits};

/// A vector's name and a place in it.
pub type Bit<'a> = (&'a str, usize);

pub struct Equation<'a> {
    pub line: usize,
    pub target: Bit<'a>,
    /// `None` if the right side is no sum of bits.
    pub terms: Option<Vec<Bit<'a>>>,
    /// The widths that its masks give to vectors.
    pub widths: Vec<Bit<'a>>,
    pub has_mask: bool,
    /// Whether the bits have numbered names, such as `d1`, which often start from 1.
    pub scalar: bool,
}

impl Equation<'_> {
    pub fn is_check(&self) -> bool {
        self.terms.as_ref().is_some_and(|terms| self.has_mask || terms.len() > 1)
    }
}

pub fn read(reader: &mut Reader) -> Result<(&'static str, SparseMatrix)> {
    let statements = tokens::statements(reader)?;
    let mut room = limits::SPARSE_ENTRIES.most as usize;
    let mut equations: Vec<Equation> =
        statements.iter().filter_map(|statement| equation(statement, &mut room)).collect();
    let targets: BTreeSet<&str> = equations.iter().filter(|it| it.is_check()).map(|it| it.target.0).collect();
    let syndromes: Vec<&str> = targets.iter().copied().filter(|name| is_syndrome(name)).collect();
    let target = match (&syndromes[..], &Vec::from_iter(targets.iter().copied())[..]) {
        (_, []) => return Ok(("hex masks", masks::read(reader, &statements)?.complete(reader)?)),
        (&[target], _) | (_, &[target]) => target,
        (_, all) => {
            return Err(reader.refusal(format!("there are equations for `{}`; keep one set", all.join("` and `"))));
        }
    };
    equations.retain(|equation| equation.target.0 == target);
    equations.sort_by_key(|equation| equation.target.1);
    for (i, equation) in equations.iter().enumerate() {
        let place = equation.target.1;
        let problem = match &equation.terms {
            None => "is not given as a sum of bits by XOR",
            Some(_) if i > 0 && equations[i - 1].target.1 == place => "is given twice",
            Some(terms) if terms.iter().any(|(name, _)| *name != target && targets.contains(name)) => {
                "is a sum of other sums; write it in the bits of the codeword"
            }
            Some(_) => continue,
        };
        return Err(reader.fault(equation.line, format!("bit {place} of `{target}` {problem}")));
    }
    let form = if equations.iter().any(|equation| equation.has_mask) { "hex masks" } else { "XOR equations" };
    Ok((form, wiring::checks(reader, &equations)?.complete(reader)?))
}

pub fn is_syndrome(name: &str) -> bool {
    name.eq_ignore_ascii_case("s") || name.to_lowercase().contains("syn")
}

/// `d[3]`, or a numbered name such as `d3` or `d_3`.
fn bit<'a>(token: &Token<'a>) -> Option<Bit<'a>> {
    match *token {
        Token::Name(name, Some((low, high))) => (low == high).then_some((name, low)),
        Token::Name(name, None) => {
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            Some((stem.trim_end_matches('_'), name[stem.len()..].parse().ok()?))
        }
        _ => None,
    }
}

/// An assignment to one bit. `room` is the number of terms that all may still have.
fn equation<'a>(statement: &Statement<'a>, room: &mut usize) -> Option<Equation<'a>> {
    let (left, right) =
        statement.tokens.split_at(statement.tokens.iter().position(|token| *token == Token::Mark('='))?);
    let name = left.iter().rfind(|token| !matches!(token, Token::Mark('<' | ':')))?;
    let mut equation = Equation {
        line: statement.line,
        target: bit(name)?,
        terms: None,
        widths: Vec::new(),
        has_mask: false,
        scalar: matches!(name, Token::Name(_, None)),
    };
    equation.terms = terms(&mut equation, &right[1..], room);
    Some(equation)
}

fn terms<'a>(equation: &mut Equation<'a>, mut tokens: &[Token<'a>], room: &mut usize) -> Option<Vec<Bit<'a>>> {
    use Token::{Mark, Mask, Name, Number};
    let mut terms = Vec::new();
    while !tokens.is_empty() {
        let before = terms.len();
        tokens = match tokens {
            // The middle form inverts some bits of the word before it masks them.
            [Name(name, bits), Mark('&'), Mask(mask), rest @ ..]
            | [Name(name, bits), Mark('^'), Mask(_), Mark(')'), Mark('&'), Mask(mask), rest @ ..]
            | [Mask(mask), Mark('&'), Name(name, bits), rest @ ..] => {
                let low = bits.map_or(0, |(low, _)| low);
                terms.extend(mask.ones.iter().map(|one| (*name, one.saturating_add(low))));
                equation.widths.extend(mask.width.map(|width| (*name, width.saturating_add(low))));
                equation.has_mask = true;
                rest
            }
            [Name(_, None), Mark('('), rest @ ..] | [Mark('&'), Number(1), rest @ ..] => rest,
            [Mark('^' | '~' | '(' | ')' | '{' | '}' | ',') | Mask(_) | Number(0 | 1), rest @ ..] => rest,
            [Name(name, Some((low, high))), rest @ ..] if high - low < *room => {
                terms.extend((*low..=*high).map(|place| (*name, place)));
                rest
            }
            [name, rest @ ..] => {
                terms.push(bit(name)?);
                rest
            }
            [] => tokens,
        };
        *room = room.checked_sub(terms.len() - before)?;
    }
    Some(terms)
}
