# SPDX-License-Identifier: GPL-2.0-only
"""No question mark where a reader could be given a letter.

What is expected comes from Python's own copy of Unicode's data.
"""

import unicodedata

from harness import cases, same, shell
from panel import Panel
from patterns import marked

BLOCKS = {"Latin": [(0xc0, 0x2af), (0x1d00, 0x1dbf), (0x1e00, 0x1eff),
                    (0x2c60, 0x2c7f), (0xa720, 0xa7ff), (0xab30, 0xab6f)],
          "Greek": [(0x370, 0x3e1), (0x3f0, 0x3ff), (0x1f00, 0x1fff)],
          "Cyrillic": [(0x400, 0x52f), (0x1c80, 0x1c8f), (0xa640, 0xa69f)]}
MODIFIERS = "ꜗꜘꜙꜚꜛꜜꜝꜞꜟꞈꙿ"


def letters(script):
    return [c for first, last in BLOCKS[script]
            for c in map(chr, range(first, last + 1))
            if unicodedata.category(c)[0] == "L" and c not in MODIFIERS]


def dots(lcd, text):
    """Each cell's ROM character, or the rows of its glyph."""
    lcd.write(text)
    state = lcd.state
    return [state.chips[0].cgram[ord(code) * 8:][:8] if code < "\x08" else code
            for code in state.rows[0].rstrip()]


@cases(*BLOCKS)
def test_every_letter_shows_and_composed_equals_decomposed(script):
    lcd, all_letters = Panel("gpio8-40x1"), letters(script)
    for start in range(0, len(all_letters), 6):
        text = "".join(all_letters[start:start + 6])
        glass = dots(lcd, text)
        assert len(glass) >= len(text) and "?" not in glass, (text, glass)
        decomposed = unicodedata.normalize("NFD", text)
        if decomposed != text:
            same(dots(lcd, decomposed), glass, text)


def test_without_a_slot_a_latin_letter_is_its_base():
    lcd = Panel("gpio8-40x1")
    bases = {c: unicodedata.normalize("NFD", c) for c in letters("Latin")}
    # ROM A00 has these four, which are nearer than the plain letter.
    pairs = [(c, parts[0]) for c, parts in bases.items() if parts[0] < "~"
             and parts[:2] not in ("a\u0308", "o\u0308", "u\u0308", "n\u0303")]
    for start in range(0, len(pairs), 40):
        text, plain = map("".join, zip(*pairs[start:start + 40]))
        # Beyond the display, the user's glyphs occupy every slot.
        lcd.write("\x1b[?7l" + text.ljust(40) + "\0\1\2\3\4\5\6\7")
        same(lcd.text[0], plain)


@cases(("Tiếng Việt", "Ti#ng Vi#t"), ("21℃ 70℉", "21\xdfC 70\xdfF"),
       ("ﬁn™ Ⅲ ① ㎡ ⑽ №", "finTM III 1 m# (10) No"),
       ("s⁻¹ PM₂.₅", "s## PM#.#"), ("1⅛ ⅝", "1 1/8 5/8"),
       ("a\u2003b\u205fc\u1680d\u3000e", "a b c d e"), ("‒⸺﹘－〜", "----#"),
       ("【a】〔b〕（c）〈d〉⟦e⟧〝f〞❝g❞", '[a][b](c)<d>[e]"f""g"'),
       ("𝐁𝑜𝕝d ⓐ Ａ", "Bold a A"), ("ə ɛ ɔ ɓ ʼ ʻ", "# \xe3 # # ' '"),
       ("қ ң ү ә ө", "# # # # #"), ("⏸⏹⏮⏭★☆♡♯", "#" * 8),
       ("♭☀\ufe0f⚠‰₹₴₺", "#" * 7),
       ("a👨\u200d👩\u200d👧b🇵🇱🇺🇦c👍🏽d🏳\ufe0f\u200d🌈", "a?b??c?d?"))
def test_spellings_signs_and_emoji(text, glass):
    lcd = Panel("gpio4-40x1")
    lcd.write(text)
    same(marked(lcd), [glass])
    drawn = [cell for cell in dots(lcd, text) if isinstance(cell, bytes)]
    same(len(set(drawn)), len(drawn))


def test_a_dot_below_and_a_circumflex_come_in_either_order():
    lcd = Panel("gpio4-16x2")
    glyph, = dots(lcd, "ệ")
    same(glyph[:7], dots(lcd, "ê")[0][:7])
    same(glyph[7], 0b00100)
    for text in "ê\u0323", "e\u0302\u0323", "e\u0323\u0302":
        same(dots(lcd, text), [glyph])


def test_the_european_rom_of_the_st7066u():
    """Its first half row by row is that of code page 437."""
    lcd = Panel("gpio4-40x1")
    lcd.set("rom", "0b")
    codes = bytes(range(0x80, 0x9b))
    lcd.write(codes.decode("cp437") + "\\~°µ™█")
    same(marked(lcd), [codes.decode("latin-1") + "\\~\xb2\xea\xd0#"])
    lines = [line.split() for line in shell("lcdctl romtest").split("\n")
             if line.startswith("  rom=")]
    same(len({words[1] for words in lines}), 6)
    assert ["rom=0b", "\\¨ζ━"] in [words[:2] for words in lines], lines
