# SPDX-License-Identifier: GPL-2.0-only
"""What each dialog asks of lcdctl, and what its answer means in Python."""

from __future__ import annotations

from typing import Callable, Generic, Iterable, TypeVar

from . import _checks, _text
from ._lcdctl import Keys, Lcdctl, Path, options

Item = TypeVar("Item")
Answer = TypeVar("Answer")


class Question(Generic[Answer]):
    def __init__(self, words: list[str], raise_timeout: bool,
                 convert: Callable[[str], Answer],
                 lines: bytes | None = None) -> None:
        self._words, self._lines = words, lines
        self._raise_timeout = raise_timeout
        self._convert = convert

    def _answer(self, run: Lcdctl) -> Answer | None:
        try:
            printed = run.result()
        except TimeoutError:
            if self._raise_timeout:
                raise
            return None
        return None if printed is None else self._convert(printed)

    def ask(self) -> Answer | None:
        with Lcdctl(self._words, self._lines) as run:
            while not run.has_ended:
                run.wait()
            return self._answer(run)

    async def ask_async(self) -> Answer | None:
        with Lcdctl(self._words, self._lines) as run:
            while not run.has_ended:
                await run.wait_async()
            return self._answer(run)


def _label(item: object) -> str:
    """lcdctl skips blank lines, so a blank item is a no-break space."""
    line = " ".join(str(item).splitlines())
    line = line.encode(errors="replace").decode().replace("\0", "\uf000")
    return line if line.strip(" \t\ufeff") else "\xa0"


def _title(title: str | None) -> list[str]:
    return [] if title is None else ["--", _checks.string("title", title)]


def menu(items: Iterable[Item], title: str | None, selected: Item | None,
         common: list[str], raise_timeout: bool) -> Question[Item]:
    choices: list[Item] = _checks.items("items", items)
    if not choices:
        raise ValueError("items must not be empty")
    words = ["menu", "--index", *common]
    if title is not None:
        words.append(f"--title={_checks.string('title', title)}")
    if selected is not None:
        words.append(f"--selected={_label(selected)}")
    return Question(words, raise_timeout, lambda at: choices[int(at) - 1],
                    "".join(_label(item) + "\n" for item in choices).encode())


def number(title: str | None, numbers: dict[str, float | None],
           common: list[str], raise_timeout: bool) -> Question[float]:
    def text(name: str, value: float) -> str:
        return f"{_checks.number(name, value):f}".rstrip("0").rstrip(".")

    given = {name: value for name, value in numbers.items()
             if value is not None}
    whole = all(isinstance(value, int) for value in given.values())
    return Question(
        ["number", *common, *(f"--{name}={text(name, value)}"
                              for name, value in given.items()),
         *_title(title)], raise_timeout,
        lambda printed: int(printed) if whole else float(printed))


def text(title: str | None, value: str, chars: str | None,
         max_length: int | None, secret: bool, ip: bool, common: list[str],
         raise_timeout: bool) -> Question[str]:
    # The value may be a password, and every user can read a command line.
    line = _checks.string("value", value) + "\n"
    words = ["input", *common, *["--value-file=-"] * bool(value),
             *["--secret"] * bool(secret), *["--ip"] * bool(ip)]
    if chars is not None:
        words.append(f"--chars={_checks.string('chars', chars)}")
    if max_length is not None:
        words.append(
            f"--max-length={_checks.integer('max_length', max_length)}")
    return Question(words + _title(title), raise_timeout, str,
                    line.encode() if value else None)


def alert(text: str, tag: str | None, timeout: float | None, keys: Keys,
          device: Path | None, raise_timeout: bool) -> Question[bool]:
    words = ["alert", *options(device, keys, timeout)]
    if tag is not None:
        words.append(f"--tag={_checks.tag(tag)}")
    words += ["--", _text.printable(_checks.string("the text", text))]
    return Question(words, raise_timeout, lambda _: True)
