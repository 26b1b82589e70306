# SPDX-License-Identifier: GPL-2.0-only
"""The waits between edges, in a boot whose CPU is ten times as fast.

At the usual speed a GPIO call outlasts them, so their absence would not show.
"""

import abi
from harness import cases, same, shell
from panel import Panel
from timing import TIMED, check_edges

BOOTS = {"6.12": "fast host"}


@cases(*TIMED)
def test_every_bus_timing_holds(name):
    assert "625.00MHz" in shell("dmesg | grep arch_timer")
    lcd = Panel(name)
    check_edges(lcd, 2000, 1000, 200)
    if "rw" in name:
        with lcd.open() as file:
            same(abi.memory(file)[0][:8], b"23456789")
