# SPDX-License-Identifier: GPL-2.0-only
"""What the characters of a string mean. The driver turns them into cells."""

from __future__ import annotations

from ._abi import _CODE, SLOTS
from ._device import Device

# Glyph bytes stay. Other controls are spaces, and so start no escape.
_PRINTABLE = {
    **dict.fromkeys((*b"\b\t\v\f", *range(0x0e, 0x20), *range(0x7f, 0xa0)),
                    ord(" ")),
    **{slot: _CODE + slot for slot in range(SLOTS)}}
_UPPER_CODES = {code: _CODE + code for code in range(0x20, 0x100)}
_ONE_LINE = {**_PRINTABLE, **dict(zip(b"\t\r\n", b"\t  "))}


def _without_surrogates(text: str) -> str:
    if text.isascii():
        return text
    return "".join(" " if "\ud800" <= character <= "\udfff" else character
                   for character in text)


def printable(text: str) -> str:
    """Returns text with no controls other than its line ends."""
    return _without_surrogates(text).translate(_PRINTABLE)


def line(text: str) -> bytes:
    """Returns text as one line for a row node, with spaces for controls."""
    text = _without_surrogates(text).rstrip("\r\n")
    return text.translate(_ONE_LINE).encode() + b"\n"


def pieces(text: str) -> list[str]:
    """Splits text into its lines and its line ends. CR and LF may pair up."""
    found: list[str] = []
    for piece in text.replace("\r", "\0\r\0").replace(
            "\n", "\0\n\0").split("\0"):
        if found and found[-1] + piece in ("\r\n", "\n\r") and piece:
            found[-1] += piece
        elif piece:
            found.append(piece)
    return found


def cells(device: Device, text: str) -> str:
    """Returns a character for each cell. Line ends stay as they are."""
    # ASCII is cells already, which saves a system call.
    return "".join(piece if piece.isascii() else device.spell(piece)
                   for piece in pieces(printable(text)))


def with_upper_codes(text: str) -> str:
    """Turns the characters from 32 to 255 into the chip's codes."""
    return text.translate(_UPPER_CODES)
