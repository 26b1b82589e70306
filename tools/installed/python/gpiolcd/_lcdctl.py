# SPDX-License-Identifier: GPL-2.0-only
"""A run of lcdctl. It does the work, so Python behaves as the shell does."""

from __future__ import annotations

import errno
import os
import select
import subprocess
import time
from typing import IO, Iterable, Union

from . import _checks

Path = Union[str, "os.PathLike[str]"]
Keys = Union[Path, Iterable[Path], None]

_USAGE, _UNUSABLE_INPUT, _BACK, _TIMED_OUT = 2, 3, 4, 124


def options(device: Path | None, keys: Keys = None,
            timeout: float | None = None) -> list[str]:
    """With --pid, lcdctl ends when this process does, even by SIGKILL."""
    words = [f"--pid={os.getpid()}"]
    if device is not None:
        words.append(f"--device={os.fspath(device)}")
    if timeout is not None:
        seconds = _checks.number("timeout", timeout)
        if seconds < 0:
            raise ValueError(f"timeout must not be negative, not {timeout}")
        words.append(f"--timeout={max(seconds, 0.001):.3f}")
    names = [keys] if isinstance(keys, (str, os.PathLike)) else keys or []
    return words + [f"--keys={os.fspath(name)}" for name in names]


def _memory_file(content: bytes = b"") -> IO[bytes]:
    """Unlike a pipe, it never makes its writer wait."""
    file = open(os.memfd_create("lcdctl"), "w+b")
    file.write(content)
    file.seek(0)
    return file


class Lcdctl:
    """Closing it ends the program, and so removes whatever that shows."""

    def __init__(self, words: list[str], lines: bytes | None = None,
                 detached: bool = False) -> None:
        """If detached, it neither reads the terminal nor gets its Ctrl-C."""
        self._owner = 0
        self._unread = b""
        self.has_ended = False
        with _memory_file(lines or b"") as given, _memory_file() as messages:
            try:
                self._process = subprocess.Popen(
                    ["lcdctl", *words], bufsize=0, stdout=subprocess.PIPE,
                    stdin=None if lines is None and not detached else given,
                    stderr=messages, start_new_session=detached)
            except FileNotFoundError:
                raise OSError(errno.ENOENT, "this needs the program lcdctl, "
                              "which is not in $PATH") from None
            self._messages = os.dup(messages.fileno())
        self._owner = os.getpid()
        assert self._process.stdout
        self._output = self._process.stdout
        os.set_blocking(self.fileno(), False)

    def fileno(self) -> int:
        return self._output.fileno()

    def receive(self) -> None:
        """Takes what lcdctl has printed, without waiting."""
        more = self._output.read(65536)
        self._unread += more or b""
        self.has_ended = more == b""

    def wait(self, seconds: float | None = None) -> None:
        """Waits for output, or for its end, and receives it."""
        poll = select.poll()
        poll.register(self, select.POLLIN)
        poll.poll(None if seconds is None else max(seconds, 0) * 1000)
        self.receive()

    async def wait_async(self) -> None:
        import asyncio

        loop, readable = asyncio.get_running_loop(), asyncio.Event()
        descriptor = self.fileno()
        loop.add_reader(descriptor, readable.set)
        try:
            await readable.wait()
        finally:
            loop.remove_reader(descriptor)
        self.receive()

    def take_line(self) -> str | None:
        line, newline, rest = self._unread.partition(b"\n")
        if not newline:
            return None
        self._unread = rest
        return line.decode()

    def read_line(self, timeout: float | None = None) -> str | None:
        """Returns None at the timeout, or as result() does at the end."""
        end = time.monotonic() + (timeout or 0)
        while (line := self.take_line()) is None:
            if self.has_ended:
                self.result()
                return None
            self.wait(None if timeout is None else end - time.monotonic())
            if (timeout is not None and time.monotonic() >= end
                    and not self.has_ended):
                return self.take_line()
        return line

    def read_all(self) -> str | None:
        while not self.has_ended:
            self.wait()
        return self.result()

    def messages(self) -> str:
        return os.pread(self._messages, 4096, 0).decode(
            errors="replace").strip()

    def result(self) -> str | None:
        """Once it has ended: returns its output, or None for back."""
        status = self._process.wait()
        if status == _TIMED_OUT:
            raise TimeoutError(errno.ETIMEDOUT, "no key was pressed in time")
        if status in (_USAGE, _UNUSABLE_INPUT):
            raise ValueError(self.messages())
        if status not in (0, _BACK):
            raise OSError(self.messages() or "lcdctl was killed")
        return None if status else self._unread.decode().removesuffix("\n")

    def close(self) -> None:
        """In a child of fork(), the program is left to its real parent."""
        owner, self._owner = self._owner, 0
        if not owner:
            return
        if owner == os.getpid():
            self._process.terminate()
            self._process.wait()
        self._output.close()
        os.close(self._messages)

    __del__ = close

    def __enter__(self) -> Lcdctl:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
