# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl watch: its pages, its place, and its neighbours."""

import os
import time

from glass import LONG, first_rows, shows, stays
from gpiolcd import CharLCD
from harness import cases, same, shell, until
from panel import Panel, get, put
from processes import LINK, bridge, running
from watching import folder, page, sleepers


def test_a_command_is_run_again_and_an_unchanged_page_sends_nothing():
    lcd = Panel("gpio4-16x2")
    lcd.write("boot text\nsecond row")
    put("/tmp/value", "21°C\r\n")
    with running("lcdctl watch -- cat /tmp/value"):
        shows(lcd, "21\xdfC")
        lcd.control("zero")
        time.sleep(7)
        same(lcd.log(), [])
        put("/tmp/value", "22\na\tb\n\n\n")
        shows(lcd, "22", "a       b", within=1.3)


@cases((r"'\033[2J\b%%s'", "%s"), (r"'\0a\377b\7\320'", "\0a?b\7?"),
       (r"'\033[1;32mgreen\033(B\033[m!\033[LL'", "green!"),
       ("'$(x) *'", "$(x) *"))
def test_output_is_only_ever_text(words, row):
    lcd = Panel("gpio4-16x2")
    with running(f"lcdctl watch -- printf {words}"):
        shows(lcd, row)
        stays(lcd)
    assert len(get("/tmp/log").splitlines()) <= 1


def test_a_page_may_have_another_encoding():
    lcd = Panel("gpio4-16x2")
    with running(r"lcdctl watch --encoding latin1 -- printf '21\260C'"):
        shows(lcd, "21\xdfC")


def test_a_clock_skips_no_second():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- date +%s"):
        assert until(lambda: lcd.text[0].isdigit())
        seconds = [int(row) for row in first_rows(lcd, 20)]
    same(seconds, list(range(seconds[0], seconds[-1] + 1)))
    assert len(seconds) >= 20


def test_pages_come_in_order_and_leftovers_do_not():
    lcd = Panel("gpio4-16x2")
    folder(b="echo b; echo 2; echo more", a="echo a", c="true", d="echo d")
    for name in "a~", ".a.swp", "a.dpkg-old", "#a#", "a.save", "a.bak":
        page(name, "echo leftover")
    put("/tmp/pages/README", "echo no")
    with running("lcdctl watch --pages 1 /tmp/pages"):
        shows(lcd, "a")
        same(first_rows(lcd, 4.5), ["a", "b", "more", "d", "a"])
        os.remove("/tmp/pages/b")
        page("e", "echo $COLUMNS $LINES")
        same(first_rows(lcd, 5)[:5], ["a", "d", "a", "d", "16 2"])


@cases(("", 16), ("--at 1,3 --width 8", 8))
def test_a_page_stays_until_its_long_line_has_ended(place, width):
    lcd = Panel("gpio4-16x2")
    folder(a=f"echo {LONG}", b="echo next")
    with running(f"lcdctl watch --pages 1 {place} /tmp/pages"):
        assert until(lambda: "The" in lcd.text[0])
        seen = [row.strip() for row in first_rows(lcd, 12)]
    same([row for row in seen[:seen.index("next")] if row in LONG],
         [LONG[at:][:width] for at in range(len(LONG) - width + 1)])


@cases(("echo no sensor >&2; exit 1", "status 1: no sensor"),
       ("sleep 99 & sleep 99", "over 3 s"),
       ("echo half; kill -SEGV $$", "status 139"),
       ("while :; do printf %70000s noise >&2; sleep 0.5; done", "over 3 s"))
def test_a_bad_page_is_skipped_and_mentioned_once(script, cause):
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b=script, c="echo c")
    with running("lcdctl watch --pages 0.5 /tmp/pages"):
        shows(lcd, "a")
        same(first_rows(lcd, 9)[:4], ["a", "c", "a", "c"])
    line, = get("/tmp/log").splitlines()
    assert "/tmp/pages/b" in line and cause in line, line
    assert until(lambda: not sleepers())


def test_endless_output_is_cut_and_what_a_page_left_running_is_ended():
    lcd = Panel("gpio4-16x2")
    folder(a="sleep 99 & echo a", b="yes")
    with running("lcdctl watch --pages 0.5 --every 9 /tmp/pages"):
        shows(lcd, "a", within=1)
        same(sleepers(), "")
        shows(lcd, "y", "y")
        shows(lcd, "a", within=20)
    same(get("/tmp/log"), "")


def test_stopping_it_ends_the_page():
    Panel("gpio4-16x2")
    with running("lcdctl watch -- sh -c 'sleep 99; true'"):
        assert until(sleepers)
    assert until(lambda: not sleepers())


def test_the_pages_go_on_in_the_rows_that_are_left():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- sh -c 'echo $LINES $(date +%s); "
                 "[ $LINES = 1 ] || echo second'"):
        assert until(lambda: lcd.text[1] == "second")
        for taken, left in (1, 0), (0, 1):
            shell(f"echo Песня > /dev/lcd0row{taken + 1}; sleep 1.2")
            seen = first_rows(lcd, 4, left)
            assert len(seen) > 3 and {text[0] for text in seen} == {"1"}, seen
            same(lcd.read().split("\n")[taken], "Песня")
            shell(f"echo > /dev/lcd0row{taken + 1}")
            assert until(lambda: lcd.text[1] == "second", 2), lcd.text


@cases("echo hello > /dev/lcd0", "printf '\\fhello' > /dev/lcd",
       "lcdctl print --words --text hello",
       "lcdctl clear; sleep 0.5; echo hello > /dev/lcd0")
def test_whoever_clears_stops_the_pages_until_the_text_is_gone(command):
    lcd = Panel("gpio4-16x2")
    with running(f"lcdctl watch --every 60 -- printf '{LONG}\\nsecond'"):
        shows(lcd, LONG[:16], "second")
        shell(f"({command}) > /tmp/out 2>&1 &")
        assert until(lambda: not lcd.text[1])
        same(first_rows(lcd, 70, 1), [""])
        same(lcd.text, ["hello", ""])
        shell("lcdctl clear")
        stays(lcd, 0.6)
        shows(lcd, LONG[:16], "second", within=0.4)


def test_a_script_has_the_screen_until_it_ends():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- date +%s"):
        assert until(lambda: lcd.text[0].isdigit())
        with CharLCD() as script:
            script.write_string("Hello")
            script.clear()
            shows(lcd)
            stays(lcd, 3)
        assert until(lambda: lcd.text[0].isdigit(), 1)


def test_the_bridge_has_the_screen_only_while_it_has_a_client():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- echo page"), bridge("serial"):
        shows(lcd, "page")
        with open(LINK, "wb", 0) as client:
            client.write(b"\xfe\xc0client")
            shows(lcd, "", "client")
            stays(lcd)
        shows(lcd, "page", "client")


def test_its_text_goes_with_it():
    lcd = Panel("gpio4-16x2")
    with running("lcdctl watch -- echo page"):
        shows(lcd, "page")
    shows(lcd)


def test_each_page_starts_at_its_start():
    lcd = Panel("gpio4-16x2")
    folder(a="echo Kitchen temp 21.5C", b="echo Bedroom temp 19.0C")
    with running("lcdctl watch --pages 2 /tmp/pages"):
        shows(lcd, "Kitchen temp 21.")
        same(first_rows(lcd, 4)[:4], [
            "Kitchen temp 21.", "itchen temp 21.5", "tchen temp 21.5C",
            "Bedroom temp 19."])


def test_a_place_of_several_rows():
    lcd = Panel("gpio4-20x4")
    lcd.write("a\nb\nc\nd")
    with running("lcdctl watch --row 2-3 -- sh -c 'echo $LINES'"):
        shows(lcd, "a", "2", "", "d")
    shell("seq 9 | lcdctl print --row 1-3")
    shows(lcd, "7", "8", "9", "d")
    shell("lcdctl clear --row 3-4")
    shows(lcd, "7", "8")
    for wrong in "3-2", "1-5", "2-":
        assert "--row" in shell(f"lcdctl clear --row {wrong}", 2)


def test_it_keeps_to_its_place_beside_a_neighbour():
    lcd = Panel("gpio4-16x2")
    put("/tmp/value", "1")
    with running("lcdctl watch --at 2,9 --align right -- cat /tmp/value"):
        shows(lcd, "", "1".rjust(16))
        shell("echo top > /dev/lcd0row1; lcdctl print --at 2,1 --text left")
        put("/tmp/value", "2")
        shows(lcd, "top", "left" + "2".rjust(12))


def test_from_a_cell_alone_it_takes_only_the_cells_that_get_text():
    lcd = Panel("gpio4-16x2")
    lcd.write("a" * 16 + "b" * 16)
    put("/tmp/value", "100")
    with running("lcdctl watch --at 1,3 -- cat /tmp/value"):
        shows(lcd, "aa100" + "a" * 11, "b" * 16)
        shell("echo other > /dev/lcd0row2; echo 99 > /tmp/value")
        shows(lcd, "aa99 " + "a" * 11, "other")


def test_it_waits_for_a_display_and_outlives_it():
    lcd = Panel("backpack-20x4", bind=False)
    lcd.abused = True
    with running(f"lcdctl watch -- sh -c 'date +%S; echo {LONG}'"):
        time.sleep(5)
        for _ in range(2):
            lcd.bind()
            assert until(lambda: lcd.text[1] == LONG[:20]), lcd.text
            lcd.control("unplug")
            time.sleep(5)
            lcd.control("plug")
            assert until(lambda: lcd.text[0].isdigit(), 20), lcd.text
            assert len(first_rows(lcd, 4)) > 2
            lcd.unbind()
            lcd.control("brownout")
    assert len(get("/tmp/log").splitlines()) <= 8, get("/tmp/log")


@cases(("", 2, "needs a folder"), ("-- nosuch", 3, "no such program"),
       ("'date +%T'", 3, "sh -c"), ("--every 5x date", 2, "5m"),
       ("--every 0 -- date", 2, "--every"), ("--row 3 -- date", 2, "--row"),
       ("-d /dev/null -- date", 1, "not a gpiolcd"))
def test_wrong_usage_names_its_cause(words, status, cause):
    Panel("gpio4-16x2")
    assert cause in shell(f"lcdctl watch {words}", status)
