# SPDX-License-Identifier: GPL-2.0-only
"""Draws a simulated panel, dot by dot, from the text of its "state" file.

Usage: picture.py STATE-FILE
"""

import json
import os
import struct
import sys
import zlib

Dots = list[list[int]]

GAP, OFF, ON = range(3)
COLOURS = {True: [(150, 200, 60), (138, 186, 54), (20, 40, 20)],
           False: [(70, 88, 48), (64, 81, 44), (12, 22, 12)]}
UNDRAWN = bytes([31, 17, 17, 17, 17, 17, 31, 0])
BRAILLE_BITS = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (3, 0), (3, 1)]


def read_rom() -> dict[int, bytes]:
    path = os.path.join(os.path.dirname(__file__), "font.txt")
    with open(path, encoding="ascii") as file:
        return {int(word[:2], 16): bytes.fromhex(word[3:])
                for line in file if line[0] != "#" for word in line.split()}


def lay_out(rows: list[list[bytes]]) -> Dots:
    """Set 5x8 glyphs a dot apart, inside a border."""
    width = 6 * max(map(len, rows)) + 3
    dots = [[GAP] * width for _ in range(9 * len(rows) + 3)]
    for row, glyphs in enumerate(rows):
        for col, glyph in enumerate(glyphs):
            for y, bits in enumerate(glyph):
                dots[2 + 9 * row + y][2 + 6 * col:7 + 6 * col] = [
                    ON if bits & 16 >> x else OFF for x in range(5)]
    return dots


def from_state(text: str) -> tuple[Dots, bool]:
    """The dots, and whether the backlight is on."""
    state, rom = json.loads(text), read_rom()
    rows = []
    for row, codes in enumerate(state["rows"]):
        chip = state["chips"][row // 2 % len(state["chips"])]
        cgram = bytes.fromhex(chip["cgram"])
        rows.append([cgram[code % 8 * 8:][:8] if code < 16
                     else rom.get(code, UNDRAWN)
                     for code in bytes.fromhex(codes)])
    for row, col in state["cursors"]:
        rows[row][col] = rows[row][col][:7] + b"\x1f"
    return lay_out(rows), bool(state["lit"])


def in_colour(dots: Dots, lit: bool) -> str:
    """Two dots to a character; it needs six columns for each cell."""
    shades = ["%d;%d;%d" % colour for colour in COLOURS[lit]]
    dots = dots + [dots[0]]
    return "\n".join("".join(f"\x1b[38;2;{shades[top]};48;2;{shades[low]}m▀"
                             for top, low in zip(dots[y], dots[y + 1]))
                     + "\x1b[0m" for y in range(0, len(dots) - 1, 2))


def in_braille(dots: Dots) -> str:
    """Eight dots to a character, for a narrow terminal or a pipe."""
    on = {(y, x) for y, row in enumerate(dots) for x, dot in enumerate(row)
          if dot == ON}
    columns = range(0, len(dots[0]), 2)
    lines = ["│" + "".join(chr(0x2800 + sum(
        1 << bit for bit, (dy, dx) in enumerate(BRAILLE_BITS)
        if (y + dy, x + dx) in on)) for x in columns) + "│"
        for y in range(0, len(dots), 4)]
    edge = "─" * len(columns)
    return "\n".join([f"┌{edge}┐", *lines, f"└{edge}┘"])


def for_terminal(text: str) -> str:
    dots, lit = from_state(text)
    wide = os.isatty(1) and os.get_terminal_size().columns >= len(dots[0])
    return in_colour(dots, lit) if wide else in_braille(dots)


def png_of(chunks: list[tuple[bytes, bytes]]) -> bytes:
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data
        + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in [*chunks, (b"IEND", b"")])


def as_png(dots: Dots, lit: bool = True, scale: int = 6) -> bytes:
    width, pixels = len(dots[0]) * scale, b""
    for row in dots:
        line = b"".join(bytes([dot] * (scale - 1) + [GAP]) for dot in row)
        pixels += (b"\0" + line) * (scale - 1) + bytes(1 + width)
    return png_of([
        (b"IHDR", struct.pack(">IIBB3x", width, len(dots) * scale, 8, 3)),
        (b"PLTE", b"".join(map(bytes, COLOURS[lit]))),
        (b"IDAT", zlib.compress(pixels, 9))])


if __name__ == "__main__":
    with open(sys.argv[1], encoding="ascii") as state_file:
        print(for_terminal(state_file.read()))
