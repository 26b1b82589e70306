# SPDX-License-Identifier: GPL-2.0-only
"""The eight slots go to the characters that need them most."""

import random
import time

import abi
from harness import cases, same, shell, until
from panel import Panel, put
from patterns import dots, marked

TOP, BOTTOM = b"\x1f\x1f" + bytes(6), bytes(6) + b"\x1f\x1f"
BOTH = b"\x1f\x1f" + bytes(4) + b"\x1f\x1f"
# ROM A00 has a block and a centred dot.
BIG_1235 = [[TOP, "\xff", " ", " ", BOTH, BOTH, "\xff", "\xa5",
             BOTH, BOTH, "\xff", " ", "\xff", BOTH, BOTH],
            [BOTTOM, "\xff", BOTTOM, " ", "\xff", BOTTOM, BOTTOM, "\xa5",
             BOTTOM, BOTTOM, "\xff", " ", BOTTOM, BOTTOM, "\xff"]]


def glimpses(lcd, row, count):
    """A row at each of some steps of the scrolling, once that is drawn."""
    for _ in range(count):
        time.sleep(0.3)
        lcd.sync()
        yield dots(lcd, row)


@cases("gpio4-20x4", "backpack-20x4")
def test_big_digits_and_bars_come_before_letters(name):
    lcd = Panel(name)
    shell("echo 'Группа крови - Цой' > /dev/lcd0row3; "
          "lcdctl big --width 20 12:35; lcdctl bar --at 4,1 2")
    same([dots(lcd, 0), dots(lcd, 1), dots(lcd, 3)],
         [*BIG_1235, [b"\x18" * 8]])


def test_letters_whose_look_alike_misleads_come_before_the_rest():
    lcd = Panel("gpio4-20x4")
    lcd.write("ąćęłż\nядпилюжц")
    same(marked(lcd)[:2], ["acelz", "#" * 8])


def test_a_standing_row_keeps_its_letters_while_another_scrolls():
    lcd = Panel("gpio4-16x2")
    shell("echo 'Звезда по имени Солнце' > /dev/lcd0row2; "
          "echo 'Люмен и Жуки' > /dev/lcd0row1")
    first = dots(lcd, 0)
    same(marked(lcd)[0], "##MEH # ##K#")
    for row in glimpses(lcd, 0, 20):
        same(row, first)
        assert not set("gnu") & set(marked(lcd)[1]), lcd.text


def test_whatever_scrolls_no_standing_row_changes():
    lcd, dice = Panel("gpio4-20x4"), random.Random(18)
    lcd.set("scroll_step_ms", 100)
    for _ in range(12):
        letters = dice.sample("квмнтядпилюжцшąćęłż▂▄▌", dice.randint(6, 14))
        lengths = dice.sample([6, 9, 24, 33], 4)
        standing = lengths.index(9)
        for row, length in enumerate(lengths):
            text = "".join(dice.choices(letters + [*"abcdefgh"], k=length))
            put(f"/dev/lcd0row{row + 1}", text + "\n")
        first = dots(lcd, standing)
        for row in glimpses(lcd, standing, 7):
            same(row, first, lcd.read())


def test_a_screen_with_too_many_claims_is_not_sent_again():
    lcd = Panel("gpio4-20x4")
    text = "Съешь же ещё этих\nмягких французских\nбулок ▂▄▆ ąćę"
    lcd.write(text)
    lcd.control("zero")
    for _ in range(3):
        lcd.write(text)
        with lcd.open() as file:
            abi.set_cursor(file, 0, 0)
    same(lcd.state.executed, 0)


@cases("Кино - Группа крови (live, 1988)", "Queen - Bohemian Rhapsody")
def test_the_readmes_two_lines_beside_a_big_clock(title):
    lcd = Panel("gpio4-20x4")
    shell("lcdctl big --width 20 12:35; uptime > /dev/lcd0row3; "
          f"echo '{title}' > /dev/lcd0row4")
    assert until(lambda: "load average" in lcd.text[2], 20)
    assert until(lambda: lcd.text[3].endswith(title[-7:]), 20)
    same([dots(lcd, 0), dots(lcd, 1)], BIG_1235)
    shell("echo '192.168.100.123 ' > /dev/lcd0row3; true > /dev/lcd0row4")
    for row in glimpses(lcd, 2, 9):
        same(("".join(row), lcd.text[3]), ("192.168.100.123", ""))


SHAPES = [bytes([slot + 1] * 8) for slot in range(8)]


def define(lcd, slots):
    with lcd.open() as file:
        abi.set_glyphs(file, *(abi.glyph(n, SHAPES[n]) for n in slots))


def test_a_glyph_that_does_not_show_lends_its_slot_and_comes_back():
    lcd = Panel("gpio4-16x2")
    lcd.write("Привет")
    usual = dots(lcd, 0)
    define(lcd, range(8))
    same(dots(lcd, 0), usual)
    for slot in range(8):
        lcd.write(f"Привет\n{chr(slot)}")
        same((dots(lcd, 0), lcd.text[1], lcd.glyph(1, 0)),
             (usual, chr(slot), SHAPES[slot]))
    lcd.write("plain")
    same(lcd.state.chips[0].cgram, b"".join(SHAPES))


def test_a_slot_is_lent_only_while_no_free_one_is_left():
    lcd = Panel("gpio4-16x2")
    lcd.write("Привет")
    define(lcd, range(4))
    for text, kept in ("Привет", 4), ("Привет ДЖ", 2), ("ДЖЯ", 4):
        lcd.write(text)
        cgram = lcd.state.chips[0].cgram
        same(sum(cgram[8 * n:][:8] == SHAPES[n] for n in range(4)), kept, text)


def test_a_glyph_in_a_scrolling_line_keeps_its_slot_while_out_of_view():
    lcd = Panel("gpio4-16x2")
    define(lcd, range(8))
    put("/dev/lcd0row2", "x" * 20 + "\0\1\2\3\4\5\n")
    put("/dev/lcd0row1", "ąćęł\n")
    first = dots(lcd, 0)
    for row in glimpses(lcd, 0, 20):
        same(row, first)


@cases(("Европа Плюс\nВыключить", "ЕВРОПА ПЛЮС\nВЫКЛЮЧИТЬ"),
       ("Καλημέρα κόσμε\nΡυθμίσεις ήχου", "ΚΑΛΗΜΕΡΑ ΚΟΣΜΕ\nΡΥΘΜΙΣΕΙΣ ΗΧΟΥ"),
       ("Европа 5μA on\nВыключить звук", "ЕВРОПА 5μA on\nВЫКЛЮЧИТЬ ЗВУК"))
def test_a_screen_that_needs_too_many_slots_is_shown_in_capitals(text, upper):
    lcd = Panel("gpio4-16x2")
    lcd.write(upper)
    wanted = [dots(lcd, row) for row in range(2)]
    lcd.write(text)
    same(([dots(lcd, row) for row in range(2)], lcd.read()),
         (wanted, text + "\n"))


@cases(("gpio4-16x2", "Привет мир", "#p##e# ##p"),
       ("rom-cyrillic", "Выключить звук", "B\xc3\xba\xbb"))
def test_a_screen_that_fits_keeps_its_small_letters(name, text, start):
    lcd = Panel(name)
    lcd.write(text)
    assert marked(lcd)[0].startswith(start), lcd.text


@cases(("Европа Плюс: выключить звук, сорок сорок сорок сорок", "aopce"),
       ("сорок ворон, a very long line between, дыня и щи", "AOPCE"))
def test_a_scrolling_line_keeps_one_form(text, never):
    lcd = Panel("gpio4-16x2")
    put("/dev/lcd0row1", text + "\n")
    for row in glimpses(lcd, 0, 50):
        assert not set(row) & set(never), lcd.text
