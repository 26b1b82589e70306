# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcdN as a file, and its sysfs attributes."""

import errno
import os
import select
import signal
import time

import abi
from harness import cases, fails, same, shell, until
from panel import Panel, get, put

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}


def test_opening_alone_changes_nothing():
    lcd = Panel("gpio4-16x2")
    lcd.write("keep")
    lcd.control("zero")
    shell(": > /dev/lcd0; cat /dev/lcd0; printf '\\e[1m' > /dev/lcd0")
    same((lcd.text, lcd.state.executed), (["keep", ""], 0))


@cases(("\n", ["", ""]), ("\r\nx", ["", "x"]), ("\rx", ["one", "xwo"]),
       ("\x1b[Lx1y0;x", ["oxe", "two"]), ("\x1b[L-x", ["x", ""]))
def test_truncating_blanks_unless_the_cursor_was_placed(text, rows):
    lcd = Panel("gpio4-16x2")
    lcd.write("one\ntwo")
    lcd.write(text)
    same(lcd.text, rows)


def test_read_gives_the_screen_and_can_be_written_back():
    lcd = Panel("gpio4-20x4")
    lcd.write("21°C  \n\nÄ\3".encode() + b"\xe4\x90")
    same(shell("cat /dev/lcd0"), "21°C\n\nÄ\uf003μ\uf090\n\n")
    before = lcd.state.rows
    shell("cat /dev/lcd0 > /tmp/saved; echo other > /dev/lcd0; "
          "cat /tmp/saved > /dev/lcd0; sync /dev/lcd0")
    same(lcd.state.rows[2][1:], before[2][1:])
    same(lcd.state.rows[0], before[0])


def test_a_read_in_parts_is_of_one_screen():
    lcd = Panel("gpio4-16x2")
    lcd.write("first")
    with lcd.open("r") as file:
        same(file.read(2), b"fi")
        lcd.write("second")
        same(file.read(), b"rst\n\n")
        same(os.pread(file.fileno(), 99, 0), b"second\n\n")


def test_poll_is_readable_after_a_change_and_always_writable():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        poll = select.poll()
        poll.register(file)
        same(poll.poll(0)[0][1], select.POLLIN | select.POLLOUT)
        file.read()
        same(poll.poll(0)[0][1], select.POLLOUT)
        poll.modify(file, select.POLLIN)
        shell("(sleep 1; echo x > /dev/lcd0) > /dev/null 2>&1 &")
        same(poll.poll(100), [])
        same(poll.poll(20000)[0][1], select.POLLIN)
        assert until(lambda: lcd.text == ["x", ""])


def test_write_does_not_wait_for_the_bus_but_o_sync_does():
    lcd = Panel("gpio4-16x2")
    lcd.set("short_wait_us", 5000)
    with lcd.open() as file:
        file.write(b"0123456789abcdef" * 2)
        assert lcd.text[1] != "0123456789abcdef"
        assert until(lambda: lcd.text[1] == "0123456789abcdef")
    descriptor = os.open(lcd.path, os.O_WRONLY | os.O_SYNC)
    os.write(descriptor, b"\f" + b"x" * 32)
    same(lcd.text, ["x" * 16] * 2)
    os.close(descriptor)


def test_a_cleared_screen_reaches_the_glass_without_a_sync():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        file.write(b"\fhello")
        assert until(lambda: lcd.text == ["hello", ""], 1)


def test_a_stray_byte_just_before_close_is_a_rom_code():
    lcd = Panel("gpio4-16x2")
    shell("printf '21\\xdf' > /dev/lcd0")
    same(lcd.text[0], "21\xdf")


def test_a_signal_interrupts_a_huge_write():
    lcd = Panel("gpio4-16x2")
    text = b"0123456789abcde\n" * 655360
    signal.signal(signal.SIGALRM, lambda *_: None)
    with lcd.open() as file:
        signal.setitimer(signal.ITIMER_REAL, 0.02)
        done = file.write(text)
    assert 0 < done < len(text), done
    same(lcd.text, ["0123456789abcde"] * 2)


def test_files_that_place_the_cursor_keep_their_own_place():
    lcd = Panel("gpio4-16x2")
    with lcd.open("w") as top, lcd.open("w") as bottom:
        for one, other in zip(b"\x1b[1;1Htop\x1b[K", b"\x1b[2;1Hlow\x1b[K"):
            top.write(bytes([one]))
            bottom.write(bytes([other]))
    same(lcd.text, ["top", "low"])


def test_boot_text_is_text_and_mainlines_node_clears_it_once():
    lcd = Panel("greeting")
    same(lcd.text, ["21\xdfC %s", "booting"])
    put("/dev/lcd", "a")
    put("/dev/lcd", "b")
    same(lcd.text, ["ab", ""])


def test_sysfs_describes_the_display():
    lcd = Panel("settings", repair=True)
    expected = {"label": "front panel", "size": "16x2", "bus": "gpio4",
                "controller": "hd44780", "rom": "a00", "state": "ok",
                "busy_flag": "none", "short_wait_us": "100",
                "long_wait_us": "4100", "busy_timeout_ms": "50",
                "repair_interval_ms": "0", "pulse_ns": "5000",
                "shutdown": "keep",
                "shutdown_text": "", "repairs": "0", "failures": "0"}
    same({name: lcd.get(name) for name in expected}, expected)
    frames = int(lcd.get("frames"))
    lcd.write("x")
    same(int(lcd.get("frames")), frames + 1)
    same(int(lcd.get("bytes_sent")), lcd.state.executed)


@cases(("rom", "a01", errno.EINVAL), ("shutdown", "off", errno.EINVAL),
       ("short_wait_us", "0", errno.ERANGE),
       ("short_wait_us", "fast", errno.EINVAL),
       ("long_wait_us", "99999999999", errno.ERANGE),
       ("busy_timeout_ms", "-1", errno.EINVAL),
       ("repair_interval_ms", "99", errno.ERANGE),
       ("shutdown_text", "x" * 512, errno.E2BIG),
       ("shutdown_text", "a\0b", errno.EINVAL))
def test_sysfs_refuses_a_bad_value(attribute, value, code):
    lcd = Panel("gpio4-16x2")
    before = lcd.get(attribute)
    fails(code, lcd.set, attribute, value)
    same(lcd.get(attribute), before)


@cases("gpio4-16x2", "backpack-remapped")
def test_the_backlight_is_an_led(name):
    lcd = Panel(name)
    led = "/sys/class/leds/lcd0::backlight"
    put(f"{led}/brightness", 0)
    assert until(lambda: not lcd.state.lit)
    lcd.write("\x1b[L+")
    same((get(f"{led}/brightness"), lcd.state.lit), ("1", 1))
    lcd.control("zero")
    put(f"{led}/trigger", "timer")
    assert until(lambda: lcd.state.light_changes >= 3)


def test_without_a_backlight_there_is_no_led():
    lcd = Panel("no-backlight")
    assert not os.path.exists("/sys/class/leds/lcd0::backlight")
    with lcd.open() as file:
        same(abi.info(file).caps & abi.CAP_BACKLIGHT, 0)


def test_a_flash_lights_the_backlight_for_four_seconds():
    lcd = Panel("gpio4-16x2")
    lcd.write("\x1b[L-\x1b[L*")
    time.sleep(3)
    same(lcd.state.lit, 1)
    assert until(lambda: not lcd.state.lit, 3, 0.2)
