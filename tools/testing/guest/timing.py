# SPDX-License-Identifier: GPL-2.0-only
"""The datasheet's times between edges."""

from patterns import fill

TIMED = ("gpio4-8x2", "gpio4-rw-8x2", "gpio8-rw-8x2", "74hc164-8x2",
         "hef4094-8x2", "direct595-8x2", "winamp-8x2")


def check_edges(lcd, high, low, setup):
    for start in range(3):
        fill(lcd, start)
    state = lcd.state
    if lcd.name.startswith("hef4094"):
        # Its RS is the filter's voltage, which the simulator judges itself.
        setup = 0
    seen = state.high_ns, state.low_ns, state.setup_ns
    assert all(a >= b for a, b in zip(seen, (high, low, setup))), seen
