//! All inequivalent codes with given parameters and no zero coordinate.
//!
//! Take a point of greatest multiplicity m. The words that vanish there form an [n - m, k - 1, d] code with no zero
//! coordinate. So every class comes from a class of the dimension below by one more row, and the canonical form
//! keeps one code of each. The only bound that this relies on is Griesmer's. The time grows quickly with n - k.

mod lift;
pub mod quantity;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use num_bigint::BigUint;

use self::lift::{Demand, Lift};
use super::parameters::Nkd;
use crate::algebra::Matrix;
use crate::structure::automorphisms::canonical::CanonicalForm;
use crate::{Error, Result, Work, limits};

/// The CPU seconds of a step.
pub const STEP_SECONDS: f64 = 1e-9;

pub struct Class {
    /// In canonical form.
    pub generator: Matrix,
    pub group_order: BigUint,
}

/// The classes of codes with these parameters whose non-zero weights are all among `weights`.
///
/// `None` if that takes more than `steps`, or more classes than the limit. The caller admits the size.
pub fn classify(goal: Nkd, weights: &[usize], steps: u64, work: &Work) -> Result<Option<Rc<Vec<Class>>>> {
    let weights = (0..=goal.n).map(|weight| weight >= goal.d && weights.contains(&weight)).collect();
    Classifier { weights, steps_left: steps, known: HashMap::new(), work }.classes(goal)
}

pub fn admit(goal: Nkd) -> Result<()> {
    limits::CLASSIFIED_LENGTH.admit(goal.n)?;
    limits::CLASSIFIED_POINTS.admit(goal.points())
}

struct Classifier<'a> {
    /// Whether each weight may occur. A subcode inherits that.
    weights: Vec<bool>,
    steps_left: u64,
    known: HashMap<Nkd, Rc<Vec<Class>>>,
    work: &'a Work,
}

type ByCanonicalForm = BTreeMap<Vec<Vec<u8>>, Class>;

impl Classifier<'_> {
    fn classes(&mut self, goal: Nkd) -> Result<Option<Rc<Vec<Class>>>> {
        if let Some(classes) = self.known.get(&goal) {
            return Ok(Some(classes.clone()));
        }
        let mut found = ByCanonicalForm::new();
        if goal.k == 1 && self.weights[goal.n] {
            keep(&mut found, &Matrix::from_fn(goal.field(), 1, goal.n, |_, _| 1))?;
        } else if goal.k > 1 && goal.n >= goal.griesmer() {
            let below = Nkd { k: goal.k - 1, ..goal };
            for copies in goal.n.div_ceil(goal.points())..=goal.n - below.griesmer() {
                let Some(parents) = self.classes(Nkd { n: goal.n - copies, ..below })? else { return Ok(None) };
                for parent in parents.iter() {
                    if !self.extend(&parent.generator, copies, goal, &mut found)? {
                        return Ok(None);
                    }
                }
            }
        }
        let classes = Rc::new(Vec::from_iter(found.into_values()));
        self.known.insert(goal, classes.clone());
        Ok(Some(classes))
    }

    /// Adds the classes that come from one parent. Returns whether the steps sufficed.
    fn extend(&mut self, parent: &Matrix, copies: usize, goal: Nkd, found: &mut ByCanonicalForm) -> Result<bool> {
        let columns = parent.transposed();
        let parent =
            columns.with_rows(columns.rows().iter().map(|column| parent.field().normalised(column))).transposed();
        let padded = |row: &[u8], symbol: u8| [row, &vec![symbol; copies]].concat();
        let old_rows = Vec::from_iter(parent.rows().iter().map(|row| padded(row, 0)));
        let mut failure: Option<Error> = None;
        let demand = Demand { copies, room: goal.n - goal.d, weights: &self.weights };
        let finished = Lift::new(&parent, demand).run(&mut |row, steps| {
            let mut form_steps = self.work.go_on().map(|()| 0);
            if let (Some(row), Ok(_)) = (row, &form_steps) {
                let rows = old_rows.iter().cloned().chain([padded(row, 1)]);
                form_steps = keep(found, &Matrix::new(goal.field(), goal.n, rows.collect()));
            }
            match form_steps {
                Ok(more) => self.steps_left = self.steps_left.saturating_sub(steps + more),
                Err(error) => failure = Some(error),
            }
            failure.is_none() && self.steps_left > 0 && found.len() as u64 <= limits::CLASSES.most
        });
        failure.map_or(Ok(finished), Err)
    }
}

/// Notes the class of a code, and returns the steps that this took.
fn keep(found: &mut ByCanonicalForm, generator: &Matrix) -> Result<u64> {
    let CanonicalForm { basis, group_order, steps, .. } = CanonicalForm::of(generator)?;
    found.entry(basis.rows().to_vec()).or_insert(Class { generator: basis, group_order });
    Ok(20_000 + 3 * steps)
}
