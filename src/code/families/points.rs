//! Codes given by the columns of a generator matrix: a multiset of points of a projective space.

use super::{Family, MAX_LENGTH};
use crate::algebra::{Field, Matrix};
use crate::code::{Code, Side};
use crate::keys::{keys, within};
use crate::{Error, Result, limits};

keys! {
    /// The code whose generator matrix has these columns, each as often as `times` says.
    pub struct Points {
        /// Each column as an integer in base q, the top row most significant.
        points: Vec<u64>,
        /// How often each column occurs; once by default.
        times: Option<Vec<usize>>,
        /// The size of the field, a prime power up to 256; 2 by default.
        q: Option<usize>,
    }
}

impl Family for Points {
    const NAME: &str = "points";
    const EXAMPLE: &str = "points=1,4,5,6,7 times=3,3,2,2,1 q=4";

    fn build(&self) -> Result<Code> {
        let (field, points) = (Field::or_binary(self.q)?, &self.points);
        let times = within!(self.times, 0..=MAX_LENGTH)?.unwrap_or_else(|| vec![1; points.len()]);
        if times.len() != points.len() {
            let problem = format!("times has {} numbers for {} points; give one for each", times.len(), points.len());
            return Err(Error::at_key("times", problem));
        }
        limits::LENGTH.admit(times.iter().sum::<usize>())?;
        let columns: Vec<u64> = points.iter().zip(times).flat_map(|(&point, times)| vec![point; times]).collect();
        let largest = columns.iter().max().ok_or_else(|| Error::at_key("points", "give at least one column"))?;
        let q = field.size() as u64;
        let height = largest.checked_ilog(q).map_or(0, |highest| highest as usize + 1);
        limits::MATRIX_SYMBOLS.admit(height * columns.len())?;
        let digit = |i: usize, j: usize| (columns[j] / q.pow((height - 1 - i) as u32) % q) as u8;
        Ok(Code::from_matrix(Side::Code, Matrix::from_fn(field, height, columns.len(), digit)))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::code;
    use crate::{Code, Side};

    #[test]
    fn columns_are_digits_and_repeat_as_asked() {
        let (points, rows) = (code("points points=1,4,7,0 times=2,0,1,1 q=4"), code("generator rows=0010/1130 q=4"));
        assert_eq!(points.rows_as_given(Side::Code).unwrap(), rows.rows_as_given(Side::Code).unwrap());
        for times in ["1", "0 0", "4000000 4000000"] {
            assert!(Code::from_family("points", &[("points", "1 2"), ("times", times)]).is_err(), "{times}");
        }
    }
}
