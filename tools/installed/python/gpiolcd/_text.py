# SPDX-License-Identifier: GPL-2.0-only
"""Strings as the cells that they take."""

import re
import unicodedata

from ._abi import _CODE, SLOTS

_GLYPHS = {slot: _CODE + slot for slot in range(SLOTS)}
_CODES = {code: _CODE + code for code in range(256) if chr(code) != "°"}
# Glyph bytes stay. Other controls are spaces, and so start no escape.
_CONTROL_IN_TEXT = re.compile("[\b\t\v\f\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_CONTROL_IN_LINE = re.compile("[\b\n-\x1f\x7f-\x9f\ud800-\udfff]")
_NOT_IN_A_WORD = re.compile(r"(?<![^\W\d_])[\xdf\xff]+")
# Latin, Cyrillic and chip codes need no closer look.
_UNUSUAL = re.compile("[^\0-\xac\xae-\u02ff\u0400-\u0482\uf000-\uf0ff]")


def line(text: str) -> bytes:
    """For a row node."""
    return _CONTROL_IN_LINE.sub(" ", text.rstrip("\r\n")).encode() + b"\n"


def cells(text: str) -> str:
    """A character for each cell, with signs such as ℃ spelled out."""
    text = _CONTROL_IN_TEXT.sub(" ", text).translate(_GLYPHS)
    if not _UNUSUAL.search(text):
        return text
    spelled = "".join(unicodedata.normalize("NFKC", c) if c >= "\u2100" else c
                      for c in text)
    return "".join(c for c in unicodedata.normalize("NFC", spelled)
                   if unicodedata.category(c) not in ("Mn", "Me", "Cf"))


def notice(text: str, rows: int, cols: int) -> list[str]:
    """A line wraps while later ones leave it rows, and then scrolls."""
    lines = cells(text.replace("\r", "").rstrip("\n")).split("\n")
    laid: list[str] = []
    while lines and len(laid) < rows - 1:
        line = lines.pop(0)
        if len(line) > cols and len(laid) + len(lines) + 1 < rows:
            lines.insert(0, line[cols:])
            line = line[:cols]
        laid.append(line)
    return [*laid, " ".join(lines), *[""] * rows][:rows]


def codes(text: str) -> str:
    """The same, but characters up to 255 other than ° are the chip's codes."""
    return cells(text.translate(_CODES))


def with_signs(text: str) -> str:
    """Scripts write ° and a block by their codes, which are ß and ÿ too."""
    return _NOT_IN_A_WORD.sub(
        lambda run: run[0].translate({0xdf: "°", 0xff: "█"}), text)
