# SPDX-License-Identifier: GPL-2.0-only
"""The Python module, against the behaviour that RPLCD documents."""

import errno

from gpiolcd import CharLCD
from harness import cases, fails, same, until
from panel import Panel, put


def refuses(action):
    try:
        action()
    except ValueError:
        return True
    return False


@cases(("ab\ncd", ["ab", "  cd"], (1, 4)), ("ab\r\ncd", ["ab", "cd"], (1, 2)),
       ("ab\n\ncd", ["abcd", ""], (0, 4)), ("abc\rX", ["Xbc", ""], (0, 1)),
       ("12345678\r\nx", ["12345678", "x"], (1, 1)),
       ("12345678\r\n\r\nx", ["x2345678", ""], (0, 1)),
       ("12345678abcdefghXY", ["XY345678", "abcdefgh"], (0, 2)),
       ("21℃ u\u0308\0", ["21\xdfC \xf5\0", ""], (0, 7)),
       ("\x1b[L-", [" [L-", ""], (0, 4)))
def test_write_string(text, rows, position):
    panel = Panel("gpio4-8x2")
    panel.write("old text")
    with CharLCD() as lcd:
        lcd.cursor_mode = "line"
        lcd.write_string(text)
        same(lcd.cursor_pos, position)
    same((panel.text, panel.state.cursors), (rows, [list(position)]))


def test_modes_glyphs_and_shifts():
    panel, lcd = Panel("gpio4-8x2"), CharLCD()

    def glass():
        panel.sync()
        return panel.text

    lcd.create_char(3, (0, 10, 10, 0, 17, 14, 0, 0xe0))
    lcd.cursor_pos = (1, 2)
    lcd.write_string("\3")
    lcd.write(0xdf)
    lcd.shift_display(2)
    same(glass(), ["", "    \3\xdf"])
    same(panel.glyph(1, 4), bytes([0, 10, 10, 0, 17, 14, 0, 0]))
    lcd.home()
    same((glass(), lcd.cursor_pos), (["", "  \3\xdf"], (0, 0)))

    lcd.clear()
    lcd.text_align_mode = "right"
    lcd.cursor_pos = (0, 1)
    lcd.write_string("abc")
    lcd.crlf()
    same((glass(), lcd.cursor_pos), (["ba", "       c"], (0, 7)))

    lcd.clear()
    lcd.text_align_mode, lcd.write_shift_mode = "left", "display"
    lcd.cursor_pos = (0, 4)
    lcd.write_string("ab")
    same(glass(), ["  ab", ""])

    lcd.cursor_mode, lcd.backlight_enabled = "blink", False
    lcd.display_enabled = False
    same(glass(), ["", ""])
    chip = panel.state.chips[0]
    same((chip.blink, chip.underline, panel.state.lit), (1, 0, 0))
    same((lcd.cursor_mode, lcd.backlight_enabled, lcd.display_enabled),
         ("blink", False, False))
    lcd.display_enabled = True
    lcd.close(clear=True)
    same(panel.text, ["", ""])


def test_without_line_breaks_a_row_runs_on():
    panel = Panel("gpio4-8x2")
    with CharLCD(auto_linebreaks=False) as lcd:
        lcd.write_string("0123456789" * 5)
        lcd.shift_display(-2)
    same(panel.text, ["23456789", ""])


@cases("/dev/lcd1", "/dev/lcd1row2")
def test_rows_share_the_display(device):
    Panel("gpio4-16x2")
    panel = Panel("gpio4-8x2")
    put("/dev/lcd1row1", "clock\n")
    with CharLCD(device, clear=False) as lcd:
        lcd.rows[-1] = "a long\ntitle"
        same((list(lcd.rows), lcd.lcd.cols), (["clock", "a long title"], 8))
    assert until(lambda: panel.text == ["clock", "ng title"])


def test_wrong_use_raises():
    Panel("gpio4-8x2")
    fails(errno.ENOENT, CharLCD, "/dev/lcd9")
    fails(errno.ENOTTY, CharLCD, "/dev/null")
    with CharLCD() as lcd:
        for name, value in [("cursor_pos", (2, 0)), ("cursor_pos", (0, 8)),
                            ("cursor_mode", "on"), ("text_align_mode", "up"),
                            ("write_shift_mode", "")]:
            assert refuses(lambda: setattr(lcd, name, value)), (name, value)
        assert refuses(lambda: lcd.create_char(8, [0] * 8))
        assert refuses(lambda: lcd.create_char(0, [0] * 7))
