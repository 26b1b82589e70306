# SPDX-License-Identifier: GPL-2.0-only
"""An open display, and its ioctls."""

from __future__ import annotations

import errno
import fcntl
import io
import os
import struct

from . import _abi as abi

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Sequence

DEFAULT_PATH = "/dev/lcd0"
_CLASS = "/sys/class/gpiolcd"
_NO_DISPLAY = 'no such display. Run "sudo lcdctl setup"'
_ADVICE = {
    errno.ENOENT: _NO_DISPLAY,
    errno.ENXIO: _NO_DISPLAY,
    errno.EACCES: 'no permission. Run "sudo usermod -aG gpio $USER", '
                  "and log in again",
    errno.ENOTTY: "not a gpiolcd display",
    errno.ENODEV: "the display has gone. Open it anew once it is back; "
                  'for the cause, see "sudo dmesg | grep gpiolcd"',
    errno.EIO: "the panel does not answer. Check its power and wires",
}


def with_advice(error: OSError, path: str) -> OSError:
    """Returns the same error, with a message that says what to do."""
    advice = _ADVICE.get(error.errno or 0, error.strerror)
    if advice is _NO_DISPLAY and os.path.isdir(_CLASS) and os.listdir(_CLASS):
        advice = "no such display or row. The displays are: " + ", ".join(
            sorted(os.listdir(_CLASS)))
    return OSError(error.errno, advice, path)


class Device:
    def __init__(self, path: str) -> None:
        self.path = path
        self.reopens = False  # when it is used after close()
        self._row_files: dict[int, io.FileIO] = {}
        self._file = self._open(path)
        try:
            info = self.call(abi.GET_INFO)
            if struct.unpack_from("I", info)[0] < abi._ABI_VERSION:
                raise OSError(errno.EPROTO, "the loaded driver is older than "
                              "this package. Reboot to load the new one", path)
        except OSError:
            self._file.close()
            raise
        self.rows, self.cols, self.line_length = info[8:11]

    @staticmethod
    def _open(path: str) -> io.FileIO:
        try:
            return io.FileIO(path, "r+")
        except OSError as error:
            raise with_advice(error, path) from None

    def _open_file(self) -> io.FileIO:
        if self._file.closed and self.reopens:
            self._file = self._open(self.path)
        return self._file

    def row_file(self, row: int) -> io.FileIO:
        """A row's node stays open, because closing it waits for the panel."""
        self._open_file().fileno()  # This raises an error after close().
        if row not in self._row_files:
            self._row_files[row] = self._open(
                f"/dev/lcd{self.number()}row{row + 1}")
        return self._row_files[row]

    def number(self) -> int:
        """The N of /dev/lcdN. Without sysfs, the node's name has to do."""
        node = os.fstat(self._file.fileno()).st_rdev
        link = f"/sys/dev/char/{os.major(node)}:{os.minor(node)}"
        name = os.path.realpath(link if os.path.exists(link) else self.path)
        digits = os.path.basename(name).removeprefix("lcd").partition("row")[0]
        # The only other node is /dev/lcd, which belongs to display 0.
        return int(digits) if digits.isdecimal() else 0

    def call(self, request: int, argument: bytes = b"") -> bytearray:
        """Make an ioctl, with its struct padded by zeros. Returns that."""
        buffer = bytearray(argument.ljust(abi._size_of(request) or 1, b"\0"))
        try:
            fcntl.ioctl(self._open_file(), request, buffer)
        except OSError as error:
            raise with_advice(error, self.path) from None
        return buffer

    @property
    def closed(self) -> bool:
        return self._file.closed and not self.reopens

    def close(self) -> None:
        """Closes every file, and then raises the last error."""
        files, self._row_files = [*self._row_files.values(), self._file], {}
        failure = None
        for file in files:
            try:
                file.close()
            except OSError as error:
                failure = with_advice(error, self.path)
        if failure:
            raise failure

    def await_panel(self) -> None:
        """A failure is left for close() to report."""
        try:
            os.fsync(self._file)
        except (OSError, ValueError):
            pass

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
        """Asks the driver for the cells, and returns a character for each."""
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
