# SPDX-License-Identifier: GPL-2.0-only
"""With the kernel's default fw_devlink, which other guests switch off."""

import os

from harness import same, until
from panel import PLATFORM, Panel, get, put
from processes import outlive

BOOTS = {"6.12": "links", "6.1": "links", "debug": "links"}


def test_the_display_goes_before_its_gpio_chip_and_comes_back_after_it():
    assert "fw_devlink" not in get("/proc/cmdline")
    lcd = Panel("bare")
    lcd.path, lcd.abused = "/dev/lcd0", True
    for text in "one", "two":
        if not until(lambda: os.path.exists(lcd.path), 1):
            put(f"{PLATFORM}/drivers/gpiolcd/bind", "display")
        assert os.path.exists(
            f"{PLATFORM}/devices/display/supplier:platform:bare")
        lcd.write(text)
        same(lcd.text[0], text)
        outlive(lcd, lambda: put(f"{PLATFORM}/drivers/lcdsim/unbind", "bare"))
        put(f"{PLATFORM}/drivers/lcdsim/bind", "bare")
