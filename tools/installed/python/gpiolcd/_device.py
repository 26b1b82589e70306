# SPDX-License-Identifier: GPL-2.0-only
"""Finding a display, and its ioctls."""

from __future__ import annotations

import errno
import fcntl
import glob
import io
import os
import re
import struct
from typing import Sequence

from . import _abi as abi
from . import _ioctl

DEFAULT_PATH = "/dev/lcd0"
_LAYERS_SINCE = 3
_SPELLING_SINCE = _TAGS_SINCE = 4
_NO_DISPLAY = 'no such display. Run "sudo lcdctl setup"'
_ADVICE = {
    errno.ENOENT: _NO_DISPLAY,
    errno.ENXIO: _NO_DISPLAY,
    errno.EACCES: 'no permission. Run "sudo usermod -aG gpio $USER", '
                  "and log in again",
    errno.ENOTTY: "not a gpiolcd display",
    errno.ENODEV: "the display has gone. Open it anew once it is back; "
                  'for the cause, see "dmesg | grep gpiolcd"',
    errno.ENOSPC: "it has too many notices and pages already",
    errno.EIO: "the panel does not answer. Check its power and wires",
}


def with_advice(error: OSError, path: str) -> OSError:
    """Returns the same error, with a message that says what to do."""
    return OSError(error.errno, _ADVICE.get(error.errno or 0, error.strerror),
                   path)


def _first_dt_cell(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read(4)
    except OSError:
        return None


def _is_behind(display: str, chip: str) -> bool:
    """Whether the display is that I2C chip, or has its E line on it."""
    expander = _first_dt_cell(f"{display}/device/of_node/enable-gpios")
    if expander:
        return expander == _first_dt_cell(f"{chip}/of_node/phandle")
    return os.path.realpath(f"{display}/device") == os.path.realpath(chip)


def at_address(address: int | None, port: int | None = None) -> str:
    """Returns a display's node. The address only picks among several."""
    displays = sorted(glob.glob("/sys/class/gpiolcd/lcd*"))
    if address is None or not displays:
        return DEFAULT_PATH
    if len(displays) > 1:
        chips = [chip for bus in (port, "*") for chip
                 in glob.glob(f"/sys/bus/i2c/devices/{bus}-{address:04x}")]
        displays = [display for chip in chips for display in displays
                    if _is_behind(display, chip)]
    if not displays:
        raise OSError(errno.ENOENT, "there are several displays, and none is "
                      f'at {address:#04x}. See "lcdctl -d /dev/lcdN info"')
    return f"/dev/{os.path.basename(displays[0])}"


class Device:
    def __init__(self, path: str) -> None:
        self.path = path
        self.reopens = False  # when it is used after close()
        self._file = self._open()
        try:
            info = self.call(abi.GET_INFO)
        except OSError:
            self._file.close()
            raise
        self.abi_version: int = struct.unpack_from("I", info)[0]
        self.rows, self.cols, self.line_length = info[8:11]

    def _open(self) -> io.FileIO:
        try:
            return io.FileIO(self.path, "r+")
        except OSError as error:
            raise with_advice(error, self.path) from None

    def number(self) -> int:
        """The N of /dev/lcdN. Without sysfs, the node's name has to do."""
        node = os.fstat(self._file.fileno()).st_rdev
        link = f"/sys/dev/char/{os.major(node)}:{os.minor(node)}"
        name = os.path.realpath(link if os.path.exists(link) else self.path)
        found = re.search(r"/lcd(\d+)(row\d)?$", name)
        # The only other node is /dev/lcd, which belongs to display 0.
        return int(found[1]) if found else 0

    def call(self, request: int, argument: bytes = b"") -> bytearray:
        """Make an ioctl, with its struct padded by zeros. Returns that."""
        buffer = bytearray(argument.ljust(_ioctl.size_of(request) or 1, b"\0"))
        if self._file.closed and self.reopens:
            self._file = self._open()
        try:
            fcntl.ioctl(self._file, request, buffer)
        except OSError as error:
            raise with_advice(error, self.path) from None
        return buffer

    @property
    def closed(self) -> bool:
        return self._file.closed and not self.reopens

    def close(self) -> None:
        try:
            self._file.close()
        except OSError as error:
            raise with_advice(error, self.path) from None

    def modes(self) -> int:
        return int(struct.unpack("4xI8x", self.call(abi.GET_MODES))[0])

    def set_modes(self, mask: int, values: int) -> None:
        self.call(abi.SET_MODES, struct.pack("II", mask, values))

    def switch(self, mode: int, on: bool) -> None:
        self.set_modes(mode, mode if on else 0)

    def set_cells(self, row: int, col: int, cells: str) -> None:
        self.call(abi.SET_CELLS, struct.pack(
            f"III4x{len(cells)}I", row, col, len(cells), *map(ord, cells)))

    def spell(self, text: str) -> str:
        """Asks the driver for the cells, and returns a character for each.

        A driver that is too old to say gives each character one cell.
        """
        if self.abi_version < _SPELLING_SINCE:
            return text
        rest, cells = text.encode(), ""
        while rest:
            piece = rest[:abi._MAX_UTF8].decode(errors="ignore").encode()
            answer = self.call(abi._SPELL,
                               struct.pack("I12x", len(piece)) + piece)
            used, count = struct.unpack_from("II", answer)
            cells += "".join(map(chr, struct.unpack_from(
                f"16x{abi._MAX_UTF8}x{count}I", answer)))
            rest = rest[used:]
        return cells

    def _need_abi(self, version: int) -> None:
        if self.abi_version < version:
            raise OSError(errno.ENOTTY, "the loaded driver is older than this "
                          "package. Reboot to load the new one", self.path)

    def set_tag(self, tag: bytes) -> None:
        self._need_abi(_TAGS_SINCE)
        self.call(abi._SET_TAG, tag)

    def cover(self, row: int, lines: Sequence[str]) -> None:
        """Lay lines of cells over whole rows, until the file is closed."""
        self._need_abi(_LAYERS_SINCE)
        size = abi._MAX_ROW_TEXT
        layer = struct.pack("I4B8x", abi._LAYER_OVER, row, 0, len(lines),
                            self.cols)
        for line in lines:
            padded = line[:size].ljust(size, "\0")
            layer += struct.pack(f"{size}I", *map(ord, padded))
        self.call(abi._SET_LAYER, layer)

    def shift_left(self, cells: int) -> None:
        self.call(abi.SHIFT, struct.pack("i", cells % self.line_length))

    def glyph(self, slot: int) -> bytearray:
        """Returns a slot's rows, which are blank if it is not defined."""
        try:
            found = self.call(abi.GET_GLYPH, bytes([slot, abi.HEIGHT_5X8]))
        except FileNotFoundError:
            return bytearray(abi.HEIGHT_5X8)
        return found[2:2 + abi.HEIGHT_5X8]

    def define(self, first: int, glyphs: Sequence[bytes]) -> None:
        self.call(abi.SET_GLYPHS, struct.pack("I4x", len(glyphs)) + b"".join(
            struct.pack("BB14s", slot, abi.HEIGHT_5X8, rows)
            for slot, rows in enumerate(glyphs, first)))

    def release_glyphs(self) -> None:
        for slot in range(abi.SLOTS):
            self.call(abi.RELEASE_GLYPH, bytes([slot, abi.HEIGHT_5X8]))
