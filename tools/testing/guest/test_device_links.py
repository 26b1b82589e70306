# SPDX-License-Identifier: GPL-2.0-only
"""With the kernel's default fw_devlink, which other guests switch off."""

import os

from chip_removal import LINK, remove_and_restore_the_chip

BOOTS = {"6.12": "links", "6.1": "links", "debug": "links"}


def test_the_display_goes_before_its_gpio_chip_and_comes_back_after_it():
    assert os.path.exists(LINK)
    remove_and_restore_the_chip()
