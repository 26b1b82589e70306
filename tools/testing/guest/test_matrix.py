# SPDX-License-Identifier: GPL-2.0-only
"""Text reaches the glass on every wiring, size and controller."""

import os

import abi
import catalog
from harness import cases, same
from panel import Panel
from patterns import ARROW, fill, pattern

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}

CLONES = [name for name in catalog.PANELS
          if name.split("-")[0] in ("ws0010", "ks0073", "st7066u")
          and not name.endswith("unnamed")]
BACKPACKS = [name for name in catalog.PANELS if name.startswith("backpack-")
             and name.split("-")[1] in ("400k", "1m", "smbus", "remapped")]


@cases(*(f"{wiring}-{size}" for wiring, size in catalog.MATRIX), *CLONES,
       *BACKPACKS, "expander-1m", "adafruit-400k",
       "hit4-16x1-linear", "hit8-20x4")
def test_text_scroll_glyph_cursor_shift_and_light(name):
    lcd = Panel(name)
    last = lcd.rows - 1
    fill(lcd)
    with lcd.open() as file:
        abi.set_glyphs(file, abi.glyph(5, ARROW))
        file.write(b"\5xy\x1b[?25h")
        os.fsync(file)
        rows = pattern(lcd)[1:] + ["\5xy".ljust(lcd.cols)]
        state = lcd.state
        same((state.rows, state.cursors, state.lit),
             (rows, [[last, 3]], not lcd.entry.lightless))
        same(lcd.glyph(last, 0), ARROW)

        abi.shift(file, 2)
        abi.set_modes(file, off=abi.BACKLIGHT)
        length = abi.info(file).line_length
    state = lcd.state
    same(state.rows, [(row.ljust(length) * 2)[2:2 + lcd.cols] for row in rows])
    same((state.cursors, state.lit, state.clears),
         ([[last, 1]], 0, len(state.chips)))
    same((lcd.get("repairs"), lcd.get("state")), ("0", "ok"))
