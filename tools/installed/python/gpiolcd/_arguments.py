# SPDX-License-Identifier: GPL-2.0-only
"""CharLCD's constructors: our own, and RPLCD's for I2C and for GPIO."""

from __future__ import annotations

import os
from typing import Any

from . import _checks, _numbering
from ._device import at_address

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
NUMBERING_MODES = (_numbering.BOARD, _numbering.BCM)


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
        if name not in (*OWN, *I2C, *GPIO, "clear"):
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
    if "device" not in arguments:
        return at_address(arguments.get("address"), arguments.get("port", 1))
    device = arguments["device"]
    if not isinstance(device, (str, bytes, os.PathLike)):
        raise TypeError('device must be a path such as "/dev/lcd0", '
                        f"not {device!r}")
    return os.fsdecode(device)


def has_wiring(arguments: dict[str, Any]) -> bool:
    """Whether the arguments describe wiring, as only RPLCD's do."""
    return any(name in _WIRING for name in arguments)


def layout(arguments: dict[str, Any], rows: int, cols: int) -> tuple[int, int]:
    """Returns the size that the script assumes, given the real one."""
    if not has_wiring(arguments):
        return rows, cols
    return (max(arguments.get("rows") or 0, 0) or max(rows, _RPLCD_ROWS),
            max(arguments.get("cols") or 0, 0) or max(cols, _RPLCD_COLS))
