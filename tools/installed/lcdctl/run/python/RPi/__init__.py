# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run puts this package ahead of the real RPi, whose parts stay."""

import pkgutil

__path__ = pkgutil.extend_path(__path__, __name__)
