"""Tables and their plots."""

from __future__ import annotations

import html
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native

if TYPE_CHECKING:
    import pandas
    import polars

# A notebook shows so many rows.
_SHOWN_ROWS = 200


def _count(cell: str) -> int:
    # Python refuses to read more than a few thousand digits as an int, but not as a Decimal.
    return int(cell) if len(cell) < 600 else int(Decimal(cell))


_READERS: dict[str, Callable[[str], Any]] = {
    "integer": int,
    "count": _count,
    "real": Decimal,
    "float": float,
    "flag": lambda cell: cell == "true",
    "text": str,
}


@dataclass(frozen=True, repr=False)
class Plot:
    """A plot, which a notebook shows."""

    svg: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as an SVG file."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


class Table:
    """Rows with named columns. Counts are `int`, and reals are `Decimal` with their certain digits."""

    def __init__(self, native: _native.Table) -> None:
        self._native = native

    @property
    def columns(self) -> list[str]:
        """The names of the columns. Beside each real stands its logarithm, as a float."""
        return [name for name, _ in self._native.columns()]

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        """A dict for each row. A cell that does not apply is `None`."""
        readers = [(name, _READERS[holds]) for name, holds in self._native.columns()]
        return [
            {name: read(cell) if cell else None for (name, read), cell in zip(readers, row, strict=True)}
            for row in self._native.cells()
        ]

    def _series(self) -> Iterator[tuple[str, str, list[Any]]]:
        """Each column's name, type and values. Counts that all fit 64 bits are integers like any other."""
        for name, holds in self._native.columns():
            values = [row[name] for row in self.rows]
            fits = holds == "count" and all(value is None or abs(value) < 2**63 for value in values)
            yield name, "integer" if fits else holds, values

    def to_polars(self) -> polars.DataFrame:
        """A polars frame. Reals, and counts beyond 64 bits, are decimal strings, so that no digit is lost."""
        import polars

        types: dict[str, Any] = {"integer": polars.Int64, "float": polars.Float64, "flag": polars.Boolean}
        cells, series = self._native.cells(), []
        for j, (name, holds, values) in enumerate(self._series()):
            if holds in types:
                series.append(polars.Series(name, values, dtype=types[holds]))
            else:
                series.append(polars.Series(name, [row[j] or None for row in cells], dtype=polars.String))
        return polars.DataFrame(series)

    def to_pandas(self) -> pandas.DataFrame:
        """A pandas frame. Reals, and counts beyond 64 bits, stay Python objects, so that no digit is lost."""
        import pandas

        types: dict[str, Any] = {"integer": "Int64", "float": "float64", "flag": "boolean"}
        series = {name: pandas.Series(values, dtype=types.get(holds, object)) for name, holds, values in self._series()}
        return pandas.DataFrame(series)

    def render(self, format: str = "table") -> str:
        """The text that the command prints: `table`, `csv`, `json`, `markdown` or `latex`."""
        return self._native.render(format)

    def plot(
        self,
        x: str,
        y: str | Sequence[str],
        *,
        by: str | Sequence[str] | None = None,
        log: str | None = None,
        title: str = "",
    ) -> Plot:
        """Curves of one or more columns or expressions against another, told apart by the columns `by`.

        `log` names the logarithmic axes: `x`, `y`, `xy` or `none`. By default they are those that span decades.
        """
        if log not in (None, "x", "y", "xy", "none"):
            raise _native.Error(f"log is {log!r}, but it is one of x, y, xy and none")
        if not y:
            raise _native.Error("`y` names nothing to draw")
        axes = [None if log is None else axis in log for axis in "xy"]
        return Plot(self._native.plot(x, _names(y), None if by is None else _names(by), axes, title))

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        shown = [j for j, (_, holds) in enumerate(self._native.columns()) if holds != "float"]

        def line(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(cells[j])}</{tag}>" for j in shown) + "</tr>"

        cells = self._native.cells()
        body = "".join(line("td", row) for row in cells[:_SHOWN_ROWS])
        rest = f"<p>and {len(cells) - _SHOWN_ROWS} more rows</p>" if len(cells) > _SHOWN_ROWS else ""
        return f"<table><thead>{line('th', self.columns)}</thead><tbody>{body}</tbody></table>{rest}"


def _names(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
