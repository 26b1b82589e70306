# SPDX-License-Identifier: GPL-2.0-only
"""make font: every glyph of the built-in font, as the driver has it."""

import re

import picture

from . import programs
from .host import BUILD

PER_ROW = 32


def font() -> None:
    table = (programs.tables() / "charset/tables.h").read_text()
    drawn = re.findall(r"/\* (0x\w+) \*/ {(.*), }", table)
    rows = [drawn[start:start + PER_ROW]
            for start in range(0, len(drawn), PER_ROW)]
    (BUILD / "font.png").write_bytes(picture.as_png(picture.lay_out(
        [[bytes(int(bits, 0) for bits in glyph.split(",")) for _, glyph in row]
         for row in rows])))
    for row in rows:
        print("".join(chr(int(code, 0)) for code, _ in row))
    print(f"These {len(drawn)} glyphs are drawn in build/font.png.")
