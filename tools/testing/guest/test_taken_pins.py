# SPDX-License-Identifier: GPL-2.0-only
"""Pins that a script turns into inputs behind the kernel's back come back."""

import time

from catalog import LIGHT
from glass import shows
from harness import cases, same, shell, until
from panel import Panel

ALL = 0x1ffff


@cases(*((name, ALL) for name in (
    "gpio4-16x2", "gpio8-16x2", "gpio4-rw-16x2", "gpio4-40x4", "74hc164-16x2",
    "hef4094-16x2", "ws0010-gpio4")),
    ("gpio4-16x2", 0xf0), ("gpio4-rw-16x2", 1 << LIGHT))
def test_the_text_and_the_light_are_back_within_five_seconds(name, lines):
    lcd = Panel(name, repair=True)
    lcd.write("before")
    lcd.abused = True
    lcd.control(f"inputs {lines}")
    with lcd.open("a") as file:
        file.write(b" after")
        shows(lcd, "before after", within=5)
    assert until(lambda: lcd.state.lit)
    same(lcd.get("state"), "ok")


def test_reset_brings_them_back_where_repair_is_off():
    lcd = Panel("gpio4-16x2")
    lcd.abused = True
    lcd.control(f"inputs {ALL}")
    lcd.write("text")
    same(lcd.text, ["", ""])
    shell("lcdctl reset")
    same((lcd.text, lcd.state.lit), (["text", ""], 1))


@cases("gpio4-16x2", "gpio4-rw-16x2", "74hc164-16x2")
def test_taking_them_back_pulses_nothing_and_keeps_a_dark_light(name):
    """A glitch on E would be a violation, or a byte that a check lacks."""
    lcd = Panel(name, repair=True)
    lcd.write("text\x1b[L-")
    logs = []
    for command in "zero", f"inputs {ALL}":
        lcd.set("repair_interval_ms", 3000)
        lcd.control("zero", command)
        time.sleep(4.5)
        logs.append(lcd.log())
    assert logs[0]
    same((logs[1], lcd.state.lit, lcd.get("repairs")), (logs[0], 0, "0"))
