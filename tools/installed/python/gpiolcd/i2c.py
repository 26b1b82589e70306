# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.i2c."""

from . import _arguments, _charlcd


class CharLCD(_charlcd.CharLCD):
    _form = _arguments.I2C
