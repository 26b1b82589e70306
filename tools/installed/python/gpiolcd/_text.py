# SPDX-License-Identifier: GPL-2.0-only
"""What the characters of a string mean. The driver turns them into cells."""

from __future__ import annotations

import re

from ._abi import _CODE, SLOTS
from ._device import Device

_GLYPHS = {slot: _CODE + slot for slot in range(SLOTS)}
# Glyph bytes stay. Other controls are spaces, and so start no escape.
_CONTROL_IN_TEXT = re.compile("[\b\t\v\f\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_CONTROL_IN_LINE = re.compile("[\b\n-\x1f\x7f-\x9f\ud800-\udfff]")
_LINE = re.compile("[^\r\n]+")
# ASCII and the chip's codes are cells already, which saves a system call.
_CELLS = re.compile("[ -~\uf000-\uf0ff]*")

_LETTER = r"[^\W\d_\xaa\xb2\xb3\xb9\xba\xbc-\xbe]"
# Scripts write ° and a full block by their codes, which are also ß and ÿ.
_SIGNS = re.compile(rf"(?<!{_LETTER})[\xdf\xff]+|\xff{{2,}}")
# After a capital, as in "CPU\xff", it is a bar's first block and no ÿ.
_BLOCK = re.compile("(?<![a-z])\xff")
# The codes of µ and Ω are also ä and ô, which never follow a number.
_UNIT = re.compile(r"(?<=[0-9])[\xe4\xf4]")
_UPPER_HALF = re.compile("[\x80-\xaf\xb1-\xff]+")  # but for °
# ROM A00 has ¥ and two arrows in the places of the last three.
_ALWAYS_CODES = {code: _CODE + code for code in (*range(0x20), *b"\\~\x7f")}


def line(text: str) -> bytes:
    """Returns text as one line for a row node, with spaces for controls."""
    return _CONTROL_IN_LINE.sub(" ", text.rstrip("\r\n")).encode() + b"\n"


def cells(device: Device, text: str) -> str:
    """Returns a character for each cell. Line ends stay as they are."""
    def spell(line: re.Match[str]) -> str:
        return line[0] if _CELLS.fullmatch(line[0]) else device.spell(line[0])

    return _LINE.sub(spell, _CONTROL_IN_TEXT.sub(" ", text).translate(_GLYPHS))


def notice(device: Device, text: str, rows: int) -> list[str]:
    """A line wraps while later ones leave it rows, and then scrolls."""
    lines = cells(device, text.replace("\r", "").rstrip("\n")).split("\n")
    cols = device.cols
    laid: list[str] = []
    while lines and len(laid) < rows - 1:
        line = lines.pop(0)
        if len(line) > cols and len(laid) + len(lines) + 1 < rows:
            lines.insert(0, line[cols:])
            line = line[:cols]
        laid.append(line)
    return [*laid, " ".join(lines), *[""] * rows][:rows]


def _as_codes(text: str) -> str:
    return "".join(chr(_CODE + ord(character)) for character in text)


def _is_letter(character: str) -> bool:
    return bool(re.fullmatch(_LETTER, character))


def _keep_letters(run: re.Match[str]) -> str:
    """Turn a run of characters from 128 to 255 into codes, except letters.

    A run that has other signs too and stands outside any word, as katakana
    does, becomes codes throughout.
    """
    before = run.string[:run.start()][-1:]
    after = run.string[run.end():][:1]
    in_word = _is_letter(before) or _is_letter(after)
    if not in_word and not all(map(_is_letter, run[0])):
        return _as_codes(run[0])
    return "".join(character if _is_letter(character)
                   else _as_codes(character) for character in run[0])


def with_codes(text: str) -> str:
    """Characters up to 255 become the chip's codes, but for ° and letters."""
    text = text.translate(_ALWAYS_CODES)
    text = _UPPER_HALF.sub(_keep_letters, text)
    for pattern in _SIGNS, _BLOCK, _UNIT:
        text = pattern.sub(lambda found: _as_codes(found[0]), text)
    return text


def with_signs(text: str) -> str:
    """Only ß and ÿ are read as codes, and only where they are no letters."""
    return _SIGNS.sub(
        lambda run: run[0].translate({0xdf: "°", 0xff: "█"}), text)
