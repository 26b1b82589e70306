# SPDX-License-Identifier: GPL-2.0-only
"""Each fuzzer, seeded and briefly."""

from .sanitized import fuzz


def test_fuzz(report):
    assert "Done 8000 runs" in fuzz("-runs=8000", "-seed=1")
    report("ok the parsers survive a short fuzz")
