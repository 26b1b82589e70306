# SPDX-License-Identifier: GPL-2.0-only
"""A cursor that writes cells, and obeys the HD44780's instructions."""

from __future__ import annotations

import _thread
import struct

from . import _abi as abi
from ._device import Device

TYPE_CHECKING = False  # The module typing takes long to import.
if TYPE_CHECKING:
    from typing import Any, Callable, TypeVar

    Method = TypeVar("Method", bound=Callable[..., Any])

_UNTOUCHED = "\0"
_SECOND_LINE, _LINE_CELLS, _CGRAM_SIZE = 0x40, 40, 64


def with_pen_locked(method: Method) -> Method:
    """Decorates a method so that no other thread uses the pen meanwhile."""
    def wrapper(lcd: Any, *positional: Any, **named: Any) -> Any:
        with lcd._pen.lock:
            lcd._pen.restore_thread_cursor()
            return method(lcd, *positional, **named)

    locked: Any = wrapper
    locked.__name__, locked.__doc__ = method.__name__, method.__doc__
    locked.__wrapped__ = method
    typed: Method = locked
    return typed


class _ThreadCursor:
    """Where a thread that has placed the cursor left it."""

    def __init__(self, pen: Pen, has_written: bool) -> None:
        self.place = pen.row, pen.col, pen.just_wrapped
        self.home_count = pen.home_count
        self.has_written = has_written


class Pen:
    """Collects cells until flush(), so that a row takes one ioctl."""

    def __init__(self, device: Device, wraps: bool,
                 size: tuple[int, int] | None = None) -> None:
        """size is the rows and columns to lay text out in. It is clipped."""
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
        self.home_count = 0
        threads: Any = _thread  # These two are missing from its type stubs.
        self.lock = threads.RLock()
        self._thread = threads._local()

    def restore_thread_cursor(self) -> None:
        """Go back to the cursor that this thread has placed.

        Once it has written there, another thread's clear sends it home too.
        """
        mark = getattr(self._thread, "cursor", None)
        if mark and mark.has_written and mark.home_count != self.home_count:
            self._thread.cursor = None
        elif mark:
            self.row, self.col, self.just_wrapped = mark.place

    def _save_thread_cursor(self, has_written: bool) -> None:
        self._thread.cursor = _ThreadCursor(self, has_written)

    def place(self, row: int, col: int) -> None:
        """Move, and keep that place for this thread's next text."""
        self.move(row, col)
        self.flush()
        self._save_thread_cursor(has_written=False)

    def row_start(self) -> int:
        return 0 if self.step > 0 else self.cols - 1

    def move(self, row: int, col: int) -> None:
        self.row, self.col = row, col
        self.just_wrapped = False
        self._cgram_address = None

    def _store(self, cells: str) -> None:
        """Store cells at the cursor. Those beyond the row are dropped."""
        length, col = self.device.line_length, self.col
        if self.step < 0:
            cells, col = cells[::-1], col + 1 - len(cells)
        cells, col = cells[max(-col, 0):max(length - col, 0)], max(col, 0)
        if cells and self.row < self.device.rows:
            old = self._pending.get(self.row, _UNTOUCHED * length)
            end = col + len(cells)
            self._pending[self.row] = old[:col] + cells + old[end:]

    def put(self, cells: str) -> None:
        """Write cells at the cursor, and move it on, wrapping if asked."""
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
        """Send the collected cells, the shift and the cursor to the driver."""
        device = self.device
        pending, self._pending = self._pending, {}
        shift, self._shift = self._shift, 0
        for row, cells in pending.items():
            col = 0
            for run in filter(None, cells.split(_UNTOUCHED)):
                col = cells.index(run, col)
                device.set_cells(row, col, run)
                col += len(run)
        if shift:
            device.shift_left(shift)
        if getattr(self._thread, "cursor", None):
            self._save_thread_cursor(has_written=True)
        last = device.line_length - 1
        device.call(abi.SET_CURSOR, struct.pack(
            "ii", min(self.row, device.rows - 1),
            min(max(self.col, 0), last) if self.row < device.rows else last))

    def home(self, clear: bool = False) -> None:
        self.device.call(abi.CLEAR if clear else abi.HOME)
        self.move(0, 0)
        self.home_count += 1
        self._save_thread_cursor(has_written=False)

    def reset(self, lit: bool) -> None:
        """Leave the display as the libraries do after starting a panel."""
        self.home(clear=True)
        self._thread.cursor = None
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
        """Write a chip code, or after a CGRAM address, a row of a glyph."""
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
        """Go to a DDRAM address of the standard layout, as scripts expect."""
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
        """Execute an instruction. Its highest set bit says which it is."""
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
            self.step = 1 if byte & 0x02 else -1
            self.shifts = bool(byte & 0x01)
        elif byte & 0x02:
            self.home()
        elif byte:
            self.home(clear=True)
            self.step = 1
