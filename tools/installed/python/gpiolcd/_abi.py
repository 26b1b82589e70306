# SPDX-License-Identifier: GPL-2.0-only
"""From <gpiolcd.h>."""

from . import _ioctl

_MAGIC = 0xdc
_BOTH = _ioctl.READ | _ioctl.WRITE

GET_INFO = _ioctl.request(_ioctl.READ, _MAGIC, 0x00, 128)
GET_CURSOR = _ioctl.request(_ioctl.READ, _MAGIC, 0x10, 16)
SET_CURSOR = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x11, 16)
HOME = _ioctl.request(_ioctl.NONE, _MAGIC, 0x13)
SHIFT = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x21, 8)
GET_MODES = _ioctl.request(_ioctl.READ, _MAGIC, 0x30, 16)
SET_MODES = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x31, 16)
GET_GLYPH = _ioctl.request(_BOTH, _MAGIC, 0x40, 16)
SET_GLYPHS = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x41, 136)
RELEASE_GLYPH = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x42, 16)
SET_CELLS = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x51, 528)
CLEAR = _ioctl.request(_ioctl.NONE, _MAGIC, 0x52)
_SET_LAYER = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x70, 4112)
_SET_TAG = _ioctl.request(_ioctl.WRITE, _MAGIC, 0x72, 40)
_SPELL = _ioctl.request(_BOTH, _MAGIC, 0x80, 2064)

_LAYER_OVER = 1
_MAX_ROW_TEXT = 256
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
