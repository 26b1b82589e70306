# SPDX-License-Identifier: GPL-2.0-only
"""make bench."""

from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import TESTING, progress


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
    for guest.shift in 0, 2:
        guest.command = ("python3 -S -u -c "
                         f"'import bench; bench.main({1 << guest.shift})'")
        guest.run(lambda line: line.startswith("[") or print(line, flush=True))
