# SPDX-License-Identifier: GPL-2.0-only
"""From <gpiolcd.h>."""

import os as _os

# The bits of a request number are laid out differently on some processors.
_MACHINE = _os.uname().machine
if _MACHINE.startswith(("mips", "ppc", "powerpc", "sparc", "alpha")):
    _SIZE_BITS, _NONE, _READ, _WRITE = 13, 1, 2, 4
elif _MACHINE.startswith("parisc"):
    _SIZE_BITS, _NONE, _READ, _WRITE = 14, 0, 1, 2
else:
    _SIZE_BITS, _NONE, _READ, _WRITE = 14, 0, 2, 1
_BOTH = _READ | _WRITE
_SIZE_SHIFT = 16
_MAGIC = 0xdc
_ABI_VERSION = 5


def _request(direction: int, magic: int, number: int, size: int = 0) -> int:
    """As the kernel's _IOC()."""
    return (direction << _SIZE_SHIFT + _SIZE_BITS | size << _SIZE_SHIFT
            | magic << 8 | number)


def _size_of(request: int) -> int:
    return request >> _SIZE_SHIFT & (1 << _SIZE_BITS) - 1


GET_INFO = _request(_READ, _MAGIC, 0x00, 128)
GET_CURSOR = _request(_READ, _MAGIC, 0x10, 16)
SET_CURSOR = _request(_WRITE, _MAGIC, 0x11, 16)
HOME = _request(_NONE, _MAGIC, 0x13)
SHIFT = _request(_WRITE, _MAGIC, 0x21, 8)
GET_MODES = _request(_READ, _MAGIC, 0x30, 16)
SET_MODES = _request(_WRITE, _MAGIC, 0x31, 16)
GET_GLYPH = _request(_BOTH, _MAGIC, 0x40, 16)
SET_GLYPHS = _request(_WRITE, _MAGIC, 0x41, 136)
RELEASE_GLYPH = _request(_WRITE, _MAGIC, 0x42, 16)
SET_CELLS = _request(_WRITE, _MAGIC, 0x51, 528)
CLEAR = _request(_NONE, _MAGIC, 0x52)
_SPELL = _request(_BOTH, _MAGIC, 0x80, 2064)

_MAX_UTF8 = 1024
_TAG_SIZE = 32
MODE_DISPLAY = 1
MODE_UNDERLINE = 2
MODE_BLINK = 4
MODE_BACKLIGHT = 8
MODE_FONT_5X10 = 64
SLOTS = 8
HEIGHT_5X8 = 8

_CODE = 0xf000
