"""Exact weight spectra, bounds and error probabilities of linear codes.

>>> import weightlab as wl
>>> wl.Code("golay", n=24).spectrum(max_weight=8)
{0: 1, 8: 759}

`catalogue()` lists every family, step and table kind, and `describe(name)` gives the keys of one.
"""

from ._catalogue import Verdicts, catalogue, describe, run, table
from ._code import Code, Distance
from ._native import Error
from ._native import version as __version__
from ._table import Plot, Table

__all__ = [
    "Code",
    "Distance",
    "Error",
    "Plot",
    "Table",
    "Verdicts",
    "__version__",
    "catalogue",
    "describe",
    "run",
    "table",
]
