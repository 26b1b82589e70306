# SPDX-License-Identifier: GPL-2.0-only
"""What pages share with each other, and with text on the screen."""

import json
import time

import abi
from glass import shows
from harness import cases, same, shell, until
from inputs import asking
from panel import Panel, get
from watching import folder

BELL, BOX = bytes([4, 14, 14, 14, 31, 0, 4, 0]), bytes([31, *[17] * 6, 31])
HEART = bytes([0, 10, 31, 31, 14, 4, 0, 0])


def define(rows):
    return f"lcdctl glyph 0 --rows {','.join(map(str, rows))}"


@cases("", " > /dev/null 2>&1")
def test_each_page_has_its_own_glyphs_and_leaves_the_shared_ones_alone(quiet):
    lcd = Panel("gpio4-16x2")
    folder(**{"a.10m": f"{define(BELL)}{quiet}; printf '\\0 a\\n'",
              "b.10m": f"{define(BOX)}{quiet}; printf '\\0 b\\n'",
              "c": "printf '\\0 c\\n'"})
    shell(f"{define(HEART)}; printf '\\0\\n' > /dev/lcd0row2")
    with asking("lcdctl watch --keep --pages 1 /tmp/pages"):
        for name, rows in [("a", BELL), ("b", BOX), ("c", HEART)] * 2:
            assert until(lambda: lcd.sync() or lcd.text[0][1:] == f" {name}")
            same((lcd.glyph(0, 0), lcd.glyph(1, 0)), (rows, HEART))
    with lcd.open() as file:
        same(abi.get_glyph(file, 0), HEART)


def test_a_page_reads_and_releases_its_own_glyph():
    folder(a=f"{define(BOX)}; lcdctl glyph 0 | head -1; "
           "lcdctl glyph 0 --release; lcdctl glyph 0 2> /dev/null || echo no")
    printed = shell("lcdctl watch --check /tmp/pages")
    assert "│#####" in printed and "│no" in printed, printed


@cases("before", "after")
def test_echo_hides_the_pages_in_either_order_and_the_cause_is_named(order):
    lcd = Panel("gpio4-16x2")
    folder(a="echo page")
    if order == "before":
        lcd.write("hello\n")
    with asking("lcdctl watch --keep /tmp/pages") as pages:
        for _ in range(2):
            if order == "after":
                lcd.write("hello\n")
            time.sleep(4)
            shows(lcd, "hello")
            assert "written to /dev/lcd0" in shell("lcdctl info")
            shell("lcdctl clear")
            shows(lcd, "page")
            order = "after"
        said = get(pages.complaints)
        assert "\n" not in said and '"lcdctl clear"' in said, said


def test_info_names_the_process_that_holds_the_screen():
    Panel("gpio4-16x2")
    with asking("lcdctl watch -- echo page"), asking(
            "exec 3> /dev/lcd0; echo x >&3; exec sleep 9", name="x") as holder:
        cause = json.loads(shell("lcdctl info --json"))["layers"][0]
        assert f"process {holder.pid} " in cause["hidden_by"], cause


def test_a_watch_that_is_given_a_row_shows_beside_earlier_text():
    lcd = Panel("gpio4-16x2")
    lcd.write("title\n")
    with asking("lcdctl watch --row 2 -- echo page"):
        shows(lcd, "title", "page")


def test_check_quotes_a_files_name():
    folder(**{"a\x1b[2J\nb": "echo fine", "c\x1b[2J": "exit 1"})
    printed = shell("lcdctl watch --check /tmp/pages", 3)
    assert "\x1b" not in printed and "\nb" not in printed, printed
