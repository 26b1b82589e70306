# SPDX-License-Identifier: GPL-2.0-only
"""CharLCD.notice()."""

from __future__ import annotations

import contextlib
from typing import Iterator

from . import _checks, _lcdctl, _text
from ._device import Device

_MAX_LENGTH = 8192  # far more than any display shows
_open_notices: list[object] = []


@contextlib.contextmanager
def notice(device: Device, text: str, row: int | None,
           tag: str | None) -> Iterator[None]:
    text = _text.printable(_checks.string("the text", text)[:_MAX_LENGTH])
    words = ["print", "--for=365d", "--ready", *_lcdctl.options(device.path)]
    if row is not None:
        words.append(
            f"--row={_checks.within('row', row, 0, device.rows - 1) + 1}")
    if tag is not None:
        words.append(f"--tag={_checks.tag(tag)}")
    # An inner block would otherwise wait for the outer one, and never show.
    if _open_notices:
        words.append("--now")

    # Every user can read a command line, so the text goes to standard input.
    run = _lcdctl.Lcdctl(words, (text or " ").encode(), detached=True)
    _open_notices.append(run)
    try:
        run.read_line()
        yield
    finally:
        _open_notices.remove(run)
        run.close()
        device.await_panel()
