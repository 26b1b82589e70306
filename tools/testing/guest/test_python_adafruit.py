# SPDX-License-Identifier: GPL-2.0-only
"""Scripts for Adafruit's libraries, with only their import changed."""

import time
import warnings

from gpiolcd import (Adafruit_CharLCD, CharLCD, character_lcd,
                     character_lcd_i2c, character_lcd_rgb_i2c,
                     character_lcd_spi)
from harness import cases, same, until
from lights import LEDS, duties, plate, pwm_led
from panel import Panel, put
from scripts import BELL, error_of, glass

LCD = Adafruit_CharLCD


class Derived(Adafruit_CharLCD):
    pass


@cases(lambda: LCD.Adafruit_CharLCD(25, 24, 23, 17, 21, 22, 20, 4, 4),
       lambda: LCD(rs=26, en=19, d4=13, d5=6, d6=5, d7=11, cols=20, lines=4),
       lambda: Derived(25, 24, 23, 17, 21, 22, 20, 4),
       lambda: LCD.Adafruit_CharLCDBackpack(address=0x21, cols=20, lines=4))
def test_the_package(make):
    panel, lcd = Panel("gpio4-20x4"), make()
    lcd.create_char(9, BELL)
    lcd.set_cursor(2, 2)
    lcd.message("21\xdfC\x01\nsecond")
    lcd.set_cursor(0, 4)
    lcd.message("hidden")
    lcd.set_cursor(0, 9)
    lcd.write8(ord("x"), True)
    same(glass(panel), ["", "second", "  21\xdfC\1", "x"])
    same(panel.glyph(2, 6), bytes(BELL))
    lcd.clear()
    lcd.message("Привет, and a line that goes on\nb\nc")
    same(panel.read(), "Привет, and a line t\nb\nc\n\n")
    lcd.clear()
    lcd.message("ab")
    lcd.move_right()
    lcd.show_cursor(True)
    # The original's backpack takes its active-high light for active low.
    lcd.set_backlight(int(isinstance(lcd, LCD.Adafruit_CharLCDBackpack)))
    same((glass(panel)[0], panel.state.cursors, panel.state.lit),
         (" ab", [[0, 3]], 0))


@cases(LCD, lambda: LCD(25, 24, [23, 17, 21, 22]), lambda: Derived(pin_e=8))
def test_the_single_file(make):
    panel, lcd = Panel("gpio4-20x4"), make()
    lcd.begin(20, 4)
    lcd.message("one\ntwo!\nTWO")
    lcd.setCursor(3, 0)
    lcd.rightToLeft()
    lcd.message("ab")
    lcd.DisplayLeft()
    lcd.blink()
    same([row[:4] for row in glass(panel)], ["nba ", "WO! ", "", ""])
    same(panel.state.chips[0].blink, 1)
    lcd.noBlink()
    lcd.noDisplay()
    same((glass(panel), panel.state.chips[0].blink), ([""] * 4, 0))


@cases(lambda: character_lcd.Character_LCD_Mono(*[object()] * 6, 8, 2),
       character_lcd.Character_LCD_RGB, character_lcd_spi.Character_LCD_SPI,
       lambda: character_lcd_i2c.Character_LCD_I2C(None, 8, 2, 0x20))
def test_circuitpython(make):
    panel, lcd = Panel("gpio4-8x2"), make()
    lcd.message = "Hello, all\nthere\nT"
    same(glass(panel), ["Hello, a", "There"])
    lcd.cursor_position(99, 99)
    lcd.message = "!"
    lcd.message = "J"
    same((glass(panel), lcd.message), (["Jello, a", "There  !"], "J"))
    lcd.clear()
    lcd.column_align = True
    lcd.cursor_position(2, 0)
    lcd.message = "a\nb"
    lcd.column_align, lcd.text_direction = False, lcd.RIGHT_TO_LEFT
    lcd.message = "cd\ne"
    same(glass(panel), ["  a   dc", "  b    e"])


@cases(CharLCD, character_lcd.Character_LCD_Mono)
def test_switches(make):
    panel, lcd = Panel("gpio4-8x2"), make()
    for on in True, False:
        lcd.backlight = lcd.blink = lcd.cursor = lcd.display = on
        panel.sync()
        chip = panel.state.chips[0]
        same((panel.state.lit, chip.blink, chip.underline, chip.display),
             (on,) * 4)
        same((lcd.backlight, lcd.blink, lcd.display), (on,) * 3)
    assert "backlight" in str(error_of(setattr, lcd, "backlight", "off"))
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        lcd.color = [100, 0, 0]
    panel.sync()
    assert panel.state.lit and "no colours" in str(given[0].message)


def test_colours_go_to_the_leds():
    with pwm_led("leds_pwm_multicolor", "rgb"):
        put(f"{LEDS}/rgb/trigger", "lcd0-backlight")
        old, new = LCD.Adafruit_RGBCharLCD(), CharLCD()
        for change, shares in [
                (lambda: old.set_color(1, 0.5, 0), [100, 50, 0]),
                (lambda: setattr(new, "color", [0, 0, 0]), [0, 0, 0]),
                (lambda: setattr(new, "color", (0, 20, 100)), [0, 20, 100]),
                (lambda: setattr(new, "color", 0xff0000), [100, 0, 0]),
                (lambda: old.set_color(1, 0.5, 0), [100, 50, 0])]:
            change()
            assert until(lambda: duties()[1:] == shares), duties()


def test_a_level_dims():
    with pwm_led("leds_pwm", "leds"):
        lcd = LCD()
        for level in 0.3, 0, 1:
            lcd.set_backlight(level)
            assert until(lambda: duties()[0] == level * 100), duties()


def test_the_plates_buttons():
    with plate() as (panel, _):
        old = LCD.Adafruit_CharLCDPlate()
        new = character_lcd_rgb_i2c.Character_LCD_RGB_I2C(None, 16, 2)
        for button in LCD.SELECT, LCD.RIGHT, LCD.DOWN, LCD.UP, LCD.LEFT:
            panel.control(f"press {1 << button}")
            time.sleep(0.2)
            held = [n == button for n in range(5)]
            same([old.is_pressed(n) for n in range(5)], held)
            same([new.select_button, new.right_button, new.down_button,
                  new.up_button, new.left_button], held)


def test_a_display_without_buttons_says_so():
    Panel("gpio4-8x2")
    assert "no buttons" in str(
        error_of(LCD.Adafruit_CharLCDPlate().is_pressed, LCD.UP))
