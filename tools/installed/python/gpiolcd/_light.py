# SPDX-License-Identifier: GPL-2.0-only
"""The backlight's colour and brightness. lcdctl knows the display's LEDs."""

from __future__ import annotations

import warnings
from typing import Sequence

from . import _abi as abi
from ._device import Device

_WHITE = "#ffffff"


def _set_with_lcdctl(device: Device, setting: str) -> str:
    """Returns lcdctl's error message, or "" if it worked."""
    import subprocess  # Slow to load, and few scripts come here.

    try:
        return subprocess.run(
            ["lcdctl", "-d", device.path, "backlight", setting],
            stdin=subprocess.DEVNULL, capture_output=True, errors="replace",
            check=False).stderr.strip()
    except OSError as error:
        return f"colours need the program lcdctl: {error.strerror}"


class Light:
    """A colour or level that the light lacks gives only a warning."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._dimmed = False

    def _apply(self, lit: bool, setting: str) -> None:
        self._device.switch(abi.MODE_BACKLIGHT, lit)
        if not lit or not setting:
            return
        error_text = _set_with_lcdctl(self._device, setting)
        if error_text and setting != _WHITE:
            warnings.warn(error_text)

    def set_colour(self, shares: Sequence[float]) -> None:
        """Red, green and blue, from 0 to 1."""
        levels = bytes(round(255 * min(max(share, 0), 1)) for share in shares)
        self._apply(any(levels), f"#{levels.hex()}")

    def set_level(self, share: float) -> None:
        """From 0 to 1. Until it is dimmed, the owner's brightness stands."""
        self._dimmed |= 0 < share < 1
        self._apply(share > 0,
                    f"{100 * min(share, 1):.1f}%" if self._dimmed else "")
