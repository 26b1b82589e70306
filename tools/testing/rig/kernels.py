# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that the module is built for and booted on."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path

from . import debian
from .host import JOBS, TESTING, Failure, cached, progress, run

# Debian's architecture: the kernel's, the compiler prefix, the kernel flavour.
ARCHES = {
    "arm64": ("arm64", "aarch64-linux-gnu", "arm64"),
    "armhf": ("arm", "arm-linux-gnueabihf", "armmp"),
    "amd64": ("x86", "x86_64-linux-gnu", "amd64"),
}
PROGRESS_SECONDS, DEBUG_OBJECTS = 20, 740


@dataclass(frozen=True)
class Kernel:
    name: str
    series: str
    arch: str
    kdir: Path
    root: Path
    suite: str = debian.GUEST_SUITE
    settings: tuple[str, ...] = ()

    @property
    def image(self) -> Path:
        return next(path for place in ("boot", "usr/lib/modules/*")
                    for path in self.root.glob(f"{place}/vmlinuz*"))

    @property
    def make(self) -> list[str]:
        """The start of a command that builds external modules."""
        return ["make", "-s", f"-j{JOBS}", "-C", str(self.kdir),
                *toolchain(self.arch), "CONFIG_DEBUG_INFO_BTF_MODULES=",
                *self.settings]


def compiler(arch: str) -> str:
    """Install the compiler for an architecture and return its prefix."""
    triplet = ARCHES[arch][1]
    # The build also runs programs of its own.
    debian.install("gcc", "libc6-dev")
    if arch != debian.host_arch():
        debian.install("gcc-" + triplet.replace("_", "-"),
                       f"libc6-dev-{arch}-cross")
    return triplet + "-"


def toolchain(arch: str) -> list[str]:
    return [f"ARCH={ARCHES[arch][0]}", f"CROSS_COMPILE={compiler(arch)}"]


def relocate(root: Path) -> None:
    """Make unpacked headers work from where they lie."""
    if not (root / "usr/lib").exists():
        raise Failure(f"{root} has no kbuild scripts")
    for link in [*root.glob("usr/src/*"), *root.glob("usr/src/*/*")]:
        if link.is_symlink() and link.readlink().is_absolute():
            target = root / link.readlink().relative_to("/")
            link.unlink()
            link.symlink_to(target)
    for makefile in root.glob("usr/src/linux-headers-*/Makefile"):
        if "-common" not in makefile.parent.name:
            text = re.sub("(?<=[ =])(?=/usr/src)", str(root),
                          makefile.read_text())
            makefile.write_text(text)


def _make_in_source(output: Path, arch: str, *targets: str) -> None:
    debian.install("make", "gcc", "flex", "bison", "bc", "libc6-dev")
    run("make", "-s", f"-j{JOBS}", "-C", source(), f"O={output}",
        *toolchain(arch), *targets)


def _replace_modpost(root: Path, arch: str) -> None:
    """Debian's takes a 32-bit device table to have the host's layout."""
    _make_in_source(root / "modpost", arch, "allnoconfig", "prepare0")
    shutil.copy(root / "modpost/scripts/mod/modpost",
                next(root.glob("usr/lib/linux-kbuild-*/scripts/mod")))


def stock(series: str, arch: str = "arm64") -> Kernel:
    """Debian's own kernel; only arm64 comes with an image to boot."""
    flavour = ARCHES[arch][2]

    def fetch(root: Path) -> None:
        # Signed images and meta-packages may lag behind the headers for days.
        headers = debian.latest(
            arch, f"linux-headers-{series}[.][-+.0-9deb]+-{flavour}")
        packages = [headers, debian.dependency(arch, headers, r"\S+-common")]
        if arch == "arm64":
            packages.append(headers.replace("headers", "image") + "-unsigned")
        debian.unpack(arch, packages, root)
        debian.unpack(debian.host_arch(), [
            debian.dependency(arch, headers, r"linux-kbuild\S+")], root)
        relocate(root)
        if arch == "armhf":
            _replace_modpost(root, arch)

    root = cached(f"linux-{series}-{arch}", fetch)
    # The headers call for the compiler that the kernel was built with.
    debian.install("make", "libelf1", "gcc-12" + (
        "" if arch == debian.host_arch()
        else "-" + ARCHES[arch][1].replace("_", "-")))
    kdir = next(root.glob(f"usr/src/linux-headers-*-{flavour}"))
    return Kernel(f"{series}-{arch}", series, arch, kdir, root)


def source() -> Path:
    """The 6.12 source tree: for checkpatch, and the builds of kernels."""
    def fetch(root: Path) -> None:
        debian.install("xz-utils")
        debian.unpack(debian.host_arch(), ["linux-source-6.12"], root)
        progress("unpacking the kernel source")
        run("tar", "-C", root, "--strip-components=1", "-xf",
            root / "usr/src/linux-source-6.12.tar.xz")
        shutil.rmtree(root / "usr/src")

    return cached("linux-source-6.12", fetch)


def debug() -> Kernel:
    """A small 6.12 with the checkers of debug.config."""
    config = TESTING / "debug.config"

    def build(root: Path) -> None:
        _make_in_source(root, "arm64", f"KCONFIG_ALLCONFIG={config}",
                        "allnoconfig")
        wanted = {line for line in config.read_text().splitlines()
                  if line.startswith("CONFIG_")}
        lost = wanted - set((root / ".config").read_text().splitlines())
        if lost:
            raise Failure(f"debug.config: not in effect: {sorted(lost)}")
        progress("building the debug kernel (once; about 15 CPU-minutes)")
        with ThreadPoolExecutor() as pool:
            made = pool.submit(_make_in_source, root, "arm64", "Image",
                               "modules")
            while wait([made], PROGRESS_SECONDS).not_done:
                progress(f"  {len(list(root.rglob('*.o')))} of about "
                         f"{DEBUG_OBJECTS} files are compiled")
            made.result()
        (root / "boot").mkdir()
        shutil.copy(root / "arch/arm64/boot/Image", root / "boot/vmlinuz")

    root = cached("linux-debug", build, config.read_text())
    return Kernel("debug", "6.12", "arm64", root, root)


def minimal(options: list[str]) -> Kernel:
    """Headers for an x86 that has modules, these options and nothing else."""
    wanted = "".join(f"CONFIG_{option}=y\n"
                     for option in ["MODULES", "PRINTK", *options])

    def prepare(root: Path) -> None:
        (root / "wanted").write_text(wanted)
        _make_in_source(root, "amd64", f"KCONFIG_ALLCONFIG={root}/wanted",
                        "allnoconfig", "modules_prepare")

    root = cached("linux-minimal", prepare, wanted)
    return Kernel(root.name, "6.12", "amd64", root, root)


# Mainline's drivers, to compare with, and what some wirings need.
MAINLINE = ["auxdisplay/charlcd", "auxdisplay/hd44780_common",
            "auxdisplay/hd44780", "gpio/gpio-pcf857x", "gpio/gpio-74x164",
            "spi/spi-bitbang", "spi/spi-gpio", "auxdisplay/panel"]
# The debug kernel has these built in.
MAINLINE_FOR_STOCK = ["pinctrl/pinctrl-mcp23s08",
                      "pinctrl/pinctrl-mcp23s08_i2c"]
MAINLINE_HEADERS = ["auxdisplay/charlcd", "auxdisplay/hd44780_common",
                    "spi/spi-bitbang-txrx", "pinctrl/pinctrl-mcp23s08"]


def mainline_files(kernel: Kernel) -> list[Path]:
    series = kernel.series
    drivers = (MAINLINE + MAINLINE_FOR_STOCK * (kernel.name != "debug")
               + ["pwm/pwm-gpio"] * (series != "6.1"))
    names = [f"drivers/{name}.c" for name in drivers]
    names += [f"drivers/{name}.h" for name in MAINLINE_HEADERS]

    def fetch(root: Path) -> None:
        package = f"linux-source-{series}"
        debian.install("xz-utils")
        debian.unpack(debian.host_arch(), [package], root, kernel.suite)
        run("tar", "-C", root, "--strip-components=1", "-xf",
            root / f"usr/src/{package}.tar.xz",
            *(f"{package}/{name}" for name in names))
        shutil.rmtree(root / "usr/src")

    root = source() if kernel.name == "debug" else cached(
        f"drivers-{series}", fetch, repr(names))
    return [root / name for name in names]
