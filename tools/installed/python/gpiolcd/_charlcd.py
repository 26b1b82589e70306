# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's class."""

from __future__ import annotations

import os

from . import _abi as abi
from . import _arguments, _checks, _text
from ._device import Device, with_advice
from ._pen import Pen, with_pen_locked
from ._settings import Setting, Settings

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Any, Callable, ContextManager, Iterable

    from ._dialogs import Item
    from ._keys import KeyStream

_CURSORS = {"hide": 0, "line": abi.MODE_UNDERLINE, "blink": abi.MODE_BLINK}
_READ_SIZE = 1024  # more than the UTF-8 of any row


class Size(tuple[int, int]):
    """The rows and columns. The height of a character is in dotsize."""

    dotsize = 8

    def __new__(cls, rows: int, cols: int) -> Size:
        return super().__new__(cls, (rows, cols))  # type: ignore[arg-type]

    def __getnewargs__(self) -> tuple[int, int]:
        return self.rows, self.cols

    def __repr__(self) -> str:
        return f"Size(rows={self.rows}, cols={self.cols})"

    @property
    def rows(self) -> int:
        return self[0]

    @property
    def cols(self) -> int:
        return self[1]


class Rows:
    """The row nodes. A line replaces its row, and scrolls if it is long."""

    def __init__(self, device: Device) -> None:
        self._device = device

    def __len__(self) -> int:
        return self._device.rows

    def _node(self, row: int) -> int:
        if not -len(self) <= _checks.integer("the row", row) < len(self):
            raise IndexError(f"the row must be 0 to {len(self) - 1}, "
                             f"not {row}")
        return self._device.row_file(row % len(self)).fileno()

    def __getitem__(self, row: int) -> str:
        node = self._node(row)
        try:
            return os.pread(node, _READ_SIZE, 0).decode().removesuffix("\n")
        except OSError as error:
            raise with_advice(error, self._device.path) from None

    def __setitem__(self, row: int, text: str) -> None:
        node = self._node(row)
        try:
            os.write(node, _text.line(_checks.string("a row's text", text)))
        except OSError as error:
            raise with_advice(error, self._device.path) from None


class _Before:
    """A context manager that does something at the start of its block."""

    def __init__(self, action: Callable[[], None]) -> None:
        self._action = action

    def __enter__(self) -> None:
        self._action()

    def __exit__(self, *_: object) -> None:
        pass


def _set_rows(lcd: CharLCD, name: str, value: Iterable[str]) -> None:
    """Rows beyond the list are blanked."""
    lines = [_checks.string(f"each of {name}", line)
             for line in _checks.items(name, value)]
    rows = Rows(lcd._device)
    _checks.within(f"the length of {name}", len(lines), 0, len(rows))
    for row in range(len(rows)):
        rows[row] = lines[row] if row < len(lines) else ""


class CharLCD(Settings):
    """One display: CharLCD(device="/dev/lcd0", *, clear=True,
    auto_linebreaks=True, backlight_enabled=True), or as RPLCD takes it.

    The size and wiring come from the driver. Like RPLCD, it starts with a
    blank, lit screen. With clear=False it leaves the display as it is, for a
    script that shares it.
    """

    _form: tuple[str, ...] | None = None
    rows: Setting[Rows] = Setting(lambda lcd: Rows(lcd._device), _set_rows)

    def __init__(self, *positional: Any, **named: Any) -> None:
        given = _arguments.by_name(self._form, positional, named)
        device = self._open(_arguments.device_path(given))
        if given.get("numbering_mode") in _arguments.NUMBERING_MODES:
            _arguments.set_numbering(given["numbering_mode"])
        elif "pin_rs" in given or "pins_data" in given:
            # As RPLCD did before its version 1.0.
            _arguments.set_numbering(_arguments.BOARD)
        self._as_rplcd = device.reopens = _arguments.has_wiring(given)
        self._pen = Pen(device, given.get("auto_linebreaks", True),
                        _arguments.layout(given, device.rows, device.cols))
        self._rom_codes = given.get("rom_codes")
        self._message, self._message_start = "", (0, 0)
        self.lcd = Size(device.rows, device.cols)
        if device.modes() & abi.MODE_FONT_5X10:
            self.lcd.dotsize = 10

        rows, cols = (given.get("rows") or device.rows,
                      given.get("cols") or device.cols)
        if (rows, cols) != self.lcd:
            import warnings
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
        if self._rom_codes:
            text = _text.with_upper_codes(text)
        elif self._rom_codes is None and self._as_rplcd and (
                "\xdf" in text or "\xff" in text):
            from ._codes import with_signs
            text = with_signs(text)
        for piece in _text.pieces(_text.cells(self._device, text)):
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

    def cursor(self, row: int, col: int) -> ContextManager[None]:
        return _Before(lambda: setattr(self, "cursor_pos", (row, col)))

    def cleared(self) -> ContextManager[None]:
        return _Before(self.clear)

    def notice(self, text: str, row: int | None = None,
               tag: str | None = None) -> ContextManager[None]:
        """Show text over the screen, or over one row, until the block ends.

        It waits its turn behind other programs' notices, while the block runs.
        With a tag it shows at once, and replaces the notice with that tag.
        """
        from ._notice import notice
        return notice(self._device, text, row, tag)

    def menu(self, items: Iterable[Item], *positional: Any,
             **named: Any) -> Item | None:
        """As gpiolcd.menu(), on this display."""
        from ._dialogs import menu
        return menu(items, *positional, device=self._device.path, **named)

    def number(self, *positional: Any, **named: Any) -> float | None:
        """As gpiolcd.number(), on this display."""
        from ._dialogs import number
        return number(*positional, device=self._device.path, **named)

    def input(self, *positional: Any, **named: Any) -> str | None:
        """As gpiolcd.input(), on this display."""
        from ._dialogs import input
        return input(*positional, device=self._device.path, **named)

    def alert(self, text: str, *positional: Any, **named: Any) -> bool:
        """As gpiolcd.alert(), on this display."""
        from ._dialogs import alert
        return alert(text, *positional, device=self._device.path, **named)

    def keys(self, *positional: Any, **named: Any) -> KeyStream:
        """As gpiolcd.keys(), for this display."""
        from ._keys import keys
        return keys(*positional, device=self._device.path, **named)

    def wait_key(self, *positional: Any, **named: Any) -> str | None:
        """As gpiolcd.wait_key(), for this display."""
        from ._keys import wait_key
        return wait_key(*positional, device=self._device.path, **named)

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
