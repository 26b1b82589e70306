# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl's --for, and Python's notice()."""

import contextlib
import json
import time

from glass import LONG, first_rows, shows, stays
from gpiolcd import CharLCD
from harness import cases, same, shell, until
from inputs import asking
from panel import Panel, get, put
from processes import running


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
        same(lcd.text, ["Door", ""])
    shows(lcd, *rows)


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


def test_it_has_its_time_beside_a_loop_that_clears_the_screen():
    lcd = Panel("gpio4-16x2")
    with running("sh -c 'while date +%s > /dev/lcd0; do sleep 0.2; done'"):
        shell("lcdctl print --for 5 --text Door > /dev/null 2>&1 &")
        shows(lcd, "Door")
        stays(lcd, 4.7)
        assert until(lambda: lcd.text[0].isdigit(), 0.5)
        lcd.sync()
        assert time.time() - int(lcd.text[0]) < 1.5


def test_no_run_of_notices_stops_the_pages():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch --every 0.1 -- date +%s"):
        shell("for n in $(seq 150); do lcdctl print --for 0.03 --text n$n || "
              "exit; done")
        assert len(first_rows(lcd, 4)) > 3


def test_a_notice_that_is_killed_goes():
    lcd = Panel("gpio4-16x2")
    lcd.write("old")
    with running("lcdctl print --for 99 --text Door"):
        shows(lcd, "Door")
        shell("killall -9 lcdctl")
        shows(lcd, "old")


@cases(("0123456789abcdef" + LONG, "0123456789abcdef", LONG, 1),
       (LONG + "\nsecond\n", "second", LONG, 0),
       ("one\ntwo and\nthree and four", "one", "two and three and four", 1))
def test_a_long_notice_starts_at_its_start_and_scrolls(text, still, line, row):
    lcd = Panel("gpio4-16x2")
    steps = [line[at:][:16].rstrip() for at in range(len(line) - 15)]

    def check():
        assert until(lambda: lcd.text[1 - row] == still and lcd.text[row])
        same(first_rows(lcd, 7, row)[:len(steps)], steps)

    with running(f"lcdctl print --for 99 --text '{text}'"):
        check()
    with CharLCD() as script, script.notice(text):
        check()
    shows(lcd)


def test_with_now_the_newest_is_on_top_at_once():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl print --for 99 --text 'Door\nis open'"):
        shows(lcd, "Door", "is open")
        with running("lcdctl bar --for 99 --now --row 2 25"):
            shows(lcd, "Door", "\xff" * 4)
            with running("lcdctl big --for 99 --now 7"):
                assert until(lambda: lcd.text[1] == "  \xff"), lcd.text
                assert "▀▀█" in shell("lcdctl show")
        shows(lcd, "Door", "is open")
    assert "--now needs --for" in shell("lcdctl bar --now 5", 2)


def test_pythons_notice_over_a_row_goes_even_after_an_exception():
    lcd = Panel("gpio4-16x2")
    with CharLCD() as script:
        with contextlib.suppress(KeyError), script.notice("Дверь", row=1):
            script.write_string("one\r\ntwo")
            same(lcd.read(), "one\nДверь\n")
            raise KeyError
        same(lcd.text, ["one", "two"])


def test_pythons_notice_keeps_its_text_off_the_command_line():
    lcd = Panel("gpio4-16x2")
    with CharLCD() as script, script.notice("Door code\n4711"):
        shows(lcd, "Door code", "4711")
        commands = shell("cat /proc/[0-9]*/cmdline; true")
        assert "--for" in commands and "4711" not in commands, commands


def test_of_100_notices_with_one_tag_the_newest_shows():
    lcd = Panel("backpack-20x4")
    shell("exec > /tmp/out 2>&1; for n in $(seq 100); do "
          "lcdctl print --for 2 --tag knob --text $n || echo refused & "
          "usleep 15000; done")
    shows(lcd, "100", within=0.5)
    same(shell("lcdctl info").count("\nlayer "), 1)
    shows(lcd)
    same(get("/tmp/out"), "")


def test_a_tag_is_shared_by_print_bar_big_and_python():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl print --for 1h --tag t --text 'one\ntwo'"):
        shows(lcd, "one", "two")
        with running("lcdctl bar --row 2 --for 1h --tag t 25"):
            shows(lcd, "", "\xff" * 4)
            with CharLCD() as script, script.notice("Py", row=0, tag="t"):
                shows(lcd, "Py")
                shell("lcdctl big --for 0.2 --tag t 1")
                shows(lcd)


def test_dismiss_and_the_list_of_layers():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- echo page"), \
            running("lcdctl print --for 1h --tag дверь --text Door"):
        shows(lcd, "Door")
        with running("lcdctl print --for 1h --now --text Top"):
            shows(lcd, "Top")
            layers = json.loads(shell("lcdctl info --json"))["layers"]
            same(sorted((layer["over"], layer["tag"], layer["process"])
                        for layer in layers),
                 [(False, "", "lcdctl"), (True, "", "lcdctl"),
                  (True, "дверь", "lcdctl")])
            assert "hidden, tag дверь, process" in shell("lcdctl info")
            shell("lcdctl dismiss")
            shows(lcd, "Door")
        shell("lcdctl dismiss дверь")
        shows(lcd, "page")
        assert until(lambda: shell("ps | grep -c '[l]cdctl print'; true")
                     == "0\n")
        assert "no notice" in shell("lcdctl dismiss")
        shows(lcd, "page")


def test_a_notice_stays_until_its_end_has_been_seen():
    lcd = Panel("gpio4-16x2")
    shell(f"lcdctl print --row 1 --for 0.5 --text {LONG} > /dev/null 2>&1 &")
    assert LONG[-16:] in first_rows(lcd, 10)
    shows(lcd)


def test_a_steady_stream_shows_at_once_and_does_not_fall_behind():
    lcd = Panel("gpio4-16x2")
    start = time.monotonic()
    with asking("n=0; while echo $((n += 1)); do echo $n > /tmp/n; "
                "sleep 0.1; done | lcdctl print --for 1", 0):
        assert until(lambda: lcd.text[0], 1), time.monotonic() - start
        time.sleep(30)
        lcd.sync()
        assert 0 <= int(get("/tmp/n")) - int(lcd.text[0]) <= 16, lcd.text


def test_a_tag_cannot_forge_a_line_of_info():
    Panel("gpio4-16x2")
    with running("lcdctl print --for 9 --text x --tag 'a\nnight yes'"):
        assert until(lambda: "tag a" in shell("lcdctl info"))
        assert "\nnight yes" not in shell("lcdctl info")
