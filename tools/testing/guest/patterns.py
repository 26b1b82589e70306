# SPDX-License-Identifier: GPL-2.0-only
"""Text to fill a panel with, and ways to read it back."""

from harness import same

ARROW = bytes([4, 14, 21, 4, 4, 4, 4, 0])
SHARED = "0123456789:;<=>?!ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def pattern(lcd, start=0):
    """Every cell differs from its neighbours, in codes that all ROMs share."""
    return ["".join(SHARED[(start + row * 11 + col) % len(SHARED)]
                    for col in range(lcd.cols)) for row in range(lcd.rows)]


def fill(lcd, start=0):
    lcd.write("".join(pattern(lcd, start)))
    same(lcd.state.rows, pattern(lcd, start))


def marked(lcd):
    """The glass, with # for each CGRAM cell."""
    return [row.translate(dict.fromkeys(range(16), "#")) for row in lcd.text]


def dots(lcd, row):
    """Each cell's ROM character, or the rows of its glyph."""
    state = lcd.state
    return [state.chips[0].cgram[ord(code) * 8:][:8] if code < "\x08" else code
            for code in state.rows[row].rstrip(" ")]
