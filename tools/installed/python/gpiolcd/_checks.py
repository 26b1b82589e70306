# SPDX-License-Identifier: GPL-2.0-only
"""Errors that name the argument."""

from __future__ import annotations

from ._abi import _TAG_SIZE, HEIGHT_5X8

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Any, Iterable


def _wrong_type(what: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{what} must be {wanted}, not {value!r:.60}")


def integer(what: str, value: Any) -> int:
    if not hasattr(value, "__index__"):
        raise _wrong_type(what, "a whole number", value)
    return int(value.__index__())


def number(what: str, value: Any) -> float:
    if not hasattr(value, "__float__"):
        raise _wrong_type(what, "a number, True or False", value)
    return float(value)


def within(what: str, value: object, low: int, high: int) -> int:
    number = integer(what, value)
    if not low <= number <= high:
        raise ValueError(f"{what} must be {low} to {high}, not {number}")
    return number


def string(what: str, value: object) -> str:
    if not isinstance(value, str):
        raise _wrong_type(what, "a string", value)
    return value


def items(what: str, value: Any) -> list[Any]:
    if isinstance(value, str) or not (hasattr(value, "__iter__")
                                      or hasattr(value, "__getitem__")):
        raise _wrong_type(what, "a list or a tuple", value)
    return list(value)


def choice(what: str, value: object, choices: Iterable[str]) -> None:
    if value not in list(choices):
        raise ValueError(f"{what} must be one of {', '.join(choices)}, "
                         f"not {value!r}")


def bitmap(what: str, value: object) -> bytes:
    rows = bytes(integer(f"each row of {what}", row) & 0x1f
                 for row in items(what, value))
    if len(rows) != HEIGHT_5X8:
        raise ValueError(f"{what} must have 8 rows, not {len(rows)}")
    return rows


def tag(value: object) -> str:
    name = string("tag", value)
    within("the length of tag, in bytes,", len(name.encode()), 1,
           _TAG_SIZE - 1)
    return name
