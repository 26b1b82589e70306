# SPDX-License-Identifier: GPL-2.0-only
"""Text shows as people wrote it. ROM codes are from the datasheets."""

import os
import random

import abi
from harness import cases, same, shell
from panel import Panel, encode
from patterns import marked

BACKSLASH = bytes([0, 16, 8, 4, 2, 1, 0, 0])


@cases("/bin/sh", "/bin/bash")
def test_the_manuals_table(program):
    lcd = Panel("gpio4-16x2")
    for command, *rows in [
            (r"printf 'First line\nSecond line\n' >",
             "First line", "Second line"),
            ("echo A >", "A", ""),
            ("echo B >>", "A", "B"),
            ("echo C >>", "B", "C"),
            (r"printf '\e[L+' >", "B", "C"),
            (r"printf '\e[1;4Hx' >", "B  x", "C"),
            (r"printf 'one\r\ntwo\r\n' >", "one", "two"),
            (r"printf '1234567890123456\nnext\n' >",
             "1234567890123456", "next"),
            ("echo '21°C Ärger \\' >", "21\xdfC #rger #", "")]:
        shell(f"{command} /dev/lcd0", program=program)
        same(marked(lcd), rows, command)


SAMPLES = [
    ("gpio4-16x2", "21°C Grüße", "21\xdfC Gr\xf5\xe2e"),
    ("gpio4-16x2", "Ärger übt 5 µs", "#rger \xf5bt 5 \xe4s"),
    ("gpio4-16x2", "İyileşiyorum", "#yile#iyorum"),
    ("gpio4-16x2", "Zażółć", "Za####"),
    ("gpio4-16x2", "Привет", "#p##e#"),
    ("rom-a02", "Привет", "\x87p##e#"),
    ("rom-cyrillic", "Привет", "\xa8p\xb8\xb3e\xbf"),
    ("gpio4-16x2", "C:\\tmp ~", "C:#tmp #"),
    ("rom-a02", "C:\\tmp ~ éÿ°", "C:\\tmp ~ \xe9\xff\xb0"),
    ("rom-cyrillic", "{|}\\~", "#####"),
    ("gpio4-16x2", "“it’s” – 5 €", "\"it's\" - 5 #"),
    ("gpio4-16x2", "▁▂▃▄▅▆▇█", "#######\xff"),
    ("gpio4-16x2", "cafe\u0301 u\u0308 q\u0301", "caf# \xf5 q"),
    ("gpio4-16x2", "\ufeffa\u200db\ufe0fc\u00ad", "abc"),
    ("gpio4-16x2", "a😀漢b¥→", "a??b\x5c\x7e"),
    ("gpio4-16x2", "ガパ ｶﾞ がか\u3099",
     "\xb6\xde\xca\xdf \xb6\xde " + "\xb6\xde" * 2),
    ("gpio4-16x2", b"\xdfC \xe2\x82A\xc0\xaf\xed\xa0\x80",
     "\xdfC \xe2\x82A\xc0\xaf\xed\xa0\x80"),
]


@cases(*((text, name, glass) for name, text, glass in SAMPLES))
def test_a_sample_whole_and_a_byte_at_a_time(text, name, glass):
    lcd = Panel(name)
    lcd.write(text)
    same(marked(lcd), [glass, ""])
    drawn = [lcd.glyph(0, col) for col, c in enumerate(glass) if c == "#"]
    assert all(map(any, drawn)) and len(set(drawn)) == len(drawn), drawn

    with lcd.open("w") as file:
        for byte in encode(text):
            file.write(bytes([byte]))
            os.fsync(file)
    same(marked(lcd), [glass, ""])
    same([lcd.glyph(0, col) for col, c in enumerate(glass) if c == "#"], drawn)


def test_drawn_glyphs_have_the_right_shape():
    lcd = Panel("gpio4-16x2")
    lcd.write("▁▂▃▄▅▆▇\\")
    same([lcd.glyph(0, col) for col in range(8)],
         [bytes(8 - n) + b"\x1f" * n for n in range(1, 8)] + [BACKSLASH])
    lcd.write("ée\u0301")
    same(lcd.text[0][0], lcd.text[0][1])


def test_katakana_follows_jis_x_0201():
    lcd = Panel("gpio4-40x2")
    codes = bytes(range(0xa1, 0xe0))
    lcd.write(codes.decode("shift_jis"))
    same("".join(lcd.text), codes.decode("latin-1"))
    lcd.write("アイウエオ、ン")
    same(lcd.text[0], "\xb1\xb2\xb3\xb4\xb5\xa4\xdd")


def test_changing_the_rom_redraws():
    lcd = Panel("gpio4-16x2")
    lcd.write("äЯ\\")
    for rom, glass in (("a02", "\xe4\xad\\"), ("cyrillic", "#\xb1#"),
                       ("a00", "\xe1##")):
        lcd.set("rom", rom)
        lcd.sync()
        same((marked(lcd)[0], lcd.get("rom")), (glass, rom))
    same(lcd.glyph(0, 2), BACKSLASH)


def test_slots_are_shared_run_out_and_come_back():
    lcd = Panel("gpio4-16x2")
    lcd.write("ąćęłóśźżąą\nńŽ")
    same(marked(lcd), ["#" * 10, "nZ"])
    kept = lcd.glyph(0, 2)
    lcd.write("\x1b[1;2Hc")
    same((marked(lcd), lcd.glyph(0, 2)), (["#c" + "#" * 8, "#Z"], kept))


def test_a_character_moves_out_of_a_slot_that_the_user_takes():
    lcd = Panel("gpio4-16x2")
    lcd.write("\\")
    slot = ord(lcd.text[0])
    lcd.write(f"\x1b[LG{slot}{'15' * 8};{chr(slot)}", "a")
    same((lcd.glyph(0, 0), lcd.glyph(0, 1)), (BACKSLASH, b"\x15" * 8))


def test_visible_cells_get_slots_before_off_screen_ones():
    lcd = Panel("gpio4-8x2")
    with lcd.open() as file:
        file.write("\x1b[?7ląćęłóśźżĄĆĘŁÓŚŹŻ".encode())
        os.fsync(file)
        abi.shift(file, 8)
    same(marked(lcd)[0], "#" * 8)


TERMINAL = [
    ("1\n2\n3\n4\n5\n", "16x4", ["2", "3", "4", "5"]),
    ("a" * 20 + "b" * 20 + "c" * 20 + "d", "20x4",
     ["a" * 20, "b" * 20, "c" * 20, "d"]),
    ("12345678\r\nx\r\n", "8x2", ["12345678", "x"]),
    ("a\nb\n\n", "8x2", ["b", ""]),
    ("one\ntwo\n", "16x1", ["two"]),
    ("long\rsh\nx", "8x2", ["sh", "x"]),
    ("a\tb\tc", "16x2", ["a       b", "c"]),
    ("abc\b\bX", "8x2", ["aXc", ""]),
    ("A\x1b[LG00102030405060708;\0B", "8x2", ["A#B", ""]),
    ("abcd\x1b[2DX\x1b[BY\x1b[AZ\x1b[2CW", "8x2", ["abXdZ  W", "   Y"]),
    ("\x1b[99;99999999999HX\x1b[0;0fY", "8x2", ["Y", "       X"]),
    ("\x1b[3GX\x1b[2dY\x1b[FZ\x1b[EW", "8x2", ["Z X", "W  Y"]),
    ("ab\x1b7\ncd\x1b8X\x1b[s\x1b[HY\x1b[uZ", "8x2", ["YbXZ", "cd"]),
    ("abcdef\nghi\x1b[1;3H\x1b[K", "8x2", ["ab", "ghi"]),
    ("abcdef\nghi\x1b[1;3H\x1b[1K", "8x2", ["   def", "ghi"]),
    ("abcdef\nghi\x1b[1;3H\x1b[2K", "8x2", ["", "ghi"]),
    ("abcdef\nghi\x1b[1;3H\x1b[2X", "8x2", ["ab  ef", "ghi"]),
    ("abcdef\nghi\x1b[1;3H\x1b[J", "8x2", ["ab", ""]),
    ("abcdef\nghi\x1b[2;2H\x1b[1J", "8x2", ["", "  i"]),
    ("abcdef\nghi\x1b[2JX", "8x2", ["X", ""]),
    ("12345678\x1b[m\x1b[K\nlast\n\x1b[K", "8x2", ["12345678", "last"]),
    ("\x1b[?7l123456789\nx", "8x2", ["12345678", "x"]),
    ("\x1b[?7l\x1b[Ld\x1b[LLx\x1bc123456789", "8x2", ["12345678", "9"]),
    ("a\x1b[38;2;1;2;3;4;5;6;7;8;9mb\x1b(Bc\x1b[>1;2Hd\x1b[1 qe", "8x2",
     ["abcde", ""]),
    ("a\x1b]0;tïtle\x07b\x1b]8;;x\x1b\\c\x1bPq\x18d", "8x2", ["abcd", ""]),
    ("a\x1b]never ends\nb\x1b[1;é", "8x2", ["a", "b#"]),
]


@cases(*TERMINAL)
def test_terminal(text, size, rows):
    lcd = Panel(f"gpio4-{size}")
    lcd.write(text)
    same(marked(lcd), rows)


def test_an_endless_escape_harms_no_other_writer():
    lcd = Panel("gpio4-16x2")
    for start in b"\x1b]", b"\x1b[", b"\x1b(":
        with lcd.open("a") as stuck:
            stuck.write(start + b"!" * 100000)
            lcd.write("fine")
        same(lcd.text, ["fine", ""])


def test_coloured_output_shows_as_plain_text():
    lcd = Panel("gpio4-16x2")
    for command, rows in [
            ("/bin/ls --color=always -1d /proc /tmp", ["/proc", "/tmp"]),
            ("echo 0123456789abcdef | /bin/grep --color=always -e 2 -e ef",
             ["0123456789abcdef", ""])]:
        assert "\x1b[" in shell(command)
        shell(f"{command} > /dev/lcd0")
        same(lcd.text, rows)


def test_tput_with_the_shipped_terminfo():
    lcd = Panel("gpio4-20x4")
    shell("export TERM=gpiolcd; { tput clear; printf 'junk junk'; tput hpa 4; "
          "tput el; tput cup 2 5; printf mid; tput sc; tput home; printf J; "
          "tput rc; tput cuu1; tput cub 2; printf up; tput cnorm; "
          "} > /dev/lcd0")
    same(lcd.text, ["Junk", "      up", "     mid", ""])
    same(lcd.state.cursors, [[1, 8]])
    shell("tput -T gpiolcd civis > /dev/lcd0")
    same(lcd.state.cursors, [])
    same(shell("tput -T gpiolcd-20x4 cols; tput -T gpiolcd-20x4 lines"),
         "20\n4\n")


@cases("gpio4-16x2", "gpio4-rw-20x4", "gpio4-16x1", "gpio8-40x4")
def test_for_random_input_split_anywhere_the_glass_is_the_screen(name):
    lcd, dice = Panel(name), random.Random(name)
    pieces = [*"abcXYZ019 \n\r\t\b\f°üß\\", "\x1b[K", "\x1b[2;3H", "\x1b[A",
              "\x1b[31m", "\x1b[LL", "\x1b[LR", "\x1b[?7l", "\x1b[?7h",
              "a long run of text"]
    codes = str.maketrans("°üß\\", "\xdf\xf5\xe2#")
    for _ in range(15):
        text = ("\x1bc" + "".join(dice.choices(pieces, k=40))).encode()
        lcd.write(text)
        screen = lcd.read()
        with lcd.open() as file:
            while text:
                text = text[file.write(text[:dice.randint(1, 30)]):]
        same(lcd.read(), screen)
        same(marked(lcd), screen.translate(codes).split("\n")[:-1])
