# SPDX-License-Identifier: GPL-2.0-only
"""The backlight's colour and brightness. lcdctl knows the display's LEDs."""

from __future__ import annotations

from . import _abi as abi
from ._device import Device

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Sequence

_WHITE = "#ffffff"


def _set_with_lcdctl(device: Device, setting: str) -> None:
    import warnings

    from ._lcdctl import Lcdctl

    try:
        with Lcdctl(["backlight", f"--device={device.path}", setting]) as run:
            run.read_all()
            problem = run.messages()
    except (OSError, ValueError) as error:
        problem = str(error)
    if problem and setting != _WHITE:
        warnings.warn(problem)


class Light:
    """A colour or level that the light lacks gives only a warning."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._dimmed = False

    def _apply(self, lit: bool, setting: str) -> None:
        self._device.switch(abi.MODE_BACKLIGHT, lit)
        if lit and setting:
            _set_with_lcdctl(self._device, setting)

    def set_colour(self, shares: Sequence[float]) -> None:
        """Red, green and blue, from 0 to 1."""
        levels = bytes(round(255 * min(max(share, 0), 1)) for share in shares)
        self._apply(any(levels), f"#{levels.hex()}")

    def set_level(self, share: float) -> None:
        """From 0 to 1. Until it is dimmed, the owner's brightness stands."""
        self._dimmed |= 0 < share < 1
        self._apply(share > 0,
                    f"{100 * min(share, 1):.1f}%" if self._dimmed else "")
