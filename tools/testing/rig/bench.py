# SPDX-License-Identifier: GPL-2.0-only
"""make bench."""

from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import TESTING, progress


def bench() -> None:
    kernel = kernels.stock("6.12")
    progress("building")
    guest = qemu.Guest(
        kernel, "python3 -S -u -c 'import bench; bench.main()'",
        catalog.tree(),
        [modules.build("gpiolcd", kernel), modules.build("lcdsim", kernel),
         *modules.mainline(kernel)],
        [image.python()],
        {**qemu.test_files(),
         "usr/bin/frames": programs.compile_c(TESTING / "bench/frames.c")})
    progress("measuring on a simulated 20x4 at 270 kHz, in simulated time")
    guest.run(lambda line: line.startswith("[") or print(line, flush=True))
