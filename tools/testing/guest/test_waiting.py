# SPDX-License-Identifier: GPL-2.0-only
"""One stuck process holds up nobody, and every wait can be ended."""

import _thread
import contextlib
import ctypes
import errno
import os
import select
import signal
import time

import abi
from harness import cases, fails, same, shell, until
from panel import Panel, get, put
from processes import LIBC, STUCK, kill, reap, spawn, stick

BOOTS = {"debug": "usual"}


@contextlib.contextmanager
def stuck(lcd, kind):
    pid = stick(lcd, kind)
    try:
        yield
    finally:
        kill(pid)


def finishes(function, *arguments):
    """In a process of its own, so that a hang is a failure and no more."""
    pid = spawn(function, *arguments)
    assert until(lambda: os.waitid(
        os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT), 20), "it hangs"
    reap([pid])


def use_all_but_write(lcd):
    for path in lcd.path, "/dev/lcd", "/dev/userfaultfd":
        os.close(os.open(path, os.O_RDWR))
    lcd.read()
    lcd.set("rom", "a02")
    lcd.set("shutdown_text", "bye")
    same(lcd.get("shutdown_text"), "bye")
    put("/sys/class/leds/lcd0::backlight/brightness", 0)
    assert until(lambda: not lcd.state.lit)
    with lcd.open() as file:
        abi.set_cells(file, 1, 0, "ioctl")
        abi.memory(file)
    same(lcd.text[1], "ioctl")


@cases(*STUCK)
def test_a_process_that_waits_for_memory_holds_up_nobody(kind):
    lcd = Panel("gpio4-rw-16x2")
    with stuck(lcd, kind):
        finishes(use_all_but_write, lcd)
        if kind != "long write":
            finishes(lcd.write, "text")
            same(lcd.text[0], "text")
        driver, device = lcd.bound.pop()
        finishes(put, f"{driver}/unbind", device)


def test_only_writes_wait_behind_a_long_one_and_can_decline_to():
    lcd = Panel("gpio4-16x2")
    hasty = os.open(lcd.path, os.O_WRONLY | os.O_NONBLOCK)
    poll = select.poll()
    poll.register(hasty, select.POLLOUT)
    with lcd.open() as file:
        with stuck(lcd, "long write"):
            same(poll.poll(0), [])
            fails(errno.EAGAIN, os.write, hasty, b"x")
            fails(errno.EAGAIN, os.pwritev, file.fileno(), [b"x"], 0,
                  os.RWF_NOWAIT)
            impatient = spawn(lcd.write, "never", "a")
            waiting = [spawn(lcd.write, " next", "a"),
                       spawn(lambda: same(poll.poll()[0][1], select.POLLOUT))]
            time.sleep(0.5)
            same(lcd.read(), "long\n\n")
            kill(impatient)
        reap(waiting)
        os.write(hasty, b"!")
        os.pwritev(file.fileno(), [b"?"], 0, os.RWF_NOWAIT)
    os.close(hasty)
    same(lcd.text, ["long next!?", ""])


def test_long_writes_never_interleave():
    lcd = Panel("gpio4-16x2")

    def mark(letter):
        with lcd.open() as file:
            for _ in range(10):
                file.write(b"\x1b[H" + letter + b"\x1b[m" * 9000 + letter)

    pids = [spawn(mark, letter) for letter in (b"a", b"b")]
    with lcd.open() as file:
        for _ in range(50):
            file.write(b"\x1b[Hcc")
            abi.set_cursor(file, 1, 0)
    reap(pids)
    lcd.sync()
    assert lcd.text in (["aa", ""], ["bb", ""], ["cc", ""]), lcd.text


def test_a_write_waits_for_the_long_one_under_way_and_no_later_one():
    lcd = Panel("gpio4-16x2")

    def flood():
        with open("/dev/lcd0row1", "wb", 0) as row:
            for count in range(10 ** 6):
                row.write(b"%d\n" % count + b"\x1b[m" * 43690)

    pid = spawn(flood)
    try:
        assert until(lambda: get("/dev/lcd0row1"))
        with open("/dev/lcd0row2", "wb", 0) as row, lcd.open() as file:
            passed = []
            for _ in range(9):
                before = int(abi.get_cells(file, 0, 0, 8))
                row.write(b"short\n")
                passed.append(int(abi.get_cells(file, 0, 0, 8)) - before)
    finally:
        kill(pid)
    # One more may start before each of the two looks.
    assert sorted(passed)[6] <= 2, passed


@contextlib.contextmanager
def bus_held_low(name):
    lcd = Panel(name)
    lcd.abused = True
    lcd.control("hold-bus 1")
    try:
        yield lcd
    finally:
        lcd.control("hold-bus 0")


@cases(("backpack-16x2", 1), ("expander-16x2", 2))
def test_a_bus_held_low_gives_eio_after_one_time_out(name, first):
    """The kernel hides an expander's first one, so that is found by asking."""
    with bus_held_low(name) as lcd:
        for count, time_outs in enumerate((first, 1, 1)):
            start = time.monotonic()
            fails(errno.EIO, lcd.write, f"{count}")
            assert time.monotonic() - start < time_outs + 0.9
    assert until(lambda: lcd.text[0] == "2" and lcd.get("state") == "ok")


@cases("fsync", "close", "O_SYNC", "REINIT", "READ_STATUS", "READ_MEMORY")
def test_a_signal_ends_the_wait_for_the_glass(call):
    with bus_held_low("backpack-16x2") as lcd:
        fd = os.open(lcd.path, os.O_RDWR | os.O_SYNC * (call == "O_SYNC"))
        if call in ("fsync", "close"):
            os.write(fd, b"x")
        signal.signal(signal.SIGALRM, lambda *_: None)
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        if call == "O_SYNC":
            same(os.write(fd, b"x"), 1)
        elif call == "close":
            same(LIBC.close(fd), 0)
        else:
            result = LIBC.fsync(fd) if call == "fsync" else LIBC.ioctl(
                fd, ctypes.c_ulong(getattr(abi, call)),
                ctypes.create_string_buffer(256))
            same((result, ctypes.get_errno()), (-1, errno.EINTR))
        same(lcd.get("state"), "ok", "so the time-out was not waited for")
        LIBC.close(fd)


def test_a_process_that_exits_does_not_wait_for_the_glass():
    with bus_held_low("backpack-16x2") as lcd:
        finishes(lambda: os.write(os.open(lcd.path, os.O_WRONLY), b"last"))
        same(lcd.get("state"), "ok", "so the time-out was not waited for")
    assert until(lambda: lcd.text[0] == "last")


def dead_panel():
    lcd = Panel("backpack-16x2")
    lcd.abused = True
    lcd.control("unplug")
    fails(errno.EIO, lcd.write, "x")
    return lcd


def test_every_close_of_a_file_that_wrote_reports_a_dead_panel():
    lcd = dead_panel()
    fd = os.open(lcd.path, os.O_RDWR)
    os.close(os.dup(fd))
    os.write(fd, b"y")
    os.read(fd, 99)
    fails(errno.EIO, os.close, os.dup(fd))
    done = _thread.allocate_lock()
    done.acquire()
    _thread.start_new_thread(
        lambda: (select.select([], [], [fd], 1), done.release()), ())
    time.sleep(0.3)
    fails(errno.EIO, os.close, fd)
    done.acquire()


@cases(select.poll, select.epoll)
def test_pollerr_lasts_until_the_file_is_used(kind):
    lcd = dead_panel()
    with lcd.open("r") as file:
        poll = kind()
        poll.register(file, select.POLLIN)
        for _ in range(2):
            for _ in range(2):
                assert poll.poll(0)[0][1] & select.POLLERR
            os.pread(file.fileno(), 99, 0)
            time.sleep(1.5)
            same(poll.poll(0), [])
            lcd.control("plug")
            assert until(lambda: lcd.get("state") == "ok")
            lcd.control("unplug")
            fails(errno.EIO, lcd.write, "x", "a")


def test_pollers_of_the_state_hear_of_each_change():
    lcd = dead_panel()
    with open(f"{lcd.sysfs}/state", "rb", 0) as state:
        poll = select.poll()
        poll.register(state, select.POLLPRI)
        same((state.read(), poll.poll(1500)), (b"dead\n", []))
        lcd.control("plug")
        assert poll.poll(9000)
        same(os.pread(state.fileno(), 9, 0), b"ok\n")
        lcd.control("unplug")
        shell(f"echo y > {lcd.path}; true")
        assert poll.poll(9000)
        same(os.pread(state.fileno(), 9, 0), b"dead\n")
