#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""The make targets that need the rig. Usage: run.py TARGET"""

import os
import sys

sys.path.append(os.path.join(os.path.dirname(__file__), "sim"))

from checks import fuzzers, lint, suite  # noqa: E402
from rig import animation, bench, demo, font, host, letters  # noqa: E402

TARGETS = {
    "demo": lambda: demo.demo(interactive=False),
    "demo-shell": lambda: demo.demo(interactive=True),
    "check": lambda: suite.run("check"),
    "test": lambda: suite.run("test"),
    "test-rest": lambda: suite.run("test-rest"),
    "test-full": lambda: suite.run("test-full"),
    "test-newest": lambda: suite.run("test-newest"),
    "lint": lint.lint,
    "bench": bench.bench,
    "bench-rounds": bench.rounds,
    "clean-cache": host.empty_cache,
    "fuzz": fuzzers.fuzz,
    "animation": animation.animation,
    "font": font.font,
    "letters": letters.letters,
}

try:
    TARGETS[sys.argv[1]]()
except host.Failure as failure:
    sys.exit(f"error: {failure}")
except KeyboardInterrupt:
    sys.exit(130)
