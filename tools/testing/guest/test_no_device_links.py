# SPDX-License-Identifier: GPL-2.0-only
"""Without the kernel's own link, as when the chip's driver loads late."""

import os

from chip_removal import LINK, remove_and_restore_the_chip

BOOTS = {"6.12": "no links", "6.1": "no links"}


def test_the_display_still_goes_before_its_gpio_chip():
    assert not os.path.exists(LINK)
    remove_and_restore_the_chip()
