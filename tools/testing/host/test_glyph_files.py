# SPDX-License-Identifier: GPL-2.0-only
"""Glyph files as libraries, editors and people write them."""

import re

from harness import cases, same, shell
from machine import put

UP, DOWN = [4, 14, 21, 4, 4, 4, 4, 0], [4, 4, 4, 4, 21, 14, 4, 0]


def listed(rows, form="{}", glue=", "):
    return glue.join(form.format(row) for row in rows)


def drawn(rows):
    return [f"{row:05b}".replace("0", ".").replace("1", "#") for row in rows]


U, D = listed(UP), listed(DOWN)
YAML_ROWS = "        - 0b{:05b}"
NL = "\n"

# A title, the file, and what it puts in each slot from slot 0 on.
FILES = [
    ("eight arrays of seven", "".join(
        f"uint8_t a{n}[8] = {{{n},14,21,4,4,4,4}};\n" for n in range(8)),
     {n: [n, *UP[1:]] for n in range(8)}),
    ("a short array", f"byte a[8] = {{31, 17}};\nbyte b[] = {{{D}}};",
     {0: [31, 17, 0, 0, 0, 0, 0, 0], 1: DOWN}),
    ("other tuples", f"lcd.cursor_pos = (1, 0)\nup = ({U})\nc = (f - 32)\n"
     "lcd = CharLCD(pins_data=[21, 22, 23, 24, 25, 26, 27, 28])\n"
     "for i in [0, 1, 2, 3, 4, 5, 6, 7]:\n    print('it\\'s (', i)", {0: UP}),
    ("other arrays", "int notes[8] = {262, 294, 330, 349, 392, 440, 494, 523};"
     "\nbyte rowPins[8] = {2,3,4,5,6,7,8,9};\nchar text[8] = {0};\n"
     f"int digits[] = {{{listed(range(10))}}};\n"
     "LiquidCrystal_I2C lcd(0x27, 2, 1, 0, 4, 5, 6, 7);\n"
     f"const byte up[8] PROGMEM = {{{U}}};", {0: UP}),
    ("in a call", f"lcd.create_char(0, [{U}])\n"
     f"lcd.custom_char(2, bytearray([{D}]))", {0: UP, 2: DOWN}),
    ("as named", f"byte down[8] = {{{D}}};\nbyte up[8] = {{{U}}};\n"
     "void setup() { lcd.createChar(0, up); lcd.createChar(1, down); }",
     {0: UP, 1: DOWN}),
    ("constants, a cast and an index",
     f"#define DOWN 5\nconst int UP = 2;\nbyte a[2][8] = {{{{{D}}}, {{{U}}}}};"
     "\nlcd.createChar(DOWN, (uint8_t *)a[0]);\nlcd.createChar(UP, a[1]);",
     {5: DOWN, 2: UP}),
    ("a loop", f"byte a[][8] = {{{{{D}}}, {{{U}}}}};\n"
     "for (int i = 0; i < 2; i++)\n  lcd.createChar(i, a[i]);",
     {0: DOWN, 1: UP}),
    ("one name used twice", f"g = ({U})\nlcd.create_char(3, g)\n"
     f"g = ({D})\nlcd.create_char(location=1, bitmap=g)", {3: UP, 1: DOWN}),
    ("a dictionary", f"icons = {{'up': [{U}], 'down': [{D}]}}",
     {0: UP, 1: DOWN}),
    ("dots as numbers", NL.join(" ".join(f"{row:05b}") for row in UP),
     {0: UP}),
    ("dots in lists", "up = [" + ", ".join(
        f"[{listed(f'{row:05b}')}]" for row in UP) + "]", {0: UP}),
    ("side by side", NL.join(map("  ".join, zip(drawn(UP), drawn(DOWN)))),
     {0: UP, 1: DOWN}),
    ("drawings of seven rows", "\n\n".join(
        NL.join(drawn(rows[:7])) for rows in [UP, DOWN] * 4),
     dict(enumerate([UP, DOWN] * 4))),
    ("ESPHome", "display:\n  - platform: lcd_gpio\n    data_pins:\n"
     + listed(range(8), "      - {}", NL) + "\n    user_characters:\n"
     "      - position: 7\n        data:\n" + listed(UP, YAML_ROWS, NL)
     + "\n      - data:\n        # down\n" + listed(DOWN, YAML_ROWS, NL)
     + "\n        position: 1\n    lambda: |-\n      it.print(\"\\x07\");",
     {7: UP, 1: DOWN}),
    ("quoted rows", listed(UP, '"{:05b}"', ",\n"), {0: UP}),
    ("quoted drawings", f"up = [{listed(drawn(UP), '{!r}')}]", {0: UP}),
    ("bytes", f"a = {bytes(UP)!r}\nlcd.create_char(1, {bytes([0, 10] * 4)!r})",
     {0: UP, 1: [0, 10] * 4}),
    ("comments", "#arrow\n## Up\n#\n" + NL.join(
        f"{row}, # {dots}" for row, dots in zip(UP, drawn(UP))), {0: UP}),
    *((f"the slot {slot}", f"#define N 3\nbyte up[8] = {{{U}}};\n"
       f"lcd.createChar({slot}, up);", {3: UP})
      for slot in ("(uint8_t)3", "byte(3)", "(unsigned char) N",
                   "static_cast<uint8_t>(3)")),
    *((form, form.replace("ROWS", U) + call, {slot: UP})
      for call, slot in (("", 0), ("\nlcd.createChar(2, up)", 2))
      for form in ("up = new Uint8Array([ROWS])",
                   "up := []byte{ROWS}", "var up = [8]byte{ROWS}",
                   "let up: [u8; 8] = [ROWS];", "up: list[int] = [ROWS]",
                   "const up: number[] = [ROWS];",
                   "val up = byteArrayOf(ROWS)",
                   "byte[] up = new byte[] {ROWS};",
                   "up = Buffer.from([ROWS])")),
    ("a list that no call names", "int days[]={31,28,31,30,31,30,31,31};\n"
     f"byte up[] = {{{U}}};\nbyte spare[] = {{{D}}};\nlcd.createChar(1, up);",
     {1: UP, 0: DOWN}),
    ("whole bytes", f"byte all[8] = {{{listed([255] * 8, '{:#x}')}}};\n"
     f"lcd.createChar(0, all);\nlcd.create_char(1, [{listed([228] * 8)}])",
     {0: [31] * 8, 1: [4] * 8}),
    *((other, f"{other};\nbyte up[8] = {{{U}}};\ncreate_char(&lcd, 1, up);",
       {1: UP}) for other in (
           "HD44780_BUS b = {2,16,18,19,21,22,16,17}",
           "HD44780 lcd = {0x2,16,18,19,21,22,16,0}",
           "cfg lcd = {0x27,16,2}", "cfg lcd = {.cols=16}")),
    ("a table of pointers", f"byte up[8] = {{{U}}};\nbyte *all[] = {{up, 0}};"
     "\nlcd.createChar(0, all[0]);", {0: UP}),
    *((f"a comment in {name}", comment + f"\nbyte up[] = {{{U}}};".encode(),
       {0: UP}) for name, comment in (
           ("GBK", b"// \xc9\xcf\xbc\xfd\xcd\xb7\x81\x40"),
           ("Shift JIS", b"/* \x8f\xe3\x96\xee\x88\xf3\x81\x5b */"),
           ("CP866", b"// \x90\x8d\x9d\xa2\xa5\xe0\xe5"))),
    ("empty cells that move no row", f",{U},,\n{listed(DOWN[:7])},,,",
     {0: UP, 1: DOWN}),
    # These are as the first release took them.
    ("one array of two", f"byte a[] = {{{U}, {D}}};", {0: UP, 1: DOWN}),
    ("a glyph a line", NL.join(" ".join(drawn(rows)) for rows in (UP, DOWN)),
     {0: UP, 1: DOWN}),
    ("two numbers to a line", listed(
        zip((UP + DOWN)[::2], (UP + DOWN)[1::2]), "{0[0]} {0[1]}", NL),
     {0: UP, 1: DOWN}),
    ("brackets as separators", listed(UP, "[${:02X}]", ""), {0: UP}),
    ("a bracket for each row", f"a = [{listed(UP, '({})')}]", {0: UP}),
    ("an animation", f"byte a[8] = {{{U}}};\nbyte b[8] = {{{D}}};\n"
     "createChar(0, a);\ncreateChar(0, b);", {0: UP, 1: DOWN}),
]


def load(words, status=0):
    """Returns the glyphs by their slots, and what went to standard error."""
    notices = shell(f"lcdctl glyph --dry-run {words} 2>&1 > drawn", status)
    with open("drawn") as file:
        found = re.findall(r"# slot (\d)\n([#.\n]*\n)", file.read())
    return {int(slot): [int(row.replace("#", "1").replace(".", "0"), 2)
                        for row in rows.split()]
            for slot, rows in found}, notices


@cases(*FILES)
def test_a_file_loads(_, text, glyphs):
    put("glyph", text)
    loaded, printed = load("0 glyph")
    same(loaded, glyphs, printed)


def test_named_slots_count_from_the_one_given_and_are_reported():
    put("glyph", f"down = [{D}]\nup = [\n{listed(UP, glue=NL)}]\n"
        "lcd.create_char(0, up)\nlcd.create_char(2, down)")
    same(load("4 glyph"),
         ({4: UP, 6: DOWN}, "slot 4: lines 3-10\nslot 6: line 1\n"))
    assert "glyph:1: this is for slot 2" in load("6 glyph", 3)[1]


@cases((f"create_char(0, [{U}])\ncreate_char(0, [{D}])",
        "glyph:2: this gives a slot a second glyph"),
       (f"a = [{U}]\nb = [4, 14, 41, 4, 4, 4, 4, 0]", "glyph:2: 41 is wider"),
       (f"\nbyte a[8] = {{{U}, 0}};", "glyph:2: 9 rows"),
       (",14,21,4,4,4,4,0", "glyph:1: the cell before 14 is empty"),
       (f"{U}\n4;14;;4;4;4;4;0", "glyph:2: the cell before 4 is empty"),
       (f"lcd.set_cgram(1, [{U}])", "--list"),
       ("x = (1, 0)", "glyph:1: no glyph here"),
       (NL.join(" ".join([row] * 8) for row in drawn(UP)),
        "glyph:1: each line could be a glyph, or each column"),
       ("a = " + "[" * 99 + "]" * 99, "glyph:1: these brackets are nested"))
def test_what_is_wrong_or_ambiguous_is_refused(text, message):
    put("glyph", text)
    loaded, printed = load("0 glyph", 3)
    assert message in printed, printed
    same(loaded, {})


LIBRARY = "".join(f"byte g{n}[8] = {{{listed([n] * 8)}}};\n" for n in range(9))


def test_a_library_is_listed_with_no_display_and_picked_from_by_name():
    put("glyph", LIBRARY + f"icons = {{'up': [{U}]}}\nbad = [{U}, 99]\n"
        f"byte pair[2][8] = {{{{{U}}}, {{{D}}}}};\nb = [1, 2, 3, 4, 5, 6, 77]")
    printed = shell("lcdctl glyph --list glyph 2> /dev/null")
    same(printed.split("\n\n")[9], NL.join(["# up, line 10", *drawn(UP)]))

    same([load(words)[0] for words in (
        "7 glyph --name g8", "0 glyph --name 'pair[1]'",
        "2 glyph --name pair")], [{7: [8] * 8}, {0: DOWN}, {2: UP, 3: DOWN}])
    assert "--list" in shell("lcdctl glyph 0 glyph --name g", 3)
    put("glyph", LIBRARY)
    loaded, printed = load("0 glyph", 3)
    assert "--list" in printed and "--name" in printed, printed


@cases(("days", "31,28,31,30,31,30,31,31", "\ncreateChar(0, up);"),
       ("block", listed([255] * 8, "{:#x}"), ""))
def test_a_list_that_is_passed_over_gets_a_notice(name, rows, call):
    put("glyph", f"int {name}[] = {{{rows}}};\nup = [{U}]{call}")
    loaded, printed = load("0 glyph")
    assert "glyph:1: passing over" in printed and name in printed, printed
    same(loaded, {0: UP})
    same(load(f"1 glyph --name {name}")[0][1][0], 31)


@cases("lcd.lcd_load_custom_chars([dn, up])",
       "enum { DN, UP };\ncreateChar(UP, up);\ncreateChar(DN, dn);",
       "all = [dn, up]\ncreate_char(0, all[0])\ncreate_char(1, all[1])")
def test_slots_that_are_not_known_get_a_notice(calls):
    put("glyph", f"up = [{U}]\ndn = [{D}]\n{calls}")
    loaded, printed = load("0 glyph")
    assert "order of the file" in printed and "--name" in printed, printed
    same(loaded, {0: UP, 1: DOWN})


def test_a_list_in_an_unknown_call_is_offered():
    put("glyph", f"lcd.set_cgram(1, [{U}])\nlcd.set_cgram(2, [{D}])")
    assert "# 2, line 2" in shell("lcdctl glyph --list glyph")
    same(load("5 glyph --name 2")[0], {5: DOWN})


BELL = [4, 14, 14, 14, 31, 0, 4, 0]
DRAWN = NL.join(drawn(BELL)) + NL
BITS = [f"{row:05b}" for row in BELL]


@cases(*enumerate([
    DRAWN.encode(), DRAWN.replace("\n", "\r\n\r\n").encode("utf-16"),
    ("# Glöckchen\n" + DRAWN[:-6]).encode("cp1252"),
    b"0x04,0x0E,0x0E,0x0E,0x1F,0x00,0x04,0x00", b"04 0e 0e 0e 1f 00 04 00",
    b"4, 14, 14, 14, 31, 0, 4, 0", "\n".join(BITS).encode("utf-8-sig"),
    ("#include <LiquidCrystal.h>\nLiquidCrystal lcd(12, 11, 5, 4, 3, 2);\n"
     "int n = 3; /* = {9} */\nbyte customChar[8] = {\n  B"
     + ", // row\n  B".join(BITS) + "\n};\nvoid setup() { lcd.begin(16, 2); }"
     ).encode(),
    ("bell = bytearray([0b" + ", 0b".join(BITS) + "])  # a bell").encode()]))
def test_a_plain_file(_, data):
    put("glyph", data)
    same(load("3 glyph")[0], {3: BELL})


@cases((DRAWN.replace("#####", "######"), "glyph:5: a drawn row is five"),
       (DRAWN.replace("#####", "##o##"), "glyph:5: a drawn row is five"),
       (DRAWN + ".....", "glyph:9: 9 rows"), ("", "glyph:1: 0 rows"),
       (DRAWN * 3, "glyph:24: 3 glyphs do not fit from slot 6"),
       ("0\n0\n32\n0 0 0 0 0", "glyph:3: 32 is wider"),
       ("04 10 10 10 11 00 04 00", "glyph:1: \"04\" could be in any base"),
       ("1 2 3\nfour 5 6 7 8", "glyph:2: \"four\" is neither"),
       ("\nx = {1, 2", "glyph:2: this bracket"))
def test_a_bad_glyph_file_names_the_line_and_cause(text, message):
    put("glyph", text)
    printed = load("6 glyph", 3)[1]
    assert message in printed, printed


def test_a_list_in_a_define_loads():
    put("glyph", f"#define UP {{{U}}}\n")
    same(load("0 glyph")[0], {0: UP})


def test_a_list_of_codes_is_not_loaded_in_silence():
    put("glyph", "const short codes[]={0,1,2,3,4,5,6,7}; "
        f"byte up[8]={{{U}}};")
    glyphs, said = load("0 glyph")
    same(glyphs, {0: UP})
    assert "codes" in said, said


def test_a_slot_from_an_unknown_function_is_not_ignored_in_silence():
    put("glyph", f"byte up[8]={{{U}}};\nvoid f() {{ cgram_write(3, up); }}")
    glyphs, said = load("0 glyph")
    assert glyphs == {0: UP} and "glyph:2: which slot" in said, said
