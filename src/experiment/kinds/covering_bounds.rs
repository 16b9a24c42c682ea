//! Bounds on the size of a covering code, and on the covering radius of a given code.

use super::bounds::{MAX_LENGTH, N, N_COLUMN, Q, Q_COLUMN, field_size};
use crate::bounds::covering::{external_distance, least_radius, least_size};
use crate::experiment::kind::{Case, Codes, Estimate, Field, Kind, row};
use crate::keys::{Key, Type};
use crate::table::Holds;
use crate::{Result, Side};

pub const COVERING_BOUNDS: Kind = Kind {
    name: "covering-bounds",
    summary: "the sphere covering bound on the size of any code with a length and a covering radius",
    example: "n=9 radius=1",
    codes: Codes::None,
    channel: false,
    keys: &[Q, N, Key::required("radius", Type::Integer, "the covering radius")],
    columns: &[
        Q_COLUMN,
        N_COLUMN,
        Field::key("radius", Holds::Integer, "the covering radius"),
        Field::value("size_at_least", Holds::Count, "fewer balls of this radius cannot fill the space"),
    ],
    estimate: |case| {
        space(case).map(|(_, n, radius)| Estimate { method: "formula", seconds: 1e-9 * (n * radius) as f64 })
    },
    rows: |case| space(case).map(|(q, n, radius)| vec![row![q, n, radius, least_size(q, n, radius)]]),
};

pub const RADIUS_BOUNDS: Kind = Kind {
    name: "radius-bounds",
    summary: "bounds on the covering radius of a code, from its size and from its dual spectrum",
    example: "",
    codes: Codes::AnyField,
    channel: false,
    keys: &[],
    columns: &[
        Field::value("sphere_bound", Holds::Integer, "the least radius at which the balls could fill the space"),
        Field::value("delsarte_bound", Holds::Integer, "the number of non-zero dual weights, an upper bound"),
    ],
    estimate: Estimate::spectrum,
    rows: |case| {
        let (code, dual) = (case.code(), case.spectrum(Side::Dual, usize::MAX)?);
        Ok(vec![row![least_radius(code.field_size(), code.length(), code.dimension()), external_distance(&dual)]])
    },
};

/// q, n and the radius.
fn space(case: &Case) -> Result<(usize, usize, usize)> {
    let n = case.args.integer("n", 1..=MAX_LENGTH)?;
    Ok((field_size(case)?, n, case.args.integer("radius", 0..=n)?))
}
