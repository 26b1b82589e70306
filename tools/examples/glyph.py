#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Upload a glyph with an ioctl, and show it. Usage: glyph.py [DEVICE]"""

import fcntl
import struct
import sys

GPIOLCD_SET_GLYPHS = 0x4088dc41
BELL = bytes([0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0, 0b00100, 0])

with open(sys.argv[1] if sys.argv[1:] else "/dev/lcd0", "wb") as lcd:
    # struct gpiolcd_glyphs: a count, then eight times slot, height and rows.
    fcntl.ioctl(lcd, GPIOLCD_SET_GLYPHS,
                struct.pack("I4x BB11s3x 112x", 1, 0, len(BELL), BELL))
    lcd.write("\0 21°C".encode())
