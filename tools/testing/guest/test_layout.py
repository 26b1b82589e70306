# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl print as fields, words, pages and streams; and lcdctl show."""

import os
import time

from harness import cases, same, shell, until
from panel import Panel, get, put
from processes import running

LONG = "A title much too long for the glass"
BEFORE = ["1111111111111111", "2222222222222222"]


@cases((f"--at 2,1 --text '{LONG}'", BEFORE[0], LONG[:16]),
       (f"--at 1,9 --text '{LONG}'", "11111111A title", "much too long fo"),
       ("--at 2,15 --text \"$(printf 'ab\\ncd\\n\\tx')\"", BEFORE[0],
        "22222222222222ab"),
       ("--at 2,15 --text x℃u\u0308", BEFORE[0], "22222222222222x\xdf"),
       ("--at 2,16 --text u\u0308e\u0301", BEFORE[0], "222222222222222\xf5"),
       (f"--row 1 --text '{LONG}'", LONG[:16], BEFORE[1]),
       (f"--row 1 --words --text '{LONG}'", "A title much too", BEFORE[1]),
       ("--row 2 --text ''", BEFORE[0], ""),
       ("--row 2 --align center --text 21℃", BEFORE[0], "      21\xdfC"),
       ("--at 1,3 --width 4 --text 9%", "119%  1111111111", BEFORE[1]),
       ("--at 1,3 --width 4 --align right --text u\u0308ガ",
        "11 \xf5\xb6\xde1111111111", BEFORE[1]),
       ("--row 1 --escapes --text \"$(printf '\\e[1m\\1\\e[m!')\"", "\1!",
        BEFORE[1]),
       (f"--words --text '{LONG}'", "long for the", "glass"),
       (f"--words --at 2,3 --text '{LONG}'", BEFORE[0], "22A title much22"),
       ("--align right --text hi", "              hi", ""))
def test_places_fields_and_words(options, *rows):
    lcd = Panel("gpio4-16x2")
    lcd.write("".join(BEFORE))
    shell(f"lcdctl print {options}")
    same(lcd.text, list(rows))


def test_big_digits_take_a_width():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl big 9")
    nine = [len(row) for row in lcd.text]
    shell("lcdctl big 10; lcdctl big --width 7 9")
    same([len(row) for row in lcd.text], nine)
    shell("lcdctl big --width 7 --align right 9")
    same([row[:4] for row in lcd.text], ["    "] * 2)


def test_pages_start_at_the_top_turn_at_a_form_feed_and_loop():
    lcd = Panel("gpio4-8x2")
    put("/tmp/text", "one two three four\n\f\nfive\n\n")
    pages = [["one two", "three"], ["four", ""], ["five", ""]]
    with running("lcdctl print --words --pages 0.5 --loop /tmp/text"):
        for page in pages * 2:
            assert until(lambda: lcd.text == page), lcd.text
            time.sleep(0.3)
            same(lcd.text, page)
    shell("lcdctl print --pages 0,1 /tmp/text")
    same(lcd.text, ["five", ""])


@cases(("", [["one", ""], ["one", "two"], ["two", "é"]]),
       ("--row 2", [["old", "one"], ["old", "two"], ["old", ""]]))
def test_lines_show_as_they_arrive(options, screens):
    lcd = Panel("rom-a02")
    lcd.write("old")
    shell("rm -f /tmp/pipe; mkfifo /tmp/pipe")
    with running(f"lcdctl print {options} < /tmp/pipe"), \
            open("/tmp/pipe", "wb", 0) as pipe:
        for pieces, screen in zip(([b"one\r"], [b"\ntwo\n"],
                                   [b"\xc3", b"\xa9\n\n"]), screens):
            for piece in pieces:
                pipe.write(piece)
                time.sleep(0.2)
            assert until(lambda: lcd.text == screen), lcd.text


@cases(([b"one\n", b"bad \xff\n", b"nul \0\n", "é\n".encode()],
        ["one", "bad ?", "nul ?", "é"]),
       (["Цой\n".encode() + "Кино".encode()[:5] + b"\n", b"5 \xe2\x82\n"],
        ["Цой", "Ки?", "5 ??", ""]),
       ([b"ab\0cd\n", b"\x81\n"], ["ab?cd", "?", "", ""]))
def test_a_stream_outlives_bad_bytes_with_one_notice(pieces, rows):
    lcd = Panel("gpio4-20x4")
    shell("rm -f /tmp/pipe; mkfifo /tmp/pipe")
    with running("lcdctl print < /tmp/pipe"), \
            open("/tmp/pipe", "wb", 0) as pipe:
        for piece in pieces:
            pipe.write(piece)
            time.sleep(0.2)
        same(lcd.read().split("\n")[:4], rows)
    same(get("/tmp/log").count("lcdctl:"), 1)


def test_a_cut_argument_is_shown_and_a_binary_file_is_not():
    lcd = Panel("gpio4-16x2")
    shell('lcdctl print --row 1 --text "$(echo Кино | cut -b1-5)"')
    assert "0x00" in shell("lcdctl print < /usr/bin/lcdctl", 3)
    same(lcd.read(), "Ки?\n\n")


@cases("", "--words")
def test_a_large_text_needs_little_memory(options):
    lcd = Panel("gpio4-16x2")
    put("/tmp/text", "a line of text é\n" * 200000 + "the\nend\n")
    shell(f"ulimit -v 3000; cat /tmp/text | /usr/bin/lcdctl print {options}")
    same(lcd.text, ["the", "end"])
    os.remove("/tmp/text")


def test_a_late_error_in_a_file_leaves_the_screen_alone():
    lcd = Panel("gpio4-16x2")
    lcd.write("kept")
    put("/tmp/text", "é\r\n".encode() * 9000 + b"\xff")
    assert "/tmp/text:9001: byte 0xff" in shell("lcdctl print /tmp/text", 3)
    same(lcd.text[0], "kept")


DYNAMIC = "/libc/ld --library-path /libc /libc/lcdctl"


@cases(("cp1251", "cp1251", "Привет"), ("Shift-JIS", "shift_jis", "アイウ"))
def test_encodings_by_the_names_that_people_use(name, codec, text):
    lcd = Panel("gpio4-16x2")
    put("/tmp/text", f"{text}\n".encode(codec) * 5000)
    shell(f"{DYNAMIC} print --encoding {name} /tmp/text")
    same(lcd.read(), f"{text}\n" * 2)


def test_an_unknown_encoding_is_named():
    Panel("gpio4-16x2")
    assert '"klingon"' in shell("lcdctl print --encoding klingon --text x", 2)


def test_what_people_type():
    lcd = Panel("gpio4-16x2")
    shell("echo piped | lcdctl print; lcdctl cursor on; lcdctl cursor 2,5")
    same((lcd.text[0], lcd.state.cursors), ("piped", [[1, 4]]))
    shell("lcdctl bar 100.4")
    same(lcd.text[0], "\xff" * 16)
    shell("lcdctl -d /dev/lcd0row2 print /dev/null")
    for command, status, advice in [
            ("lcdctl help", 0, "romtest"), ("lcdctl help bar", 0, "PERCENT"),
            ("lcdctl print 'Hello world'", 3, "--text"),
            ("lcdctl print Hello world", 2, "--text"),
            ("lcdctl cursor 3,1", 2, "1 to 2,"),
            ("lcdctl marquee --row 3 x", 2, "1 to 2,"),
            ("lcdctl print --row 3 --text x", 2, "1 to 2,"),
            ("lcdctl print --at 1,9 --width 9 --text x", 2, "1 to 8,"),
            ("lcdctl print --pages soon --text x", 2, "seconds"),
            ("lcdctl print --align middle --text x", 2, "center"),
            ("lcdctl -d /dev/lcd print --text 21°C", 2, "/dev/lcd0")]:
        assert advice in shell(command, status), command
    same(lcd.text[0], "\xff" * 16)


def test_a_marquee_from_standard_input_with_glyph_bytes():
    lcd = Panel("gpio4-8x2")
    put("/tmp/text", "\0a\r\n\1\n")
    with running("lcdctl marquee --delay 200 - < /tmp/text"):
        assert until(lambda: lcd.text[0] == "\0a \1"), lcd.text


def test_show_draws_what_the_glass_gets():
    lcd = Panel("gpio4-16x2")
    lcd.write("ąćęłóśźżńŽ ß–😀\nアイ⚠")
    same(shell("lcdctl show").split("\n")[1:3],
         ["│ąćęłóśźżnZ ß-?  │", "│ｱｲ!             │"])
    shell("lcdctl clear; lcdctl big 8")
    same(shell("lcdctl show").split("\n")[1][:4], "│█=█")


def test_show_follows_the_screen_and_ends_with_the_display():
    lcd = Panel("gpio4-8x2")
    shell("(lcdctl show --follow; echo ended) > /tmp/shown 2>&1 &")
    for text in "first", "second":
        lcd.write(text)
        assert until(lambda: text in get("/tmp/shown"))
    lcd.unbind()
    assert until(lambda: get("/tmp/shown").endswith("┘\nended"))
