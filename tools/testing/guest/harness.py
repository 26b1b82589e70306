# SPDX-License-Identifier: GPL-2.0-only
"""Runs the test_* functions of a module, each with fresh panels.

Usage: harness.py PATTERN MODULE
"""

import errno
import functools
import os
import signal
import sys
import time
import traceback

import panel

TIME_LIMIT = 900


def cases(*values):
    """Run a test once for each value; a tuple is several arguments."""
    def mark(test):
        test.cases = values
        return test
    return mark


def same(actual, expected, note=""):
    assert actual == expected, f"{actual!r} is not {expected!r} {note}"


def fails(code, function, *arguments):
    try:
        function(*arguments)
    except OSError as error:
        same(errno.errorcode[error.errno], errno.errorcode[code], arguments)
    else:
        raise AssertionError(f"{function.__name__}{arguments} did not fail")


def until(condition, seconds=5.0, step=0.02):
    """Wait for a condition, and return whether it came true in time."""
    end = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(step)
    return True


@functools.cache
def open_kernel_log():
    return os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)


def kernel_log():
    """The lines that the kernel has logged since the last call."""
    lines = []
    while True:
        try:
            record = os.read(open_kernel_log(), 8192).decode(errors="replace")
        except BlockingIOError:
            return lines
        except BrokenPipeError:
            continue
        lines.append(record.split(";", 1)[1].split("\n")[0])


def shell(command, status=0, program="/bin/sh"):
    """Run a command, check its exit status, and return all it printed."""
    reader, writer = os.pipe()
    pid = os.posix_spawn(program, [program, "-c", command], os.environ,
                         file_actions=[(os.POSIX_SPAWN_DUP2, writer, 1),
                                       (os.POSIX_SPAWN_DUP2, writer, 2)])
    os.close(writer)
    with open(reader, "rb") as pipe:
        printed = pipe.read().decode(errors="replace")
    same(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), status,
         f"from {command}: {printed}")
    return printed


def attempt(function, *arguments):
    try:
        function(*arguments)
    except Exception:
        return traceback.format_exc(limit=-4)
    return ""


def give_up(*_):
    raise TimeoutError("the test hangs")


def run(name, test, arguments):
    kernel_log()
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(TIME_LIMIT)
    problem = attempt(test, *arguments)
    for attached in reversed(panel.Panel.attached[:]):
        problem += attempt(attached.detach)
    if problem:
        for line in problem.splitlines() + kernel_log()[-8:]:
            print("#", line[:600])
    print("not ok" if problem else "ok", name, flush=True)


def one_line(value):
    text = value if isinstance(value, str) else getattr(
        value, "__name__", ascii(value))
    return "".join(c if c.isprintable() else " " for c in text[:40]).strip()


def tests_of(module, pattern):
    """Yield the title, function and arguments of each case that matches."""
    for name, test in list(vars(__import__(module)).items()):
        if not name.startswith("test_"):
            continue
        for number, case in enumerate(getattr(test, "cases", [()]), 1):
            case = case if isinstance(case, tuple) else (case,)
            title = f"{module[5:]}: {name[5:].replace('_', ' ')}"
            title += f" [{number}: {one_line(case[0])}]" if case else ""
            if pattern in title:
                yield title, test, case


def main():
    pattern, module = sys.argv[1:]
    panel.set_up()
    for title, test, case in tests_of(module, pattern):
        run(title, test, case)
