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

    /// The first `count` powers, from the identity on.
    pub fn powers(&self, count: usize) -> Vec<Self> {
        std::iter::successors(Some(Self::identity(self.0.len())), |power| Some(power.then(self))).take(count).collect()
    }
}

/// Up to 2^16 commuting maps, each kept as the product of one for the low byte of its number and one for the high.
pub struct Maps {
    low: Vec<Map>,
    high: Vec<Map>,
}

impl Maps {
    /// The first `count` powers of a map.
    pub fn powers(map: &Map, count: usize) -> Self {
        let low = map.powers(count.min(256));
        Self { high: low[low.len() - 1].then(map).powers(count.div_ceil(256)), low }
    }

    /// The products of the maps, on this many rows, that the bits of a number pick.
    pub fn products(maps: &[Map], rows: usize) -> Self {
        let all = |maps: &[Map]| {
            let mut products = vec![Map::identity(rows)];
            maps.iter().for_each(|map| products.extend(Vec::from_iter(products.iter().map(|known| known.then(map)))));
            products
        };
        let (low, high) = maps.split_at(maps.len().min(8));
        Self { low: all(low), high: all(high) }
    }

    pub fn apply(&self, number: u16, message: Message) -> Message {
        let [low, high] = number.to_le_bytes().map(usize::from);
        let moved = if low == 0 { message } else { self.low[low].apply(message) };
        if high == 0 { moved } else { self.high[high].apply(moved) }
    }
}
