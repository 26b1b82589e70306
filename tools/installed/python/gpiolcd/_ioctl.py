# SPDX-License-Identifier: GPL-2.0-only
"""Request numbers, whose bits are laid out differently on some processors."""

from __future__ import annotations

import os
from typing import NamedTuple


class Layout(NamedTuple):
    size_bits: int
    none: int
    read: int
    write: int


def _layout_of(machine: str) -> Layout:
    if machine.startswith(("mips", "ppc", "powerpc", "sparc", "alpha")):
        return Layout(size_bits=13, none=1, read=2, write=4)
    if machine.startswith("parisc"):
        return Layout(size_bits=14, none=0, read=1, write=2)
    return Layout(size_bits=14, none=0, read=2, write=1)


_LAYOUT = _layout_of(os.uname().machine)
_SIZE_SHIFT = 16
NONE, READ, WRITE = _LAYOUT.none, _LAYOUT.read, _LAYOUT.write


def request(direction: int, magic: int, number: int, size: int = 0) -> int:
    """As the kernel's _IOC()."""
    return (direction << _SIZE_SHIFT + _LAYOUT.size_bits
            | size << _SIZE_SHIFT | magic << 8 | number)


def size_of(request: int) -> int:
    return request >> _SIZE_SHIFT & (1 << _LAYOUT.size_bits) - 1
