# SPDX-License-Identifier: GPL-2.0-only
"""Kernel modules, built outside the checkout's source folders."""

import shutil
import subprocess
from pathlib import Path

from . import debian, kernels
from .host import BUILD, ROOT, Failure, cached, run
from .kernels import Kernel

SOURCES = {"gpiolcd": (ROOT, ["Kbuild", "dkms.conf", "driver"]),
           "lcdsim": (ROOT / "tools/testing/sim", ["."])}
BUILT = {"gpiolcd", "gpiolcd-parport", "gpiolcd-keys", "gpiolcd-leds"}
SHIPPED = ["parport", "ledtrig-timer", "leds-gpio", "leds-pwm", "evdev",
           "led-class-multicolor", "leds-pwm-multicolor", "dummy", "i2c-dev",
           "uinput"]


def stage(name: str, folder: Path) -> None:
    """Link a module's sources into a folder, for kbuild to work in."""
    base, entries = SOURCES[name]
    for link in folder.rglob("*"):
        if link.is_symlink():
            link.unlink()
    for entry in entries:
        for source in [base / entry, *(base / entry).rglob("*")]:
            wanted = (source.suffix in (".c", ".h", ".txt", ".conf")
                      or source.name == "Kbuild")
            if wanted and source.name != "tables.h":
                link = folder / source.relative_to(base)
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(source)


def build(name: str, kernel: Kernel, *flags: str, tag: str = "",
          quiet: bool = True) -> Path:
    """Build one of our modules. If quiet, any output is a failure."""
    folder = BUILD / "modules" / (kernel.name + tag) / name
    stage(name, folder)
    printed = run(*kernel.make, f"M={folder}", "W=1", "KCFLAGS=-Werror",
                  *flags, "modules")
    if quiet and printed.strip():
        shutil.rmtree(folder)
        raise Failure(f"{name} for {kernel.name}:\n{printed}")
    return folder / f"{name}.ko"


def shipped(kernel: Kernel, *names: str) -> list[Path]:
    """Modules from the kernel's package, if it has them as modules."""
    def make(folder: Path) -> None:
        debian.install("xz-utils")
        for name in names:
            for module in kernel.root.glob(
                    f"*/**/modules/*/kernel/drivers/**/{name}.ko*"):
                with open(folder / f"{name}.ko", "wb") as unpacked:
                    subprocess.run(["xzcat", "-f", module], stdout=unpacked,
                                   check=True)

    return sorted(cached(f"shipped-{kernel.name}", make,
                         repr((kernel.kdir, names))).glob("*.ko"))


def mainline(kernel: Kernel) -> list[Path]:
    """Modules from the kernel's own tree, of which its package lacks some."""
    sources = kernels.mainline_files(kernel)

    def make(folder: Path) -> None:
        for source in sources:
            shutil.copy(source, folder)
        objects = " ".join(source.stem + ".o" for source in sources
                           if source.suffix == ".c")
        (folder / "Kbuild").write_text(f"obj-m := {objects}\n")
        run(*kernel.make, f"M={folder}", "modules")

    return sorted(cached(f"mainline-{kernel.name}", make, repr(
        (kernel.kdir, sources))).glob("*.ko")) + shipped(kernel, *SHIPPED)


def for_tests(kernel: Kernel) -> list[Path]:
    driver = build("gpiolcd", kernel)
    return [*driver.parent.glob("gpiolcd*.ko"), build("lcdsim", kernel),
            *mainline(kernel)]
