# SPDX-License-Identifier: GPL-2.0-only
"""The newest kernel that Debian packages, with the compiler that built it."""

import re
from pathlib import Path

from . import debian, kernels
from .host import cached, run

TRIPLET = "aarch64-linux-gnu"


def _use_own_libraries(root: Path) -> None:
    """These programs need a later C library than the host's."""
    debian.install("patchelf")
    loader = next(root.glob("usr/lib/*-linux-gnu/ld-linux*"))
    for path in root.rglob("*"):
        if path.is_symlink() or not path.is_file():
            continue
        with open(path, "rb") as file:
            if file.read(4) != b"\x7fELF" or not path.stat().st_mode & 0o100:
                continue
        if "interpreter" in run("readelf", "-l", path):
            run("patchelf", "--set-interpreter", loader, path)
            run("patchelf", "--force-rpath", "--set-rpath", loader.parent,
                path)


def kernel() -> kernels.Kernel:
    host, suite = debian.host_arch(), debian.NEWEST
    headers = debian.dependency("arm64", "linux-headers-arm64",
                                r"linux-headers-\d\S+", suite)
    gcc = debian.dependency("arm64", headers, r"gcc-\S+", suite).removesuffix(
        "-for-host")

    def fetch(root: Path) -> None:
        debian.unpack(host, debian.closure(
            host, f"{gcc}-{TRIPLET}", f"cpp-{gcc[4:]}-{TRIPLET}",
            f"binutils-{TRIPLET}",
            debian.dependency("arm64", headers, r"linux-kbuild\S+", suite),
            suite=suite), root, suite)
        _use_own_libraries(root)
        debian.unpack("arm64", [
            debian.dependency("arm64", headers, r"\S+-common", suite), *(
                headers.replace("headers", part)
                for part in ("headers", "base", "binary", "modules"))],
            root, suite)
        kernels.relocate(root)

    root = cached(headers, fetch)
    series = re.findall(r"\d+\.\d+", headers)[0]
    return kernels.Kernel(
        f"{series}-arm64", series, "arm64", root / "usr/src" / headers, root,
        suite, (f"CC={root}/usr/bin/{TRIPLET}-{gcc}",
                f"LD={root}/usr/bin/{TRIPLET}-ld", "CONFIG_PAHOLE_VERSION=0"))
