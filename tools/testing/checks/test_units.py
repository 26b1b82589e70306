# SPDX-License-Identifier: GPL-2.0-only
"""The C programs in unit/, under sanitizers."""

import re

from rig import debian
from rig.host import BUILD, ROOT, run

from .sanitized import PIPELINE, SIMULATOR, build, launch

TARGET = "check"


def test_units(report):
    for name, sources in (("sim", SIMULATOR), ("text", PIPELINE),
                          ("layers", PIPELINE)):
        for line in launch(build(name, sources)).splitlines():
            report(line.replace("ok ", f"ok {name}: ").replace("_", " "))


def test_the_header_in_cpp(report):
    debian.install("g++")
    header = ROOT / "driver/uapi/gpiolcd.h"
    requests = re.findall(r"#define (\w+)\s+_IO", header.read_text())
    source = BUILD / "host/header.cpp"
    source.parent.mkdir(parents=True, exist_ok=True)
    source.write_text(f'#include "{header}"\nunsigned long requests[] = '
                      f'{{ {", ".join(requests)} }};\n')
    run("g++", "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
        "-fsyntax-only", source)
    report(f"ok the header and its {len(requests)} requests compile as C++")
