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


def first_rows(lcd, seconds, row=0):
    """Each that the glass shows in that time, in order."""
    seen = []
    until(lambda: seen.append(lcd.sync() or lcd.text[row]), seconds, 0.05)
    return [text for text, last in zip(seen, [None, *seen]) if text != last]
