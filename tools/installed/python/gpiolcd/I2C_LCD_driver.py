# SPDX-License-Identifier: GPL-2.0-only
"""In place of the driver that the tutorials pass around."""

from __future__ import annotations

from typing import Iterable

from . import _abi as abi
from . import _checks, _text
from ._codes import Reading
from ._device import Device
from ._finding import at_address
from ._pen import Pen, with_pen_locked

# The names that scripts give lcd_write().
LCD_CLEARDISPLAY, LCD_RETURNHOME = 0x01, 0x02
LCD_ENTRYMODESET, LCD_ENTRYLEFT, LCD_ENTRYRIGHT = 0x04, 0x02, 0
LCD_ENTRYSHIFTINCREMENT, LCD_ENTRYSHIFTDECREMENT = 0x01, 0
LCD_DISPLAYCONTROL = 0x08
LCD_DISPLAYON, LCD_CURSORON, LCD_BLINKON = 0x04, 0x02, 0x01
LCD_DISPLAYOFF = LCD_CURSOROFF = LCD_BLINKOFF = 0
LCD_CURSORSHIFT, LCD_DISPLAYMOVE, LCD_MOVERIGHT = 0x10, 0x08, 0x04
LCD_CURSORMOVE = LCD_MOVELEFT = 0
LCD_FUNCTIONSET, LCD_SETCGRAMADDR, LCD_SETDDRAMADDR = 0x20, 0x40, 0x80
Rs = 1


class lcd:
    """Characters up to 255 are the chip's codes, but for ° and letters."""

    def __init__(self, addr: int | None = None, port: int = 1, *,
                 address: int | None = None,
                 rom_codes: bool | None = None) -> None:
        self._reading = Reading(rom_codes)
        address = addr if address is None else address
        if address is not None:
            _checks.integer("the address", address)
        self._pen = Pen(Device(at_address(address, port)), wraps=False)
        self._pen.reset(lit=True)

    def __setattr__(self, name: str, value: object) -> None:
        """Some scripts call backlight, and others assign to it."""
        if (name == "backlight" and isinstance(value, (int, str))
                and "_pen" in vars(self)):
            lcd.backlight(self, value if isinstance(value, str)
                          else bool(value))
        else:
            super().__setattr__(name, value)

    @with_pen_locked
    def lcd_display_string(self, string: str, line: int = 1,
                           pos: int = 0) -> None:
        """Lines count from 1. As on the chip, 3 and 4 may be out of sight."""
        text = self._reading.apply(_checks.string("string", string))
        cells = _text.cells(self._pen.device, text)
        self._pen.move(_checks.within("line", line, 1, 4) - 1,
                       _checks.within("pos", pos, 0, 0x7f))
        self._pen.put(cells)
        self._pen.flush()

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        self.lcd_display_string(string, line, pos)

    @with_pen_locked
    def lcd_clear(self) -> None:
        self._pen.instruct(LCD_CLEARDISPLAY)

    def backlight(self, state: int | str) -> None:
        if isinstance(state, str):
            _checks.choice("state", state.lower(), ("on", "off"))
            state = state.lower() == "on"
        self._pen.device.switch(abi.MODE_BACKLIGHT,
                                bool(_checks.within("state", state, 0, 1)))

    lcd_backlight = backlight

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        glyphs = [_checks.bitmap("each glyph of fontdata", glyph)
                  for glyph in _checks.items("fontdata", fontdata)]
        if _checks.within("the length of fontdata", len(glyphs), 0, abi.SLOTS):
            self._pen.device.define(0, glyphs)

    def lcd_write_char(self, code: int, mode: int = Rs) -> None:
        self.lcd_write(_checks.within("code", code, 0, 0xff), mode)

    @with_pen_locked
    def lcd_write(self, byte: int, mode: int = 0) -> None:
        """An instruction, or with mode 1 data."""
        byte = _checks.within("byte", byte, 0, 0xff)
        if _checks.integer("mode", mode) & Rs:
            self._pen.data(byte)
        else:
            self._pen.instruct(byte)


Lcd = lcd
