# SPDX-License-Identifier: GPL-2.0-only
"""make test: every job, a few at a time, and one count at the end."""

import os
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from rig import host, image

from . import guests, installing, overlays, service, units


def guest(kernel, suites, **options):
    return (f"{kernel} {suites}",
            partial(guests.boot, name=kernel, suites=suites, **options))


# The longest come first.
JOBS = [
    guest("debug", "waiting lifetime", exact=False),
    guest("debug", "matrix probe files ioctls rows parameters health"),
    guest("6.12", "repair health"),
    ("installing", installing.test_installing),
    guest("6.12", "mainline planner margins lcd_wiring"),
    guest("6.12", "matrix wirings probe files ioctls text lcdctl bridge"),
    guest("6.12", "rows slots letters glyph_files layout places python "
          "headers parameters lights"),
    guest("6.12", "watch notices pages python_scripts"),
    guest("6.1", "matrix wirings probe files ioctls parameters health "
          "own_port"),
    guest("6.12", "own_port"),
    guest("6.12", "fast_host", tree=guests.FAST_HOST),
    guest("debug", "setup setup_own_port", tree=guests.PI),
    guest("debug", "setup_obstacles", tree=guests.PI),
    ("units", units.test_units),
    ("large glyph files", units.test_large_glyph_files),
    ("tables", units.test_tables),
    ("pi3", overlays.test_raspberry_pi_3),
    ("architectures", installing.test_other_architectures),
    ("python", installing.test_python),
    ("service", service.test_service),
    ("shutdown", guests.test_shutdown),
    ("overlays", overlays.test_parameters),
    ("demo", installing.test_demo),
]


class Tally:
    def __init__(self):
        self.passed, self.failed = 0, []
        self.lock = threading.Lock()

    def report(self, line):
        """Take a line: "ok ...", "not ok ...", "# a reason", or noise."""
        with self.lock:
            self.passed += line.startswith("ok ")
            if line.startswith("not ok "):
                self.failed.append(line)
            if line.startswith(("ok ", "not ok ", "#")):
                print(line, flush=True)

    def run(self, name, job):
        try:
            job(self.report)
        except Exception:
            for line in traceback.format_exc(limit=-2).splitlines():
                self.report(f"# {line}")
            self.report(f"not ok {name}")
        host.progress(f"done: {name}")


def chosen(jobs):
    """ONLY is a job's name, or else part of the names of guest tests."""
    only = os.environ.get("GPIOLCD_ONLY", "")
    if only in dict(jobs):
        os.environ["GPIOLCD_ONLY"] = ""
        return [job for job in jobs if job[0] == only]
    suite = only.partition(":")[0] if ":" in only else ""
    return [(name, job) for name, job in jobs
            if not only or isinstance(job, partial) and suite in name]


def test():
    run(JOBS, "6.12", "6.1", "debug")


def test_newest():
    """What runs on Debian's 6.12, on its newest kernel instead."""
    run([(name.replace("6.12", "newest"), partial(job, name="newest"))
         for name, job in JOBS if name.startswith("6.12")], "newest")


def run(all_jobs, *kernels):
    jobs, tally = chosen(all_jobs), Tally()
    # What jobs share is built first, so that no two build the same thing.
    host.progress("building")
    for kernel in kernels:
        guests.modules_for(kernel)
    guests.files()
    image.python()
    image.clients()

    with ThreadPoolExecutor(host.JOBS) as pool:
        for name, job in jobs:
            pool.submit(tally.run, name, job)
    print(*tally.failed, f"{tally.passed} passed, {len(tally.failed)} failed",
          sep="\n")
    sys.exit(bool(tally.failed) or not tally.passed)
