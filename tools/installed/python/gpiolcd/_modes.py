# SPDX-License-Identifier: GPL-2.0-only
"""The words that CharLCD's modes take. Each member equals its word."""

from enum import Enum
from typing import Literal

AlignMode = Literal["left", "right"]


class Alignment(str, Enum):
    left = "left"
    right = "right"


class BacklightMode(str, Enum):
    active_high = "active_high"
    active_low = "active_low"


class CursorMode(str, Enum):
    hide = "hide"
    line = "line"
    blink = "blink"


class ShiftMode(str, Enum):
    cursor = "cursor"
    display = "display"
