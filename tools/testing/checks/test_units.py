# SPDX-License-Identifier: GPL-2.0-only
"""The C programs in unit/, under sanitizers."""

from .sanitized import PIPELINE, SIMULATOR, build, launch

TARGET = "check"


def test_units(report):
    for name, sources in (("sim", SIMULATOR), ("text", PIPELINE),
                          ("layers", PIPELINE)):
        for line in launch(build(name, sources)).splitlines():
            report(line.replace("ok ", f"ok {name}: ").replace("_", " "))
