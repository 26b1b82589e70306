# SPDX-License-Identifier: GPL-2.0-only
"""A display of the gpiolcd driver, with the names and behaviour of RPLCD.

    from gpiolcd import CharLCD

    lcd = CharLCD()
    lcd.write_string("21°C")
    lcd.rows[1] = "A title much too long for the glass"
"""

from __future__ import annotations

import fcntl
import io
import os
import struct
import unicodedata
from typing import Iterable, Literal, NamedTuple

__all__ = ["CharLCD", "Rows", "Size"]

# From <gpiolcd.h>.
GET_INFO = 0x8080dc00
GET_CURSOR = 0x8010dc10
SET_CURSOR = 0x4010dc11
HOME = 0xdc13
SHIFT = 0x4008dc21
GET_MODES = 0x8010dc30
SET_MODES = 0x4010dc31
SET_GLYPHS = 0x4088dc41
SET_CELLS = 0x4210dc51
CLEAR = 0xdc52
MODE_DISPLAY = 1
MODE_UNDERLINE = 2
MODE_BLINK = 4
MODE_BACKLIGHT = 8
SLOTS = 8
HEIGHT_5X8 = 8

_CODE = 0xf000
# /dev/lcd is a misc device. Rows have the minors after those of the displays.
_MISC_MAJOR, _DISPLAYS, _ROWS = 10, 256, 4
_CURSORS = {"hide": 0, "line": MODE_UNDERLINE, "blink": MODE_BLINK}

CursorMode = Literal["hide", "line", "blink"]
AlignMode = Literal["left", "right"]
ShiftMode = Literal["cursor", "display"]


class Size(NamedTuple):
    rows: int
    cols: int


def _check(what: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}, "
                         f"not {value!r}")


def _plain(text: str, keep: str) -> str:
    """Glyph bytes stay; other controls are spaces, and start no escape."""
    return "".join(
        " " if unicodedata.category(c) in ("Cc", "Cs") and ord(c) >= SLOTS
        and c not in keep else c for c in text)


def _cells(text: str) -> str:
    """A character for each cell, with signs such as ℃ spelled out."""
    spelled = "".join(unicodedata.normalize("NFKC", c) if c >= "\u2100" else c
                      for c in _plain(text, "\r\n"))
    return "".join(c for c in unicodedata.normalize("NFC", spelled)
                   if unicodedata.category(c) not in ("Mn", "Me", "Cf"))


class Rows:
    """The row nodes. A line replaces its row, and scrolls if it is long."""

    def __init__(self, number: int, count: int) -> None:
        self._paths = [f"/dev/lcd{number}row{row + 1}" for row in range(count)]

    def __len__(self) -> int:
        return len(self._paths)

    def __getitem__(self, row: int) -> str:
        with open(self._paths[row], "rb") as node:
            return node.read().decode().removesuffix("\n")

    def __setitem__(self, row: int, text: str) -> None:
        with open(self._paths[row], "r+b", buffering=0) as node:
            node.write(_plain(text, "\t").encode() + b"\n")


class CharLCD:
    """One display. Its size and wiring come from the driver.

    Like RPLCD, it starts with a blank, lit screen. With clear=False it leaves
    the display as it is, for a script that shares it.
    """

    def __init__(self, device: str = "/dev/lcd0", *, clear: bool = True,
                 auto_linebreaks: bool = True,
                 backlight_enabled: bool = True) -> None:
        self._file = io.FileIO(device, "r+")
        try:
            rows, cols, self._line_length = self._call(GET_INFO)[8:11]
        except OSError as error:
            self._file.close()
            raise OSError(error.errno, "not a gpiolcd display",
                          device) from error

        node = os.fstat(self._file.fileno()).st_rdev
        number = 0 if os.major(node) == _MISC_MAJOR else os.minor(node)
        if number >= _DISPLAYS:
            number = (number - _DISPLAYS) // _ROWS

        self.lcd = Size(rows, cols)
        self.rows = Rows(number, rows)
        self.auto_linebreaks = auto_linebreaks
        self._align: AlignMode = "left"
        self._shift: ShiftMode = "cursor"
        self._just_wrapped = False
        self._row: int
        self._col: int
        self._row, self._col = struct.unpack("ii8x", self._call(GET_CURSOR))
        if clear:
            self.clear()
            self.cursor_mode = "hide"
            self.display_enabled = True
            self.backlight_enabled = backlight_enabled

    def _call(self, request: int, argument: bytes = b"") -> bytes:
        buffer = bytearray(argument.ljust(request >> 16 & 0x3fff or 1, b"\0"))
        fcntl.ioctl(self._file, request, buffer)
        return bytes(buffer)

    def _modes(self) -> int:
        return int(struct.unpack("4xI8x", self._call(GET_MODES))[0])

    def _set_modes(self, mask: int, values: int) -> None:
        self._call(SET_MODES, struct.pack("II", mask, values))

    def _move(self, row: int, col: int) -> None:
        self._row, self._col = row, col
        self._call(SET_CURSOR, struct.pack(
            "ii", row, min(max(col, 0), self._line_length - 1)))

    def _row_start(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _put(self, cell: int) -> None:
        step = 1 if self._align == "left" else -1
        if 0 <= self._col < self._line_length:
            self._call(SET_CELLS,
                       struct.pack("III4xI", self._row, self._col, 1, cell))
        if self._shift == "display":
            self.shift_display(-step)

        col = self._col + step
        self._just_wrapped = (self.auto_linebreaks
                              and not 0 <= col < self.lcd.cols)
        if self._just_wrapped:
            self._move((self._row + 1) % self.lcd.rows, self._row_start())
        else:
            self._move(self._row, col)

    def write(self, value: int) -> None:
        """Write one of the chip's own codes."""
        if not 0 <= value <= 0xff:
            raise ValueError(f"a code is 0 to 255, not {value}")
        self._put(_CODE + value)

    def write_string(self, value: str) -> None:
        """Write at the cursor. "\\n" keeps the column, and "\\r" the row.

        A full row goes on in the next, and the last in the first. "\\r\\n"
        straight after that starts no further row. "\\0" to "\\7" are glyphs.
        """
        text, at = _cells(value), 0
        while at < len(text):
            c = text[at]
            if self._just_wrapped and text[at:at + 2] in ("\r\n", "\n\r"):
                at += 1
            elif c == "\n":
                self._move((self._row + 1) % self.lcd.rows, self._col)
            elif c == "\r":
                self._move(self._row, self._row_start())
            else:
                self._put(ord(c) + (_CODE if ord(c) < SLOTS else 0))
            self._just_wrapped &= c not in "\r\n"
            at += 1

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._call(CLEAR)
        self.cursor_pos = 0, 0

    def home(self) -> None:
        """Go to the top left, and undo any shift."""
        self._call(HOME)
        self.cursor_pos = 0, 0

    def shift_display(self, amount: int) -> None:
        """Move the text to the right, or if negative to the left."""
        self._call(SHIFT, struct.pack("i", -amount % self._line_length))

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        """Define the glyph chr(location), from eight rows of five bits."""
        rows = bytes(row & 0x1f for row in bitmap)
        if not 0 <= location < SLOTS:
            raise ValueError(f"the location is 0 to 7, not {location}")
        if len(rows) != HEIGHT_5X8:
            raise ValueError(f"a bitmap has 8 rows, not {len(rows)}")
        self._call(SET_GLYPHS,
                   struct.pack("I4xBB", 1, location, HEIGHT_5X8) + rows)

    def close(self, clear: bool = False) -> None:
        """Wait for the glass. Raises OSError if the panel is dead."""
        if clear and not self._file.closed:
            self.clear()
        self._file.close()

    def __enter__(self) -> CharLCD:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """Row and column, counted from 0."""
        return self._row, self._col

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        row, col = value
        cols = self.lcd.cols if self.auto_linebreaks else self._line_length
        if not (0 <= row < self.lcd.rows and 0 <= col < cols):
            raise ValueError(f"{value!r} is not on a display of "
                             f"{self.lcd.rows} rows and {cols} columns")
        self._just_wrapped = False
        self._move(row, col)

    @property
    def cursor_mode(self) -> CursorMode:
        modes = self._modes()
        if modes & MODE_BLINK:
            return "blink"
        return "line" if modes & MODE_UNDERLINE else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: CursorMode) -> None:
        _check("cursor_mode", value, _CURSORS)
        self._set_modes(MODE_UNDERLINE | MODE_BLINK, _CURSORS[value])

    @property
    def text_align_mode(self) -> AlignMode:
        """With "right", the cursor moves to the left as it writes."""
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: AlignMode) -> None:
        _check("text_align_mode", value, ("left", "right"))
        self._align = value

    @property
    def write_shift_mode(self) -> ShiftMode:
        """With "display", the text moves, and the cursor stands still."""
        return self._shift

    @write_shift_mode.setter
    def write_shift_mode(self, value: ShiftMode) -> None:
        _check("write_shift_mode", value, ("cursor", "display"))
        self._shift = value

    @property
    def display_enabled(self) -> bool:
        return bool(self._modes() & MODE_DISPLAY)

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._set_modes(MODE_DISPLAY, MODE_DISPLAY if value else 0)

    @property
    def backlight_enabled(self) -> bool:
        return bool(self._modes() & MODE_BACKLIGHT)

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._set_modes(MODE_BACKLIGHT, MODE_BACKLIGHT if value else 0)
