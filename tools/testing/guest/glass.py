# SPDX-License-Identifier: GPL-2.0-only
"""Watching the glass over time."""

from harness import until

LONG = "The_quick_brown_fox_jumps_over_it"


def shows(lcd, *rows, within=5):
    rows = [*rows, *[""] * (lcd.rows - len(rows))]
    assert until(lambda: lcd.text == rows, within), lcd.text


def stays(lcd, seconds=3):
    rows = lcd.text
    assert not until(lambda: lcd.text != rows, seconds), lcd.text


def between_frames(lcd, row):
    """A frame may start right after fsync(), so two looks have to agree."""
    last = None
    while True:
        lcd.sync()
        text = lcd.text[row]
        if text == last:
            return text
        last = text


def first_rows(lcd, seconds, row=0):
    """Each text that the row shows in that time, in order."""
    seen = []
    until(lambda: seen.append(between_frames(lcd, row)), seconds, 0.05)
    return [text for text, last in zip(seen, [None, *seen]) if text != last]
