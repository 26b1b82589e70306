# SPDX-License-Identifier: GPL-2.0-only
"""The originals set RPi.GPIO's numbering, and scripts rely on that."""

from __future__ import annotations

import importlib
from typing import Any

BOARD, BCM = 10, 11


def set_mode(mode: int, gpio: Any = None) -> None:
    """Set the numbering, unless the script has, or RPi.GPIO is missing."""
    try:
        gpio = gpio or importlib.import_module("RPi.GPIO")
    except (ImportError, RuntimeError):  # The latter is for "not a Pi".
        return
    if not hasattr(gpio, "getmode") or gpio.getmode() is None:
        gpio.setmode(mode)
