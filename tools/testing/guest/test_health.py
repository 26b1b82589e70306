# SPDX-License-Identifier: GPL-2.0-only
"""A dead panel is reported and revived, and a useless flag is ignored."""

import contextlib
import errno
import os
import select
import time

import abi
import catalog
from harness import cases, fails, kernel_log, same, shell, until
from panel import Panel

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}


@cases(("gpio4-rw-16x2", "stuck 1", "stuck 0"),
       ("gpio8-rw-16x2", "unplug", "plug"),
       ("backpack-16x2", "stuck 1", "stuck 0"),
       ("backpack-wo", "unplug", "plug"),
       ("expander-16x2", "unplug", "plug"),
       ("expander-wo", "unplug", "plug"),
       ("ws0010-gpio4-rw", "stuck 1", "stuck 0"))
def test_a_dead_panel_gives_eio_and_one_log_line(name, kill, revive):
    lcd = Panel(name)
    lcd.abused = True
    lcd.control(kill)
    kernel_log()
    for text in b"one", b"two", b"latest":
        file = lcd.open("w")
        file.write(text)
        for finish in lambda: os.fsync(file), file.close:
            start = time.monotonic()
            fails(errno.EIO, finish)
            assert time.monotonic() - start < 1
        time.sleep(2)
    same((lcd.get("state"), lcd.get("failures")), ("dead", "1"))
    with lcd.open("r") as file:
        poll = select.poll()
        poll.register(file, 0)
        same(poll.poll(0)[0][1], select.POLLERR)
        if kill == "stuck 1":
            same(abi.status(file)[0], 1)
            fails(errno.EIO, abi.memory, file)
    lcd.control(revive)
    assert until(lambda: lcd.text[0] == "latest" and lcd.get("state") == "ok",
                 step=0.25)
    same(len(kernel_log()), 1)


@cases("mcp23008-16x2", "mcp23017-16x2")
def test_the_bus_may_fail_at_any_point_of_an_expanders_revival(name):
    """From Linux 6.15 on, a line that is left an input cannot be set."""
    lcd = Panel(name)
    lcd.abused = True
    for count in range(40):
        lcd.control("brownout", f"refuse {count}")
        shell(f"lcdctl reset; echo {count} > /dev/lcd0; lcdctl reset; true")
        assert until(lambda: lcd.text[0] == str(count), step=0.25), count
        assert lcd.state.lit, count


def test_a_loose_wire_does_not_flood_the_log():
    lcd = Panel("backpack-wo")
    lcd.abused = True
    kernel_log()
    for count in range(10):
        lcd.control("unplug")
        fails(errno.EIO, lcd.write, f"{count}")
        lcd.control("plug")
        lcd.write("back")
    same((lcd.get("failures"), len(kernel_log())), ("10", 1))


@cases(("gpio4-rw-16x2", f"tie {catalog.RW} 0"),
       ("gpio8-rw-16x2", "one-way 1"),
       ("backpack-16x2", f"tie {catalog.RW} 0"))
def test_an_unusable_flag_is_reported_once_and_done_without(name, defect):
    kernel_log()
    lcd = Panel(name, defect, repair=True)
    lcd.write("works")
    lcd.control("flip-ddram 0 0x20", "zero")
    time.sleep(7)
    same((lcd.text[0], lcd.get("busy_flag"), lcd.state.rw_rises),
         ("works", "unusable", 0))
    line, = [line for line in kernel_log() if line.startswith("gpiolcd")]
    assert "write-only" in line
    lcd.control(f"untie {catalog.RW}", "one-way 0")
    with lcd.open() as file:
        abi.call(file, abi.REINIT)
    same(lcd.get("busy_flag"), "works")


def test_a_very_slow_panel_is_dead_until_the_timeout_is_raised():
    lcd = Panel("gpio4-rw-8x1")
    lcd.set("short_wait_us", 1200)
    lcd.control("khz 10")
    with lcd.open() as file:
        fails(errno.EIO, abi.call, file, abi.REINIT)
        lcd.set("busy_timeout_ms", 50)
        file.write(b"slow")
    same(lcd.text, ["slow"])
    lcd.abused = True


@cases(("backpack-wo", 1), ("backpack-wo", 2), ("adafruit-16x2", 2),
       ("aip31068-16x2", 2))
def test_a_failing_bus_is_tried_every_30_s_whoever_writes(name, fault):
    lcd = Panel(name, repair=True)
    lcd.abused = True
    lcd.control(f"hold-bus {fault}")
    for second in range(160):
        if second == 60:
            lcd.control("zero")
        with contextlib.suppress(OSError):
            lcd.write(str(second))
        time.sleep(1)
    assert 3 <= lcd.state.transfers <= 4, lcd.state.transfers
    lcd.control("hold-bus 0")
    assert until(lambda: lcd.text[0] == "159", 34, 0.5)


@cases(("backpack-wo", errno.ENXIO), ("adafruit-16x2", errno.ENXIO),
       ("adafruit-ws0010", errno.ENXIO), ("backpack-16x2", errno.ETIMEDOUT),
       ("adafruit-16x2", errno.ETIMEDOUT), ("aip31068-16x2", errno.EIO))
def test_a_panel_that_was_unplugged_for_long_returns_within_5_s(name, nack):
    lcd = Panel(name, f"nack-errno {nack}", repair=True)
    lcd.abused = True
    lcd.write("back")
    lcd.control("unplug")
    time.sleep(100)
    lcd.control("plug")
    assert until(lambda: lcd.text[0] == "back", 5, 0.25)


def test_an_mcp23008_that_lost_its_power_is_set_up_for_the_next_frame():
    lcd = Panel("adafruit-16x2")
    lcd.control("brownout")
    time.sleep(0.1)
    lcd.write("a text that fills the two rows")
    same((lcd.text, lcd.state.lit),
         (["a text that fill", "s the two rows"], 1))
