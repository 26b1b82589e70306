# SPDX-License-Identifier: GPL-2.0-only
"""In place of adafruit_character_lcd.character_lcd_i2c."""

from .character_lcd import Character_LCD_Mono


class Character_LCD_I2C(Character_LCD_Mono):
    _address_at = 3
