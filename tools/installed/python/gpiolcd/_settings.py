# SPDX-License-Identifier: GPL-2.0-only
"""The attributes that Adafruit's scripts assign, such as backlight."""

from __future__ import annotations

import sys

from . import _abi as abi
from . import _checks
from ._device import Device

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from types import FrameType
    from typing import Any, Callable, Generic, TypeVar

    from ._light import Light

    T = TypeVar("T")
else:
    T, Generic = None, {None: object}


def _is_being_constructed(lcd: object) -> bool:
    frame: FrameType | None = sys._getframe()
    while frame and not (frame.f_code.co_name == "__init__" and any(
            value is lcd for value in frame.f_locals.values())):
        frame = frame.f_back
    return frame is not None


class Setting(Generic[T]):
    """A property whose name a script's subclass may use for something else.

    It is an ordinary attribute if the subclass sets it before the display is
    open. The constructor may also store a value of another type, such as a
    number in rows. That lasts until a value of the right type is assigned.
    """

    def __init__(self, get: Callable[[Any], T],
                 put: Callable[[Any, str, Any], None]) -> None:
        self._get, self._put = get, put

    def __set_name__(self, _: type, name: str) -> None:
        self._name = name

    def __get__(self, lcd: Any, _: object = None) -> T:
        value: T = self if lcd is None else vars(lcd).get(self._name, self)
        return self._get(lcd) if lcd is not None and value is self else value

    def __set__(self, lcd: Any, value: object) -> None:
        own = vars(lcd)
        if "_device" in own and self._name not in lcd._set_before_opening:
            try:
                self._put(lcd, self._name, value)
                own.pop(self._name, None)
                return
            except TypeError:
                if self._name not in own and not _is_being_constructed(lcd):
                    raise
        own[self._name] = value


def switch(mode: int) -> Setting[bool]:
    def put(lcd: Settings, name: str, value: object) -> None:
        lcd._device.switch(mode, bool(_checks.number(name, value)))

    return Setting(lambda lcd: bool(lcd._device.modes() & mode), put)


def _set_color(lcd: Settings, name: str, value: Any) -> None:
    """Red, green and blue from 0 to 100, or 0xRRGGBB."""
    if isinstance(value, int):
        rgb = _checks.within(name, value, 0, 0xffffff).to_bytes(3, "big")
        value = [level * 100 / 255 for level in rgb]
    parts = [_checks.number(f"each part of {name}", part)
             for part in _checks.items(name, value)]
    if len(parts) != 3:
        raise ValueError(f"{name} must be (red, green, blue), not {parts}")
    lcd._light().set_colour([part / 100 for part in parts])
    lcd._color = parts


class Settings:
    backlight = switch(abi.MODE_BACKLIGHT)
    blink = switch(abi.MODE_BLINK)
    display = switch(abi.MODE_DISPLAY)
    color: Setting[list[float]] = Setting(lambda lcd: list(lcd._color),
                                          _set_color)

    def _open(self, path: str) -> Device:
        self._set_before_opening = set(vars(self))
        self._device = Device(path)
        self._color: list[float] = [100, 100, 100]
        return self._device

    def _light(self) -> Light:
        from ._light import Light
        return Light(self._device)
