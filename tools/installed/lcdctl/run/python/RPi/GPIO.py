# SPDX-License-Identifier: GPL-2.0-only
"""RPi.GPIO, for a script under lcdctl run.

The display's pins go to the imitated chip, and all others to the real module.
"""

from __future__ import annotations

import atexit
import os
import sys
from typing import Any, Callable, Sequence, Union

from . import _real
from ._display import Display

LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43

_Channels = Union[int, Sequence[int]]

# The GPIO at each pin of the 40-pin header.
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22,
           16: 23, 18: 24, 19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7,
           27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19, 36: 16,
           37: 26, 38: 20, 40: 21}
_PINS_OF_A_DISPLAY = 6
_NO_SECOND_E = "A script for a 40x4, which has a second E, is not served."

_module, _why_no_module = _real.load()
_display = Display(os.environ.get("GPIOLCD_SCRIPT_PINS", ""))
_driver_pins = {int(pin) for pin in os.environ.get(
    "GPIOLCD_DRIVER_PINS", "").split(",") if pin}
_mode: int | None = None
_directions: dict[int, int] = {}  # of the display's pins that are set up
_real_channels: set[int] = set()  # that the real module has set up
_other_outputs: list[int] = []    # as BCM numbers, in the script's order


def _listed(value: Any) -> list[Any]:
    return list(value) if hasattr(value, "__iter__") else [value]


def _gpio(channel: int) -> int:
    """Returns a channel's BCM number."""
    if _mode is None:
        raise RuntimeError("no numbering is set; first call "
                           "GPIO.setmode(GPIO.BCM), or GPIO.BOARD")
    if not isinstance(channel, int):
        raise ValueError(f"a channel is a number, not {channel!r}")
    if _mode == BCM:
        return channel
    if channel not in _HEADER:
        raise ValueError(f"pin {channel} of the header is no GPIO")
    return _HEADER[channel]


def _is_display(channel: int) -> bool:
    return _gpio(channel) in _display.roles


def _real_for(channel: int) -> Any:
    """Returns the real module, for a pin that is not the display's."""
    gpio = _gpio(channel)
    advice = ("If the script's display is on it, give lcdctl run --pins. "
              + _NO_SECOND_E)
    if gpio in _display.roles:
        raise RuntimeError(f"GPIO {gpio} is the display's.")
    if gpio in _driver_pins:
        raise RuntimeError(f"GPIO {gpio} is held by the display's driver. "
                           + advice)
    if not _module:
        raise RuntimeError(f"GPIO {gpio} is not among the display's pins, "
                           f"and {_why_no_module}. " + advice)
    if _module.getmode() is None:
        _module.setmode(_mode)
    return _module


def setmode(mode: int) -> None:
    global _mode
    if mode not in (BOARD, BCM):
        raise ValueError("the mode is GPIO.BCM or GPIO.BOARD")
    if _mode not in (None, mode):
        raise ValueError("the other numbering has been set already")
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(state: bool) -> None:
    if _module:
        _module.setwarnings(state)


def setup(channel: _Channels, direction: int, pull_up_down: int = PUD_OFF,
          initial: int | None = None) -> None:
    named = {} if initial in (None, -1) else {"initial": initial}
    for each in _listed(channel):
        if _is_display(each):
            _directions[_gpio(each)] = direction
            if named:
                _display.set(_gpio(each), bool(initial))
            continue

        _real_for(each).setup(each, direction, pull_up_down=pull_up_down,
                              **named)
        _real_channels.add(each)
        if direction == OUT and _gpio(each) not in _other_outputs:
            _other_outputs.append(_gpio(each))


def output(channel: _Channels, value: Any) -> None:
    channels, values = _listed(channel), _listed(value)
    if len(values) == 1:
        values *= len(channels)
    if len(values) != len(channels):
        raise RuntimeError(f"{len(values)} values do not fit "
                           f"{len(channels)} channels")

    for each, level in zip(channels, values):
        if not _is_display(each):
            _real_for(each).output(each, level)
        elif _directions.get(_gpio(each)) == OUT:
            _display.set(_gpio(each), bool(level))
        else:
            raise RuntimeError(f"channel {each} is not set up as an output")


def input(channel: int) -> int:
    if _is_display(channel):
        return int(_display.get(_gpio(channel)))
    return int(_real_for(channel).input(channel))


def gpio_function(channel: int) -> int:
    if _is_display(channel):
        return _directions.get(_gpio(channel), IN)
    return int(_real_for(channel).gpio_function(channel))


def cleanup(channel: _Channels | None = None) -> None:
    """The real module never had the driver's pins, so it leaves them alone."""
    global _mode
    if channel is None:
        if _module and _real_channels:
            _module.cleanup()
        # Scripts also call this first of all, when the numbering must stay.
        if _real_channels or _directions:
            _mode = None
        _real_channels.clear()
        _directions.clear()
        return

    for each in _listed(channel) if _mode else []:
        _directions.pop(_gpio(each), None)
        if _module and each in _real_channels:
            _real_channels.remove(each)
            _module.cleanup(each)


class PWM:
    """On the display's backlight, any duty cycle above 0 switches it on."""

    def __new__(cls, channel: int, frequency: float) -> Any:
        if _is_display(channel):
            return super().__new__(cls)
        return _real_for(channel).PWM(channel, frequency)

    def __init__(self, channel: int, frequency: float) -> None:
        self._pin = _gpio(channel)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        _display.set(self._pin, dutycycle > 0)

    start = ChangeDutyCycle

    def ChangeFrequency(self, frequency: float) -> None:
        """The light is only on or off, so there is none to change."""

    def stop(self) -> None:
        _display.set(self._pin, False)


def _forwarded(name: str) -> Callable[..., Any]:
    def call(*positional: Any, **named: Any) -> Any:
        channel = (positional[0] if positional
                   else named.get("channel", named.get("gpio", -1)))
        return getattr(_real_for(channel), name)(*positional, **named)

    return call


add_event_callback = _forwarded("add_event_callback")
add_event_detect = _forwarded("add_event_detect")
event_detected = _forwarded("event_detected")
remove_event_detect = _forwarded("remove_event_detect")
wait_for_edge = _forwarded("wait_for_edge")

VERSION: str = getattr(_module, "VERSION", "0.7.1")
RPI_REVISION: int = getattr(_module, "RPI_REVISION", 3)
RPI_INFO: dict[str, Any] = getattr(_module, "RPI_INFO",
                                   {"P1_REVISION": RPI_REVISION})

# Scripts say "from RPi.GPIO import *", and must not get our own imports.
__all__ = sorted(name for name in dir() if not name.startswith("_") and name
                 not in ("annotations", "atexit", "os", "sys", "Any",
                         "Callable", "Sequence", "Union", "Display"))


def __getattr__(name: str) -> Any:
    """Whatever else the real module has."""
    if name.startswith("__") or not _module:
        raise AttributeError(f"RPi.GPIO has no {name} under lcdctl run")
    return getattr(_module, name)


@atexit.register
def _explain_a_blank_screen() -> None:
    if len(_other_outputs) >= _PINS_OF_A_DISPLAY and not _display.was_pulsed:
        print("lcdctl: the script has used GPIO",
              ",".join(map(str, _other_outputs)), "and not the display's "
              "pins. If its display is on those, give them to --pins in the "
              "order RS, E, D4 to D7.", _NO_SECOND_E, file=sys.stderr)
        _display.send_state()  # So that lcdctl adds no advice of its own.
