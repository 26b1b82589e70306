# SPDX-License-Identifier: GPL-2.0-only
"""make test and its kin: jobs, a few at a time, and one count at the end."""

import os
import re
import shlex
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from rig import host

from . import builds, guests, installing, overlays, owner, service, units


def guest(kernel, suites, **options):
    return (f"{kernel} {suites}",
            partial(guests.boot, name=kernel, suites=suites, **options))


# In each list the longest come first, but for the units, which need no kernel.
QUICK = [
    ("units", units.test_units),
    # These mostly spin on the clock, which at 4 ns an instruction is quicker.
    guest("6.12", "repair mainline lcd_wiring", shift=2),
    guest("6.12", "matrix wirings probe files ioctls text lcdctl bridge "
          "planner margins health"),
    guest("6.12", "rows slots letters glyph_files layout places python "
          "headers parameters lights"),
    guest("6.12", "layers notices own_port python_scripts python_adafruit "
          "watch_pages attach saved lines keys run"),
    guest("6.12", "watch pages"),
    guest("6.12", "fast_host", tree=guests.FAST_HOST),
    ("tables", units.test_tables),
]
REST = [
    ("first install", owner.test_first_install),
    ("upgrade", owner.test_upgrade),
    guest("debug", "waiting layers attach lifetime", exact=False),
    guest("debug", "matrix probe files ioctls rows parameters health"),
    ("installing", installing.test_installing),
    guest("debug", "setup setup_own_port", tree=guests.PI),
    guest("debug", "setup_obstacles setup_settings", tree=guests.PI),
    guest("6.1", "matrix wirings probe files ioctls layers parameters health "
          "own_port attach lines keys"),
    ("service", service.test_service),
    ("another board", service.test_another_board),
    ("fuzz", units.test_fuzz),
    ("large glyph files", units.test_large_glyph_files),
    ("pi3", overlays.test_raspberry_pi_3),
    ("architectures", builds.test_other_architectures),
    ("subsystems", builds.test_missing_subsystems),
    ("python", installing.test_python),
    ("shutdown", guests.test_shutdown),
    ("overlays", overlays.test_parameters),
    ("demo", installing.test_demo),
]
KERNEL = re.compile(r"(6\.\d+|debug|newest): ")


class Tally:
    def __init__(self):
        self.passed, self.failed = 0, []
        self.lock = threading.Lock()

    def report(self, job, line):
        """Take a line: "ok ...", "not ok ...", "# a reason", or noise."""
        with self.lock:
            self.passed += line.startswith("ok ")
            if line.startswith("not ok "):
                # A guest's test is named as far as the number of its case.
                name = re.sub(r"(\[\d+:).*", r"\1", line[len("not ok "):])
                self.failed.append((line, name if KERNEL.match(name) else job))
            if line.startswith(("ok ", "not ok ", "#")):
                print(" ".join(line.splitlines()), flush=True)

    def run(self, name, job):
        report = partial(self.report, name)
        try:
            job(report)
        except Exception:
            for line in traceback.format_exc(limit=-2).splitlines():
                report(f"# {line}")
            report(f"not ok {name}")
        host.progress(f"done: {name}")


def chosen(jobs):
    """ONLY is a job's name, or else part of the names of guest tests."""
    only = os.environ.get("GPIOLCD_ONLY", "")
    if only in dict(jobs):
        os.environ["GPIOLCD_ONLY"] = ""
        return [job for job in jobs if job[0] == only]
    kernel = KERNEL.match(only)
    only = os.environ["GPIOLCD_ONLY"] = only[kernel.end() if kernel else 0:]
    suite = re.match(r"(\w+):", only)
    return [(name, job) for name, job in jobs if not only or (
        isinstance(job, partial) and (not suite or suite[1] in name.split())
        and (not kernel or kernel[1] == name.split()[0]))]


def test_newest():
    """What runs on Debian's 6.12, on its newest kernel instead."""
    run("test-newest", [
        (name.replace("6.12", "newest"), partial(job, name="newest"))
        for name, job in QUICK if name.startswith("6.12")])


def run(target, jobs):
    tally = Tally()
    with ThreadPoolExecutor(host.JOBS) as pool:
        for name, job in chosen(jobs):
            pool.submit(tally.run, name, job)
    for line, only in tally.failed:
        print(f"{line}\n    make {target} ONLY={shlex.quote(only)}")
    print(f"{tally.passed} passed, {len(tally.failed)} failed")
    sys.exit(bool(tally.failed) or not tally.passed)
