# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl finds the GPIO lines and the buses of boards as they really are."""

import os

from boards import GPIO_PINS, MARK, board, free, lines, setup
from harness import cases, same, shell
from panel import PLATFORM

BOOTS = {"6.12": "usual", "6.1": "usual"}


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


def test_a_beaglebones_lines_go_by_their_header_pins():
    lcd, _ = free("bone")
    check_shows(lcd, "pin_d4=P8_14 pin_d5=P8_15 pin_d6=P8_16 pin_d7=P8_17 "
                "'pin_rs=P8_18 [mode18]' pin_en=P8_20 pin_bl=P8_1")


def test_a_beaglebones_chip_is_saved_by_its_device():
    lcd, _ = free("bone")
    with board():
        setup(f"--yes --no-trial gpio-16x2 chip=gpio-32-63 {GPIO_PINS}")
        same(lines(), [f"gpio-16x2 chip=free-bone {GPIO_PINS}{MARK}"])
        shell("lcdctl attach --saved && echo hi > /dev/lcd0")
        same(lcd.text[0], "hi")


def test_the_capes_eeproms_do_not_make_a_bus_the_boards_own():
    free("capes")
    printed = shell("lcdctl attach i2c", 2)
    assert "24c256 at 0x54\n" in printed, printed


def test_the_chips_that_acpi_describes_are_no_buses():
    """The guest has no ACPI, so the folder is stood in for."""
    folder = "/sys/bus/i2c/devices"
    shell(f"mount -t tmpfs none {folder}; cd {folder}; mkdir -p i2c-7/"
          "i2c-10EC5682:00 i2c-7/i2c-ELAN0001:00; ln -s i2c-7/* .")
    try:
        listed = shell("lcdctl attach i2c", 2).partition("are on:\n")[2]
    finally:
        shell(f"umount {folder}")
    assert listed.count("\n   ") == 0 and ":00" not in listed, listed
    assert listed.split("\n")[0].endswith("the board's own"), listed


@cases(("emmc", "fe330000.mmc", 3), ("spi", "ff1d0000.spi", 0))
def test_a_pin_that_a_device_uses_is_refused_by_name(name, owner, saved):
    lcd, chip = free(name)
    words = f"gpio {chip} {GPIO_PINS} pin_bl=16"
    with board():
        for command in "attach", "setup --yes", "setup --yes --no-trial":
            printed = shell(f"lcdctl {command} {words}", 1)
            assert f"(pin_bl) is the pin PIN48, which {owner}" in printed
        same(lcd.state.executed, 0)
        assert "cannot tell" not in setup(f"gpio-16x2 {chip} {GPIO_PINS}", "y")
    with board(words):
        assert owner in shell("lcdctl attach --saved", saved)


def test_where_the_system_cannot_tell_setup_asks_before_it_drives_a_pin():
    lcd, chip = free("gpio4")
    with board():
        printed = setup(f"gpio-16x2 {chip} {GPIO_PINS}", "n", 1)
        assert "pin_rs=8 is line 8 of free-gpio4" in printed, printed
        same(lcd.state.executed, 0)
