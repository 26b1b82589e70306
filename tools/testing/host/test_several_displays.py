# SPDX-License-Identifier: GPL-2.0-only
"""Setup adds, replaces or removes the display that is meant, and no other."""

import os

import machine
from boards import BEFORE, obeyed
from harness import cases, same, shell
from machine import CONFIG, SAVED, make_pi, put, read

FIRST = "dtoverlay=gpiolcd-i2c,display_width=20,display_height=4,addr=0x3f"
SECOND = "dtoverlay=gpiolcd-i2c,addr=0x27,number=1,label=door"


def setup(words, status=0, answers=None):
    if answers is None:
        return shell(f"lcdctl setup --yes --no-trial {words}", status)
    return shell(f"printf '%s\\n' {answers} | lcdctl setup --no-trial {words}",
                 status)


def pi_with(count):
    make_pi(BEFORE)
    for words in ("i2c-20x4 addr=0x3f",
                  "i2c addr=0x27 number=1 label=door")[:count]:
        setup(words)


def test_another_number_is_another_display():
    pi_with(2)
    same(obeyed(), [FIRST, SECOND])
    setup("gpio number=2 key_up=5")
    setup("i2c-16x2 addr=0x3f")
    same(obeyed(), [FIRST.replace("20", "16").replace("=4", "=2"), SECOND,
                    "dtoverlay=gpiolcd,number=2",
                    "dtoverlay=gpiolcd-buttons,key_up=5"])


@cases("i2c addr=0x27", "gpio", "mcp23008 addr=0x20")
def test_beside_a_display_that_does_not_answer_both_ways_are_named(words):
    pi_with(1)
    said = setup(words, 2)
    assert "number=0" in said and "number=1" in said, said
    same(obeyed(), [FIRST])


@cases(("add", [FIRST, "dtoverlay=gpiolcd,display_width=8,display_height=2,"
                "number=1"]),
       ("lcd0", ["dtoverlay=gpiolcd,display_width=8,display_height=2"]))
def test_or_the_user_is_asked(answer, lines):
    pi_with(1)
    setup("gpio-8x2", answers=answer)
    same(obeyed(), lines)


@cases("i2c", "rom=a02", "i2c addr=0x3f number=1")
def test_with_two_displays_it_does_not_pick_one(words):
    pi_with(2)
    assert "number=0" in setup(words, 2)
    same(obeyed(), [FIRST, SECOND])


@cases(("lcd0", [SECOND]), ("/dev/lcd1", [FIRST]), ("door", [FIRST]))
def test_one_display_is_removed_by_its_name(name, left):
    pi_with(2)
    assert "lcd1: i2c" in setup("--remove lcd7", 2)
    setup(f"--remove {name}")
    same(obeyed(), left)
    setup(f"--remove {'lcd1' if left == [SECOND] else 'lcd0'}")
    same(read(), BEFORE)


def test_a_dtparam_after_the_block_stays_with_its_display():
    pi_with(1)
    put(CONFIG, read() + b"dtparam=rom=a02\n")
    setup("i2c addr=0x27 number=1 label=door")
    same(obeyed(), [SECOND, FIRST])


def test_an_empty_value_removes_a_parameter():
    pi_with(1)
    setup("key_select=17,key_up=5 label=a,b rom=a02")
    setup("key_select= label=")
    same(set(",".join(obeyed()).split(",")), {
        *FIRST.split(","), "rom=a02", "dtoverlay=gpiolcd-buttons", "key_up=5"})
    setup("i2c key_up= rom=")
    same(obeyed(), [FIRST])


def test_on_any_board_parameters_alone_change_the_saved_display():
    machine.add_bus(0, "platform/1c2ac00.i2c")
    assert "i2c-20x4 rom=a02" in setup("rom=a02", 2)
    setup("st7032 bus=0 addr=0x3c,follower=5")
    setup("virtual")
    setup("contrast=9 number=0 follower=")
    setup("--remove lcd1")
    same(read(SAVED).decode().splitlines()[1].split("  #")[0].split(), [
        "st7032-16x2", "contrast=9", "number=0", "bus=1c2ac00.i2c",
        "addr=0x3c"])
    same(len(read(SAVED).splitlines()), 2)


@cases("dtoverlay=hifiberry-dac", "dtparam=i2s=on", "dtoverlay=card,slave")
def test_pins_that_config_txt_gives_to_i2s_are_noticed(line):
    make_pi(f"{line}\n")
    put("/boot/firmware/overlays/card.dtbo", b"target\0i2s_clk_consumer\0")
    said = setup("gpio", 1)
    assert all(f"GPIO {n}" in said for n in (19, 20, 21)) and line in said
    setup("gpio pin_d6=5 pin_rs=16 pin_en=12")


def test_fedora_has_config_txt_in_boot_efi():
    make_pi(BEFORE)
    os.rename("/boot/firmware", "/boot/efi")
    setup("i2c-20x4 addr=0x3f")
    same(obeyed("/boot/efi/config.txt"), [FIRST])


def test_the_next_display_on_shared_lines_takes_them_over_from_the_first():
    make_pi(BEFORE)
    for number, enable in enumerate((21, 16, 12)):
        setup(f"gpio pin_rs=5 pin_en={enable} number={number}")
    setup("rom=a02 number=2")
    assert "pin_d4" in setup("gpio pin_en=4 number=3", 1)
    same(obeyed(), [
        "dtoverlay=gpiolcd,pin_rs=5,pin_en=21,number=0",
        "dtoverlay=gpiolcd-shared,pin_en=16,number=1,share=0",
        "dtoverlay=gpiolcd-shared,rom=a02,number=2,pin_en=12,share=0"])
    setup("--remove lcd0")
    same(obeyed(), [
        "dtoverlay=gpiolcd,pin_en=16,number=1,pin_rs=5",
        "dtoverlay=gpiolcd-shared,rom=a02,number=2,pin_en=12,share=1"])
