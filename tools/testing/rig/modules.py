# SPDX-License-Identifier: GPL-2.0-only
"""Kernel modules, built outside the checkout's source folders."""

import shutil
import subprocess
from pathlib import Path

from . import kernels
from .host import BUILD, ROOT, Failure, cached, run
from .kernels import Kernel

SOURCES = {"gpiolcd": (ROOT, ["Kbuild", "dkms.conf", "driver"]),
           "lcdsim": (ROOT / "tools/sim", ["."])}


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


def build(name: str, kernel: Kernel, *flags: str, tag: str = "") -> Path:
    """Build one of our modules. Anything that kbuild prints is a failure."""
    folder = BUILD / "modules" / (kernel.name + tag) / name
    stage(name, folder)
    printed = run(*kernel.make, f"M={folder}", "W=1", "KCFLAGS=-Werror",
                  *flags, "modules")
    if printed.strip():
        shutil.rmtree(folder)
        raise Failure(f"{name} for {kernel.name}:\n{printed}")
    return folder / f"{name}.ko"


def mainline(kernel: Kernel) -> list[Path]:
    """Modules from the kernel's own tree that its package may lack."""
    def make(folder: Path) -> None:
        for source in kernels.mainline_files(kernel.series):
            shutil.copy(source, folder)
        objects = " ".join(Path(name).name + ".o" for name in kernels.MAINLINE)
        (folder / "Kbuild").write_text(f"obj-m := {objects}\n")
        run(*kernel.make, f"M={folder}", "modules")
        for name in ("ledtrig-timer",):
            for module in kernel.root.glob(f"**/kernel/drivers/**/{name}.ko*"):
                with open(folder / f"{name}.ko", "wb") as unpacked:
                    subprocess.run(["xzcat", "-f", module], stdout=unpacked,
                                   check=True)

    return sorted(cached(f"mainline-{kernel.name}", make,
                         str(kernel.kdir)).glob("*.ko"))
