# SPDX-License-Identifier: GPL-2.0-only
"""Removing the GPIO chip from under a display that a device tree describes."""

import os

from harness import same, until
from panel import PLATFORM, Panel, put
from processes import outlive

LINK = f"{PLATFORM}/devices/display/supplier:platform:bare"


def remove_and_restore_the_chip():
    lcd = Panel("bare")
    lcd.path, lcd.abused = "/dev/lcd0", True
    for text in "one", "two":
        if not until(lambda: os.path.exists(lcd.path), 1):
            put(f"{PLATFORM}/drivers/gpiolcd/bind", "display")
        assert os.path.exists(LINK)
        lcd.write(text)
        same(lcd.text[0], text)
        outlive(lcd, lambda: put(f"{PLATFORM}/drivers/lcdsim/unbind", "bare"))
        put(f"{PLATFORM}/drivers/lcdsim/bind", "bare")
