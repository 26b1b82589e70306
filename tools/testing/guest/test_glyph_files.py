# SPDX-License-Identifier: GPL-2.0-only
"""Glyph files as libraries, editors and people write them."""

from harness import cases, same, shell
from panel import Panel, put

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


def defined(lcd):
    return {slot: list(lcd.state.chips[0].cgram[slot * 8:][:8])
            for slot in map(int, shell(
                "for s in 0 1 2 3 4 5 6 7; do lcdctl glyph $s > /dev/null "
                "2>&1 && echo $s; done; true").split())}


@cases(*FILES)
def test_a_file_loads(_, text, glyphs):
    lcd = Panel("gpio4-16x2")
    put("/tmp/glyph", text)
    printed = shell("lcdctl glyph 0 /tmp/glyph")
    same(defined(lcd), glyphs, printed)


def test_named_slots_count_from_the_one_given_and_are_reported():
    lcd = Panel("gpio4-16x2")
    put("/tmp/glyph", f"down = [{D}]\nup = [\n{listed(UP, glue=NL)}]\n"
        "lcd.create_char(0, up)\nlcd.create_char(2, down)")
    same(shell("lcdctl glyph 4 /tmp/glyph"),
         "slot 4: lines 3-10\nslot 6: line 1\n")
    same(defined(lcd), {4: UP, 6: DOWN})
    assert "glyph:1: this is for slot 2" in shell("lcdctl glyph 6 /tmp/glyph",
                                                  3)


@cases((f"create_char(0, [{U}])\ncreate_char(0, [{D}])",
        "glyph:2: this gives a slot a second glyph"),
       (f"a = [{U}]\nb = [4, 14, 41, 4, 4, 4, 4, 0]", "glyph:2: 41 is wider"),
       (f"\nbyte a[8] = {{{U}, 0}};", "glyph:2: 9 rows"),
       ("x = (1, 0)", "glyph:1: no glyph here"),
       (NL.join(" ".join([row] * 8) for row in drawn(UP)),
        "glyph:1: each line could be a glyph, or each column"),
       ("a = " + "[" * 99 + "]" * 99, "glyph:1: these brackets are nested"))
def test_what_is_wrong_or_ambiguous_is_refused(text, message):
    lcd = Panel("gpio4-16x2")
    put("/tmp/glyph", text)
    printed = shell("lcdctl glyph 0 /tmp/glyph", 3)
    assert message in printed, printed
    same(defined(lcd), {})
