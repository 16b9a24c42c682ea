"""Python values as the text of keys."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, runtime_checkable

Pairs = list[tuple[str, str]]


@runtime_checkable
class Spelled(Protocol):
    """What can stand for a second code."""

    def _spelling(self) -> str: ...


def pairs(keys: Mapping[str, object]) -> Pairs:
    """`None` leaves a key out, and `with_` stands for a key that Python reserves."""
    return [(name.removesuffix("_"), spelled(value)) for name, value in keys.items() if value is not None]


def spelled(value: Any) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, int):
        # Python refuses to write a long integer in decimal.
        return str(value) if value.bit_length() < 127 else hex(value)
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, Spelled):
        return value._spelling()
    if isinstance(value, Mapping):
        return ",".join(f"{spelled(key)}:{item}" for key, item in value.items())
    if getattr(value, "ndim", 0) > 0:
        value = value.tolist()
    if isinstance(value, Iterable) and getattr(value, "ndim", None) != 0:
        items = list(value)
        are_rows = any(isinstance(item, Iterable) and not isinstance(item, str) for item in items)
        return ("/" if are_rows else ",").join(map(spelled, items))
    return str(value)


def probabilities(p: object) -> list[str]:
    """One probability or several. A float is taken by its shortest form, so 1e-9 is exactly 1/10^9."""
    if p is None:
        return []
    if isinstance(p, Iterable) and not isinstance(p, str) and getattr(p, "ndim", None) != 0:
        return [str(one) for one in p]
    return [str(p)]
