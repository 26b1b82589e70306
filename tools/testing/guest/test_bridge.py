# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl bridge, with Debian's own LCDd and lcd4linux."""

import _socket
import contextlib
import os

from harness import cases, same, shell, until
from panel import Panel, put
from processes import LINK, bridge, running


@cases(("gpio4-16x4", b"a\xfe\xc0b\xfe\x90c\xfe\xd1\n",
        ["a", "b", "c", " \n"]),
       ("gpio4-16x1", b"01234567\xfe\xc089", ["0123456789"]),
       ("gpio4-16x2", b"old\xfe\x01abc\xfe\x10X\xfe\x18", ["bX", ""]),
       ("gpio4-16x2", b"\xfe\x04\xfe\x83abc\xfe\x1c\xfe\x02", [" cba", ""]),
       ("gpio4-16x2", b"\xfe\xa7ab", ["", "b"]))
def test_instructions(name, data, rows):
    lcd = Panel(name)
    with bridge("serial"):
        put(LINK, data)
        assert until(lambda: lcd.text == rows), lcd.text


def test_glyphs_and_the_cursor_and_that_slots_are_given_back():
    lcd = Panel("gpio4-16x2")
    with bridge("serial"):
        put(LINK, b"\xfe\x48" + b"\x15" * 8 + b"\xfe\xc2\1\xfe\x0e")
        assert until(lambda: lcd.state.cursors == [[1, 3]])
        same(lcd.glyph(1, 2), b"\x15" * 8)
    shell("lcdctl glyph 1", 1)


def test_the_link_replaces_no_file():
    Panel("gpio4-16x2")
    put("/tmp/precious", "x")
    assert "exists" in shell("lcdctl bridge --link /tmp/precious", 1)


def dots(lcd, row, col):
    code = lcd.state.rows[row][col]
    if code in " \xff":
        return bytes(8) if code == " " else b"\x1f" * 8
    return lcd.glyph(row, col)


def bar_length(lcd, row):
    if any(" " < code < "\xff" for code in lcd.text[row]):
        return -1
    return sum(dots(lcd, row, col)[3].bit_count() for col in range(20))


@contextlib.contextmanager
def lcdproc(lcd):
    """Yields a client's socket."""
    shell("ip link set lo up; mkdir -p /etc; "
          "echo nobody:x:65534:65534::/:/bin/sh > /etc/passwd; "
          f"sed s/20x4/{lcd.cols}x4/ /examples/LCDd.conf > /tmp/LCDd.conf")
    with bridge("lcdproc"), running("LCDd -f -c /tmp/LCDd.conf"):
        assert until(lambda: "LCDproc" in lcd.text[0], 10, 0.2), lcd.text
        client = _socket.socket()
        client.connect(("127.0.0.1", 13666))
        yield client
        client.close()


def test_lcdproc_finds_the_rows_of_a_16x4_and_switches_the_light():
    lcd = Panel("gpio4-16x4")
    with lcdproc(lcd) as client:
        client.sendall(b"hello\nscreen_add s\nscreen_set s -priority alert\n"
                       b"widget_add s a string\nwidget_set s a 1 3 third\n"
                       b"widget_add s b string\nwidget_set s b 1 4 fourth\n")
        assert until(lambda: lcd.text == ["", "", "third", "fourth"]
                     and lcd.state.lit, 10, 0.2), lcd.text
        for state, lit in (b"off", 0), (b"on", 1):
            client.sendall(b"screen_set s -backlight %s\n" % state)
            assert until(lambda: lcd.state.lit == lit, 10, 0.2)


def test_lcdproc_shows_text_bars_and_big_digits():
    lcd = Panel("gpio4-20x4")
    with lcdproc(lcd) as client:
        client.sendall(b"hello\nscreen_add s\nwidget_add s t string\n"
                       b"widget_set s t 1 3 {third row}\nwidget_add s b hbar\n"
                       b"screen_set s -priority alert\n"
                       b"widget_set s b 1 4 23\n")
        assert until(lambda: lcd.text[:3] == ["", "", "third row"]
                     and bar_length(lcd, 3) == 23, 10, 0.2), lcd.text

        client.sendall(b"widget_del s t\nwidget_del s b\n"
                       b"widget_add s n num\nwidget_set s n 5 0\n")

        def is_a_big_zero():
            ink = [[" " < code or code < " " and any(dots(lcd, row, col))
                    for col, code in enumerate(lcd.state.rows[row])]
                   for row in range(4)]
            return (not any(any(row[:4] + row[7:]) for row in ink)
                    and ink[1][4:7] == ink[2][4:7] == [True, False, True]
                    and ink[0][5] and ink[3][5])

        assert until(is_a_big_zero, 10, 0.2), lcd.text


def test_lcd4linux_shows_text_and_a_bar():
    lcd = Panel("gpio4-20x4")
    lcd.write("\x1b[L-")
    shell("sed 's/expression meminfo.*/expression 43/; s/max .*/max 100/' "
          "/examples/lcd4linux.conf > /tmp/conf; chmod 600 /tmp/conf")
    with bridge("pertelian"), running("lcd4linux -F -q -f /tmp/conf"):
        assert until(lambda: lcd.text[0] == "Linux"
                     and bar_length(lcd, 1) in range(40, 46), 10, 0.2), \
            lcd.text
        same(lcd.state.lit, 1)


def test_slots_are_given_back_each_time_that_a_program_quits():
    lcd = Panel("gpio4-16x2")
    with bridge("serial"):
        for _ in range(2):
            with open(LINK, "wb", 0) as program:
                program.write(b"\xfe\x40" + b"\x15" * 64 + b"\xfe\x01\7")
                assert until(lambda: lcd.text[0] == "\7")
                shell("lcdctl glyph 7")
            assert until(lambda: os.system("lcdctl glyph 0 >& /dev/null"))
            same(lcd.glyph(0, 0), b"\x15" * 8)
            lcd.write("Привет")
            assert until(lambda: os.system("lcdctl glyph 7 >& /dev/null"))
            assert len({lcd.glyph(0, col) for col in (0, 2, 3, 5)}) == 4
