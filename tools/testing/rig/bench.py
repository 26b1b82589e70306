# SPDX-License-Identifier: GPL-2.0-only
"""make bench."""

import subprocess
import tempfile
import time
from pathlib import Path

from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import BUILD, TESTING, Failure, progress, run


def watch_memory() -> None:
    """On the host, since a guest would take half an hour for the rounds."""
    print("\nlcdctl watch on the host, with a stand-in for the display; "
          "target under 2 MB of its own")
    programs.tables()
    folder = programs.make_tools(
        BUILD / "stand-in", "", "lcdctl",
        f"LDFLAGS={TESTING}/bench/display.c")
    with tempfile.TemporaryDirectory(dir=BUILD) as name:
        pages, tally = Path(name, "pages"), Path(name, "tally")
        pages.mkdir()
        tally.touch()
        run("gcc", "-static", "-o", pages / "count", TESTING / "bench/count.c")
        (pages / "fails").symlink_to("/bin/false")
        with subprocess.Popen(
                [folder / "lcdctl", "-d", "/dev/null", "watch", "--every",
                 "1e-6", "--pages", "1e-6", pages],
                cwd=name, stderr=subprocess.DEVNULL) as watch:
            for rounds in 100, 100000:
                while tally.stat().st_size < rounds:
                    if watch.poll() is not None:
                        raise Failure("lcdctl watch has stopped")
                    time.sleep(0.1)
                status = Path(f"/proc/{watch.pid}/status").read_text()
                kib = int(status.split("RssAnon:")[1].split()[0])
                print(f"  after {rounds} rounds: {kib} KiB",
                      "met" if kib < 2000 else "MISSED")
            watch.terminate()


def bench() -> None:
    kernel = kernels.stock("6.12")
    progress("building")
    guest = qemu.Guest(
        kernel, "", catalog.tree(), modules.for_tests(kernel),
        [image.python()],
        {**qemu.test_files(),
         **programs.python_package(), "usr/bin/lcdctl": programs.lcdctl(),
         "usr/bin/frames": programs.compile_c(TESTING / "bench/frames.c")})
    progress("measuring on a simulated 20x4 at 270 kHz, in simulated time")
    for guest.shift in 0, 2:
        guest.command = ("python3 -S -u -c "
                         f"'import bench; bench.main({1 << guest.shift})'")
        guest.run(lambda line: line.startswith("[") or print(line, flush=True))
    watch_memory()
