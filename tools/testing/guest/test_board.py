# SPDX-License-Identifier: GPL-2.0-only
"""For a boot of its own: a tree with aliases, and a shutdown at the end."""

from harness import same
from panel import Panel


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
