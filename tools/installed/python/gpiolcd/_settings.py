# SPDX-License-Identifier: GPL-2.0-only
"""The attributes that Adafruit's scripts assign, such as backlight."""

from __future__ import annotations

from operator import attrgetter
from typing import Any, Callable, Generic, TypeVar, cast

from . import _abi as abi
from . import _checks
from ._device import Device
from ._light import Light

T = TypeVar("T")


class Setting(Generic[T]):
    """A property whose name a script's subclass may use for something else.

    It becomes an ordinary attribute if the subclass sets it before the display
    is open, or sets it to a value of a type that the property cannot take.
    """

    def __init__(self, get: Callable[[Any], T],
                 put: Callable[[Any, str, Any], None]) -> None:
        self._get, self._put = get, put

    def __set_name__(self, _: type, name: str) -> None:
        self._name = name

    def __get__(self, lcd: object, _: object = None) -> T:
        if lcd is None:
            return cast(T, self)
        if self._name in vars(lcd):
            return cast(T, vars(lcd)[self._name])
        return self._get(lcd)

    def __set__(self, lcd: object, value: object) -> None:
        if "_device" in vars(lcd) and self._name not in vars(lcd):
            try:
                return self._put(lcd, self._name, value)
            except TypeError:
                if type(lcd).__module__.startswith(f"{__package__}."):
                    raise
        vars(lcd)[self._name] = value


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
    lcd._light.set_colour([part / 100 for part in parts])
    lcd._color = parts


class Settings:
    backlight = switch(abi.MODE_BACKLIGHT)
    blink = switch(abi.MODE_BLINK)
    display = switch(abi.MODE_DISPLAY)
    color: Setting[list[float]] = Setting(attrgetter("_color"), _set_color)

    def _open(self, path: str) -> Device:
        self._device = Device(path)
        self._light = Light(self._device)
        self._color: list[float] = [100, 100, 100]
        return self._device
