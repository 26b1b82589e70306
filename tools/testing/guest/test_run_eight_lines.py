# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run without --pins, where the overlay has eight data lines."""

from catalog import E, RS
from harness import cases, same
from old_scripts import gpio_script, run
from panel import Panel

BOOTS = {"6.12": "pi with an 8-bit display"}

PINS = f"{RS}, {E}, *range(8)"


@cases(("", "show('new')", "new"), ("--keep", "send(33, True)", "old!"))
def test_a_script_finds_the_chip_in_8_bit_mode(option, calls, shown):
    lcd = Panel("gpio8-20x4")
    lcd.write("old")
    same(run(gpio_script(PINS, f"start(); {calls}"), option), "")
    same(lcd.text, [shown, "", "", ""])
