# SPDX-License-Identifier: GPL-2.0-only
"""Pipes from programs that run for long."""

import contextlib
import time

from glass import LONG, first_rows, shows, stays
from harness import cases, same, shell, until
from panel import Panel, get
from processes import running


@contextlib.contextmanager
def feed(words):
    shell("rm -f /tmp/pipe; mkfifo /tmp/pipe")
    with running(f"lcdctl {words} < /tmp/pipe"), \
            open("/tmp/pipe", "wb", 0) as pipe:
        yield lambda text: pipe.write(text.encode())


def test_each_line_is_a_notice():
    lcd = Panel("gpio4-16x2")
    lcd.write("beneath")
    with feed("print --for 3") as send:
        send("door\n")
        shows(lcd, "door", within=0.5)
        send("window\n")
        stays(lcd, 2.4)
        shows(lcd, "window", within=1)
        shows(lcd, "beneath")
        send("bell\n")
        shows(lcd, "bell", within=0.2)


def test_with_a_tag_a_line_does_not_wait_for_the_last():
    lcd = Panel("gpio4-16x2")
    with feed("print --for 1h --tag volume") as send:
        for number in "123":
            send(number + "\n")
            shows(lcd, number, within=0.5)


def test_a_marquee_follows_its_feed():
    lcd = Panel("gpio4-16x2")
    with feed("marquee --delay 50 -") as send:
        for word in "first", "second":
            send(word + "\n")
            assert until(lambda: word in lcd.text[0]), lcd.text


@cases("print --row 2", "print --row 2 --scroll", "-d lcd0row2 print")
def test_an_empty_line_blanks_the_row(words):
    lcd = Panel("gpio4-16x2")
    with feed(words) as send:
        send("song\n")
        shows(lcd, "", "song")
        send("\n")
        shows(lcd)


@cases("print", "print --row 1", "print --for 9", "print --words")
def test_escapes_are_dropped_and_other_controls_show(words):
    lcd = Panel("gpio4-16x2")
    with feed(words) as send:
        for piece in "\x1b[1;3", "2mOK\x1b(B\x1b[m\a\x1b[2J\n":
            send(piece)
            time.sleep(0.1)
        shows(lcd, "OK^G")


def test_the_colours_of_a_real_command():
    lcd = Panel("gpio4-16x2")
    shell("echo 'a needle' | /bin/grep --color=always needle | lcdctl print")
    shows(lcd, "a needle")


def test_each_line_is_cut_to_its_row_or_scrolls_in_it():
    lcd = Panel("gpio4-16x2")
    shell(f"printf '{LONG}\\nsecond\\n' | lcdctl print --row 1-2")
    shows(lcd, LONG[:16], "second")
    shell(f"printf '{LONG}\\n2{LONG}\\n' | lcdctl print --row 1-2 --scroll")
    same([get(f"/dev/lcd0row{row}") for row in (1, 2)], [LONG, "2" + LONG])
    assert LONG[-16:] in first_rows(lcd, 8)
