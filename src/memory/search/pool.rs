//! A pool: the columns of a long code, of which a search keeps some. Any choice inherits its distance.

use super::sums::combine_translated;

#[derive(Clone, Debug)]
pub struct Pool {
    pub name: String,
    pub rows: usize,
    pub columns: Vec<u32>,
    /// The least weight that a word can have.
    pub distance: usize,
    /// The top row is the sum of all ones and some other rows, so every word has even weight.
    pub even: bool,
}

impl Pool {
    /// The even pool with a row of ones above these points.
    pub fn affine(name: &str, bits: usize, distance: usize, points: impl IntoIterator<Item = u64>) -> Self {
        let columns = points.into_iter().map(|point| point as u32 | 1 << bits).collect();
        Self { name: name.to_owned(), rows: bits + 1, columns, distance, even: true }
    }

    /// The rows that decide whether this many columns sum to zero.
    pub fn bits(&self, weight: usize) -> usize {
        self.rows - usize::from(self.even && weight.is_multiple_of(2))
    }

    pub fn select(&self, places: &[usize]) -> Vec<u32> {
        places.iter().map(|&place| self.columns[place]).collect()
    }

    /// Adds each candidate in turn that keeps the distance, until there are `most` columns.
    pub fn completed(mut self, candidates: impl IntoIterator<Item = u32>, most: usize) -> Self {
        // The fewest columns that have each sum.
        let mut fewest = vec![u8::MAX; 1 << self.rows];
        fewest[0] = 0;
        for column in std::mem::take(&mut self.columns).into_iter().chain(candidates) {
            if self.columns.len() < most && usize::from(fewest[column as usize]) + 1 >= self.distance {
                let before = fewest.clone();
                combine_translated(&mut fewest, &before, column as usize, |own, other| {
                    own.min(other.saturating_add(1))
                });
                self.columns.push(column);
            }
        }
        self
    }

    /// Each column under every value of the new top rows, which keeps a distance of up to 4.
    pub fn doubled(self, rows: usize) -> Self {
        let blocks = (0..1u32 << (rows - self.rows)).map(|block| block << self.rows);
        let columns = blocks.flat_map(|block| self.columns.iter().map(move |column| block | column)).collect();
        Self { name: format!("doubled {}", self.name), rows, columns, distance: self.distance.min(4), even: false }
    }

    /// An [affine](Self::affine) pool with zero rows put under its row of ones.
    pub fn lifted(self, rows: usize) -> Self {
        Self::affine(&self.name, rows - 1, self.distance, self.points())
    }

    /// The points of an affine pool in its fullest hyperplane, which need one row less.
    pub fn section(self) -> Self {
        let mut balance = vec![0i32; 1 << (self.rows - 1)];
        self.points().for_each(|point| balance[point as usize] += 1);
        crate::algebra::walsh_transform(&mut balance);
        let normal = (1..balance.len()).max_by_key(|&normal| balance[normal].abs()).unwrap_or(1);
        let inside = |point: &u64| ((point & normal as u64).count_ones() % 2 == 1) == (balance[normal] < 0);
        let below = (1 << normal.trailing_zeros()) - 1;
        let points = self.points().filter(inside).map(|point| point & below | point >> 1 & !below);
        Self::affine(&format!("section of {}", self.name), self.rows - 2, self.distance, points)
    }

    /// The code of an affine pool without its first position, which needs one row less.
    pub fn punctured(self) -> Self {
        let columns = self.columns[1..].iter().map(|column| column ^ self.columns[0]).collect();
        let name = format!("punctured {}", self.name);
        Self { name, rows: self.rows - 1, columns, distance: self.distance - 1, even: false }
    }

    fn points(&self) -> impl Iterator<Item = u64> {
        self.columns.iter().map(|&column| u64::from(column) ^ 1 << (self.rows - 1))
    }
}
