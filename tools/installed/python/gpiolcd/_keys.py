# SPDX-License-Identifier: GPL-2.0-only
"""Key presses: as a stream, or one at a time."""

from __future__ import annotations

import os
import threading
from typing import Iterable

from . import _checks
from ._lcdctl import Keys, Lcdctl, Path, options

_FOLLOW = ["key", "--follow", "--ready"]


def _listen(words: list[str], detached: bool) -> Lcdctl:
    """Returns once no press can be missed. Raises if there are no keys."""
    run = Lcdctl([*_FOLLOW, *words], detached=detached)
    try:
        run.read_line()
    except BaseException:
        run.close()
        raise
    return run


class KeyStream:
    """The names of the keys that are pressed, for "for" and "async for"."""

    def __init__(self, run: Lcdctl) -> None:
        self._run = run

    def _take(self) -> str | None:
        """Returns None if there is no press yet, and "" at the end."""
        line = self._run.take_line()
        if line is not None or not self._run.has_ended:
            return line
        try:
            self._run.result()
        except TimeoutError:
            pass
        return ""

    def __iter__(self) -> KeyStream:
        return self

    def __next__(self) -> str:
        while (key := self._take()) is None:
            self._run.wait()
        if not key:
            raise StopIteration
        return key

    def __aiter__(self) -> KeyStream:
        return self

    async def __anext__(self) -> str:
        while (key := self._take()) is None:
            await self._run.wait_async()
        if not key:
            raise StopAsyncIteration
        return key

    def close(self) -> None:
        self._run.close()

    def __enter__(self) -> KeyStream:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def keys(only: str | Iterable[str] | None = None,
         timeout: float | None = None, *, keys: Keys = None,
         device: Path | None = None) -> KeyStream:
    """Gives "up", "down", "left", "right", "select" or "back" for each press.

    The stream ends if no key is pressed for timeout seconds.
    """
    words = options(device, keys, timeout)
    if only is not None:
        names = [only] if isinstance(only, str) else only
        words.append(f"--only={','.join(names)}")
    return KeyStream(_listen(words, detached=False))


# For each set of options, an lcdctl that keeps the presses between calls.
_listeners: dict[tuple[str, ...], Lcdctl] = {}
_lock = threading.Lock()


def _listener(words: list[str]) -> Lcdctl:
    with _lock:
        run = _listeners.get(tuple(words))
        if not run or run.has_ended:
            run = _listeners[tuple(words)] = _listen(words, detached=True)
        return run


def wait_key(timeout: float | None = None, *, keys: Keys = None,
             device: Path | None = None) -> str | None:
    """Returns the next press, or None after timeout seconds; 0 only polls.

    From the first call on, presses between calls are kept.
    """
    words = options(device, keys)
    once = ["key", *options(device, keys, timeout)]
    try:
        listener = _listener(words)
    except OSError:
        if not os.isatty(0):
            raise
    else:
        return listener.read_line(
            None if timeout is None else _checks.number("timeout", timeout))

    # A terminal keeps what is typed by itself, and must stay free for input().
    try:
        with Lcdctl(once) as run:
            return run.read_all()
    except TimeoutError:
        return None
