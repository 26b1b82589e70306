# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl finds the GPIO lines and the buses of boards as they really are."""

import os

from harness import cases, same, shell
from panel import PLATFORM, put
from test_attach import free
from test_saved import MARK, board, lines
from test_setup import GPIO_PINS, setup


def chip_of(lcd):
    chip, = (entry for entry in os.listdir(f"{PLATFORM}/devices/{lcd.name}")
             if entry.startswith("gpiochip"))
    return chip


def check_shows(lcd, words):
    shell(f"lcdctl attach gpio {words} && echo hi > /dev/lcd0 && "
          "lcdctl detach lcd0")
    same(lcd.text[0], "hi")


@cases("free-gpio4", "40", "gpiochip40", "/dev/gpiochip40")
def test_a_link_to_a_chip_is_the_same_chip(name):
    lcd, _ = free("gpio4")
    os.symlink(chip_of(lcd), "/dev/gpiochip40")
    try:
        check_shows(lcd, f"chip={name} {GPIO_PINS}")
    finally:
        os.remove("/dev/gpiochip40")


@cases("NUMBER", "/soc@0/bus@30000000/gpio@30200000/bank",
       "/soc@0/bus@30000000/gpio@302000")
def test_a_label_that_the_character_device_cuts(name):
    lcd, _ = free("long-label")
    check_shows(lcd, f"chip={name.replace('NUMBER', chip_of(lcd))} "
                + GPIO_PINS)
