# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl print --for."""

import time

from harness import cases, same, shell, until
from panel import Panel, get, put
from test_bridge import running
from test_watch import LONG, first_rows, shows, stays


@cases(("", "Door", ""), ("--row 2", "old one", "Door"),
       ("--at 1,2", "oDoorne", "old two"),
       ("-d /dev/lcd0row1", "Door", "old two"))
def test_what_was_there_comes_back_and_so_does_the_dark(place, *rows):
    lcd = Panel("gpio4-16x2")
    lcd.write("old one\nold two")
    shell("lcdctl backlight off; lcdctl cursor 1,5")
    with running(f"lcdctl print --for 2 {place} --text Door"):
        shows(lcd, *rows)
        assert lcd.state.lit
        stays(lcd, 1.7)
        shows(lcd, "old one", "old two")
        assert until(lambda: not lcd.state.lit)
    same(shell("lcdctl cursor"), "1 5\n")


@cases("", "--at 1,5 --width 4", "--row 1 --scroll")
def test_when_it_is_interrupted_a_row_scrolls_again(place):
    lcd = Panel("gpio4-16x2")
    put("/dev/lcd0row1", f"Щи {LONG}\n")
    with running(f"lcdctl print --for 99 {place} --text 'Door is open, "
                 "and the cat is out'"):
        assert until(lambda: "Door" in lcd.text[0])
    same(get("/dev/lcd0row1"), f"Щи {LONG}")
    assert len(first_rows(lcd, 4)) > 4


@cases(("echo Dear > /dev/lcd0", "Dear", ""),
       ("echo new > /dev/lcd0row2", "0123456789abcdef", "new"),
       ("lcdctl print --at 1,13 --text 12:5", "0123456789ab12:5", "old two"),
       ("lcdctl clear", "", ""))
def test_what_others_wrote_meanwhile_stays(command, *rows):
    lcd = Panel("gpio4-16x2")
    lcd.write("0123456789abcdefold two")
    with running("lcdctl print --for 99 --text Door"):
        shows(lcd, "Door")
        shell(command)
    same(lcd.text, list(rows))


def test_two_notices_take_turns():
    lcd = Panel("gpio4-16x2")
    lcd.write("old")
    shell("(lcdctl print --for 2 --text one & sleep 1; echo two | "
          "lcdctl print --for 2) > /dev/null 2>&1 &")
    shows(lcd, "one")
    same([row for row in first_rows(lcd, 6) if row != "old"], ["one", "two"])
    shows(lcd, "old")


def test_over_a_running_watch():
    lcd = Panel("gpio4-16x2")
    with running(f"lcdctl watch -- sh -c 'date +%s; echo {LONG}'"):
        assert until(lambda: lcd.text[0].isdigit())
        shell("lcdctl print --for 4 --text Door > /dev/null 2>&1 &")
        shows(lcd, "Door")
        stays(lcd, 3.5)
        time.sleep(1)
        assert len(first_rows(lcd, 4)) > 3
        same(get("/dev/lcd0row2"), LONG)
