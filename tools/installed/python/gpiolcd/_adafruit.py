# SPDX-License-Identifier: GPL-2.0-only
"""What Adafruit's libraries have in common."""

from __future__ import annotations

from typing import Any, Iterable

from . import _abi as abi
from . import _arguments, _checks, _text
from ._buttons import Buttons
from ._codes import Reading
from ._device import Device
from ._pen import Pen, with_pen_locked


def device_path(positional: tuple[Any, ...], named: dict[str, Any],
                address_at: int | None) -> str:
    """Pins and sizes are ignored. An address picks among displays."""
    if address_at is not None and len(positional) > address_at:
        named = {**named, "address": positional[address_at]}
    if named.get("address") is not None:
        _checks.integer("address", named["address"])
    return _arguments.device_path(named)


class Display:
    def _start(self, device: Device, named: dict[str, Any]) -> None:
        self._reading = Reading(named.get("rom_codes"))
        self._pen = Pen(device, wraps=False)
        self._pen.reset(lit=True)
        self._buttons = Buttons(device.number())

    def _lines(self, text: str) -> list[str]:
        return [_text.cells(self._pen.device, self._reading.apply(line))
                for line in _checks.string("the message", text).split("\n")]

    @with_pen_locked
    def clear(self) -> None:
        self._pen.home(clear=True)

    @with_pen_locked
    def home(self) -> None:
        self._pen.home()

    def move_left(self) -> None:
        self._pen.device.shift_left(1)

    def move_right(self) -> None:
        self._pen.device.shift_left(-1)

    def create_char(self, location: int, pattern: Iterable[int]) -> None:
        """Only the lowest three bits of the location count."""
        self._pen.device.define(
            _checks.integer("location", location) % abi.SLOTS,
            [_checks.bitmap("pattern", pattern)])
