# SPDX-License-Identifier: GPL-2.0-only
"""In place of adafruit_character_lcd.character_lcd_rgb_i2c."""

from . import _buttons
from .character_lcd import Character_LCD_RGB


def _button(number: int) -> property:
    return property(lambda lcd: lcd._buttons.is_pressed(number))


class Character_LCD_RGB_I2C(Character_LCD_RGB):
    _address_at = 3
    select_button = _button(_buttons.SELECT)
    right_button = _button(_buttons.RIGHT)
    down_button = _button(_buttons.DOWN)
    up_button = _button(_buttons.UP)
    left_button = _button(_buttons.LEFT)
