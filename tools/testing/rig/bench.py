# SPDX-License-Identifier: GPL-2.0-only
"""make bench."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor

from guest import catalog

from . import image, kernels, modules, programs, qemu, translations
from .host import TESTING, Failure, progress

RUN = "python3 -S -u -c 'import bench; bench.{}'"


def show(line: str) -> None:
    if not line.startswith("["):
        print(line, flush=True)


def _fail_on_a_miss(lines: list[str]) -> None:
    missed = [line for line in lines if line.endswith("MISSED")]
    if missed:
        raise Failure("these targets were missed:\n" + "\n".join(missed))


def _guest() -> qemu.Guest:
    kernel = kernels.stock("6.12")
    progress("building")
    return qemu.Guest(
        kernel, "", catalog.tree(), modules.for_tests(kernel),
        [image.python(), image.page_programs()], image.with_bytecode({
            **qemu.test_files(), **programs.python_package(),
            **programs.installed_lcdctl(), **programs.pages(),
            **{f"usr/bin/{path.stem}": programs.compile_c(path)
               for path in TESTING.glob("bench/*.c")}}))


def bench() -> None:
    guest = _guest()
    progress("measuring on a simulated 20x4 at 270 kHz, in simulated time")
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(dataclasses.replace(
            guest, command=RUN.format("main(4)"), shift=2).run)
        lines = dataclasses.replace(
            guest, command=RUN.format("main(1)")).run(show)
        for line in slow.result() + translations.measure():
            show(line)
    _fail_on_a_miss(lines + slow.result())


def rounds() -> None:
    """This needs no exact time, which is slow."""
    guest = dataclasses.replace(_guest(), command=RUN.format("watch_rounds()"),
                                exact=False, cpus=1, time_limit=3600)
    progress("waiting for lcdctl watch to run a page 100,000 times")
    _fail_on_a_miss(guest.run(show))
