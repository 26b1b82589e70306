# SPDX-License-Identifier: GPL-2.0-only
"""In place of adafruit_character_lcd.character_lcd_spi."""

from .character_lcd import Character_LCD_Mono


class Character_LCD_SPI(Character_LCD_Mono):
    """Adafruit's backpack, on its SPI side."""
