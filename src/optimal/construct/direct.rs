//! The codes that need no search.

use super::Built;
use super::space::{all_points, random_invertible};
use crate::algebra::Matrix;
use crate::algebra::linear::projective::point_count;
use crate::optimal::parameters::Nkd;
use crate::work::stream;

/// A code that is no longer than the goal and has its distance, if a formula gives one.
pub fn code(goal: Nkd) -> Option<Built> {
    let (Nkd { q, n, k, d }, field) = (goal, goal.field());
    let length = k + d - 1;
    let built = |generator, how: &str| Some(Built { generator, how: how.to_owned() });
    if n < goal.griesmer() {
        None
    } else if k == 1 || d <= 2 {
        let entry = |i, j| u8::from(i == j || j >= k);
        built(Matrix::from_fn(field, k, length, entry), if k == 1 { "a repetition code" } else { "a trivial code" })
    } else if length <= q + 1 {
        let entry = |i, j| if j == q { u8::from(i + 1 == k) } else { field.pow(j as u8, i) };
        built(Matrix::from_fn(field, k, length, entry), "a Reed-Solomon code")
    } else if goal.is_searchable() {
        simplex_less_subspaces(goal)
    } else {
        None
    }
}

/// The codes of Solomon and Stiffler and of Belov, which meet Griesmer's bound.
///
/// In s copies of the space every word has weight s q^(k-1), and taking out a subspace of dimension j costs a word at
/// most q^(j-1). So the digits of s q^(k-1) - d say what to take out, and random places are tried until all of it fits.
fn simplex_less_subspaces(goal: Nkd) -> Option<Built> {
    const TRIES: usize = 20;
    let (Nkd { q, k, d, .. }, field) = (goal, goal.field());
    let simplex_weight = q.pow(k as u32 - 1);
    let copies = d.div_ceil(simplex_weight);
    let digits = field.digits((copies * simplex_weight - d) as u64).take(k - 1);
    let dimensions = Vec::from_iter((1..).zip(digits).flat_map(|(j, digit)| vec![j; digit.into()]));
    // Subspaces whose dimensions add up to more than s k have a point in common, if there are s + 1 of them.
    if dimensions.len() > copies && dimensions.iter().rev().take(copies + 1).sum::<usize>() > copies * k {
        return None;
    }
    let (points, mut random) = (all_points(field, k), stream(0, "subspaces"));
    let index = |point: &[u8]| field.index(field.normalised(point)) as usize;
    let mut left = vec![copies; q.pow(k as u32)];
    for &dimension in dimensions.iter().rev().filter(|&&dimension| dimension > 1) {
        let model = &points.rows()[..point_count(field, dimension) as usize];
        let subspace = (0..TRIES).find_map(|_| {
            let map = random_invertible(field, k, &mut random);
            let images = model.iter().map(|point| index(&map.combination(point.iter().copied())));
            images.map(|point| (left[point] > 0).then_some(point)).collect::<Option<Vec<usize>>>()
        })?;
        subspace.into_iter().for_each(|point| left[point] -= 1);
    }
    let mut columns = Vec::from_iter(points.rows().iter().flat_map(|point| vec![point.clone(); left[index(point)]]));
    columns.truncate(goal.griesmer());
    let whole = if copies == 1 { "the simplex code".to_owned() } else { format!("{copies} simplex codes") };
    let how = if dimensions.is_empty() { whole } else { format!("{whole} less subspaces") };
    Some(Built { generator: points.with_rows(columns).transposed(), how })
}
