# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup loses and changes nothing that the owner did not ask it to."""

import os

from boards import (BEFORE, CONFIG, END, HEAD, LINE, obeyed, passing_for, pi,
                    read, setup)
from harness import cases, same, shell
from panel import put

BOOTS = {"debug": "pi"}

SAVE = "--yes --no-trial"


def settings():
    return [line for line in read().decode().splitlines()
            if line and not line.startswith("#")]


def parameters():
    return set(",".join(obeyed()).split(",")[1:])


@cases(("hd44780-lcd,pin_rs=25,pin_en=24", "gpio", {"pin_rs=25", "pin_en=24"}),
       ("hd44780-lcd,pin_rs=25 # LCD, front", "gpio", {"pin_rs=25"}),
       ("hd44780-lcd\t# LCD", "gpio", set()),
       ("gpiolcd-st7032,supply_5v", "st7032", {"supply_5v", "addr=0x3e"}))
def test_the_same_command_twice_keeps_the_parameters(old, kind, kept):
    with pi(config=f"dtoverlay={old}\n".encode()):
        setup(f"{SAVE} {kind}-16x2")
        first = read()
        assert "dropping" not in setup(f"{SAVE} {kind}-16x2")
        same((read(), parameters()),
             (first, {"display_width=16", "display_height=2", *kept}))


def test_what_is_given_anew_wins_and_what_is_dropped_is_printed():
    with pi():
        setup(f"{SAVE} gpio pin_rs=25 write_only bl_pwm number=1")
        assert "gpio: write_only\n" in setup(
            f"{SAVE} gpio write_only=off number=2 rom=a02")
        same(parameters(), {"pin_rs=25", "bl_pwm", "number=2", "rom=a02",
                            "bl_trigger=lcd2-backlight"})
        assert "pin_rs=25" in setup(f"{SAVE} --afresh gpio rom=a02")
        assert "gpio: rom=a02" in setup(f"{SAVE} 3wire")
        same(obeyed(), ["dtoverlay=gpiolcd-3wire"])


def test_a_fault_in_an_old_line_is_put_down_to_that_line():
    with pi(config=b"\ndtoverlay=hd44780-lcd,pin_rs=x\n"):
        printed = setup(f"{SAVE} gpio", status=2)
        assert "line 2 of /boot/firmware/config.txt: pin_rs must" in printed


@cases(f"{SAVE} i2c-20x4", "--remove")
def test_others_lines_in_our_block_survive(words):
    with pi(config=BEFORE + HEAD + LINE + b"dtparam=spi=on\n" + END):
        shell(rf"sed -i '/^\[all\]/a dtoverlay=w1-gpio' {CONFIG}")
        for _ in range(2):
            setup(words)
            ours = ["dtoverlay="] if "remove" in words else [
                "[all]", LINE.decode().strip()]
            same(settings()[3:],
                 ["[all]", "dtoverlay=w1-gpio", *ours, "dtparam=spi=on"])


@cases("\n", "\r\n")
def test_later_lines_keep_their_meaning(newline):
    old = newline.join(["dtoverlay=vc4-kms-v3d", "dtoverlay=hd44780-lcd",
                        "dtparam=audio=on", ""]).encode()
    with pi(config=old):
        for _ in range(2):
            setup(f"{SAVE} gpio")
            same(settings(), ["dtoverlay=vc4-kms-v3d", "dtoverlay=",
                              "dtparam=audio=on", "[all]",
                              "dtoverlay=gpiolcd"])
        setup("--remove")
        same(read(), old)


def test_what_the_last_release_commented_out_comes_back():
    old = b"dtoverlay=hd44780-i2c-lcd\n"
    with pi(config=b'# until "lcdctl setup --remove": ' + old + HEAD + LINE
            + END):
        setup(f"{SAVE} i2c")
        same(obeyed(), [LINE.decode().strip()])
        setup("--remove")
        same(read(), old)


@cases(("4-model-b", 25), ("400", 25), ("3-model-b-plus", 7),
       ("5-compute-module", 5), ("model-zero-2-w", 2))
def test_other_models_lines_are_left_alone(model, pin):
    pins = {"pi3": 7, "pi4": 25, "pi5": 5, "pi0": 2}
    with passing_for("bcm2711", model), pi(config="".join(
            f"[{name}]\ndtoverlay=hd44780-lcd,pin_rs={each}\n"
            for name, each in pins.items()).encode()):
        setup(f"{SAVE} gpio")
        same(obeyed(), [*(f"dtoverlay=hd44780-lcd,pin_rs={each}"
                          for each in pins.values() if each != pin),
                        f"dtoverlay=gpiolcd,pin_rs={pin}"])


def test_unattended_it_takes_a_peripherals_pin_only_by_name():
    """The guest has no pin controller, so its file is stood in for."""
    folder = "/sys/kernel/debug/pinctrl"
    shell(f"mount -t tmpfs none {folder}; mkdir {folder}/0.gpio-pinctrl-bcm")
    put(f"{folder}/0.gpio-pinctrl-bcm/pinmux-pins", "".join(
        f"pin {n} (gpio{n}): 3f203000.i2s (GPIO UNCLAIMED) function alt0 "
        f"group gpio{n}\n" for n in (19, 20, 21)))
    try:
        with pi():
            assert "by name" in setup(f"{SAVE} gpio-16x2", status=1)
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
