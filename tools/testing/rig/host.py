# SPDX-License-Identifier: GPL-2.0-only
"""Where things are kept on the host, and how commands are run there."""

import fcntl
import functools
import hashlib
import os
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, Callable, TypeVar

ROOT = Path(__file__).resolve().parents[3]
TESTING = ROOT / "tools/testing"
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("GPIOLCD_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "gpiolcd"))
JOBS = os.cpu_count() or 1

_START = time.monotonic()

# Settings of a calling make must not reach the builds started from here.
for _name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "ARCH", "CROSS_COMPILE",
              "KDIR", "DESTDIR", "PREFIX"):
    os.environ.pop(_name, None)
os.environ["PATH"] = "/usr/sbin:/usr/bin:/sbin:/bin:" + os.environ["PATH"]


class Failure(Exception):
    """A step failed; the message says which, and what it printed."""


def progress(message: str) -> None:
    print(f"[{time.monotonic() - _START:4.0f} s] {message}", file=sys.stderr,
          flush=True)


def run(*command: object, **options: Any) -> str:
    """Run a command and return all it printed."""
    words = [str(word) for word in command]
    options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(words, stdout=subprocess.PIPE, text=True,
                          stderr=subprocess.STDOUT, errors="replace",
                          check=False, **options)
    if done.returncode:
        raise Failure(f"{' '.join(words)[:400]}\n{done.stdout[-12000:]}")
    return str(done.stdout)


_Result = TypeVar("_Result")


def once(function: Callable[..., _Result]) -> Callable[..., _Result]:
    """For each set of arguments; a second caller waits for the first."""
    remembered = functools.cache(function)
    locks: dict[object, threading.Lock] = {}

    def call(*arguments: object) -> _Result:
        with locks.setdefault(arguments, threading.Lock()):
            return remembered(*arguments)
    return call


def sources(*patterns: str) -> list[str]:
    """The project's files as they stand, whether committed yet or not."""
    names = run("git", "-C", ROOT, "ls-files", "-zco", "--exclude-standard",
                *patterns).split("\0")[:-1]
    return [name for name in names if (ROOT / name).exists()]


def cached(name: str, make: Callable[[Path], object], key: str = "") -> Path:
    """Return a cache folder, which make() fills unless it is complete.

    A new key, such as a changed configuration, gives a new folder.
    """
    if key:
        name += "-" + hashlib.sha256(key.encode()).hexdigest()[:10]
    folder = CACHE / name
    stamp = folder / ".complete"
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / f".{name}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not stamp.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            stamp.touch()
    return folder


def empty_cache() -> None:
    """Only what the rig has put there, in case the folder is shared."""
    for lock in CACHE.glob(".*.lock"):
        shutil.rmtree(CACHE / lock.stem[1:], ignore_errors=True)
        lock.unlink()
    shutil.rmtree(CACHE / "apt", ignore_errors=True)
