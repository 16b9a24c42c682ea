//! The orbits of the group on a quotient, one layer at a time.
//!
//! The points of a layer are listed under the stabiliser of the coset above them. Each generator normalises the
//! group of those before it, so an orbit grows by whole copies of itself, every point is reached once, and the place
//! where a generator comes back gives an element of the stabiliser. This is the orbit-stabiliser algorithm for
//! soluble groups. It costs one step for each point of a layer, under each coset that has a stabiliser left.

use std::ops::Range;

use crate::algebra::linear::projective::Walk;
use crate::algebra::{Bits, Field, Matrix};
use crate::{Error, Result, Work};

pub struct Generator {
    pub map: Matrix,
    /// This power of it lies in the group of the generators before it.
    pub order: usize,
}

/// The messages whose first `depth` coordinates are the digits of `point`. They stand for `weight` such cosets.
#[derive(Clone, Copy, Debug)]
pub struct Representative {
    pub point: u64,
    pub depth: usize,
    pub weight: u64,
}

/// One coset of each orbit. `ends` holds the dimension after each layer.
pub fn leaves(generators: &[Generator], ends: &[usize], work: &Work) -> Result<Vec<Representative>> {
    let (map, mut leaves) = (&generators[0].map, Vec::new());
    split(Representative { point: 0, depth: 0, weight: 1 }, generators, ends, work, &mut leaves)?;
    check_sizes(&leaves, map.field(), map.width())?;
    Ok(leaves)
}

pub fn check_sizes(leaves: &[Representative], field: Field, dimension: usize) -> Result<()> {
    let points = |rows: usize| (field.size() as u128).pow(rows as u32);
    match leaves.iter().map(|leaf| u128::from(leaf.weight) * points(dimension - leaf.depth)).sum::<u128>() {
        sum if sum == points(dimension) => Ok(()),
        sum => Err(Error::SelfCheck(format!("the orbits hold {sum} cosets of {}", points(dimension)))),
    }
}

fn split(
    coset: Representative,
    group: &[Generator],
    ends: &[usize],
    work: &Work,
    leaves: &mut Vec<Representative>,
) -> Result<()> {
    let (Some((&end, later)), Some(first)) = (ends.split_first(), group.first()) else {
        leaves.push(coset);
        return Ok(());
    };
    let q = first.map.field().size();
    let maps = Vec::from_iter(group.iter().map(|it| LayerMap::new(&it.map, coset.point, coset.depth..end)));
    let mut marked = Bits::zeros(q.pow((end - coset.depth) as u32));
    for start in 0..marked.len() {
        if marked.get(start) {
            continue;
        }
        work.go_on()?;
        let orbit = Orbit::marking(start, &maps, &mut marked);
        let point = coset.point + start as u64 * (q as u64).pow(coset.depth as u32);
        let stabiliser = if later.is_empty() { Vec::new() } else { orbit.stabiliser(group)? };
        let part = Representative { point, depth: end, weight: coset.weight * orbit.points.len() as u64 };
        split(part, &stabiliser, later, work, leaves)?;
    }
    Ok(())
}

struct Orbit {
    /// The digits of a point's place, in the radices `copies`, are the powers of the generators that lead to it.
    points: Vec<usize>,
    /// For each generator, how many copies it makes of the orbit so far.
    copies: Vec<usize>,
    /// Where that power of it takes the first point.
    returns: Vec<usize>,
}

impl Orbit {
    fn marking(start: usize, maps: &[LayerMap], marked: &mut Bits) -> Self {
        let (mut points, mut copies, mut returns) = (vec![start], Vec::new(), Vec::new());
        marked.flip(start);
        for map in maps {
            let size = points.len();
            loop {
                let image = map.apply(points[points.len() - size]);
                if marked.get(image) {
                    returns.push(image);
                    break;
                }
                marked.flip(image);
                points.push(image);
            }
            copies.push(points.len() / size);
        }
        Self { points, copies, returns }
    }

    /// Generators of the first point's stabiliser. Each normalises the group of those before it again.
    fn stabiliser(&self, group: &[Generator]) -> Result<Vec<Generator>> {
        let mut stabiliser = Vec::new();
        for ((generator, &copies), back) in group.iter().zip(&self.copies).zip(&self.returns) {
            if copies == generator.order {
                continue;
            }
            let stray = || Error::SelfCheck("a symmetry leaves an orbit of cosets".to_owned());
            let mut place = self.points.iter().position(|point| point == back).ok_or_else(stray)?;
            let mut way_back = Matrix::identity(generator.map.field(), generator.map.width());
            for (earlier, radix) in group.iter().zip(&self.copies) {
                way_back = way_back.times(&earlier.map.power(place % radix));
                place /= radix;
            }
            let map = generator.map.power(copies).times(&way_back.inverse());
            stabiliser.push(Generator { map, order: generator.order / copies });
        }
        Ok(stabiliser)
    }
}

/// The affine map of a layer's points under a coset that stays: a table for the low digits, and one for the high.
struct LayerMap {
    field: Field,
    low: Vec<Vec<u8>>,
    high: Vec<Vec<u8>>,
}

impl LayerMap {
    fn new(map: &Matrix, above: u64, layer: Range<usize>) -> Self {
        let images = map.select_columns(&Vec::from_iter(layer.clone()));
        let (low_rows, high_rows) = images.with_rows(images.rows()[layer.clone()].to_vec()).split_at(layer.len() / 2);
        let mut low = Vec::new();
        Walk::new(&low_rows).each(&images.word(above), |word| low.push(word.to_vec()));
        Self { field: map.field(), low, high: high_rows.words() }
    }

    fn apply(&self, point: usize) -> usize {
        let (low, high) = (&self.low[point % self.low.len()], &self.high[point / self.low.len()]);
        self.field.index(low.iter().zip(high).map(|(&a, &b)| self.field.add(a, b))) as usize
    }
}
