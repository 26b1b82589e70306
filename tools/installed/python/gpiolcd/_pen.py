# SPDX-License-Identifier: GPL-2.0-only
"""A cursor that writes cells, and obeys the HD44780's instructions."""

from __future__ import annotations

import contextlib
import functools
import re
import struct
import threading
from typing import Any, Callable, Iterator, NamedTuple, TypeVar, cast

from . import _abi as abi
from ._device import Device

_UNTOUCHED = "\0"
_RUN = re.compile(f"[^{_UNTOUCHED}]+")
_SECOND_LINE, _LINE_CELLS, _CGRAM_SIZE = 0x40, 40, 64

Method = TypeVar("Method", bound=Callable[..., Any])


def whole(method: Method) -> Method:
    """No other thread uses the object's pen while this method runs."""
    @functools.wraps(method)
    def locked(lcd: Any, *positional: Any, **named: Any) -> Any:
        with lcd._pen.held():
            return method(lcd, *positional, **named)

    return cast(Method, locked)


class _Bookmark(NamedTuple):
    """Where a thread that has placed the cursor left it."""

    row: int
    col: int
    just_wrapped: bool
    homings: int  # how often the pen had gone home by then
    has_written: bool


class Pen:
    """What it puts stays here until flush(), which needs a call a row."""

    def __init__(self, device: Device, wraps: bool,
                 size: tuple[int, int] | None = None) -> None:
        """Text is laid out in size, and what the glass lacks is clipped."""
        self.device = device
        self.rows, self.cols = size or (device.rows, device.cols)
        self.wraps = wraps
        self.step = 1
        self.shifts = False
        self.just_wrapped = False
        self.row: int
        self.col: int
        self.row, self.col = struct.unpack("ii8x", device.call(abi.GET_CURSOR))
        self._cgram_address: int | None = None
        self._pending: dict[int, str] = {}
        self._shift = 0
        self._homings = 0
        self._lock = threading.RLock()
        self._thread = threading.local()

    @contextlib.contextmanager
    def held(self) -> Iterator[None]:
        """A thread that has placed the cursor carries on where it stopped.

        Once it has written there, another thread's clear sends it home too.
        """
        with self._lock:
            mark = getattr(self._thread, "bookmark", None)
            if mark and mark.has_written and mark.homings != self._homings:
                self._thread.bookmark = None
            elif mark:
                self.row, self.col, self.just_wrapped = mark[:3]
            yield

    def _set_bookmark(self, has_written: bool) -> None:
        self._thread.bookmark = _Bookmark(
            self.row, self.col, self.just_wrapped, self._homings, has_written)

    def place(self, row: int, col: int) -> None:
        """Move, and keep that place for this thread's next text."""
        self.move(row, col)
        self.flush()
        self._set_bookmark(has_written=False)

    def row_start(self) -> int:
        return 0 if self.step > 0 else self.cols - 1

    def move(self, row: int, col: int) -> None:
        self.row, self.col = row, col
        self.just_wrapped = False
        self._cgram_address = None

    def _store(self, cells: str) -> None:
        """From the cursor on; what leaves the row is dropped."""
        length, col = self.device.line_length, self.col
        if self.step < 0:
            cells, col = cells[::-1], col + 1 - len(cells)
        cells, col = cells[max(-col, 0):max(length - col, 0)], max(col, 0)
        if cells and self.row < self.device.rows:
            old = self._pending.get(self.row, _UNTOUCHED * length)
            end = col + len(cells)
            self._pending[self.row] = old[:col] + cells + old[end:]

    def put(self, cells: str) -> None:
        cols, at = self.cols, 0
        if self.shifts:
            self._shift += self.step * len(cells)
        while at < len(cells):
            room = cols - self.col if self.step > 0 else self.col + 1
            if not 0 <= self.col < cols:
                room = 1
            part = cells[at:at + room if self.wraps else None]
            self._store(part)
            at += len(part)
            self.move(self.row, self.col + self.step * len(part))
            if self.wraps and not 0 <= self.col < cols:
                self.move((self.row + 1) % self.rows, self.row_start())
                self.just_wrapped = True

    def flush(self) -> None:
        device = self.device
        pending, self._pending = self._pending, {}
        shift, self._shift = self._shift, 0
        for row, cells in pending.items():
            for run in _RUN.finditer(cells):
                device.set_cells(row, run.start(), run[0])
        if shift:
            device.shift_left(shift)
        if getattr(self._thread, "bookmark", None):
            self._set_bookmark(has_written=True)
        last = device.line_length - 1
        device.call(abi.SET_CURSOR, struct.pack(
            "ii", min(self.row, device.rows - 1),
            min(max(self.col, 0), last) if self.row < device.rows else last))

    def home(self, clear: bool = False) -> None:
        self.device.call(abi.CLEAR if clear else abi.HOME)
        self.move(0, 0)
        self._homings += 1
        self._set_bookmark(has_written=False)

    def start_afresh(self, lit: bool) -> None:
        """As a library leaves a panel that it has just started."""
        self.home(clear=True)
        self._thread.bookmark = None
        self.device.release_glyphs()
        self.device.set_modes(
            abi.MODE_DISPLAY | abi.MODE_UNDERLINE | abi.MODE_BLINK
            | abi.MODE_BACKLIGHT,
            abi.MODE_DISPLAY | (abi.MODE_BACKLIGHT if lit else 0))

    def _follow_address_counter(self) -> None:
        """On two rows, the chip's counter runs from each into the other."""
        if (self.device.rows == 2 and self.row < 2 and not self.wraps
                and self.col in (-1, _LINE_CELLS)):
            self.move(1 - self.row, self.col % _LINE_CELLS)

    def data(self, byte: int) -> None:
        """A chip code, or after a CGRAM address a row of a glyph."""
        if self._cgram_address is None:
            self.put(chr(abi._CODE + byte))
            self._follow_address_counter()
            self.flush()
            return
        slot, row = divmod(self._cgram_address, abi.HEIGHT_5X8)
        glyph = self.device.glyph(slot)
        glyph[row] = byte & 0x1f
        self.device.define(slot, [bytes(glyph)])
        self._cgram_address = (self._cgram_address + self.step) % _CGRAM_SIZE

    def _go_to(self, address: int) -> None:
        """Scripts assume the usual layout, whatever the panel really has."""
        row, col = divmod(address, _SECOND_LINE)
        rows, cols = self.device.rows, self.device.cols
        if rows > 1 and col >= _LINE_CELLS:
            # Real chips go on to the other line, and take 0x28 as 0x40.
            row, col = 1 - row, 0
        elif rows == 1 and row:
            row, col = 0, col + cols // 2
        elif rows > 2 and col >= cols:
            row, col = row + 2, col - cols
        self.place(row, col)

    def instruct(self, byte: int) -> None:
        """The highest bit that is set tells the instruction."""
        if byte & 0x80:
            self._go_to(byte & 0x7f)
        elif byte & 0x40:
            self._cgram_address = byte & 0x3f
        elif byte & 0x20:
            return  # A function set: the driver knows the real bus and size.
        elif byte & 0x10 and byte & 0x08:
            self.device.shift_left(-1 if byte & 0x04 else 1)
        elif byte & 0x10:
            self.move(self.row, self.col + (1 if byte & 0x04 else -1))
            self._follow_address_counter()
            self.flush()
        elif byte & 0x08:
            modes = {0x04: abi.MODE_DISPLAY, 0x02: abi.MODE_UNDERLINE,
                     0x01: abi.MODE_BLINK}
            self.device.set_modes(sum(modes.values()), sum(
                mode for bit, mode in modes.items() if byte & bit))
        elif byte & 0x04:
            self.step, self.shifts = 1 if byte & 0x02 else -1, bool(byte & 1)
        elif byte & 0x02:
            self.home()
        elif byte:
            self.home(clear=True)
            self.step = 1
