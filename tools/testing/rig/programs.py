# SPDX-License-Identifier: GPL-2.0-only
"""Programs for the guest, linked statically."""

from pathlib import Path

from . import kernels
from .host import BUILD, ROOT, run

WARNINGS = ["-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror"]


def compile_c(source: Path, arch: str = "arm64") -> Path:
    program = BUILD / arch / source.stem
    program.parent.mkdir(parents=True, exist_ok=True)
    run(kernels.compiler(arch) + "gcc", "-static", "-s", "-O2", *WARNINGS,
        f"-I{ROOT}/driver/uapi", "-o", program, source)
    return program
