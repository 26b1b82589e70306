# SPDX-License-Identifier: GPL-2.0-only
"""What the parts of make bench share."""

import time

import panel


def verdict(is_met):
    """It ends its line, where rig/bench.py looks for a miss, and fails."""
    return "met" if is_met else "MISSED"


def cpu_over(lcd, seconds):
    """The share of the time for which the CPU was busy."""
    def busy():
        now, idle, _ = map(int, panel.get(f"{lcd.sim}/clock").split())
        return now - idle

    before = busy()
    time.sleep(seconds)
    return (busy() - before) / 1e9 / seconds
