# SPDX-License-Identifier: GPL-2.0-only
"""What is left on the glass when a guest powers off."""

import os
import re

from guest import catalog

from .guests import boot

ALIASES = 'aliases { lcd0 = "/gpio4-20x4/display"; ' \
          'lcd3 = "/gpio4-16x2/display"; };'


def test_shutdown(report):
    left = {"gpio4-8x2": (b"running", 1), "gpio4-16x2": (b"Off \xdf", 1),
            "farewell": (b"Bye %n", 1), "blanking": (b"", 0),
            "backpack-20x4": (b"down", 1)}
    lines = boot(report, "debug", "board",
                 catalog.tree([*left, "gpio4-20x4"], ALIASES))
    seen = {name: (bytes.fromhex(row).rstrip(), int(lit)) for name, row, lit
            in re.findall(r"lcdsim (\S+): first row (\w+), lit (\d)",
                          "\n".join(lines))}
    if seen or not os.environ.get("GPIOLCD_ONLY"):
        assert seen == left, seen
        report("ok at shutdown the screen is kept, blanked or replaced")
        late = re.findall(r"lcdsim \S+: (\d+) late", "\n".join(lines))
        assert late == ["0"] * len(left), late
        report("ok after shutdown the bus is left alone")
