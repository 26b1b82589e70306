# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run puts this package ahead of the real RPi, whose parts stay."""

import pkgutil
import sys

__path__ = pkgutil.extend_path(__path__, __name__)

# Python 2 cannot read the wrapper, so there the real module is left in place.
if sys.version_info.major < 3:
    __path__ = __path__[1:]
