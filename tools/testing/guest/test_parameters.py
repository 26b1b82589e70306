# SPDX-License-Identifier: GPL-2.0-only
"""Displays that module parameters make: virtual, and on a parallel port."""

import contextlib
import errno
import os
import re

from harness import cases, fails, kernel_log, same, shell
from panel import PARPORT, Panel, get, load, put, unload
from patterns import fill

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}


def refused(module):
    """Returns what the log says of it."""
    kernel_log()
    try:
        load(module)
    except OSError:
        assert not os.path.exists("/dev/lcd0")
        return "\n".join(kernel_log())
    raise AssertionError(f"{module} was loaded")


@contextlib.contextmanager
def loaded(module):
    load(module)
    try:
        yield
    finally:
        unload(module.split()[0])


@contextlib.contextmanager
def without_gpiolcd():
    unload("gpiolcd")
    try:
        yield
    finally:
        load("gpiolcd")


@cases("20x4", "16x1", "40x4", "20X4")
def test_a_virtual_display_needs_no_hardware(size):
    cols, rows = map(int, size.lower().split("x"))
    with without_gpiolcd(), loaded(f"gpiolcd virtual={size}"):
        shell(f"echo 'Zażółć 21℃' > /dev/lcd0row{rows}; lcdctl backlight off")
        same(shell("lcdctl show").split("\n")[rows],
             "│" + "Zażółć 21°C".ljust(cols) + "│")
        same([get(f"/sys/class/gpiolcd/lcd0/{name}") for name in (
            "size", "bus", "state", "repair_interval_ms")],
            [size.lower(), "virtual", "ok", "0"])
    assert not os.path.exists("/dev/lcd0")


@cases(("20", "such as 20x4"), ("20x4x", "such as 20x4"),
       ("20x5", "1 to 4"), ("99x2", "more cells"))
def test_a_wrong_virtual_size_is_logged_and_real_displays_work(size, message):
    kernel_log()
    with without_gpiolcd(), loaded(f"gpiolcd virtual={size}"):
        assert message in "\n".join(kernel_log())
        lcd = Panel("gpio4-16x2")
        same(os.listdir("/sys/class/gpiolcd"), ["lcd0"])
        fill(lcd)
        lcd.detach()


def test_the_main_module_does_not_need_parport():
    holders = "/sys/module/parport/holders"
    assert not os.path.exists(f"{holders}/gpiolcd")
    with open("/modules/gpiolcd.ko", "rb") as module:
        assert b"parport_claim" not in module.read()


def test_no_port_is_claimed_unless_asked_for():
    lcd = Panel("winamp-16x2", bind=False)
    with loaded("gpiolcd-parport"):
        same((os.listdir("/sys/class/gpiolcd"), lcd.state.executed), ([], 0))


def test_a_port_that_comes_late_or_goes_away():
    with loaded("gpiolcd-parport port=0 wiring=8bit size=20x4"):
        for _ in range(2):
            lcd = Panel("8bit-20x4", bind=False)
            lcd.path, lcd.abused = "/dev/lcd0", True
            shell("lcdctl reset; sleep 0.1; lcdctl reset")
            fill(lcd)
            lcd.detach()
            assert not os.path.exists("/dev/lcd0")


@cases(("wiring=4bit", "winamp or 8bit"), ("size=big", "such as 20x4"),
       ("controller=x", "gpiolcd,controller"))
def test_a_wrong_parameter_is_named_and_frees_the_port(parameter, message):
    lcd = Panel("winamp-16x2", bind=False)
    assert message in refused(f"gpiolcd-parport port=0 {parameter}")
    lcd.bind()
    fill(lcd)


@cases(("winamp", 1, 16), ("8bit", 16, 1))
def test_mainlines_panel_driver_agrees_on_the_pins(wiring, e, rs):
    """It takes the numbers of the port's pins, and inverts them itself."""
    lcd = Panel(f"{wiring}-16x2", bind=False)
    with loaded("panel parport=0 profile=0 keypad_type=0 lcd_type=5 "
                f"lcd_proto=0 lcd_e_pin={e} lcd_rs_pin={rs} lcd_rw_pin=14 "
                "lcd_width=16 lcd_height=2 lcd_bwidth=40 lcd_hwidth=64"):
        put("/dev/lcd", "\x1b[LIby the\nother driver")
        same(lcd.text, ["by the", "other driver"])
        log = refused("gpiolcd-parport port=0")
        assert "parport0 is held" in log, log
        assert "panel" in os.listdir(re.search(r"/proc\S+", log)[0])
    lcd.bind()
    lcd.sync()
    # It moves RS along with E, and so does the parport core at each claim.
    lcd.control("zero")
    fill(lcd)


@cases("gpiolcd-parport", "gpiolcd-parport port=0")
def test_the_parport_driver_refuses_a_device_that_is_not_its_own(module):
    Panel("winamp-16x2", bind=False)
    device = "/sys/bus/platform/devices/bare"
    with loaded(module):
        put(f"{device}/driver_override", "gpiolcd_parport")
        try:
            fails(errno.ENODEV, put, f"{PARPORT}/bind", "bare")
        finally:
            put(f"{device}/driver_override", "\n")
