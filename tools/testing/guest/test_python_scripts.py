# SPDX-License-Identifier: GPL-2.0-only
"""Scripts for other libraries, with only their import changed."""

import errno
import fcntl
import os
import threading
import time
import warnings

import gpiolcd
from gpiolcd import (Adafruit_CharLCD, CharLCD, I2C_LCD_driver,
                     RPi_I2C_driver, cleared, cursor, gpio, i2c, lcddriver)
from harness import cases, same, shell
from panel import Panel
from scripts import BELL, error_of, glass


def test_a_clock_and_an_address():
    panel = Panel("backpack-20x4")
    panel.write("boot text")
    mylcd = I2C_LCD_driver.lcd()
    mylcd.lcd_display_string("Time: %s" % time.strftime("%H:%M", (0,) * 9), 1)
    mylcd.lcd_display_string("IP Address:", 2)
    mylcd.lcd_display_string_pos("192.168.1.23", 3, 3)
    mylcd.lcd_display_string("21" + chr(223) + "C 21°C" + chr(255) + "Ж", 4)
    mylcd.lcd_display_string("9", 1, 10)
    rows = glass(panel)
    same(rows[:3], ["Time: 00:09", "IP Address:", "   192.168.1.23"])
    same(rows[3][:10], "21\xdfC 21\xdfC\xff")
    same(panel.read().split("\n")[3][10:], "Ж")


@cases(I2C_LCD_driver.lcd, lcddriver.Lcd, RPi_I2C_driver.lcd)
def test_a_hand_made_scroll_keeps_to_its_line(make):
    panel, lcd = Panel("backpack-20x4"), make(0x3f)
    text = "This is a string that needs to scroll, and goes on" * 3
    for at in range(5):
        lcd.lcd_display_string(text[at:], 1)
        same(glass(panel), [text[at:at + 20].rstrip(), "", "", ""])
    for state, lit in (0, 0), ("On", 1), ("OFF", 0), (1, 1):
        lcd.lcd_backlight(state)
        lcd.lcd_clear()
        same((glass(panel), panel.state.lit), ([""] * 4, lit))


def test_an_animation_of_glyphs():
    panel, lcd = Panel("backpack-20x4"), I2C_LCD_driver.lcd()
    for frame in range(3):
        lcd.lcd_load_custom_chars([BELL, [1 << frame] * 8])
        for code, address in enumerate((0x80, 0xc0, 0x94, 0xd4)):
            lcd.lcd_write(address + frame)
            lcd.lcd_write_char(code % 2)
        same(glass(panel), [code * (frame + 1) for code in "\0\1\0\1"])
        same((panel.glyph(2, 0), panel.glyph(3, 0)),
             (bytes(BELL), bytes([1 << frame] * 8)))


@cases("tutorial", "rplcd")
def test_instructions(library):
    panel = Panel("gpio4-16x2")
    if library == "rplcd":
        lcd = CharLCD()
        command, data = lcd.command, lcd.write
    else:
        lcd = I2C_LCD_driver.lcd()
        command, data = lcd.lcd_write, lambda byte: lcd.lcd_write(byte, 1)
    command(0x48)
    for row in BELL:
        data(row)
    for byte in 0x38, 0xc3, 0x10, 0x0e:
        command(byte)
    data(1)
    command(0x1c)
    same((glass(panel), panel.state.cursors), (["", "   \1"], [[1, 4]]))
    same(panel.glyph(1, 3), bytes(BELL))
    command(0x02)
    data(0x41)
    same(glass(panel), ["A", "  \1"])
    command(0x08)
    same(glass(panel), ["", ""])
    command(0x0c)
    command(0x01)
    same(glass(panel), ["", ""])


def test_lines_that_the_display_lacks_are_out_of_sight():
    panel, lcd = Panel("gpio4-16x2"), I2C_LCD_driver.lcd()
    for line in 1, 2, 3, 4:
        lcd.lcd_display_string(f"Line {line}", line)
    same(glass(panel), ["Line 1", "Line 2"])


@cases(("i2c", lambda: CharLCD("PCF8574", 0x27)),
       ("named", lambda: CharLCD(i2c_expander="MCP23008", address=0x20, port=1,
                                 cols=16, rows=2, dotsize=8, charmap="A00")),
       ("all", lambda: i2c.CharLCD("PCF8574", 0x3f, None, 1, 16, 2, 8, "A02",
                                   True, True)),
       ("pins", lambda: CharLCD(pin_rs=37, pin_e=35, numbering_mode=10,
                                pins_data=[33, 31, 29, 23], compat_mode=True)),
       ("board", lambda: CharLCD(10, 37, None, 35, [33, 31, 29, 23])),
       ("gpio", lambda: gpio.CharLCD(11, 7, None, 8, [25, 24, 23, 18])))
def test_rplcds_constructors(_, make):
    panel = Panel("gpio4-16x2")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        lcd = make()
    lcd.write_string("old")
    with cleared(lcd):
        lcd.write_string("Привет")
    with cursor(lcd, 1, 2):
        lcd.write_string("21°C")
    same((glass(panel)[1], panel.read()), ("  21\xdfC", "Привет\n  21°C\n"))
    same((tuple(lcd.lcd), lcd.lcd.dotsize, lcd.dotsize), ((2, 16), 8, 8))


def test_an_address_picks_among_displays_and_a_wrong_size_warns_once():
    first, second = Panel("gpio4-16x2"), Panel("backpack-20x4")
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        with CharLCD("PCF8574", 0x27, cols=16, rows=2) as lcd:
            lcd.write_string("here")
    same((glass(first)[0], glass(second)[0]), ("", "here"))
    assert len(given) == 1 and "is 20x4" in str(given[0].message)
    assert "none is at 0x3f" in str(error_of(I2C_LCD_driver.lcd, 0x3f))


def test_an_expanders_address_picks_its_display():
    first, second = Panel("backpack-20x4"), Panel("mcp23008-16x2")
    CharLCD("MCP23008", 0x20).write_string("here")
    same((glass(first)[0], glass(second)[0]), ("", "here"))


def test_messages_and_rows():
    panel, lcd = Panel("gpio4-8x2"), CharLCD()
    lcd.message = "Hello, all\nthere\nthird"
    lcd.message = "J"
    lcd.cursor_pos = 1, 3
    lcd.message = "m"
    same((glass(panel), lcd.message), (["Jello, a", "theme"], "m"))
    lcd.rows = [shell("echo 12345678")]
    same((glass(panel), list(lcd.rows)), (["12345678", ""], ["12345678", ""]))


def test_a_string_takes_as_few_calls_as_it_has_rows():
    panel, lcd, calls, real = Panel("gpio4-20x4"), CharLCD(), [], fcntl.ioctl
    fcntl.ioctl = lambda *words: calls.append(real(*words))
    try:
        lcd.write_string("0123456789" * 80)
    finally:
        fcntl.ioctl = real
    same((len(calls), glass(panel)), (5, ["0123456789" * 2] * 4))


@cases("close", "new")
def test_slots_are_given_back(how):
    panel, lcd = Panel("gpio4-16x2"), CharLCD()
    for slot in range(8):
        lcd.create_char(slot, BELL)
    lcd.close(clear=how == "close")
    with CharLCD(clear=how == "new") as lcd:
        lcd.write_string("Пи")
    assert bytes(BELL) != panel.glyph(0, 0) != panel.glyph(0, 1)


def test_wrong_arguments_are_named_and_change_nothing():
    panel, old, lcd = Panel("gpio4-8x2"), I2C_LCD_driver.lcd(), CharLCD()
    lcd.write_string("ab")
    for name, action, *arguments in [
            ("device", CharLCD, 1), ("address", CharLCD, "PCF8574", "0x27"),
            ("colums", lambda: CharLCD(colums=16)),
            ("cursor_pos", setattr, lcd, "cursor_pos", (0, 2.5)),
            ("cursor_pos", setattr, lcd, "cursor_pos", 3),
            ("rows", setattr, lcd, "rows", "ab"),
            ("rows", setattr, lcd, "rows", ["x", 5]),
            ("rows", setattr, lcd, "rows", ["x"] * 3),
            ("row must", lcd.rows.__setitem__, 2, "x"),
            ("text", lcd.write_string, 21.5),
            ("amount", lcd.shift_display, .5),
            ("bitmap", lcd.create_char, 0, ["#"] * 8),
            ("code", lcd.write, "a"),
            ("line", old.lcd_display_string, "x", 0),
            ("string", old.lcd_display_string, b"x"),
            ("state", old.backlight, "dim"),
            ("fontdata", old.lcd_load_custom_chars, BELL)]:
        assert name in str(error_of(action, *arguments)), name
    os.fstat(1)
    lcd.write_string("c")
    same(glass(panel), ["abc", ""])


def test_errors_say_what_to_do():
    assert "lcdctl setup" in str(error_of(gpiolcd.CharLCD))
    panel, lcd = Panel("gpio4-8x2"), CharLCD()
    os.seteuid(1000)
    try:
        assert "usermod -aG gpio" in str(error_of(CharLCD))
    finally:
        os.seteuid(0)
    panel.unbind()
    error = error_of(lcd.write_string, "x")
    assert error.errno == errno.ENODEV and "has gone" in str(error)


def test_rplcds_layout_is_20x4_and_the_glass_clips_it():
    panel, lcd = Panel("gpio4-16x2"), CharLCD("PCF8574", 0x27)
    lcd.write_string("Temperature: 21.5 C")
    lcd.crlf()
    lcd.write_string("Wind: 3")
    lcd.cursor_pos, lcd.cursor_mode = (2, 0), "line"
    lcd.write_string("third\r\nfourth")
    same((glass(panel), panel.state.cursors),
         (["Temperature: 21.", "Wind: 3"], []))
    lcd.write_string("\r\nt")
    same(glass(panel)[0], "temperature: 21.")
    assert "0 to 3" in str(error_of(setattr, lcd, "cursor_pos", (4, 0)))


@cases(("21" + chr(223) + "C", "21°C"), ("\xff\xff 5\xff", "██ 5█"),
       ("Straße L'Haÿ", "Straße L'Haÿ"), ("Жß", "Жß"))
def test_rplcds_scripts_write_signs_by_their_codes(text, shown):
    panel = Panel("gpio4-16x2")
    CharLCD("PCF8574", 0x27).write_string(text)
    same(panel.read(), shown + "\n\n")
    CharLCD().write_string(text)
    same(panel.read(), text + "\n\n")


def test_rplcds_object_works_after_close():
    panel, lcd = Panel("gpio4-16x2"), CharLCD("PCF8574", 0x27)
    lcd.write_string("old")
    lcd.close(clear=True)
    lcd.backlight_enabled = False
    lcd.write_string("new")
    same((glass(panel), panel.state.lit), (["new", ""], 0))
    lcd.close()
    lcd.close(clear=True)
    same(panel.text, ["", ""])


def test_rplcds_enumerations():
    panel = Panel("gpio4-8x2")
    lcd = CharLCD(backlight_mode=gpiolcd.BacklightMode.active_low)
    lcd.cursor_mode = gpiolcd.CursorMode.blink
    lcd.text_align_mode = gpiolcd.Alignment.right
    lcd.write_shift_mode = gpiolcd.ShiftMode.cursor
    lcd.cursor_pos = 0, 3
    lcd.write_string("ab")
    same((glass(panel)[0], panel.state.chips[0].blink, lcd.cursor_mode),
         ("  ba", 1, gpiolcd.CursorMode.blink))


def test_a_subclass_keeps_its_own_attributes():
    class Mine(CharLCD):
        def __init__(self):
            self.display = 0
            super().__init__("PCF8574", 0x27)
            self.rows, self.cols, self.color = 2, 16, "red"
            self.backlight = False

    panel, lcd = Panel("gpio4-16x2"), Mine()
    lcd.write_string("mine")
    same((lcd.rows, lcd.color, lcd.display), (2, "red", 0))
    same((glass(panel)[0], panel.state.lit), ("mine", 0))


@cases(("Grüße, Jörg", "Gr\xf5\xe2e, J\xefrg"), ("21\xdfC", "21\xdfC"),
       ("5\xe4A 10\xf4", "5\xe4A 10\xf4"), ("CPU\xff\xff", "CPU\xff\xff"),
       ("\xba\xdd\xc6\xc1\xca", "\xba\xdd\xc6\xc1\xca"),
       ("ä \x7e\x7f \xa5", "\xe1 \x7e\x7f \xa5"),
       ("ラズパイ", "\xd7\xbd\xde\xca\xdf\xb2"))
def test_letters_are_letters_and_codes_are_codes(text, codes):
    """The codes are those of ROM A00, in the datasheet's table 4."""
    panel = Panel("gpio4-16x2")
    I2C_LCD_driver.lcd().lcd_display_string(text, 1)
    same(glass(panel)[0], codes)
    Adafruit_CharLCD().message(text)
    same(glass(panel)[0], codes)


@cases(("S\xf5d", {"rom_codes": True}, "S\xf5d", 0),
       ("\xca\xda ä", {"rom_codes": True}, "\xca\xda \xe4", 0),
       ("\xb5A ä", {"rom_codes": False}, "\xe4A \xe1", 0),
       ("Grüße 21\xdfC", {}, "Gr\xf5\xe2e 21\xdfC", 0),
       ("S\xf5d", {}, None, 1), ("\xca\xda", {}, None, 1))
def test_rom_codes_settles_what_is_ambiguous(text, named, codes, count):
    panel = Panel("gpio4-16x2")
    for show in (I2C_LCD_driver.lcd(**named).lcd_display_string,
                 lambda text, _, lcd=Adafruit_CharLCD(**named): (
                     lcd.home(), lcd.message(text))):
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            for _ in range(3):
                show(text, 1)
        same(["rom_codes" in str(each.message) for each in said],
             [True] * count)
        assert not codes or glass(panel)[0] == codes, glass(panel)


def test_assigning_to_the_tutorials_backlight_switches_it():
    panel, lcd = Panel("gpio4-16x2"), I2C_LCD_driver.lcd()
    for state in 0, 1, 0:
        lcd.backlight = state
        panel.sync()
        same(panel.state.lit, state)
    lcd.backlight(1)
    panel.sync()
    assert panel.state.lit


def test_threads_that_share_a_display_keep_their_places():
    panel, lcd = Panel("gpio4-16x2"), CharLCD()
    turns, seen = threading.Barrier(2), set()

    def write(row, word):
        for _ in range(30):
            lcd.cursor_pos = row, 0
            turns.wait()
            for letter in word:
                lcd.write_string(letter)
                time.sleep(0.001)
            turns.wait()
            seen.add(panel.read())

    threads = [threading.Thread(target=write, args=job)
               for job in enumerate(["upper", "lower"])]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    same((seen, glass(panel)), ({"upper\nlower\n"}, ["upper", "lower"]))


def test_the_drivers_package_points_to_run():
    assert "lcdctl run -- " in shell(
        "python3 -S -c 'from gpiolcd import drivers'", 1)
