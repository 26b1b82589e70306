# SPDX-License-Identifier: GPL-2.0-only
"""The dialogs. Each returns None for back, and for a timeout unless
raise_timeout asks for a TimeoutError.
"""

from __future__ import annotations

from typing import Iterable

from . import _questions
from ._lcdctl import Keys, Path, options
from ._questions import Item as Item


def menu(
        items: Iterable[Item], title: str | None = None,
        selected: Item | None = None, timeout: float | None = None, *,
        keys: Keys = None, device: Path | None = None,
        raise_timeout: bool = False) -> Item | None:
    """Shows str() of each item, and returns the item that was chosen."""
    return _questions.menu(
        items, title, selected, options(device, keys, timeout),
        raise_timeout).ask()


def number(
        title: str | None = None, value: float | None = None, *,
        min: float = 0, max: float = 100, step: float = 1,
        timeout: float | None = None, keys: Keys = None,
        device: Path | None = None,
        raise_timeout: bool = False) -> float | None:
    """Returns the number, which is an int if all that were given are."""
    return _questions.number(
        title, {"min": min, "max": max, "step": step, "value": value},
        options(device, keys, timeout), raise_timeout).ask()


def input(
        title: str | None = None, value: str = "", *, chars: str | None = None,
        max_length: int | None = None, secret: bool = False, ip: bool = False,
        timeout: float | None = None, keys: Keys = None,
        device: Path | None = None, raise_timeout: bool = False) -> str | None:
    """Returns the text exactly as it was entered."""
    return _questions.text(
        title, value, chars, max_length, secret, ip,
        options(device, keys, timeout), raise_timeout).ask()


def alert(
        text: str, timeout: float | None = None, *, tag: str | None = None,
        keys: Keys = None, device: Path | None = None,
        raise_timeout: bool = False) -> bool:
    """Returns whether the user acknowledged it with select."""
    return bool(_questions.alert(
        text, tag, timeout, keys, device, raise_timeout).ask())
