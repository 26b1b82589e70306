# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl menu and number, and the example menu."""

import os
import time

from glass import LONG, first_rows, shows
from harness import cases, same, shell, until
from inputs import Input, asking
from panel import Panel, get, put

FULL = "\xff"


def test_a_menu_wraps_and_prints_the_choice():
    lcd = Panel("gpio4-16x2")
    lcd.write("beneath")
    with Input() as keys, asking(
            "lcdctl menu --title Radio Jazz News Громче") as program:
        shows(lcd, "Radio", ">Jazz")
        keys.press("up")
        same(lcd.read(), "Radio\n>Громче\n")
        keys.press("down", "down")
        shows(lcd, "Radio", ">News")
        keys.turn(1)
        keys.press("select")
        program.ends(0, "Громче\n")
    shows(lcd, "beneath")


@cases(("8x1", [">item 4"]), ("16x1", [">item 4"]),
       ("8x2", ["Title", ">item 4"]),
       ("20x4", ["Title", " item 2", " item 3", ">item 4"]),
       ("40x4", ["Title", " item 2", " item 3", ">item 4"]))
def test_every_size(size, rows):
    lcd = Panel(f"gpio4-{size}")
    with Input() as keys, asking(
            "seq 9 | sed 's/^/item /' | lcdctl menu --title Title --index "
            "--selected 'item 3'") as program:
        assert until(lambda: lcd.text[0] == "Title")
        keys.press("down")
        shows(lcd, *rows)
        keys.press("select")
        program.ends(0, "4\n")


def test_100000_items_and_a_choice_exactly_as_it_was_given():
    lcd = Panel("gpio4-16x2")
    odd = " \x1b[1;32m%s\t█ $(x) ".encode()
    put("/tmp/items", b"".join(b"%d\n" % n for n in range(99999)) + odd)
    with Input() as keys, asking("lcdctl menu < /tmp/items") as program:
        shows(lcd, ">0", " 1")
        keys.press("up")
        shows(lcd, " 99998", "> %s \xff $(x)")
        keys.press("select")
        program.ends(0, odd.decode() + "\n")


@cases(("", "Jazz"), ("--index", "4"))
def test_a_file_from_windows(option, answer):
    lcd = Panel("gpio4-16x2")
    put("/tmp/items", b"\xef\xbb\xbfNews\r\n\r\n \r\nJazz\r\n\r\n")
    with Input() as keys, asking(
            f"lcdctl menu --selected News {option} < /tmp/items") as program:
        shows(lcd, ">News", " Jazz")
        keys.press("up", "select")
        program.ends(0, answer + "\n")


def test_a_long_item_scrolls_past_its_marker():
    lcd = Panel("gpio4-16x2")
    with Input(), asking(f"lcdctl menu {LONG} {LONG}"):
        same(first_rows(lcd, 7)[:19],
             [">" + LONG[at:][:15] for at in range(19)])
        same(lcd.text[1], " " + LONG[:15])


@cases(("back", lambda keys: keys.press("back")),
       ("left", lambda keys: keys.press("left")),
       ("a long select", lambda keys: keys.hold("select", 1)),
       ("dismissed", lambda keys: shell("lcdctl dismiss")))
def test_back(_, action):
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking("lcdctl menu a b") as program:
        action(keys)
        program.ends(4)
    shows(lcd)


def test_the_timeout_counts_from_the_last_press_and_there_is_none_unasked():
    Panel("gpio4-16x2")
    with Input() as keys:
        with asking("lcdctl menu --timeout 2 a b") as program:
            for _ in range(3):
                time.sleep(1.4)
                keys.press("down")
            assert not program.has_ended()
            program.ends(124)
        with asking("lcdctl menu a b") as program:
            time.sleep(600)
            assert not program.has_ended()


@cases("menu a b", "number")
def test_what_was_beneath_returns_after_sigkill(command):
    lcd = Panel("gpio4-16x2")
    lcd.write("beneath")
    with Input(), asking(f"lcdctl {command}"):
        assert lcd.text[0] != "beneath"
        shell("killall -9 lcdctl")
        shows(lcd, "beneath", within=0.2)


def test_nested_menus_do_not_flash_the_screen_beneath():
    lcd = Panel("gpio4-16x2")
    lcd.write("####")
    with Input() as keys, asking(
            "while x=$(lcdctl menu one); do lcdctl menu two; done"):
        lcd.control("zero")
        for key, row in ("select", ">two"), ("back", ">one"):
            keys.press(key)
            time.sleep(1)
            shows(lcd, row)
        assert not [word for word in lcd.log() if word & 0xff == ord("#")]


def test_a_number_stops_at_its_ends_and_follow_prints_each_change():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking("lcdctl number --min 0 --max 100 --step 30 "
                                 "--value 50 --follow Volume") as program:
        shows(lcd, "Volume        50", FULL * 8)
        keys.turn(3)
        shows(lcd, "Volume       100", FULL * 16)
        same(get("/tmp/answer"), "80\n100")
        keys.press("down", "left", "up", "select")
        program.ends(0, "80\n100\n70\n40\n70\n70\n")


@cases(("8x1", FULL * 3 + " -0.2"), ("20x1", "Trim " + FULL * 10 + " -0.2"))
def test_decimals_on_one_row(size, row):
    lcd = Panel(f"gpio4-{size}")
    with Input() as keys, asking("lcdctl number --min -0.5 --max -0.2 "
                                 "--step 0.1 Trim") as program:
        keys.turn(3)
        shows(lcd, row)
        keys.press("select")
        program.ends(0, "-0.2\n")


@cases(("number --min 5 --max 1", 2, "--min"), ("number --step 0", 2, "step"),
       ("number --value many", 2, "--value"), ("number a b", 2, '"b"'),
       ("menu < /dev/null", 3, "no items"),
       ("menu a < /dev/null", 1, "no keys"))
def test_wrong_use_names_its_cause(words, status, cause):
    lcd = Panel("gpio4-16x2")
    assert cause in shell(f"lcdctl {words}", status)
    shows(lcd)


def test_the_example_asks_before_it_shuts_down():
    lcd = Panel("gpio4-16x2")
    os.makedirs("/tmp/bin", exist_ok=True)
    put("/tmp/bin/poweroff", "#!/bin/sh\necho off\n")
    os.chmod("/tmp/bin/poweroff", 0o755)
    with Input() as keys, asking(
            "PATH=/tmp/bin:$PATH bash /examples/menu.sh") as program:
        for presses, *rows in (
                ("select", ">Address", " Temperature"),
                ("select", "Address", ">No network"),
                ("back up select", "Shut down?", ">No"),
                ("select", " Restart", ">Shut down"),
                ("select down", "Shut down?", ">Yes")):
            for key in presses.split():
                keys.press(key)
                time.sleep(0.2)
            shows(lcd, *rows)
        keys.press("select")
        program.ends(0, "off\n")
