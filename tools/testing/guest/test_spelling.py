# SPDX-License-Identifier: GPL-2.0-only
"""A text shows the same by every way in."""

import functools
import os

import abi
from gpiolcd import (Adafruit_CharLCD, CharLCD, I2C_LCD_driver, character_lcd,
                     i2c)
from harness import cases, same, shell, until
from panel import Panel, put
from processes import running

TEXTS = [
    "Привет", "Ёжик", "Їжак", "Ґанок", "Ўзбек", "Љубав", "Џеп", "Ђак",
    "Қазақ", "Өнер", "Щи", "Йод", "Съезд", "Эхо", "Юг", "Язык",
    "Γειά", "Ωμέγα", "ψυχή", "Άλφα", "λόγος", "ΐ", "Ξάνθη", "ϐ",
    "ἀρχή", "Ὦ",
    "Grüße", "Jörg", "Ärger", "Übel", "Straße", "ẞ", "Öl", "Maß",
    "été", "Noël", "cœur", "Œuf", "garçon", "à la", "où", "île",
    "2ème",
    "niño", "está", "ação", "São", "pôr", "Ñu", "però",
    "Zażółć", "Łódź", "gęś", "Čech", "řeka", "kůň", "Žilina", "ľad",
    "Győr", "hűs", "Iași", "țară", "Đak",
    "İzmir", "ışık", "ağaç", "Şişli", "Ångström", "Ærø", "Þór",
    "maður", "Rīga", "ģimene", "ąžuolas", "Ħamrun", "ĉu",
    "Việt", "phở", "Đà", "Nẵng", "ế", "nǐ hǎo", "lǜ", "Ọ̀yọ́", "ṣ",
    "e\u0301", "u\u0308", "A\u030a", "n\u0303", "и\u0306", "е\u0308",
    "α\u0301", "z\u0307", "x\u0301y", "o\u031b\u0309", "c\u0327a",
    "s\u030c", "a\u0323\u0302", "q\u0307\u0323",
    "ﬁn", "ﬂy", "oﬀ", "ﬃ", "ﬄ", "ﬆ", "ĳs", "Ĳ", "ǆ", "ǉ", "Ǌ", "ŉ",
    "ＡＢＣ", "ｘｙｚ", "１２３", "！？", "（a）", "a\u3000b", "￥", "％", "＃1",
    "ａ＋ｂ",
    "ラズパイ", "ガギグ", "パピプ", "ヴ", "カ\u3099", "ハ\u309a", "ｶﾞｷﾞ", "ｱｲｳ",
    "ひらがな", "ぱん", "ラーメン", "「ア」", "、。", "ッャ", "・", "千万円",
    "21℃", "70℉", "5㎡", "3㎏", "9㎞", "㎖", "㎒", "㍉", "™", "№5", "Ⅲ",
    "ⅷ", "①", "⑩", "⑴", "5Ω", "3K", "x⁴", "H₂O", "⅓", "…", "℅",
    "21°C", "5€", "9₽", "₴", "₹", "₺", "‰", "√2", "∞", "≤≥", "≠", "≈",
    "←→", "↑↓", "♥", "♠♣♦", "♪", "★☆", "✓", "⚠", "☀", "▶", "█▌", "▁▄",
    "●○",
    "“a”", "‘b’", "„c“", "a–b", "a—b", "−5", "a\u2009b", "•",
    "\ufeffa", "a\u200bb", "a\u200db", "❤\ufe0f", "😀", "👍🏽",
    "👨\u200d👩\u200d👧", "🇵🇱", "🇺🇦🇩🇪", "1\ufe0f\u20e3",
    "漢字", "한글", "שלום", "سلام", "ไทย", "हिन्दी", "ქართ", "𝐀𝐁", "𝟏𝟐",
]


def dots(lcd):
    """The top row's ROM codes, and the dots of what is drawn in a slot."""
    lcd.sync()
    state = lcd.state
    cgram = state.chips[0].cgram
    return [cgram[code % 8 * 8:][:8] if code < 16 else code
            for code in state.rows[0].encode("latin-1")]


def by_command(command):
    def show(lcd, text):
        os.environ["TEXT"] = text
        shell(command)
        return dots(lcd)
    return show


def by_running(command):
    def show(lcd, text):
        os.environ["TEXT"] = text
        with running(command):
            assert until(lambda: lcd.text[0]), text
            return dots(lcd)
    return show


def by_python(write):
    def show(lcd, text):
        write(text)
        return dots(lcd)
    return show


def by_pythons_notice(lcd, text):
    with CharLCD() as script, script.notice(text):
        return dots(lcd)


def by_utf8_layer(lcd, text):
    with lcd.open() as file:
        abi.set_utf8_layer(file, text)
        return dots(lcd)


WAYS = {
    "row node": by_python(lambda text: put("/dev/lcd0row1", text + "\n")),
    "layer": by_utf8_layer,
    "print": by_command('lcdctl print --text "$TEXT"'),
    "field": by_command('echo "$TEXT" | lcdctl print --row 1'),
    "notice": by_running('lcdctl print --for 9 --text "$TEXT"'),
    "page": by_running('lcdctl watch -- echo "$TEXT"'),
    "marquee": by_running('lcdctl marquee --align left --text "$TEXT"'),
    "CharLCD": by_python(lambda text: CharLCD().write_string(text)),
    "message": by_python(lambda text: setattr(CharLCD(), "message", text)),
    "Python's notice": by_pythons_notice,
    "RPLCD": by_python(
        lambda text: i2c.CharLCD("PCF8574", 0x27).write_string(text)),
    "tutorials": by_python(
        lambda text: I2C_LCD_driver.lcd().lcd_display_string(text)),
    "Adafruit": by_python(lambda text: Adafruit_CharLCD().message(text)),
    "CircuitPython": by_python(lambda text: setattr(
        character_lcd.Character_LCD_Mono(), "message", text)),
}


@functools.cache
def through_the_node(text):
    lcd, = Panel.attached
    lcd.write(text)
    return dots(lcd)


@cases(*WAYS)
def test_the_glass_is_that_of_the_node(way):
    lcd, differing = Panel("gpio4-16x2"), []
    assert len(TEXTS) >= 200
    for text in TEXTS:
        expected = through_the_node(text)
        lcd.write("\f")
        if WAYS[way](lcd, text) != expected:
            differing.append(text)
    same(differing, [])


def test_the_card_suits_have_a_drawing_each():
    lcd = Panel("gpio4-16x2")
    lcd.write("♠♣♦♥")
    same(len({lcd.glyph(0, col) for col in range(4)}), 4)
