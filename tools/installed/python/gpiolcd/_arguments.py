# SPDX-License-Identifier: GPL-2.0-only
"""CharLCD's constructors: our own, and RPLCD's for I2C and for GPIO."""

from __future__ import annotations

import os

from . import _checks
from ._device import DEFAULT_PATH

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Any

# The arguments that each takes by position. All take any of them by name.
OWN = ("device",)
I2C = ("i2c_expander", "address", "expander_params", "port", "cols", "rows",
       "dotsize", "charmap", "auto_linebreaks", "backlight_enabled")
GPIO = ("numbering_mode", "pin_rs", "pin_rw", "pin_e", "pins_data",
        "pin_backlight", "backlight_mode", "backlight_enabled", "cols", "rows",
        "dotsize", "charmap", "auto_linebreaks", "compat_mode")

_WIRING = (*I2C[:I2C.index("cols")], *GPIO[:GPIO.index("backlight_enabled")])
_RPLCD_ROWS, _RPLCD_COLS = 4, 20
_EXPANDERS = ("PCF8574", "MCP23008", "MCP23017")
NUMBERING_MODES = BOARD, BCM = 10, 11  # as in RPi.GPIO


def _form_of(first: object) -> tuple[str, ...]:
    if first in _EXPANDERS:
        return I2C
    return GPIO if first in NUMBERING_MODES else OWN


def by_name(form: tuple[str, ...] | None, positional: tuple[Any, ...],
            named: dict[str, Any]) -> dict[str, Any]:
    """Returns all arguments by name. With no form, the first picks one."""
    form = form or _form_of(positional[0] if positional else None)
    if len(positional) > len(form):
        raise TypeError(
            f"CharLCD() has too many arguments after {positional[0]!r}; "
            f"an I2C expander is one of {', '.join(_EXPANDERS)}")
    arguments = dict(zip(form, positional))
    for name in named:
        if name not in (*OWN, *I2C, *GPIO, "clear", "rom_codes"):
            raise TypeError("CharLCD() got an unexpected keyword argument "
                            f"{name!r}")
        if name in arguments:
            raise TypeError(f"CharLCD() got two values for {name!r}")
    arguments.update(named)

    for name in "address", "port", "cols", "rows", "dotsize":
        if arguments.get(name) is not None:
            _checks.integer(name, arguments[name])
    return arguments


def device_path(arguments: dict[str, Any]) -> str:
    if "device" not in arguments and arguments.get("address") is not None:
        from ._finding import at_address
        return at_address(arguments["address"], arguments.get("port", 1))

    device = arguments.get("device", DEFAULT_PATH)
    if not isinstance(device, (str, bytes, os.PathLike)):
        raise TypeError('device must be a path, a name such as "lcd1", or a '
                        f"label, not {device!r}")
    name = os.fsdecode(device)
    if name.startswith(("/", ".")):
        return name
    from ._finding import by_name
    return by_name(name)


def has_wiring(arguments: dict[str, Any]) -> bool:
    """Whether the arguments describe wiring, as only RPLCD's do."""
    return any(name in _WIRING for name in arguments)


def layout(arguments: dict[str, Any], rows: int, cols: int) -> tuple[int, int]:
    """Returns the size that the script assumes, given the real one."""
    if not has_wiring(arguments):
        return rows, cols
    return (max(arguments.get("rows") or 0, 0) or max(rows, _RPLCD_ROWS),
            max(arguments.get("cols") or 0, 0) or max(cols, _RPLCD_COLS))


def set_numbering(mode: int, gpio: Any = None) -> None:
    """The originals set RPi.GPIO's numbering, and scripts rely on that.

    Does nothing if the script has set it, or if RPi.GPIO is missing.
    """
    try:
        gpio = gpio or __import__("RPi.GPIO", fromlist=["GPIO"])
    except (ImportError, RuntimeError):  # The latter is for "not a Pi".
        return
    if not hasattr(gpio, "getmode") or gpio.getmode() is None:
        gpio.setmode(mode)
