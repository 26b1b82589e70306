# SPDX-License-Identifier: GPL-2.0-only
"""The words that CharLCD's modes take."""

from typing import Literal

__all__ = ["AlignMode", "CursorMode", "ShiftMode"]

CursorMode = Literal["hide", "line", "blink"]
AlignMode = Literal["left", "right"]
ShiftMode = Literal["cursor", "display"]
