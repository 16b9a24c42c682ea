"""Reads every Parquet file under some folders with DuckDB, and compares it with the CSV beside it."""

import csv
import sys
from pathlib import Path

import duckdb


def agrees(text, value):
    if value is None:
        return text == ""
    if isinstance(value, bool):
        return text == str(value).lower()
    if isinstance(value, str):
        return text.removeprefix("'") == value
    return type(value)(text) == value


csv.field_size_limit(sys.maxsize)
paths = [path for folder in sys.argv[1:] for path in Path(folder).rglob("*.parquet")]
for path in paths:
    with path.with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    table = duckdb.read_parquet(str(path))
    assert table.columns == header, path
    for texts, values in zip(rows, table.fetchall(), strict=True):
        assert all(map(agrees, texts, values)), (path, texts, values)
print(len(paths), "tables agree")
