# SPDX-License-Identifier: GPL-2.0-only
"""Characters from 128 to 255, which old scripts use as the chip's codes."""

from __future__ import annotations

import re
import sys
import warnings

from ._abi import _CODE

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
_ALL_CODES = {code: _CODE + code for code in range(0x100)}
# German letters, the degree sign in both its forms, and the full block are
# never in doubt.
_AMBIGUOUS = re.compile("(?![ÄÖÜäöüß°\xff])[\x80-\xff]")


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


def _guess(text: str) -> str:
    """Characters up to 255 become the chip's codes, but for ° and letters."""
    text = text.translate(_ALWAYS_CODES)
    text = _UPPER_HALF.sub(_keep_letters, text)
    for pattern in _SIGNS, _BLOCK, _UNIT:
        text = pattern.sub(lambda found: _as_codes(found[0]), text)
    return text


def _warn_the_script(message: str) -> None:
    """The warning names the first line that is outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


class Reading:
    """How one object reads strings, given its constructor's rom_codes."""

    def __init__(self, rom_codes: bool | None) -> None:
        self._rom_codes = rom_codes
        self._has_warned = False

    def apply(self, text: str) -> str:
        if self._rom_codes is not None:
            return text.translate(_ALL_CODES) if self._rom_codes else text

        doubtful = _AMBIGUOUS.search(text)
        if doubtful and not self._has_warned:
            self._has_warned = True
            _warn_the_script(
                f"{doubtful[0]!r} could be that character or the ROM's code "
                f"{ord(doubtful[0]):#x}. Pass rom_codes=False to the "
                "constructor for text, or rom_codes=True for codes.")
        return _guess(text)


def with_signs(text: str) -> str:
    """Only ß and ÿ are read as codes, and only where they are no letters."""
    return _SIGNS.sub(
        lambda run: run[0].translate({0xdf: "°", 0xff: "█"}), text)
