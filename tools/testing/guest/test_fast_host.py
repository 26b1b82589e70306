# SPDX-License-Identifier: GPL-2.0-only
"""The waits between edges, in a boot whose CPU is ten times as fast.

At the usual speed a GPIO call outlasts them, so their absence would not show.
"""

import abi
from harness import cases, same, shell
from panel import Panel
from test_matrix import fill


@cases("gpio4-8x2", "gpio4-rw-8x2", "gpio8-rw-8x2", "74hc164-8x2",
       "hef4094-8x2")
def test_every_bus_timing_holds(name):
    assert "625.00MHz" in shell("dmesg | grep arch_timer")
    lcd = Panel(name)
    fill(lcd)
    if "rw" in name:
        with lcd.open() as file:
            same(abi.memory(file)[0][:8], b"01234567")
