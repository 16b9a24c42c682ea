//! Parquet and joins. Every call to polars is here, since a module that calls it is slow to compile.

use polars::prelude::{
    Column as Series, DataFrame, KeyValueMetadata, ParquetWriter, PolarsError, private_left_join_multiple_keys,
};

use super::{Holds, Table};
use crate::{Error, Result};

fn fault(error: PolarsError) -> Error {
    Error::SelfCheck(format!("polars failed on a valid table: {error}"))
}

impl Table {
    /// The same rows as the CSV. Counts and reals stay decimal strings, which lose no digit.
    pub fn to_parquet(&self, format_version: u32) -> Result<Vec<u8>> {
        let series = self.columns.iter().enumerate().map(|(j, column)| {
            let name = column.name.as_str().into();
            let cells = self.rows.iter().map(|row| Some(row[j].as_str()).filter(|cell| !cell.is_empty()));
            match column.holds {
                Holds::Integer => Series::new(name, parsed::<i64>(cells)),
                Holds::Float => Series::new(name, parsed::<f64>(cells)),
                Holds::Flag => Series::new(name, parsed::<bool>(cells)),
                Holds::Count | Holds::Real | Holds::Text => Series::new(name, cells.collect::<Vec<_>>()),
            }
        });
        let mut frame = DataFrame::new(self.rows.len(), series.collect()).map_err(fault)?;
        frame.rechunk_mut();
        let metadata = KeyValueMetadata::from_static(vec![("weightlab.format".to_owned(), format_version.to_string())]);
        let mut bytes = Vec::new();
        ParquetWriter::new(&mut bytes).with_key_value_metadata(Some(metadata)).finish(&mut frame).map_err(fault)?;
        Ok(bytes)
    }
}

fn parsed<'a, T: std::str::FromStr>(cells: impl Iterator<Item = Option<&'a str>>) -> Vec<Option<T>> {
    cells.map(|cell| cell?.parse().ok()).collect()
}

/// A row of the left side and a row of the right with the same key, or one that has no partner.
pub type Pair = (Option<usize>, Option<usize>);

/// The full outer join of two lists of keys, sorted.
pub fn join(left: &[Vec<String>], right: &[Vec<String>]) -> Result<Vec<Pair>> {
    let column = |keys: &[Vec<String>]| {
        [Series::new("key".into(), keys.iter().map(|key| key.join("\u{1f}")).collect::<Vec<_>>())]
    };
    // `DataFrame::join` is generic: it would be compiled here for every type, and double the build time.
    let (lefts, rights) = private_left_join_multiple_keys(&column(left), &column(right), false).map_err(fault)?;
    let rights = rights.iter().map(|row| (!row.is_null_idx()).then(|| row.idx() as usize));
    let mut pairs: Vec<Pair> = lefts.iter().map(|&row| Some(row as usize)).zip(rights).collect();
    let matched: std::collections::HashSet<usize> = pairs.iter().filter_map(|pair| pair.1).collect();
    pairs.extend((0..right.len()).filter(|row| !matched.contains(row)).map(|row| (None, Some(row))));
    pairs.sort_unstable_by_key(|&(left, right)| (left.is_none(), left, right));
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use polars::prelude::{ParquetReader, SerReader};

    use super::*;
    use crate::algebra::decimal::Decimal;
    use crate::algebra::exact::power;
    use crate::algebra::expression::Value;
    use crate::table::Column;

    #[test]
    fn parquet_keeps_every_digit_and_every_gap() {
        let columns =
            [Column::key("n", Holds::Integer), Column::value("count", Holds::Count), Column::value("p", Holds::Real)];
        let tiny = Decimal::parse("1e-400").unwrap().value();
        let rows =
            [vec![7usize.into(), power(10, 40).into(), tiny.into()], vec![8usize.into(), Value::Null, Value::Null]];
        let bytes = Table::from_values(&columns, &rows).to_parquet(1).unwrap();
        let frame = ParquetReader::new(std::io::Cursor::new(bytes)).finish().unwrap();
        let text = |name, row| frame.column(name).unwrap().str().unwrap().get(row);
        assert_eq!(frame.column("n").unwrap().i64().unwrap().get(1), Some(8));
        assert_eq!(text("count", 0), Some(format!("1{}", "0".repeat(40)).as_str()));
        assert_eq!((text("p", 0), text("p", 1)), (Some("1e-400"), None));
        assert_eq!(frame.column("p_log10").unwrap().f64().unwrap().get(0), Some(-400.0));
    }
}
