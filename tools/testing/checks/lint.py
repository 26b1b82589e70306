# SPDX-License-Identifier: GPL-2.0-only
"""make lint."""

import graphlib
import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

from rig import debian, kernels, modules
from rig.host import BUILD, JOBS, ROOT, Failure, progress, run, sources

from . import trees

# Checks that make no sense outside the kernel's tree, or outside the kernel.
NOT_IN_TREE = ["LINUX_VERSION_CODE"]
NOT_IN_KERNEL = ["PREFER_DEFINED_ATTRIBUTE_MACRO", "USE_NEGATIVE_ERRNO"]
# This file's macros define whole functions, one for each name in libc.
WRAPPERS = "tools/installed/lcdctl/run/preload/wrappers.c"
NOT_FOR_WRAPPERS = ["COMPLEX_MACRO", "MACRO_WITH_FLOW_CONTROL"]
BINDING = ROOT / "dts/bindings/gpiolcd,hd44780.yaml"


def silent(*command):
    """Some tools complain, and then exit with 0."""
    printed = run(*command, cwd=ROOT)
    if printed.strip():
        raise Failure(printed)


def checkpatch():
    script = kernels.source() / "scripts/checkpatch.pl"
    files = [name for name in sources("*.c", "*.h") if name != WRAPPERS]
    kernel = ("driver", "tools/testing/sim")
    for group, ignored in (
            ([name for name in files if name.startswith(kernel)], []),
            ([name for name in files if not name.startswith(kernel)],
             NOT_IN_KERNEL),
            ([WRAPPERS], NOT_IN_KERNEL + NOT_FOR_WRAPPERS)):
        silent("perl", script, "--no-tree", "--terse", "--show-types",
               "--no-summary", "--ignore", ",".join(NOT_IN_TREE + ignored),
               "--file", *group)


def include_cycles():
    """No folder of lcdctl may include one that includes it, even by a detour.
    """
    top, uses = ROOT / "tools/installed/lcdctl", {}
    for path in top.rglob("*.[ch]"):
        headers = [top / name for name in re.findall(
            r'^#include "(.*/.*)"', path.read_text(), re.MULTILINE)]
        uses.setdefault(path.parent, set()).update(
            header.parent for header in headers
            if header.exists() and header.parent != path.parent)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        raise Failure("these folders include each other: " + ", ".join(
            str(folder.relative_to(top)) for folder in error.args[1][1:]))


def sparse():
    for name in modules.SOURCES:
        modules.build(name, kernels.stock("6.1"), "C=2", tag="-sparse")


def kernel_doc():
    silent("perl", kernels.source() / "scripts/kernel-doc", "-none",
           *sources("driver/*.c", "driver/*.h"))


def shellcheck():
    silent("shellcheck", *sources("*.sh", "*.bash", ".ci/run", "debian/*.p*",
                                  "tools/installed/system/gpiolcd-*s",
                                  "tools/installed/pages/*"))


def flake8():
    silent("/usr/bin/python3", "-m", "flake8", *sources("*.py"))


def mypy():
    run("/usr/bin/python3", "-m", "mypy", "--strict", "--cache-dir",
        BUILD / "mypy", "--explicit-package-bases", "rig",
        "../installed/python/gpiolcd", "../examples/glyph.py",
        "../installed/lcdctl/run/python/RPi", "sim/picture.py",
        "guest/firmware.py", cwd=ROOT / "tools/testing",
        env={**os.environ, "MYPYPATH": "../installed/python:sim:"
             "../installed/lcdctl/run/python"})


def manual_pages():
    for page in sources("Documentation/*.[14]"):
        silent("groff", "-k", "-man", "-ww", "-z", page)


def systemd_units():
    for template in ROOT.glob("tools/installed/system/*@.service"):
        unit = BUILD / template.name.replace("@", "@lcd0")
        unit.write_text(template.read_text().replace("@BINDIR@/lcdctl",
                                                     "/bin/true"))
        silent("systemd-analyze", "verify", "--man=no", unit)


def device_trees():
    folder = BUILD / "schema"
    folder.mkdir(parents=True, exist_ok=True)
    silent("dt-doc-validate", "-u", BINDING.parent, BINDING)
    (folder / "binding.dts").write_text(run("dt-extract-example", BINDING))
    run("dtc", "-q", "-o", folder / "binding.dtb", folder / "binding.dts")

    board = folder / "beaglebone-black.dtb"
    source = kernels.source()
    omap = source / "arch/arm/boot/dts/ti/omap"
    run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
        f"-I{source}/include", "-o", folder / "board.dts",
        omap / "am335x-boneblack.dts")
    run("dtc", "-q", "-@", "-i", omap, "-o", board, folder / "board.dts")
    silent("dtc", "-@", "-o", folder / "example.dtbo",
           "dts/examples/beaglebone-black.dtso")
    run("fdtoverlay", "-i", board, "-o", board, folder / "example.dtbo")

    # A tree that must fail shows that the schema is being applied.
    wrong = shutil.copy(board, folder / "wrong.dtb")
    run("fdtput", "-ts", wrong, "/display", "gpiolcd,rom", "a01")
    printed = run("dt-validate", "-s", BINDING.parent, "-l", "gpiolcd", wrong,
                  folder / "binding.dtb", board,
                  *(tree for tree, _, _ in trees.merged_trees("schema")))
    complaints = [line for line in printed.splitlines() if ".dtb" in line]
    if len(complaints) != 1 or "'a01' is not one of" not in complaints[0]:
        raise Failure(printed or "a wrong tree was accepted")


def attempt(linter):
    try:
        linter()
    except Failure as failure:
        print(f"{linter.__name__}: {failure}", flush=True)
        return False
    progress(f"clean: {linter.__name__}")
    return True


def lint():
    if debian.host_suite() != "bookworm":
        raise Failure("make lint needs Debian 12, which packages dt-schema")
    debian.install("git", "perl", "sparse", "shellcheck", "flake8", "mypy",
                   "dt-schema", "device-tree-compiler", "cpp", "groff-base",
                   "systemd")
    BUILD.mkdir(exist_ok=True)
    with ThreadPoolExecutor(JOBS) as pool:
        clean = list(pool.map(attempt, [
            checkpatch, sparse, device_trees, mypy, kernel_doc, shellcheck,
            flake8, include_cycles, manual_pages, systemd_units]))
    sys.exit(not all(clean))
