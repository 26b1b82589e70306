# SPDX-License-Identifier: GPL-2.0-only
"""The plate's buttons never type by themselves."""

from harness import cases, kernel_log, same
from lights import plate

BOOTS = {"6.12": "usual", "6.1": "usual"}


def works(lcd, keys):
    for mask, value in (8, 1), (0, 0):
        lcd.control(f"press {mask}")
        same(keys(), [(544, value)])


def test_failed_reads_are_no_presses():
    with plate() as (lcd, keys):
        for count in 1, 2, 3, 7:
            for spared in range(6):
                lcd.control(f"fail {count} {spared}")
                same(keys(0.8), [], (count, spared))
        works(lcd, keys)


@cases(0, 0b10111, 0b11111)
def test_lines_that_float_after_a_loss_of_power_are_no_presses(high):
    with plate() as (lcd, keys):
        lcd.control(f"float {high}", "brownout")
        same(keys(1), [])
        works(lcd, keys)


def test_an_unplugged_plate_is_quiet_and_returns_at_once():
    with plate() as (lcd, keys):
        kernel_log()
        lcd.control("unplug")
        same((keys(5), kernel_log()), ([], []))
        lcd.control("plug")
        same(keys(), [])
        works(lcd, keys)


@cases(1, 2)
def test_a_failing_bus_is_tried_every_30_s(fault):
    with plate() as (lcd, keys):
        lcd.control(f"hold-bus {fault}")
        same(keys(70), [])
        lcd.control("zero")
        same(keys(100), [])
        assert 3 <= lcd.state.transfers <= 4, lcd.state.transfers
        lcd.control("hold-bus 0")
        same(keys(32), [])
        works(lcd, keys)
