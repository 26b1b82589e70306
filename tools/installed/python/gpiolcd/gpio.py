# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.gpio."""

from . import _arguments, _charlcd


class CharLCD(_charlcd.CharLCD):
    _form = _arguments.GPIO
