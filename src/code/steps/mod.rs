//! The catalogue of steps that derive a code from a code.

mod combine;
pub mod complement;
mod construction_x;
mod delete;
mod double;
mod dual;
mod extend;
pub mod panchenko;
pub(crate) mod partner;
mod plotkin;
pub mod standard_order;
mod subcode;
pub mod subfield;

use super::{Code, Needs};
use crate::keys::{Args, Declaration, Key, Keys};
use crate::{Error, Result, limits};

/// A way from a code to a code. Its keys are its fields, declared with `keys!`, and its doc comment is its summary.
pub(crate) trait Step: Keys {
    const NAME: &str;
    /// An entry of `steps`, as in TOML.
    const EXAMPLE: &str;
    const NEEDS: Needs;

    fn apply(&self, code: &Code) -> Result<Code>;
}

/// A step with its type taken away: an entry of the catalogue.
pub(crate) struct AnyStep {
    pub name: &'static str,
    pub example: &'static str,
    needs: Needs,
    declaration: fn() -> &'static Declaration,
    apply: fn(&Code, &Args) -> Result<Code>,
}

pub(crate) const STEPS: &[AnyStep] = &[
    // In the order of `weightlab list`.
    AnyStep::of::<delete::Shorten>(),
    AnyStep::of::<delete::Puncture>(),
    AnyStep::of::<extend::Extend>(),
    AnyStep::of::<dual::Dual>(),
    AnyStep::of::<double::Double>(),
    AnyStep::of::<complement::Complement>(),
    AnyStep::of::<standard_order::StandardOrder>(),
    AnyStep::of::<subcode::Subcode>(),
    AnyStep::of::<subcode::Augment>(),
    AnyStep::of::<plotkin::PlotkinSum>(),
    AnyStep::of::<construction_x::ConstructionX>(),
    AnyStep::of::<combine::Juxtapose>(),
    AnyStep::of::<combine::DirectSum>(),
    AnyStep::of::<combine::Product>(),
    AnyStep::of::<subfield::Concatenate>(),
    AnyStep::of::<subfield::Expand>(),
    AnyStep::of::<subfield::Subfield>(),
    AnyStep::of::<subfield::Trace>(),
];

pub(crate) fn find(name: &str) -> Result<&'static AnyStep> {
    let names = STEPS.iter().map(|step| step.name);
    STEPS.iter().find(|step| step.name == name).ok_or_else(|| Error::unknown("step", name, names))
}

impl AnyStep {
    const fn of<S: Step>() -> Self {
        Self {
            name: S::NAME,
            example: S::EXAMPLE,
            needs: S::NEEDS,
            declaration: S::declaration,
            apply: |code, args| S::read(args)?.apply(code),
        }
    }

    pub fn summary(&self) -> &'static str {
        &(self.declaration)().summary
    }

    pub fn keys(&self) -> &'static [Key] {
        &(self.declaration)().keys
    }

    pub fn derive(&self, code: &Code, args: &Args) -> Result<Code> {
        code.meets(self.needs, self.name)?;
        let mut derived = (self.apply)(code, args)?;
        limits::LENGTH.admit(derived.length())?;
        derived.notes.splice(..0, code.notes.iter().cloned());
        Ok(derived)
    }
}

impl Code {
    /// Derives a code by a step and its keys.
    ///
    /// ```
    /// let full = weightlab::Code::from_family("panchenko", &[("r", "8")])?;
    /// let code = full.apply("shorten", &[("to", "72"), ("rule", "panchenko-1")])?;
    /// assert_eq!(code.to_string(), "[72,64]");
    /// # Ok::<(), weightlab::Error>(())
    /// ```
    pub fn apply(&self, step: &str, keys: &[(&str, &str)]) -> Result<Self> {
        let step = find(step)?;
        step.derive(self, &Args::parse(step.keys(), keys)?)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algebra::linear::symbols::weight;
    use crate::testing::{seeds, small_code, small_field_code, word_set};

    #[test]
    fn steps_do_to_the_words_what_their_definitions_say() {
        for seed in seeds(400) {
            let code = if seed % 2 == 0 { small_code(seed / 2, 9) } else { small_field_code(seed / 2, 1 << 10) };
            let (n, field, all) = (code.length(), code.field(), word_set(&code));
            let after = |step, keys: &[(&str, &str)]| word_set(&code.apply(step, keys).unwrap());
            let extended = |word: &Vec<u8>| [&word[..], &[field.neg(field.sum(word.iter().copied()))]].concat();
            assert_eq!(after("extend", &[]), all.iter().map(extended).collect());
            let dual = after("dual", &[]);
            assert_eq!(dual.len() * all.len(), field.size().pow(n as u32));
            assert!(dual.iter().all(|a| all.iter().all(|b| field.dot(a, b) == 0)));
            assert_eq!(code.is_even(), code.is_binary() && all.iter().all(|word| weight(word).is_multiple_of(2)));
            if n >= 4 {
                let rest = |word: &Vec<u8>| [&word[1..2], &word[3..]].concat();
                let zero_there: BTreeSet<_> =
                    all.iter().filter(|word| word[0] == 0 && word[2] == 0).map(rest).collect();
                assert_eq!(after("shorten", &[("positions", "2 0")]), zero_there);
                assert_eq!(after("puncture", &[("positions", "0 2")]), all.iter().map(rest).collect());
            }
        }
    }
}
