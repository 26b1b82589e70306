# SPDX-License-Identifier: GPL-2.0-only
"""Encodings and layout, as lcdctl print --print gives them."""

from harness import cases, same, shell
from machine import put

LONG = "A title much too long for the glass"


def printed(words, status=0):
    """Without a display, the screen is 16x2."""
    return shell(f"lcdctl print --print {words}", status)


def rows(words):
    return [row.rstrip() for row in printed(words).splitlines()]


@cases(("--words --text 'the quick brown foxes jump'", "the quick brown",
        "foxes jump"),
       ("--words --text 'supercalifragilistic is long'", "supercalifragili",
        "stic is long"),
       (f"--words --text '{LONG}'", "long for the", "glass"),
       (f"--row 1 --text '{LONG}'", LONG[:16]),
       (f"--row 1 --words --text '{LONG}'", "A title much too"),
       (f"--row 1-2 --text '{LONG}\nsecond'", LONG[:16], "second"),
       ("--row 1 --align center --text 21℃", "      21°C"),
       ("--at 1,3 --width 4 --align right --text 9%", "    9%"),
       ("--row 1 --text 'a\tb'", "a       b"),
       ("--row 1 --text '\x1b[1;32mOK\x1b[0m\a'", "OK^G"),
       ("--pages 1 --text 'one\ntwo\nthree'", "one", "two", "three", ""))
def test_layout(words, *expected):
    same(rows(words), list(expected))


@cases(("UTF8", "utf-8", "é€"), ("Latin1", "latin-1", "é"),
       ("CP1252", "cp1252", "é€"), ("utf-16le", "utf-16-le", "é€"),
       ("Windows-1250", "cp1250", "Zażółć"), ("cp1251", "cp1251", "Привет"))
def test_encodings_by_the_names_that_people_use(name, codec, text):
    put("text", f"{text}\n".encode(codec) * 5000)
    same(rows(f"--encoding {name} text"), [text] * 2)


@cases(b"\xef\xbb\xbfone\ntwo\n", b"one\r\ntwo\r\n", b"one\rtwo\r",
       b"one\ntwo")
def test_a_byte_order_mark_and_line_ends_make_no_difference(data):
    put("text", data)
    same(rows("text"), ["one", "two"])
    same(shell("cat text | lcdctl print --print").split(), ["one", "two"])


@cases(("plain", "utf-16"), ("plain", "utf-16-be"),
       ("Привет", "cp1251"), ("21°C", "cp1252"))
def test_no_encoding_is_guessed(text, codec):
    put("text", b"ok\n" + f"{text}\n".encode(codec))
    said = printed("text", 3)
    assert said.startswith("lcdctl: text:2:") and "--encoding" in said, said


@cases(("printf 'a\\n21\\260C\\260\\n'", "a 21?C?"),
       ("echo a; sleep 0.3; printf '21\\260C\\260\\n'", "a 21?C?"),
       ("printf '\\0 Alarm!'", "? Alarm!"),
       ("printf '\\370\\210\\200\\200\\200x\\303'", "?x?"))
def test_in_a_pipe_a_bad_byte_is_a_question_mark_with_one_warning(pipe, text):
    same(shell(f"({pipe}) | lcdctl print --print 2> said").split(),
         text.split())
    same(shell("wc -l < said"), "1\n")


@cases(("yes | lcdctl menu", 3, "at most"),
       ("yes '' | lcdctl menu", 3, "at most"),
       ("(echo a; sleep 2) | lcdctl menu --timeout 0.1", 124, ""))
def test_a_menu_does_not_read_for_ever(command, status, message):
    assert message in shell(command, status)


def test_faults_name_their_line():
    put("text", b"ok\n\x98")
    assert 'no encoding "klingon"' in printed("--encoding klingon text", 2)
    assert "text:2: byte 0x98 is not valid in cp1251" in printed(
        "--encoding cp1251 text", 3)
    put("text", "é\r\n".encode() * 9000 + b"\xff")
    assert "text:9001: byte 0xff" in printed("text", 3)
