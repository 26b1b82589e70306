# SPDX-License-Identifier: GPL-2.0-only
"""The row nodes."""

from __future__ import annotations

from . import _checks, _text
from ._device import with_advice


class Rows:
    """A line replaces its row, and scrolls if it is long."""

    def __init__(self, number: int, count: int) -> None:
        self._paths = [f"/dev/lcd{number}row{row + 1}" for row in range(count)]

    def __len__(self) -> int:
        return len(self._paths)

    def _path(self, row: int) -> str:
        if not -len(self) <= _checks.integer("the row", row) < len(self):
            raise IndexError(f"the row must be 0 to {len(self) - 1}, "
                             f"not {row}")
        return self._paths[row]

    def __getitem__(self, row: int) -> str:
        path = self._path(row)
        try:
            with open(path, "rb") as node:
                return node.read().decode().removesuffix("\n")
        except OSError as error:
            raise with_advice(error, path) from None

    def __setitem__(self, row: int, text: str) -> None:
        path = self._path(row)
        line = _text.line(_checks.string("a row's text", text))
        try:
            with open(path, "r+b", buffering=0) as node:
                node.write(line)
        except OSError as error:
            raise with_advice(error, path) from None
