//! Parquet. Every call to polars is here, since a module that calls it is slow to compile.

use polars::prelude::{Column as Series, DataFrame, KeyValueMetadata, ParquetWriter, PolarsError};

use crate::quantity::table::{ColumnType, Table};
use crate::{Error, Result};

fn fault(error: PolarsError) -> Error {
    Error::SelfCheck(format!("polars failed on a valid table: {error}"))
}

impl Table {
    /// The same rows as the CSV. Counts and reals stay decimal strings, which lose no digit.
    pub(crate) fn to_parquet(&self, format_version: u32) -> Result<Vec<u8>> {
        let series = self.columns.iter().enumerate().map(|(j, column)| {
            let name = column.name.as_str().into();
            let cells = self.rows.iter().map(|row| Some(row[j].as_str()).filter(|cell| !cell.is_empty()));
            match column.holds {
                ColumnType::Integer => Series::new(name, parsed::<i64>(cells)),
                ColumnType::Float => Series::new(name, parsed::<f64>(cells)),
                ColumnType::Flag => Series::new(name, parsed::<bool>(cells)),
                ColumnType::Count | ColumnType::Real | ColumnType::Text => Series::new(name, cells.collect::<Vec<_>>()),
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

#[cfg(test)]
mod tests {
    use polars::prelude::{ParquetReader, SerReader};

    use super::*;
    use crate::algebra::exact::power;
    use crate::algebra::expression::Value;
    use crate::algebra::real::decimal::Decimal;
    use crate::quantity::table::Column;

    #[test]
    fn parquet_keeps_every_digit_and_every_gap() {
        let columns = [
            Column::key("n", ColumnType::Integer),
            Column::value("count", ColumnType::Count),
            Column::value("p", ColumnType::Real),
        ];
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
