#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Define a glyph, and show it on row 1. Usage: glyph.py [DEVICE]"""

import sys

from gpiolcd import CharLCD

BELL = [0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0, 0b00100, 0]

with CharLCD(*sys.argv[1:2], clear=False) as lcd:
    lcd.create_char(0, BELL)
    lcd.rows[0] = "\0 21°C"
