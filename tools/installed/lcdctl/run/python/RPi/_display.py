# SPDX-License-Identifier: GPL-2.0-only
"""The script's pins that lead to lcdctl run's imitated chip.

lcdctl run's preloaded library serves the path below. Each state of the pins
is written as two bytes: RS, RW, E and the light, and then D0 to D7. A read
gives D0 to D7 as the chip drives them.
"""

from __future__ import annotations

import os
import threading

_PATH = "/dev/gpiolcd-pins"
_CONTROL_BITS = {"rs": 0x01, "rw": 0x02, "e": 0x04}
_LIGHT_ON, _LIGHT_OFF = 0x08, 0x10
_DATA_BITS = {f"d{line}": 1 << line for line in range(8)}
_LIGHTS = {"bl": True, "bl_low": False}  # the level that switches each on


class Display:
    def __init__(self, words: str) -> None:
        """Takes words such as "rs=7 e=8", with BCM numbers."""
        pairs = (word.split("=") for word in words.split())
        self.roles = {int(number): role for role, number in pairs}
        self.was_pulsed = False
        self._levels: dict[str, bool] = {}
        self._control = 0
        # The chip pulls up the data lines that are not wired.
        self._data = sum(bit for role, bit in _DATA_BITS.items()
                         if role not in self.roles.values())
        self._fd = -1
        self._lock = threading.RLock()

    def _file(self) -> int:
        if self._fd < 0:
            self._fd = os.open(_PATH, os.O_RDWR)
        return self._fd

    def _state(self) -> bytes:
        return bytes([self._control, self._data])

    def send_state(self) -> None:
        os.write(self._file(), self._state())

    def set(self, pin: int, level: bool) -> None:
        """Only a fall of E or a change of the light has to be sent."""
        role = self.roles[pin]
        with self._lock:
            before, old_level = self._state(), self._levels.get(role)
            self._levels[role] = level
            if role in _LIGHTS:
                self._control &= ~(_LIGHT_ON | _LIGHT_OFF)
                self._control |= (_LIGHT_ON if level == _LIGHTS[role]
                                  else _LIGHT_OFF)
            elif role in _CONTROL_BITS:
                self._control = _with(self._control, _CONTROL_BITS[role],
                                      level)
            else:
                self._data = _with(self._data, _DATA_BITS[role], level)

            falls = role == "e" and bool(old_level) and not level
            self.was_pulsed |= falls
            if falls or (role in _LIGHTS and level != old_level):
                os.write(self._file(), before + self._state())

    def get(self, pin: int) -> bool:
        role = self.roles[pin]
        with self._lock:
            if role not in _DATA_BITS or not self._levels.get("rw"):
                return self._levels.get(role, False)
            self.send_state()
            return bool(os.read(self._file(), 1)[0] & _DATA_BITS[role])


def _with(bits: int, bit: int, level: bool) -> int:
    return bits | bit if level else bits & ~bit
