# SPDX-License-Identifier: GPL-2.0-only
"""Keys and menus. lcdctl does the work, so they behave as in a shell."""

from __future__ import annotations

import errno
import os
from typing import Iterable, TypeVar, Union

from . import _checks

Item = TypeVar("Item")
Path = Union[str, "os.PathLike[str]"]
Keys = Union[Path, Iterable[Path], None]

_USAGE, _BACK, _TIMED_OUT = 2, 4, 124


def _options(device: Path | None, keys: Keys,
             timeout: float | None) -> list[str]:
    options = []
    if device is not None:
        options.append(f"--device={os.fspath(device)}")
    if timeout is not None:
        options.append(f"--timeout={_checks.number('timeout', timeout):.3f}")
    names = [keys] if isinstance(keys, (str, os.PathLike)) else keys or []
    return options + [f"--keys={os.fspath(name)}" for name in names]


def _run_lcdctl(words: list[str], lines: str | None = None) -> str | None:
    """Returns the answer, or None for back. Raises TimeoutError."""
    import subprocess  # Slow to load, and few scripts come here.

    result = subprocess.run(["lcdctl", *words], input=lines, encoding="utf-8",
                            errors="replace", capture_output=True, check=False)
    error_text = result.stderr.strip()
    if result.returncode == _TIMED_OUT:
        raise TimeoutError(errno.ETIMEDOUT, "no key was pressed in time")
    if result.returncode == _BACK:
        return None
    if result.returncode == _USAGE:
        raise ValueError(error_text)
    if result.returncode:
        raise OSError(error_text or "lcdctl was killed")
    return result.stdout.strip()


def wait_key(timeout: float | None = None, *, keys: Keys = None,
             device: Path | None = None) -> str | None:
    """Returns "up", "down", "left", "right", "select" or "back".

    Returns None if the timeout, in seconds, comes first.
    """
    try:
        return _run_lcdctl(["key", *_options(device, keys, timeout)])
    except TimeoutError:
        return None


def menu(items: Iterable[Item], title: str | None = None,
         selected: Item | None = None, timeout: float | None = None, *,
         keys: Keys = None, device: Path | None = None,
         raise_timeout: bool = False) -> Item | None:
    """Shows str() of each item, and returns the item that was chosen.

    Returns None for back. So does a timeout, unless it is to raise
    TimeoutError.
    """
    def label(item: object) -> str:
        return " ".join(str(item).splitlines()) or " "

    choices: list[Item] = _checks.items("items", items)
    if not choices:
        raise ValueError("items must not be empty")
    words = ["menu", "--index", *_options(device, keys, timeout)]
    if title is not None:
        words.append(f"--title={_checks.string('title', title)}")
    if selected is not None:
        words.append(f"--selected={label(selected)}")

    try:
        lines = "".join(label(item) + "\n" for item in choices)
        answer = _run_lcdctl(words, lines)
    except TimeoutError:
        if raise_timeout:
            raise
        return None
    return None if answer is None else choices[int(answer) - 1]
