# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's class."""

from __future__ import annotations

import contextlib
import re
import warnings
from operator import attrgetter
from typing import Any, Iterable, Iterator, NamedTuple

from . import _abi as abi
from . import _arguments, _checks, _keys, _numbering, _text
from ._device import Device
from ._pen import Pen, with_pen_locked
from ._rows import Rows
from ._settings import Setting, Settings

_CURSORS = {"hide": 0, "line": abi.MODE_UNDERLINE, "blink": abi.MODE_BLINK}
_PIECE = re.compile("[^\r\n]+|\r\n|\n\r|\r|\n")


class Size(NamedTuple):
    rows: int
    cols: int

    @property
    def dotsize(self) -> int:
        return 8


class _TallSize(Size):
    @property
    def dotsize(self) -> int:
        return 10


def _set_rows(lcd: CharLCD, name: str, value: Iterable[str]) -> None:
    """Rows beyond the list are blanked."""
    lines = [_checks.string(f"each of {name}", line)
             for line in _checks.items(name, value)]
    _checks.within(f"the length of {name}", len(lines), 0, len(lcd._rows))
    for row in range(len(lcd._rows)):
        lcd._rows[row] = lines[row] if row < len(lines) else ""


class CharLCD(Settings):
    """One display: CharLCD(device="/dev/lcd0", *, clear=True,
    auto_linebreaks=True, backlight_enabled=True), or as RPLCD takes it.

    The size and wiring come from the driver. Like RPLCD, it starts with a
    blank, lit screen. With clear=False it leaves the display as it is, for a
    script that shares it.
    """

    _form: tuple[str, ...] | None = None
    rows: Setting[Rows] = Setting(attrgetter("_rows"), _set_rows)

    def __init__(self, *positional: Any, **named: Any) -> None:
        given = _arguments.by_name(self._form, positional, named)
        device = self._open(_arguments.device_path(given))
        if given.get("numbering_mode") in _arguments.NUMBERING_MODES:
            _numbering.set_mode(given["numbering_mode"])
        elif "pin_rs" in given or "pins_data" in given:
            _numbering.set_mode(_numbering.BOARD)  # as RPLCD before 1.0 did
        self._as_rplcd = device.reopens = _arguments.has_wiring(given)
        self._pen = Pen(device, given.get("auto_linebreaks", True),
                        _arguments.layout(given, device.rows, device.cols))
        self._rows: Rows = Rows(device.number(), device.rows)
        self._message, self._message_start = "", (0, 0)
        tall = device.modes() & abi.MODE_FONT_5X10
        self.lcd = (_TallSize if tall else Size)(device.rows, device.cols)

        rows, cols = (given.get("rows") or device.rows,
                      given.get("cols") or device.cols)
        if (rows, cols) != self.lcd:
            warnings.warn(
                f"{device.path} is {device.cols}x{device.rows}, not {cols}x"
                f'{rows}. If that is wrong, run "sudo lcdctl setup".',
                stacklevel=2)
        if given.get("clear", True):
            self._pen.reset(given.get("backlight_enabled", True))

    def __setattr__(self, name: str, value: object) -> None:
        """RPLCD's scripts call cursor, and Adafruit's assign to it."""
        if (name == "cursor" and isinstance(value, bool)
                and "_device" in vars(self)):
            self._device.switch(abi.MODE_UNDERLINE, value)
        else:
            super().__setattr__(name, value)

    @with_pen_locked
    def write(self, value: int) -> None:
        """Write one of the chip's own codes."""
        self._pen.data(_checks.within("the code", value, 0, 0xff))

    @with_pen_locked
    def command(self, value: int) -> None:
        """Do to the screen what this instruction would do to an HD44780."""
        self._pen.instruct(_checks.within("the instruction", value, 0, 0xff))

    @with_pen_locked
    def write_string(self, value: str) -> None:
        """Write at the cursor. "\\n" keeps the column, and "\\r" the row.

        A full row goes on in the next, and the last in the first. "\\r\\n"
        straight after that starts no further row. "\\0" to "\\7" are glyphs.
        """
        pen, text = self._pen, _checks.string("the text", value)
        if self._as_rplcd:
            text = _text.with_signs(text)
        for piece in _PIECE.findall(_text.cells(self._device, text)):
            if piece[0] not in "\r\n":
                pen.put(piece)
            elif pen.just_wrapped and len(piece) == 2:
                pen.just_wrapped = False
            else:
                pen.move((pen.row + ("\n" in piece)) % pen.rows,
                         pen.row_start() if "\r" in piece else pen.col)
        pen.flush()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    @with_pen_locked
    def clear(self) -> None:
        self._pen.home(clear=True)
        self._message_start = 0, 0

    @with_pen_locked
    def home(self) -> None:
        """Go to the top left, and undo any shift."""
        self._pen.home()
        self._message_start = 0, 0

    def shift_display(self, amount: int) -> None:
        """Move the text to the right, or if negative to the left."""
        self._device.shift_left(-_checks.integer("amount", amount))

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        """Define the glyph chr(location), from eight rows of five bits."""
        slot = _checks.within("location", location, 0, abi.SLOTS - 1)
        self._device.define(slot, [_checks.bitmap("bitmap", bitmap)])

    def close(self, clear: bool = False) -> None:
        """Wait for the glass. Raises OSError if the panel is dead."""
        try:
            if clear and not self._device.closed:
                self.clear()
                self._device.release_glyphs()
        finally:
            self._device.close()

    def __enter__(self) -> CharLCD:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @contextlib.contextmanager
    def cursor(self, row: int, col: int) -> Iterator[None]:
        self.cursor_pos = row, col
        yield

    @contextlib.contextmanager
    def cleared(self) -> Iterator[None]:
        self.clear()
        yield

    @contextlib.contextmanager
    def notice(self, text: str, row: int | None = None,
               tag: str | None = None) -> Iterator[None]:
        """Show text over the screen, or over one row, until the block ends.

        It replaces any other notice that has the same tag.
        """
        device = self._device
        rows = device.rows if row is None else 1
        first = _checks.within("row", row or 0, 0, device.rows - 1)
        lines = _text.notice(device, _checks.string("the text", text), rows)
        with contextlib.closing(Device(device.path)) as layer:
            if tag is not None:
                layer.set_tag(_checks.tag(tag))
            layer.cover(first, lines)
            yield

    def menu(self, items: Iterable[_keys.Item], *positional: Any,
             **named: Any) -> _keys.Item | None:
        """As gpiolcd.menu(), on this display."""
        return _keys.menu(items, *positional, device=self._device.path,
                          **named)

    def wait_key(self, timeout: float | None = None, *,
                 keys: _keys.Keys = None) -> str | None:
        """As gpiolcd.wait_key(), for this display."""
        return _keys.wait_key(timeout, keys=keys, device=self._device.path)

    @property
    def message(self) -> str:
        """As Adafruit's: from the top left or cursor_pos, a line to a row."""
        return self._message

    @message.setter
    @with_pen_locked
    def message(self, value: str) -> None:
        text = _text.cells(self._device, _checks.string("message", value))
        pen = Pen(self._device, wraps=False)
        first, col = self._message_start
        for row, line in enumerate(text.replace("\r", "").split("\n"), first):
            pen.move(row, col if row == first else 0)
            pen.put(line)
        pen.flush()
        self._pen.place(min(pen.row, self.lcd.rows - 1), pen.col)
        self._message, self._message_start = value, (0, 0)

    @property
    def dotsize(self) -> int:
        return self.lcd.dotsize

    @property
    def auto_linebreaks(self) -> bool:
        """Whether a full row goes on in the next."""
        return self._pen.wraps

    @auto_linebreaks.setter
    def auto_linebreaks(self, value: bool) -> None:
        self._pen.wraps = value

    @property
    @with_pen_locked
    def cursor_pos(self) -> tuple[int, int]:
        """Row and column, counted from 0."""
        return self._pen.row, self._pen.col

    @cursor_pos.setter
    @with_pen_locked
    def cursor_pos(self, value: tuple[int, int]) -> None:
        pair = _checks.items("cursor_pos", value)
        if len(pair) != 2:
            raise ValueError(f"cursor_pos must be (row, column), not {pair}")
        pen, device = self._pen, self._device
        rows = max(pen.rows, device.rows)
        cols = max(pen.cols, device.cols if pen.wraps else device.line_length)
        self._message_start = (
            _checks.within("cursor_pos's row", pair[0], 0, rows - 1),
            _checks.within("cursor_pos's column", pair[1], 0, cols - 1))
        pen.place(*self._message_start)

    @property
    def cursor_mode(self) -> str:
        modes = self._device.modes()
        if modes & abi.MODE_BLINK:
            return "blink"
        return "line" if modes & abi.MODE_UNDERLINE else "hide"

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        _checks.choice("cursor_mode", value, _CURSORS)
        self._device.set_modes(sum(_CURSORS.values()), _CURSORS[value])

    @property
    def text_align_mode(self) -> str:
        """With "right", the cursor moves to the left as it writes."""
        return "left" if self._pen.step > 0 else "right"

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        _checks.choice("text_align_mode", value, ("left", "right"))
        self._pen.step = 1 if value == "left" else -1

    @property
    def write_shift_mode(self) -> str:
        """With "display", the text moves, and the cursor stands still."""
        return "display" if self._pen.shifts else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        _checks.choice("write_shift_mode", value, ("cursor", "display"))
        self._pen.shifts = value == "display"

    @property
    def display_enabled(self) -> bool:
        return bool(self._device.modes() & abi.MODE_DISPLAY)

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._device.switch(abi.MODE_DISPLAY, value)

    @property
    def backlight_enabled(self) -> bool:
        return bool(self._device.modes() & abi.MODE_BACKLIGHT)

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._device.switch(abi.MODE_BACKLIGHT, value)


# RPLCD has them as functions: "with cursor(lcd, 1, 0):".
cursor = CharLCD.cursor
cleared = CharLCD.cleared
