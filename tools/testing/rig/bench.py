# SPDX-License-Identifier: GPL-2.0-only
"""make bench."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor

from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import TESTING, progress

RUN = "python3 -S -u -c 'import bench; bench.{}'"


def show(line: str) -> None:
    if not line.startswith("["):
        print(line, flush=True)


def bench() -> None:
    kernel = kernels.stock("6.12")
    progress("building")
    guest = qemu.Guest(
        kernel, "", catalog.tree(), modules.for_tests(kernel),
        [image.python()],
        {**qemu.test_files(),
         **programs.python_package(), "usr/bin/lcdctl": programs.lcdctl(),
         **{f"usr/bin/{path.stem}": programs.compile_c(path)
            for path in TESTING.glob("bench/*.c")}})
    progress("measuring on a simulated 20x4 at 270 kHz, in simulated time")
    rounds = dataclasses.replace(guest, command=RUN.format("watch_memory()"),
                                 exact=False, cpus=1, time_limit=3600)
    with ThreadPoolExecutor() as pool:
        beside = pool.submit(rounds.run)
        for guest.shift in 0, 2:
            guest.command = RUN.format(f"main({1 << guest.shift})")
            guest.run(show)
        progress("waiting for lcdctl watch to run a page 100,000 times")
        for line in beside.result():
            show(line)
