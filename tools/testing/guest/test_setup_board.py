# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl setup refuses, or does otherwise, on account of the board."""

import os

from boards import BEFORE, passing_for, pi, read, setup
from harness import same, shell
from panel import put

BOOTS = {"debug": "pi"}

SAVE = "--yes --no-trial"


def test_unattended_it_takes_a_peripherals_pin_only_by_name():
    """The guest has no pin controller, so its file is stood in for."""
    folder = "/sys/kernel/debug/pinctrl"
    shell(f"mount -t tmpfs none {folder}; mkdir {folder}/0.gpio-pinctrl-bcm")
    put(f"{folder}/0.gpio-pinctrl-bcm/pinmux-pins", "".join(
        f"pin {n} (gpio{n}): 3f203000.i2s (GPIO UNCLAIMED) function alt0 "
        f"group gpio{n}\n" for n in (19, 20, 21)))
    try:
        with pi():
            assert "explicitly" in setup(f"{SAVE} gpio-16x2", status=1)
            setup(f"{SAVE} gpio-16x2 pin_d6=19 pin_rs=20", status=1)
            same(read(), BEFORE)
            assert "i2s, which will stop" in setup(
                f"{SAVE} gpio-16x2 pin_d6=19 pin_rs=20 pin_en=21")
    finally:
        shell(f"umount {folder}")


def test_the_headers_numbers_are_refused_except_on_a_compute_module():
    with pi():
        words = f"{SAVE} gpio pin_rs=38 pin_en=40"
        assert "header pin 38 is GPIO 20" in setup(words, status=2)
        same(read(), BEFORE)
        with passing_for("bcm2711", "4-compute-module"):
            setup(words)


def test_a_bus_that_is_no_node_and_a_missing_overlay_are_refused():
    with pi() as lcd:
        assert "i2c-path=/pi-i2c/i2c" in setup(
            f"{SAVE} i2c i2c-path=/dev/{lcd.adapter}", status=2)
        os.remove("/boot/firmware/overlays")
        assert "overlays/gpiolcd-i2c.dtbo" in setup(f"{SAVE} i2c", status=1)
        same(read(), BEFORE)


def test_a_pi_whose_tree_takes_no_overlay_gets_its_display_attached():
    symbols = "/sys/firmware/devicetree/base/__symbols__"
    with pi() as lcd:
        shell(f"mount -t tmpfs none {symbols}")
        try:
            assert "displays" in setup("i2c-20x4", f"{lcd.adapter} y y")
        finally:
            shell(f"umount {symbols}")
        same((lcd.text[0], read()), ("Hello!", BEFORE))
