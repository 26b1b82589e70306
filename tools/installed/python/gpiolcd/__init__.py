# SPDX-License-Identifier: GPL-2.0-only
"""A display of the gpiolcd driver, with the names and behaviour of RPLCD.

    from gpiolcd import CharLCD

    lcd = CharLCD()
    lcd.write_string("21°C")
    lcd.rows[1] = "A title much too long for the display"

The submodules stand in for other libraries, under those libraries' names.
"""

# A small board needs a large part of a second to import typing, re or enum. So
# the modules behind CharLCD avoid those, and the rest is loaded on first use.
from ._abi import *  # noqa: F401, F403
from ._charlcd import CharLCD, Rows, Size, cleared, cursor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import aio as aio  # noqa: F401
    from ._dialogs import (alert as alert, input as input,  # noqa: F401
                           menu, number as number)
    from ._keys import (KeyStream as KeyStream, keys as keys,  # noqa: F401
                        wait_key)
    from ._modes import (Alignment, AlignMode, BacklightMode, CursorMode,
                         ShiftMode)

# "from gpiolcd import *" must not replace the built-in input().
__all__ = ["AlignMode", "Alignment", "BacklightMode", "CharLCD", "CursorMode",
           "Rows", "ShiftMode", "Size", "cleared", "cursor", "menu",
           "wait_key"]

_LOADED_ON_USE = {
    "_dialogs": ("alert", "input", "menu", "number"),
    "_keys": ("KeyStream", "keys", "wait_key"),
    "_modes": ("AlignMode", "Alignment", "BacklightMode", "CursorMode",
               "ShiftMode"),
}

if not TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name == "aio":
            return import_module(".aio", __name__)
        for module, names in _LOADED_ON_USE.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

del TYPE_CHECKING
