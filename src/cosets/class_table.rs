//! The classes of cosets, as a table.

use super::classes::classes;
use crate::limits;
use crate::quantity::prelude::*;

keys! {
    /// The cosets, sorted into classes by their numbers of words of low weight.
    pub struct CosetClasses {
        /// The last weight; from the number of non-zero dual weights on, a class has one whole spectrum.
        max_weight: usize,
    }
}

columns! {
    /// The words of one weight in each coset of a class.
    pub struct ClassCount {
        /// Numbers the classes from 1, by least weight and then by counts.
        #[key]
        class: usize,
        /// The number of cosets in the class.
        cosets: BigUint,
        /// Their least weight; empty if it is above max_weight.
        coset_weight: Option<usize>,
        /// The number of words of that least weight in each.
        leaders: Option<BigUint>,
        /// The Hamming weight.
        #[key]
        weight: usize,
        /// The number of words of this weight in each.
        words: BigUint,
    }
}

impl Quantity for CosetClasses {
    const NAME: &str = "coset-classes";
    const EXAMPLE: &str = "max_weight=4";
    const NEEDS: Option<Needs> = Some(Needs::Matrix);
    type Row = ClassCount;

    fn plan<'a>(&'a self, case: &'a Case) -> Result<Plan<'a, Vec<ClassCount>>> {
        Ok(classes(case.code(), within!(self.max_weight, 0..=100)?, case.work)?.then(|classes, _| {
            limits::TABLE_ROWS.admit(classes.iter().map(|class| class.words.len()).sum::<usize>())?;
            let mut rows = Vec::new();
            for (number, class) in (1..).zip(&classes) {
                rows.extend(class.words.iter().enumerate().map(|(weight, &words)| ClassCount {
                    class: number,
                    cosets: class.cosets.into(),
                    coset_weight: class.weight(),
                    leaders: class.weight().map(|least| class.words[least].into()),
                    weight,
                    words: words.into(),
                }));
            }
            Ok(rows)
        }))
    }
}
