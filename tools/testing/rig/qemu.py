# SPDX-License-Identifier: GPL-2.0-only
"""Boots a guest. Modules are loaded there, and never on the host."""

import subprocess
import tempfile
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable

from . import debian, image
from .host import BUILD, TESTING, Failure, run
from .kernels import Kernel

TIME_LIMIT = 1500
# Any splat ends the guest. The rest skips what only makes a boot slow.
COMMAND_LINE = ("quiet panic=-1 panic_on_warn=1 oops=panic nokaslr "
                "cryptomgr.notests rcupdate.rcu_expedited=1 "
                "initcall_blacklist=tracer_init_tracefs,trace_eval_init,"
                "load_system_certificate_list")


def install() -> None:
    debian.install("qemu-system-arm", "device-tree-compiler")


def test_files() -> dict[str, Path | bytes]:
    """The guest's half of the rig."""
    sources = [*TESTING.glob("guest/*.py"), *TESTING.glob("sim/*.py"),
               TESTING / "sim/font.txt"]
    return {f"rig/{source.name}": source for source in sources}


@dataclass
class Guest:
    """With exact set, one CPU takes 2 ** shift virtual ns an instruction."""

    kernel: Kernel
    command: str
    nodes: str = ""
    modules: list[Path] = field(default_factory=list)
    images: list[Path] = field(default_factory=list)
    files: dict[str, Path | bytes] = field(default_factory=dict)
    exact: bool = True
    cpus: int = 2
    shift: int = 0
    time_limit: int = TIME_LIMIT
    # Linking the hundreds of panels in the whole catalog takes long.
    device_links: bool = False

    def machine(self, folder: Path) -> list[str]:
        options = ["-M", "virt", "-cpu", "cortex-a53", "-m", "1024", "-nic",
                   "none"]
        options += (["-icount", f"shift={self.shift},sleep=off"] if self.exact
                    else ["-smp", str(self.cpus)])
        tree = folder / "tree.dtb"
        run("qemu-system-aarch64", *options, "-display", "none", "-M",
            f"dumpdtb={tree}")
        source = folder / "tree.dts"
        source.write_text(run("dtc", "-q", "-O", "dts", tree) + self.nodes)
        run("dtc", "-q", "-@", "-o", tree, source)
        return [*options, "-dtb", str(tree), "-append",
                "console=ttyAMA0 " + COMMAND_LINE
                + " fw_devlink=off" * (not self.device_links)]

    def arguments(self, folder: Path) -> list[str]:
        files: dict[str, Path | bytes] = {
            "init": TESTING / "guest/init.sh",
            "command": self.command.encode(), **self.files}
        for module in self.modules:
            stripped = folder / module.name
            run("aarch64-linux-gnu-strip", "-g", "-o", stripped, module)
            files[f"modules/{module.name}"] = stripped
        parts = [part.read_bytes() for part in [image.shell(), *self.images]]
        (folder / "initrd").write_bytes(b"".join(parts) + image.archive(files))
        return ["qemu-system-aarch64", *self.machine(folder), "-display",
                "none", "-no-reboot", "-kernel", str(self.kernel.image),
                "-initrd", str(folder / "initrd")]

    def scratch(self) -> "tempfile.TemporaryDirectory[str]":
        install()
        BUILD.mkdir(exist_ok=True)
        return tempfile.TemporaryDirectory(dir=BUILD)

    def interact(self) -> None:
        with self.scratch() as folder:
            subprocess.run([*self.arguments(Path(folder)), "-serial",
                            "mon:stdio"], check=False)

    def run(self, watch: Callable[[str], object] = len) -> list[str]:
        """Return the console's lines, and show each to watch() as it comes."""
        lines = []
        with self.scratch() as folder, subprocess.Popen(
                [*self.arguments(Path(folder)), "-serial", "stdio"],
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT, encoding="utf-8",
                errors="replace") as qemu:
            watchdog = threading.Timer(self.time_limit, qemu.kill)
            watchdog.daemon = True
            watchdog.start()
            for line in qemu.stdout or []:
                lines.append(line.rstrip("\n"))
                watch(lines[-1])
                if "reboot: System halted" in line:
                    qemu.terminate()
            watchdog.cancel()
        if not any("command exited with 0" in line for line in lines):
            raise Failure("the guest failed:\n" + "\n".join(lines[-80:]))
        return lines
