# SPDX-License-Identifier: GPL-2.0-only
"""Panels with LEDs and buttons."""

import contextlib
import functools
import os
import re
import struct
import time

from harness import shell
from panel import PLATFORM, Panel, get, load, put

LEDS = "/sys/class/leds"


def plate_events():
    return "/dev/input/" + shell(
        "cd /sys/class/input; dirname $(dirname $(grep -l 'plate.keys' "
        "event*/device/name))").strip()


def bind_plate_parts(lcd):
    for name in os.listdir(f"{PLATFORM}/devices"):
        if name.startswith(("leds-gpio.", "gpiolcd-keys.")):
            lcd.attach(f"{PLATFORM}/drivers/{name.split('.')[0]}", name)


@contextlib.contextmanager
def plate(name="rgb-plate", **options):
    """Gives the panel, and a function for the keys that were reported.

    The entry "plate" has the kernel's own driver for the MCP23017.
    """
    if os.path.exists("/modules/evdev.ko") and not os.path.exists(
            "/sys/module/evdev"):
        load("evdev")
    lcd = Panel(name, **options)
    lcd.abused = True
    if name == "plate":
        lcd.attach(f"{PLATFORM}/drivers/gpiolcd-keys", "plate:keys")
    else:
        bind_plate_parts(lcd)
    with open(plate_events(), "rb", 0) as events:
        os.set_blocking(events.fileno(), False)

        def keys(seconds=0.2):
            time.sleep(seconds)
            return [(code, value) for kind, code, value in struct.iter_unpack(
                "16xHHi", events.read(4800) or b"") if kind == 1]

        yield lcd, keys


@functools.cache
def pwm_board():
    """The kernel's pwm-gpio cannot be unbound, so this board stays."""
    lcd = Panel("dimmable", bind=False)
    Panel.attached.remove(lcd)
    for number in range(4):
        put(f"{PLATFORM}/drivers/pwm-gpio/bind", f"dimmable:pwm{number}")
    return lcd


@contextlib.contextmanager
def pwm_led(driver, device):
    lcd = pwm_board()
    put(f"{PLATFORM}/drivers/{driver}/bind", f"dimmable:{device}")
    lcd.bind()
    try:
        yield lcd
    finally:
        lcd.unbind()
        put(f"{PLATFORM}/drivers/{driver}/unbind", f"dimmable:{device}")


def duties():
    """In percent, from the PWM core."""
    found = dict(re.findall(
        r"dimmable:pwm(\d).*\n.*?(?:enabled(?:.*duty:|,) +(\d+)|$)",
        get("/sys/kernel/debug/pwm").replace("\n  requested", ""),
        re.MULTILINE))
    return [round(int(found[n] or 0) / 1e6) for n in "0123"]
