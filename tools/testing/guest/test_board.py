# SPDX-License-Identifier: GPL-2.0-only
"""For a boot of its own: a tree with aliases, and a shutdown at the end."""

import time

import abi
from harness import attempt, same
from panel import Panel
from processes import spawn, stick

# checks/test_shutdown.py boots this suite, and watches it power off.
BOOTS = {}


def test_aliases_fix_the_numbers():
    unnamed, second, first = (Panel(f"gpio4-{size}")
                              for size in ("8x2", "16x2", "20x4"))
    same((first.node, second.node, unnamed.node), ("lcd0", "lcd3", "lcd4"))


def test_displays_are_left_bound_for_the_shutdown():
    """The host checks what they show once the kernel has gone down."""
    for name in "gpio4-8x2", "gpio4-16x2", "farewell", "blanking":
        lcd = Panel(name)
        lcd.write("running")
        same(lcd.text[0], "running")
        if name == "gpio4-16x2":
            lcd.set("shutdown_text", "Off °\n")
            lcd.set("shutdown", "message")
    Panel.attached.clear()


def test_stuck_and_busy_processes_are_left_for_the_shutdown():
    """The host checks that it goes down, and that the bus then rests."""
    lcd = Panel("backpack-20x4")
    lcd.set("shutdown", "message")
    lcd.set("shutdown_text", "down")
    for kind in "read", "long write":
        stick(lcd, kind)

    def pester():
        with lcd.open() as file:
            while True:
                attempt(abi.status, file)
                time.sleep(0.001)

    spawn(pester)
    Panel.attached.clear()
