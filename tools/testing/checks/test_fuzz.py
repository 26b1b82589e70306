# SPDX-License-Identifier: GPL-2.0-only
"""Each fuzzer, seeded and briefly."""

from .fuzzers import PARSERS, ROUND, fuzz_briefly


def test_fuzz(report):
    for parser in PARSERS:
        assert f"Done {ROUND} runs" in fuzz_briefly(parser)
        report(f"ok the parser of {parser} survives a short fuzz")
