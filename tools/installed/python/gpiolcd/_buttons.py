# SPDX-License-Identifier: GPL-2.0-only
"""The buttons of Adafruit's plate, from their input device."""

from __future__ import annotations

import errno
import fcntl
import glob
import io
import os
import re

from . import _abi, _checks

SELECT, RIGHT, DOWN, UP, LEFT = range(5)
_KEYS = (353, 547, 545, 544, 546)  # KEY_SELECT and BTN_DPAD_*, in that order
_BITMAP_SIZE = 96
_EVIOCGKEY = _abi._request(_abi._READ, ord("E"), 0x18, _BITMAP_SIZE)


def _chips_of(device: str) -> set[str]:
    """The I2C chips that a device is on, or is linked to."""
    return set(re.findall(r"\b\d+-[0-9a-f]{4}\b", " ".join(
        [os.path.realpath(device), *glob.glob(f"{device}/supplier:i2c:*")])))


def _open(display: int) -> io.FileIO:
    """Among several plates, ours has its buttons on the display's chip."""
    chips = _chips_of(f"/sys/class/gpiolcd/lcd{display}/device")
    events = sorted(
        glob.glob("/sys/bus/platform/drivers/gpiolcd-keys/*/input/*/event*"),
        key=lambda event: not chips & _chips_of(f"{event}/../../.."))
    if not events:
        raise OSError(errno.ENODEV, "the display has no buttons. For "
                      "Adafruit's plate, run "
                      '"sudo lcdctl setup rgb-plate"')
    path = f"/dev/input/{os.path.basename(events[0])}"
    try:
        return io.FileIO(path)
    except PermissionError:
        raise OSError(errno.EACCES, 'no permission. Run "sudo usermod -aG '
                      'gpio $USER", and log in again', path) from None


class Buttons:
    def __init__(self, display: int) -> None:
        self._display = display
        self._file: io.FileIO | None = None

    def is_pressed(self, button: int) -> bool:
        key = _KEYS[_checks.within("button", button, SELECT, LEFT)]
        self._file = self._file or _open(self._display)
        held = fcntl.ioctl(self._file, _EVIOCGKEY, bytes(_BITMAP_SIZE))
        return bool(held[key // 8] >> key % 8 & 1)
