"""Every table kind by name, its help, and experiment files."""

import os
from collections.abc import Iterable

from . import _native
from ._code import Code
from ._keys import pairs, probabilities
from ._table import Table

PathName = str | os.PathLike[str]


def table(
    kind: str,
    code: Code | None = None,
    *,
    p: object = None,
    method: str | None = None,
    force: bool = False,
    **keys: object,
) -> Table:
    """One table of any kind: `table("channel-errors", code, p=["1e-9"], radius=0)`.

    `p` is a probability or several, each a string, a `Fraction`, a `Decimal` or a float. `method` forces a
    method for the spectra, and `force` runs a job that would be refused for its estimated time.
    """
    if code is not None and not isinstance(code, Code):
        raise _native.Error(f"the code is a {type(code).__name__}; make one with Code(...) or Code.from_generator(...)")
    native = None if code is None else code._native
    return Table(_native.table(kind, pairs(keys), native, probabilities(p), method, force))


def catalogue(group: str | None = None) -> dict[str, str]:
    """The summary of each `family`, `step`, `method`, `table kind` or `function`, by its name; by default the kinds."""
    items = _native.catalogue()
    found = {name: summary for own, name, summary, _, _ in items if own == (group or "table kind")}
    if not found:
        groups = ", ".join(dict.fromkeys(item[0] for item in items))
        raise _native.Error(f"unknown group `{group}`; there are {groups}")
    return found


def describe(name: str) -> str:
    """The help of a family, step or table kind, with its keys and columns, as `weightlab list NAME` prints it."""
    parts = [
        f"{group} {name}: {summary}\n  {example}\n\n{details.render('table') if details.cells() else ''}"
        for group, own, summary, example, details in _native.catalogue()
        if own == name
    ]
    if not parts:
        raise _native.Error(f"unknown name `{name}`; catalogue() lists what there is")
    return "\n".join(parts)


class Verdicts(Table):
    """How many cells of each printed table match what a run computed."""

    mismatches: list[str]
    """A line for each mismatch and for each expectation that failed. The command exits with 1 if there is any."""


def run(
    paths: PathName | Iterable[PathName] = (),
    out: PathName = "results",
    *,
    long: bool = False,
    force: bool = False,
    replace: bool = False,
) -> Verdicts:
    """Computes experiment files or folders of them, stores their tables under `out`, and checks them against print.

    The flags are those of `weightlab run`.
    """
    names = [paths] if isinstance(paths, (str, os.PathLike)) else paths
    summary, mismatches = _native.run([os.fspath(name) for name in names], out, long, force, replace)
    verdicts = Verdicts(summary)
    verdicts.mismatches = mismatches
    return verdicts
