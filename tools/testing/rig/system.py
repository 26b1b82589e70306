# SPDX-License-Identifier: GPL-2.0-only
"""A whole Debian, as its owner has it: a minimal root with a user.

Packages are installed and compiled in a chroot, since an emulated CPU would
take most of an hour for that. Whatever needs the kernel runs in QEMU.
"""

import os
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from . import debian, modules
from .console import Console
from .host import Failure, cached, progress, run

SUITE = "trixie"
PACKAGES = ["systemd-sysv", "udev", "kmod", "login", "sudo"]
USER = PASSWORD = "owner"
USERS_PATH = "/usr/local/bin:/usr/bin:/bin"
AS_ROOT = ["sudo"] if os.geteuid() else []

# Debian's architecture: QEMU's package, its command, and the console.
MACHINES = {
    "amd64": ("qemu-system-x86", "qemu-system-x86_64 -M q35", "ttyS0"),
    "arm64": ("qemu-system-arm", "qemu-system-aarch64 -M virt -cpu cortex-a53",
              "ttyAMA0"),
}


def _minimal_root() -> Path:
    """Returns a tar archive, with the host's architecture."""
    packages = [*PACKAGES, f"linux-image-{debian.host_arch()}"]

    def make(folder: Path) -> None:
        debian.install("mmdebstrap")
        progress("making a minimal Debian root")
        run(*AS_ROOT, "mmdebstrap", "--variant=minbase",
            f"--include={','.join(packages)}", SUITE, folder / "root.tar",
            debian.mirrors()[0])

    return cached(f"root-{SUITE}", make, repr(packages)) / "root.tar"


class System:
    """A root file system in a folder, which can be changed and booted."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.root = folder / "root"
        self.disk = folder / "disk"
        self.root.mkdir()
        run(*AS_ROOT, "tar", "-xf", _minimal_root(), "-C", self.root)
        self.release, = os.listdir(self.root / "usr/lib/modules")
        self._chroot("sh", "-ec", f"""
            useradd -m -s /bin/bash -G sudo {USER}
            echo {USER}:{PASSWORD} | chpasswd
            echo '{USER} ALL=(ALL) NOPASSWD: ALL' > /etc/sudoers.d/{USER}
            echo debian > /etc/hostname
            echo 127.0.0.1 localhost debian $(uname -n) > /etc/hosts""")
        self.copy_in(Path("/etc/resolv.conf"), "/etc/resolv.conf", "root")

    def _chroot(self, *command: str) -> str:
        """Nothing in there is able to load a module into the host's kernel."""
        proxies = [f"{name}={value}" for name, value in os.environ.items()
                   if name.lower().endswith("_proxy")]
        return run(*AS_ROOT, "env", "-i", "PATH=/usr/sbin:/usr/bin:/sbin:/bin",
                   *proxies, "unshare", "--mount", "--pid", "--fork",
                   f"--mount-proc={self.root}/proc", "setpriv",
                   "--bounding-set=-sys_module", "chroot", self.root, *command)

    def run(self, script: str) -> str:
        """Run commands as the user, in the chroot. Returns all they print."""
        return self._chroot(
            "setpriv", f"--reuid={USER}", f"--regid={USER}", "--init-groups",
            "env", f"PATH={USERS_PATH}", f"HOME=/home/{USER}", f"USER={USER}",
            "bash", "-ec", f"cd\n{script}")

    def copy_in(self, source: Path, path: str, owner: str = USER) -> None:
        run(*AS_ROOT, "cp", "-RLT", source, f"{self.root}{path}")
        self._chroot("chown", "-R", f"{owner}:", path)

    def build_simulator(self) -> Path:
        """This root must have its kernel's headers by now."""
        sources = self.folder / "lcdsim"
        modules.stage("lcdsim", sources)
        self.copy_in(sources, "/tmp/lcdsim")
        self.run(f"make -sj2 -C /lib/modules/{self.release}/build "
                 "M=/tmp/lcdsim CONFIG_DEBUG_INFO_BTF_MODULES= modules")
        return Path(shutil.copy(self.root / "tmp/lcdsim/lcdsim.ko",
                                self.folder))

    def plug_in(self, simulator: Path) -> None:
        """The simulator stands for an I2C adapter with a backpack on it."""
        self.copy_in(simulator, f"/lib/modules/{self.release}/lcdsim.ko",
                     "root")
        self._chroot("sh", "-ec", f"""
            depmod {self.release}
            echo lcdsim > /etc/modules-load.d/lcdsim.conf
            echo options lcdsim backpack=1 > /etc/modprobe.d/lcdsim.conf""")

    def make_disk(self) -> None:
        """From here on, boots see the root as it is now."""
        debian.install("e2fsprogs")
        self.disk.unlink(missing_ok=True)
        self.disk.touch()
        run(*AS_ROOT, "mke2fs", "-qt", "ext4", "-d", self.root, self.disk,
            "4G")

    def keep_settings(self) -> None:
        """Bring /etc back from the disk, with what the boots have changed."""
        run(*AS_ROOT, "rm", "-r", self.root / "etc")
        run(*AS_ROOT, "debugfs", "-R", f"rdump /etc {self.root}", self.disk)

    @contextmanager
    def boot(self) -> Iterator[Console]:
        """The user logs in, and at the end powers the machine off."""
        package, qemu, terminal = MACHINES[debian.host_arch()]
        debian.install(package)
        with Console([
            *qemu.split(), "-m", "1024", "-nic", "none", "-display", "none",
            "-serial", "stdio", "-no-reboot",
            "-drive", f"file={self.disk},format=raw,if=virtio,cache=unsafe",
            "-kernel", f"{self.root}/boot/vmlinuz-{self.release}",
            "-initrd", f"{self.root}/boot/initrd.img-{self.release}",
            "-append", f"root=/dev/vda rw quiet console={terminal} panic=-1",
        ]) as console:
            console.log_in(USER, PASSWORD)
            yield console
            console.type("sudo poweroff")
            console.expect("reboot: Power down")


@contextmanager
def fresh() -> Iterator[System]:
    if debian.host_arch() not in MACHINES:
        raise Failure(f"the host must be one of: {' '.join(MACHINES)}")
    folder = Path(tempfile.mkdtemp(prefix="gpiolcd-system-"))
    try:
        yield System(folder)
    finally:
        run(*AS_ROOT, "rm", "-rf", "--one-file-system", folder)
