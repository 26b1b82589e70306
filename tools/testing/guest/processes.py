# SPDX-License-Identifier: GPL-2.0-only
"""Programs and processes that run beside a test."""

import contextlib
import ctypes
import errno
import fcntl
import mmap
import os
import select
import signal
import struct
import time

import abi
from harness import attempt, fails, same, shell, until
from panel import get

LIBC = ctypes.CDLL(None, use_errno=True)
USERFAULTFD, UFFDIO_API, UFFDIO_REGISTER = 282, 0xc018aa3f, 0xc020aa00
PAGE = 4096
STUCK = {
    "read": lambda fd, _, missing: LIBC.read(fd, missing, 99),
    "write": lambda fd, _, missing: LIBC.write(fd, missing, PAGE),
    "ioctl in": lambda fd, _, missing: LIBC.ioctl(
        fd, ctypes.c_ulong(abi.SET_CELLS), missing),
    "ioctl out": lambda fd, _, missing: LIBC.ioctl(
        fd, ctypes.c_ulong(abi.GET_INFO), missing),
    "long write": lambda fd, start, _: LIBC.write(fd, start, 2 * PAGE),
}
LINK = "/run/gpiolcd-lcd0/tty"


def spawn(function, *arguments):
    pid = os.fork()
    if not pid:
        problem = attempt(function, *arguments)
        print(*(f"# {line}\n" for line in problem.splitlines()), end="",
              sep="", flush=True)
        os._exit(bool(problem))
    return pid


def reap(pids):
    same([os.waitpid(pid, 0)[1] for pid in pids], [0] * len(pids))


def until_enodev(action):
    def repeat():
        while True:
            action()
    fails(errno.ENODEV, repeat)


def outlive(lcd, remove):
    """Take the device from under writers, a reader, a poller and ioctls."""
    with lcd.open("r") as reader:
        files = [lcd.open() for _ in range(4)]
        poll = select.poll()
        poll.register(reader, 0)
        pids = [spawn(until_enodev, action) for action in (
            lambda: files[0].write(b"\fsome text\n" * 5000),
            lambda: (files[1].write(b"x\x1b[L*"), os.fsync(files[1])),
            lambda: abi.memory(files[2]),
            lambda: os.pread(files[3].fileno(), 99, 0))]
        pids.append(spawn(lambda: same(poll.poll()[0][1],
                                       select.POLLHUP | select.POLLERR)))
        time.sleep(0.4)
        remove()
        reap(pids)
        assert not os.path.exists(lcd.path)
        for request in abi.looking() + abi.changing():
            fails(errno.ENODEV, abi.call, files[0], request)
        for file in files:
            attempt(file.close)


def with_missing_page(call):
    """Make a call on two pages, of which the second never arrives."""
    area = mmap.mmap(-1, 2 * PAGE, mmap.MAP_PRIVATE)
    area[:PAGE] = b"\x1b[Hlong".rjust(PAGE, b"\r")
    base = ctypes.addressof(ctypes.c_char.from_buffer(area))
    faults = LIBC.syscall(USERFAULTFD, 0)
    fcntl.ioctl(faults, UFFDIO_API, struct.pack("QQQ", 0xaa, 0, 0))
    fcntl.ioctl(faults, UFFDIO_REGISTER,
                struct.pack("QQQQ", base + PAGE, PAGE, 1, 0))
    call(ctypes.c_void_p(base), ctypes.c_void_p(base + PAGE))
    raise AssertionError("the call returned")


def kill(pid):
    os.kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def stick(lcd, kind):
    pid = spawn(lambda: with_missing_page(lambda *pages: STUCK[kind](
        os.open(lcd.path, os.O_RDWR), *pages)))
    assert until(lambda: get(f"/proc/{pid}/wchan") == "handle_userfault")
    return pid


@contextlib.contextmanager
def running(command):
    pid = os.posix_spawn("/bin/sh", ["sh", "-c", f"exec {command} > /tmp/log "
                                     "2>&1"], os.environ)
    try:
        yield
    except AssertionError as error:
        raise AssertionError(shell("tail -5 /tmp/log")) from error
    finally:
        os.kill(pid, signal.SIGTERM)
        os.waitpid(pid, 0)


@contextlib.contextmanager
def bridge(protocol):
    os.makedirs(os.path.dirname(LINK), exist_ok=True)
    with running(f"lcdctl bridge --protocol {protocol} --link {LINK}"):
        assert until(lambda: os.path.exists(LINK))
        yield
    assert not os.path.lexists(LINK)
