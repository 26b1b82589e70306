# SPDX-License-Identifier: GPL-2.0-only
"""Runs a suite, each test on an empty machine. See checks/sandbox.py.

Usage: main.py PATTERN MODULE
"""

import os
import signal
import sys
import tempfile

import harness
import machine

TIME_LIMIT = 120


def main():
    pattern, module = sys.argv[1:]
    tests = list(harness.tests_of(module, pattern))
    signal.signal(signal.SIGALRM, harness.give_up)
    machine.hide_the_real_one()
    for title, test, case in tests:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            machine.empty()
            signal.alarm(TIME_LIMIT)
            problem = harness.attempt(test, *case)
        for line in problem.splitlines():
            print("#", line[:600])
        print("not ok" if problem else "ok", title, flush=True)


main()
