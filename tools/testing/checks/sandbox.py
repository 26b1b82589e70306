# SPDX-License-Identifier: GPL-2.0-only
"""Runs the suites of host/, which need no kernel, in namespaces."""

import os
import re
import sys

from rig import debian, programs
from rig.host import ROOT, TESTING, run


def run_suite(report, suite):
    """There, lcdctl passes for root, and has no power over this machine."""
    debian.install("util-linux", "mount")
    programs.tables()
    printed = run(
        "unshare", "--user", "--map-root-user", "--mount", "setarch", "-R",
        sys.executable, "-B", TESTING / "host/main.py",
        os.environ.get("GPIOLCD_ONLY", ""), f"test_{suite}", env={
            "PATH": f"{programs.sanitized_lcdctl().parent}:/usr/bin:/bin",
            "PYTHONPATH": str(TESTING / "guest"), "LANG": "C.UTF-8",
            "PROJECT": str(ROOT),
            # lcdctl leaves it to the end of the process to free its strings.
            "ASAN_OPTIONS": "detect_leaks=0:exitcode=99",
            "UBSAN_OPTIONS": "exitcode=99"})
    for line in printed.splitlines():
        report(re.sub(r"^(not )?ok ", r"\g<0>host: ", line))
