"""Linear codes."""

from __future__ import annotations

import html
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._keys import Pairs, pairs
from ._matrix import code_of
from ._table import Table

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

# A family and then steps, each with its keys.
Recipe = list[tuple[str, Pairs]]


@dataclass(frozen=True)
class Distance:
    """What is proved of a minimum distance. The zero code has none, and all its fields are `None`."""

    d: int | None
    """The minimum distance, if it is proved."""
    at_least: int | None
    """No non-zero word is lighter."""
    at_most: int | None
    """Some non-zero word is no heavier."""
    witness: list[int] | None
    """A codeword of weight `at_most`, with a symbol for each position, if one was found."""


class Code:
    """A linear code, from a family and its keys: `Code("ebch", n=128, k=64)`.

    `weightlab.catalogue("family")` lists the families, and `weightlab.describe("ebch")` the keys of one.
    """

    __slots__ = ("_native", "_recipe")

    def __init__(self, family: str, /, **keys: object) -> None:
        self._recipe: Recipe = [(family, pairs(keys))]
        self._native = _native.Code.of_family(*self._recipe[0])

    @classmethod
    def _of(cls, native: _native.Code, recipe: Recipe) -> Code:
        code = cls.__new__(cls)
        code._native, code._recipe = native, recipe
        return code

    @classmethod
    def from_generator(cls, matrix: Any, q: int | None = None, **keys: object) -> Code:
        """The row space of a list of rows, a NumPy, SciPy or galois matrix, or the file at a path.

        The field is GF(2) unless `q`, a galois array or the file says otherwise. An entry outside it is an error.
        A file takes the further keys of the family `generator`.
        """
        return cls._of(code_of(matrix, False, q, keys), [])

    @classmethod
    def from_parity_check(cls, matrix: Any, q: int | None = None, **keys: object) -> Code:
        """The null space of a matrix, given as for `from_generator`."""
        return cls._of(code_of(matrix, True, q, keys), [])

    @property
    def n(self) -> int:
        """The length."""
        return self._native.parameters()[0]

    @property
    def k(self) -> int:
        """The dimension."""
        return self._native.parameters()[1]

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._native.parameters()[2]

    @property
    def notes(self) -> list[str]:
        """How the code was built, such as the polynomial that was understood, or that rows were dependent."""
        return self._native.notes()

    def apply(self, step: str, /, **keys: object) -> Code:
        """The code that a step derives: `code.apply("shorten", to=100)`. A second code is given as `with_=other`."""
        spelled = pairs(keys)
        return self._of(self._native.apply(step, spelled), [*self._recipe, (step, spelled)])

    def generator_matrix(self) -> NDArray[numpy.uint8]:
        """The rows that the code was given by, or else its reduced basis. Symbols are those of the Conway field."""
        return self._matrix(checks=False)

    def parity_check_matrix(self) -> NDArray[numpy.uint8]:
        """The checks that the code was given by, or else their reduced basis."""
        return self._matrix(checks=True)

    def _matrix(self, checks: bool) -> NDArray[numpy.uint8]:
        import numpy

        return numpy.frombuffer(self._native.symbols(checks), dtype=numpy.uint8).reshape(-1, self.n).copy()

    def spectrum(
        self,
        max_weight: int | None = None,
        dual: bool = False,
        *,
        outside: Code | str | None = None,
        method: str | None = None,
        force: bool = False,
    ) -> dict[int, int]:
        """The number of words of each weight that occurs, in the code or in its dual.

        `max_weight` asks for the light words alone, which is often far cheaper. `outside` leaves out a subcode.
        """
        keys = pairs({"max_weight": max_weight, "outside": outside})
        counts = _native.table("dual-spectrum" if dual else "spectrum", keys, self._native, [], method, force)
        return {row["weight"]: row["count"] for row in Table(counts).rows}

    def distance(
        self, seconds: float | None = None, *, outside: Code | str | None = None, force: bool = False
    ) -> Distance:
        """The minimum distance, or where that is out of reach the range that `seconds` of estimated CPU time prove."""
        keys = pairs({"witness": self._native.has_matrix(), "seconds": seconds, "outside": outside})
        [row] = Table(_native.table("distance", keys, self._native, [], None, force)).rows
        witness = None
        if row.get("positions"):
            witness = [0] * self.n
            for position, symbol in zip(row["positions"].split(), row["symbols"].split(), strict=True):
                witness[int(position)] = int(symbol)
        return Distance(row["d"], row["at_least"], row["at_most"], witness)

    def export(self, form: str, /, **options: object) -> str:
        """The text that `weightlab export --as FORM` writes. The options are named as that command's flags."""
        return self._native.export(form, pairs(options))

    def _spelling(self) -> str:
        """The code as the value of a key."""
        symbols, n = self._native.symbols(False) or bytes(self.n), self.n
        rows = (",".join(map(str, symbols[start : start + n])) for start in range(0, len(symbols), n))
        return f"generator q={self.q} rows={'/'.join(rows)}"

    def __reduce__(self) -> tuple[Any, ...]:
        # The matrix itself is kept where there is one, since a file that it came from may be gone.
        if self._native.has_matrix():
            return _from_entries, self._native.entries()
        return _from_recipe, (self._recipe,)

    def __repr__(self) -> str:
        return f"<weightlab.Code {self._native}>"

    def _repr_html_(self) -> str:
        notes = "".join(f"<br><small>{html.escape(note)}</small>" for note in self.notes)
        return f"<p>A linear [{self.n}, {self.k}] code over GF({self.q}){notes}</p>"


def _from_entries(*entries: Any) -> Code:
    return Code._of(_native.Code.of_entries(*entries), [])


def _from_recipe(recipe: Recipe) -> Code:
    native = _native.Code.of_family(*recipe[0])
    for step, keys in recipe[1:]:
        native = native.apply(step, keys)
    return Code._of(native, recipe)
