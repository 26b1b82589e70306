# SPDX-License-Identifier: GPL-2.0-only
"""Which devices the driver takes, and what it says of those it refuses."""

import errno
import os

import catalog
from harness import cases, fails, kernel_log, same
from panel import I2C, Panel, put
from patterns import fill, pattern

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}


def test_a_missing_backpack_names_both_addresses():
    lcd = Panel("backpack-at-3f", bind=False)
    kernel_log()
    fails(errno.ENXIO, lcd.bind)
    line, = kernel_log()
    assert "0x27" in line and "0x3f" in line, line


def test_a_backpack_on_a_pc_takes_its_size_from_new_device():
    lcd = Panel("backpack-on-pc")
    put(f"{I2C}/devices/{lcd.adapter}/new_device", "gpiolcd-20x4 0x27")
    lcd.bind()
    fill(lcd)


def test_someone_elses_pcf8574_is_left_alone():
    lcd = Panel("expander-16x2", bind=False)
    lcd.unbind()
    lcd.control("zero")
    fails(errno.ENODEV, put, f"{I2C}/drivers/gpiolcd-pcf8574/bind", lcd.client)
    same(lcd.state.transfers, 0)


def test_gpio_pcf857x_keeps_off_a_backpack_that_is_named_so():
    lcd = Panel("backpack-named", bind=False)
    fails(errno.ENODEV, put, f"{I2C}/drivers/pcf857x/bind", lcd.client)
    lcd.bind()
    fill(lcd)


def test_several_displays_are_independent():
    first, second = Panel("gpio4-16x2"), Panel("backpack-20x4")
    fixed = Panel("settings")
    same([first.node, second.node, fixed.node], ["lcd0", "lcd1", "lcd7"])
    for start, lcd in enumerate((first, second, fixed)):
        fill(lcd, start)
    same(first.state.rows, pattern(first))


@cases(*range(len(catalog.WRONG)))
def test_a_wrong_tree_fails_with_one_line_naming_the_property(number):
    lcd = Panel(f"wrong-{number}", bind=False)
    kernel_log()
    try:
        lcd.bind()
    except OSError:
        pass
    ours = [line for line in kernel_log()
            if line.startswith("gpiolcd") and "failed with error" not in line]
    same(len(ours), 1, ours)
    assert catalog.WRONG[number][0] in ours[0], ours
    same(os.listdir("/sys/class/gpiolcd"), [])
