# SPDX-License-Identifier: GPL-2.0-only
"""A mistake on the command line is answered with what was probably meant."""

import re

from harness import cases, same, shell
from machine import make_pi, put


@cases(("setup i2c address=0x27", "mean addr?"),
       ("setup gpio rs=7", "mean pin_rs?"),
       ("setup gpio key_enter=5", "key_select, key_back?"),
       ("setup gpio display_hieght=4", "mean display_height?"),
       ("attach i2c colour=red", "choices are display_width,"),
       ("print --line 2", "--row"), ("print --aling left", "mean --align?"),
       ("bar --title x 5", "--width"), ("pirnt", "mean print?"),
       ("setup i2c 20x4", "i2c-20x4"), ("setup i2c-4x20", "i2c-20x4"),
       ("attach gpio-2x16", "gpio-16x2"), ("setup ic2-16x2", "i2c"))
def test_the_nearest_name_or_all_of_them(words, advice):
    make_pi("")
    said = shell(f"lcdctl {words}", 2)
    assert advice in said, said
    shell(re.search('Try "(.*)"', said)[1])


@cases(("-1", "-1"), ("-1-2", "-1"), ("x-2", "x"), ("1-x", "x"))
def test_a_wrong_row_is_quoted_as_it_was_typed(rows, wrong):
    said = shell(f"lcdctl print --print --row={rows} --text a", 2)
    assert f'"{wrong}"' in said, said


@cases(("print --print --text", True), ("input --value", False),
       ("big --print", False))
def test_only_a_command_that_has_encoding_advises_it(words, has_it):
    said = shell(f"lcdctl {words} \"$(printf '1\\377')\"; true")
    same(("0xff" in said, "--encoding" in said), (True, has_it), said)


@cases("setup key_enter=5", "setup --yes", "setup --afresh pin_rs=25")
def test_the_example_for_a_missing_kind_works(words):
    make_pi("")
    example = re.search('"sudo (.*?)"', shell(f"lcdctl {words}", 2))[1]
    assert "dtoverlay=gpiolcd-i2c" in shell(f"{example} --dry-run")


def test_the_help_lists_the_parameters():
    said = shell("lcdctl help setup")
    assert all(name in said for name in ("addr", "pin_rs", "key_select"))
    assert "key_select" not in shell("lcdctl help attach")


@cases("-d 0", "-d kitchen", "-d lcd5")
def test_an_unknown_display_lists_those_that_exist(words):
    assert "setup" in shell(f"lcdctl {words} clear", 1)
    put("/sys/class/gpiolcd/lcd1/label", "door\n")
    said = shell(f"lcdctl {words} clear", 1)
    assert 'lcd1 ("door")' in said and "setup" not in said, said


def test_a_row_that_the_display_lacks():
    put("/sys/class/gpiolcd/lcd0/size", "16x2\n")
    assert "no row 3" in shell("lcdctl -d lcd0row3 clear", 1)
    put("/dev/lcd0row3", "text")
    said = shell("lcdctl -d /dev/lcd0row3 clear; rm /dev/lcd0row3")
    assert "no row 3" in said and "sudo rm /dev/lcd0row3" in said, said


def test_the_command_with_sudo_has_the_same_arguments():
    words = "attach virtual \"label=it's \\$5\" 'boot_text=a\\nb'"
    said = shell(f"unshare -U lcdctl {words}", 1)
    show = "printf '%s\\n' "
    same(shell(show + said.split("sudo lcdctl ")[1]), shell(show + words))
