# SPDX-License-Identifier: GPL-2.0-only
"""In place of adafruit_character_lcd.character_lcd."""

from __future__ import annotations

from typing import Any

from . import _abi as abi
from . import _adafruit, _checks, _settings
from ._pen import with_pen_locked


class Character_LCD(_adafruit.Display, _settings.Settings):
    """The pins, the bus and the size are ignored, and may be left out."""

    LEFT_TO_RIGHT, RIGHT_TO_LEFT = 0, 1
    _address_at: int | None = None
    cursor = _settings.switch(abi.MODE_UNDERLINE)

    def __init__(self, *positional: Any, **named: Any) -> None:
        device = self._open(
            _adafruit.device_path(positional, named, self._address_at))
        self._start(device, named)
        self.columns, self.lines = device.cols, device.rows
        self.column = self.row = 0
        self.column_align = False
        self._message = ""

    def _go_to(self, column: int, row: int) -> None:
        self.column = min(max(column, 0), self.columns - 1)
        self.row = min(max(row, 0), self.lines - 1)
        self._pen.move(self.row, self.column)

    @with_pen_locked
    def cursor_position(self, column: int, row: int) -> None:
        """Where the next message starts."""
        self._go_to(_checks.integer("column", column),
                    _checks.integer("row", row))
        self._pen.flush()

    @property
    def message(self) -> str:
        return self._message

    @message.setter
    @with_pen_locked
    def message(self, message: str) -> None:
        pen = self._pen
        column = pen.row_start() + pen.step * self.column
        for row, line in enumerate(self._lines(message), self.row):
            self._go_to(column, row)
            pen.put(line)
            column = column if self.column_align else pen.row_start()
        pen.flush()
        self._message, self.column, self.row = message, 0, 0

    @property
    def text_direction(self) -> int:
        return self.RIGHT_TO_LEFT if self._pen.step < 0 else self.LEFT_TO_RIGHT

    @text_direction.setter
    def text_direction(self, direction: int) -> None:
        self._pen.step = -1 if _checks.within(
            "text_direction", direction, 0, self.RIGHT_TO_LEFT) else 1


class Character_LCD_Mono(Character_LCD):
    """With a backlight of one colour."""


class Character_LCD_RGB(Character_LCD):
    """With a backlight that takes color."""
