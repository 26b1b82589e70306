# SPDX-License-Identifier: GPL-2.0-only
"""Looks at a whole system that has booted, through its console."""

import re
import time


def glass(console):
    rows = console.run("sudo cat /sys/kernel/debug/lcdsim/lcdsim/glass")
    return [bytes.fromhex(row).rstrip() for row in re.findall(
        r"^[0-9a-f]{40}$", rows, re.MULTILINE)]


def await_glass(console, first_row):
    for _ in range(60):
        if glass(console)[0] == first_row:
            return
        time.sleep(1)
    raise AssertionError(f"{glass(console)}\n" + journal(console))


def journal(console):
    return console.run("sudo journalctl -b --no-pager -o cat -t lcdctl | cat")


def await_boot(console):
    console.run("sudo udevadm settle")
