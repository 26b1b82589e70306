# SPDX-License-Identifier: GPL-2.0-only
"""Another name for I2C_LCD_driver."""

from .I2C_LCD_driver import *  # noqa: F401, F403
