# SPDX-License-Identifier: GPL-2.0-only
"""make test and its kin: jobs, a few at a time, and one count at the end."""

import ast
import importlib
import os
import re
import shlex
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Callable

from rig import host

from . import guests, sandbox

# The make targets whose own jobs each target runs.
INCLUDES = {
    "check": ["check"],
    "test": ["check", "test"],
    "test-rest": ["test-rest"],
    "test-full": ["check", "test", "test-rest"],
}
KERNEL = re.compile(r"(host|6\.\d+|debug|newest): ")


@dataclass
class Job:
    name: str
    target: str
    run: Callable
    source: str = ""  # of a suite, whose tests can be chosen by name


def suites(folder):
    """The longest files come first, as they mostly take longest."""
    for path in sorted(host.TESTING.glob(f"{folder}/test_*.py"),
                       key=lambda path: -path.stat().st_size):
        yield path.stem.removeprefix("test_"), path.read_text()


def boots_of(source):
    """A guest's suite cannot be imported here, so this reads its BOOTS."""
    found = re.search(r"^BOOTS = (.*)", source, re.MULTILINE)
    return ast.literal_eval(found[1]) if found else {"6.12": "usual"}


def guest_jobs(stock):
    for suite, source in suites("guest"):
        for kernel, machine in boots_of(source).items():
            target = "test" if kernel == "6.12" else "test-rest"
            kernel = stock if kernel == "6.12" else kernel
            yield Job(f"{kernel} {suite}", target, partial(
                guests.boot, name=kernel, suite=suite,
                **guests.MACHINES[machine]), source)


def host_jobs():
    for suite, source in suites("host"):
        yield Job(f"host {suite}", "check",
                  partial(sandbox.run_suite, suite=suite), source)


def check_jobs():
    for suite, _ in suites("checks"):
        module = importlib.import_module(f"checks.test_{suite}")
        for name, function in vars(module).items():
            if name.startswith("test_"):
                yield Job(name.removeprefix("test_").replace("_", " "),
                          getattr(module, "TARGET", "test-rest"), function)


def jobs_of(target):
    if target == "test-newest":
        return [job for job in guest_jobs("newest") if job.target == "test"]
    return [job for job in (*check_jobs(), *host_jobs(), *guest_jobs("6.12"))
            if job.target in INCLUDES[target]]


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
    """ONLY is a job's name, or else part of the names of a suite's tests."""
    only = os.environ.get("GPIOLCD_ONLY", "")
    named = [job for job in jobs if job.name == only]
    if named or not only:
        os.environ["GPIOLCD_ONLY"] = ""
        return named or jobs

    jobs = [job for job in jobs if job.source]
    if kernel := KERNEL.match(only):
        only = os.environ["GPIOLCD_ONLY"] = only[kernel.end():]
        jobs = [job for job in jobs if job.name.split()[0] == kernel[1]]
    if suite := re.match(r"(\w+):", only):
        return [job for job in jobs if job.name.split()[1] == suite[1]]
    return [job for job in jobs
            if only in job.source.replace("_", " ")] or jobs


def run(target):
    tally = Tally()
    with ThreadPoolExecutor(host.JOBS) as pool:
        for job in chosen(jobs_of(target)):
            pool.submit(tally.run, job.name, job.run)
    for line, only in tally.failed:
        print(f"{line}\n    make {target} ONLY={shlex.quote(only)}")
    print(f"{tally.passed} passed, {len(tally.failed)} failed")
    sys.exit(bool(tally.failed) or not tally.passed)
