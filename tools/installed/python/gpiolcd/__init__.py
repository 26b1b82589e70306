# SPDX-License-Identifier: GPL-2.0-only
"""A display of the gpiolcd driver, with the names and behaviour of RPLCD.

    from gpiolcd import CharLCD

    lcd = CharLCD()
    lcd.write_string("21°C")
    lcd.rows[1] = "A title much too long for the glass"

The submodules stand in for other libraries, under those libraries' names.
"""

from ._abi import *  # noqa: F401, F403
from ._charlcd import CharLCD, Size, cleared, cursor
from ._keys import menu, wait_key
from ._modes import (Alignment, AlignMode, BacklightMode, CursorMode,
                     ShiftMode)
from ._rows import Rows

__all__ = ["AlignMode", "Alignment", "BacklightMode", "CharLCD", "CursorMode",
           "Rows", "ShiftMode", "Size", "cleared", "cursor", "menu",
           "wait_key"]
