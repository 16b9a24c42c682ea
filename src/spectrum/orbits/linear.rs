//! Linear algebra on messages: the coordinates of a word in the rows of a chain, one bit to a row.

use super::function::ones;

pub type Message = u128;

/// The messages of the first `rows` rows have only these bits.
pub fn below(rows: usize) -> Message {
    (1 << rows) - 1
}

/// The low bits of `index`, spread over the ones of `mask`.
pub fn deposit(index: u128, mask: Message) -> Message {
    ones(mask).enumerate().fold(0, |message, (i, place)| message | (index >> i & 1) << place)
}

/// The inverse of [`deposit`].
pub fn extract(message: Message, mask: Message) -> usize {
    ones(mask).enumerate().fold(0, |index, (i, place)| index | (message >> place & 1) << i) as usize
}

/// A linear map, by the image of each row.
#[derive(Clone)]
pub struct Map(pub Vec<Message>);

impl Map {
    pub fn identity(rows: usize) -> Self {
        Self((0..rows).map(|i| 1 << i).collect())
    }

    pub fn apply(&self, message: Message) -> Message {
        ones(message).fold(0, |image, i| image ^ self.0[i])
    }

    pub fn then(&self, next: &Self) -> Self {
        Self(self.0.iter().map(|&image| next.apply(image)).collect())
    }

    pub fn powers(&self, count: usize) -> Vec<Self> {
        std::iter::successors(Some(Self::identity(self.0.len())), |power| Some(power.then(self))).take(count).collect()
    }
}
