# SPDX-License-Identifier: GPL-2.0-only
"""In place of the Adafruit_CharLCD package, and of the older single file.

Scripts know the module and its class by one name, so this module can be
called, and derived from, as the class can.
"""

from __future__ import annotations

import sys
from functools import partialmethod
from types import ModuleType
from typing import Any

from . import _abi as abi
from . import _adafruit, _arguments, _checks
from ._buttons import DOWN, LEFT, RIGHT, SELECT, UP
from ._device import Device
from ._light import Light
from ._pen import with_pen_locked

__all__ = ["Adafruit_CharLCD", "Adafruit_CharLCDBackpack",
           "Adafruit_CharLCDPlate", "Adafruit_RGBCharLCD",
           "SELECT", "RIGHT", "DOWN", "UP", "LEFT"]

_SINGLE_FILES = ("pin_rs", "pin_e", "pins_db", "GPIO")


class Adafruit_CharLCD(_adafruit.Display):
    """The pins and the size are ignored; the driver has them."""

    _address_at: int | None = None

    def __init__(self, *positional: Any, **named: Any) -> None:
        device = Device(
            _adafruit.device_path(positional, named, self._address_at))
        self._light = Light(device)
        self._start(device, named)
        self._single_file = (
            self._address_at is None and len(positional) <= len(_SINGLE_FILES)
            and set(named) <= {*_SINGLE_FILES, "device", "rom_codes"})
        _arguments.set_numbering(_arguments.BCM, named.get("GPIO"))

    def _go_to(self, col: int, row: int) -> None:
        """As in the library, the row just past the last is out of sight."""
        rows = self._pen.rows
        self._pen.move(rows - 1 if row > rows else row, col)

    @with_pen_locked
    def message(self, text: str) -> None:
        """Write at the cursor. The nth "\\n" goes to the start of row n."""
        for row, line in enumerate(self._lines(text)):
            if row:
                self._go_to(self._pen.row_start(),
                            1 if self._single_file else row)
            self._pen.put(line)
        self._pen.flush()

    @with_pen_locked
    def set_cursor(self, col: int, row: int) -> None:
        self._go_to(_checks.within("col", col, 0, 0x7f),
                    _checks.within("row", row, 0, 0xff))
        self._pen.place(self._pen.row, self._pen.col)

    def clear(self) -> None:
        super().clear()
        self.set_left_to_right()  # as the chip does

    def show_cursor(self, show: bool) -> None:
        self._pen.device.switch(abi.MODE_UNDERLINE, show)

    def blink(self, blink: bool = True) -> None:
        self._pen.device.switch(abi.MODE_BLINK, blink)

    def enable_display(self, enable: bool) -> None:
        self._pen.device.switch(abi.MODE_DISPLAY, enable)

    def set_left_to_right(self) -> None:
        self._pen.step = 1

    def set_right_to_left(self) -> None:
        self._pen.step = -1

    def autoscroll(self, autoscroll: bool = True) -> None:
        self._pen.shifts = autoscroll

    @with_pen_locked
    def write8(self, value: int, char_mode: bool = False) -> None:
        write = self._pen.data if char_mode else self._pen.instruct
        write(_checks.integer("value", value) & 0xff)

    def set_backlight(self, backlight: float) -> None:
        self._light.set_level(_checks.number("backlight", backlight))

    def begin(self, cols: int, lines: int) -> None:
        """The driver has started the display, and knows its size."""

    # The names in the older single-file Adafruit_CharLCD.py.
    setCursor = set_cursor
    write4bits = write8
    leftToRight = set_left_to_right
    rightToLeft = set_right_to_left
    DisplayLeft = scrollDisplayLeft = _adafruit.Display.move_left
    scrollDisplayRight = _adafruit.Display.move_right
    display = partialmethod(enable_display, True)
    noDisplay = partialmethod(enable_display, False)
    cursor = partialmethod(show_cursor, True)
    noCursor = partialmethod(show_cursor, False)
    noBlink = partialmethod(blink, False)
    noAutoscroll = partialmethod(autoscroll, False)


class Adafruit_CharLCDBackpack(Adafruit_CharLCD):
    _address_at = 0

    def set_backlight(self, backlight: float) -> None:
        """As in the original, 0 switches the backlight on and 1 off."""
        super().set_backlight(not _checks.number("backlight", backlight))


class Adafruit_RGBCharLCD(Adafruit_CharLCD):
    def __init__(self, *positional: Any, **named: Any) -> None:
        super().__init__(*positional, **named)
        self._single_file = False
        self.set_color(*named.get("initial_color", (1, 1, 1)))

    def set_color(self, red: float, green: float, blue: float) -> None:
        self._light.set_colour([_checks.number("each of the colours", share)
                                for share in (red, green, blue)])

    def set_backlight(self, backlight: float) -> None:
        self.set_color(backlight, backlight, backlight)


class Adafruit_CharLCDPlate(Adafruit_RGBCharLCD):
    _address_at = 0

    def is_pressed(self, button: int) -> bool:
        return self._buttons.is_pressed(button)


class _Module(ModuleType):
    def __call__(self, *positional: Any, **named: Any) -> Adafruit_CharLCD:
        return Adafruit_CharLCD(*positional, **named)

    def __mro_entries__(self, _: object) -> tuple[type]:
        return Adafruit_CharLCD,


sys.modules[__name__].__class__ = _Module
