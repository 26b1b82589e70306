# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages: installed on the host, or unpacked for a guest."""

import functools
import os
import platform
import re
import tempfile
import threading
from pathlib import Path

from .host import CACHE, Failure, progress, run

_APT = threading.RLock()


def host_arch() -> str:
    return run("dpkg", "--print-architecture").strip()


def host_suite() -> str:
    return platform.freedesktop_os_release().get("VERSION_CODENAME", "")


def install(*packages: str) -> None:
    """Install those of the packages that the host lacks."""
    with _APT:
        listed = run("dpkg-query", "-W", "-f",
                     "${db:Status-Status} ${Package} ${Provides}\n")
        present = {word for line in listed.splitlines()
                   if line.startswith("installed ")
                   for word in line.replace(",", " ").split()}
        missing = [name for name in packages if name not in present]
        if not missing:
            return
        progress("installing " + " ".join(missing))
        apt = ["sudo"] if os.geteuid() else []
        apt += ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
        run(*apt, "update")
        run(*apt, "install", "-y", "--no-install-recommends", *missing)


@functools.cache
def _options(arch: str, suite: str = "") -> list[str]:
    """Give apt private lists for one architecture; the system's stay put.

    A suite selects another Debian release, from the mirror already in use.
    """
    state = CACHE / "apt" / (arch + suite)
    (state / "lists/partial").mkdir(parents=True, exist_ok=True)
    (state / "status").touch()
    options = [f"-o{setting}" for setting in (
        f"Dir::State::Lists={state}/lists", f"Dir::Cache={state}",
        f"Dir::State::status={state}/status", f"APT::Architecture={arch}",
        f"APT::Architectures={arch}", "APT::Sandbox::User=root",
        "Acquire::Languages=none", "Acquire::Retries=3")]
    if suite:
        mirror = run("apt-get", *_options(arch), "indextargets", "--format",
                     "$(REPO_URI)", "Label: Debian").split()[0]
        (state / "sources.list").write_text(f"deb {mirror} {suite} main\n")
        options += [f"-oDir::Etc::SourceList={state}/sources.list",
                    "-oDir::Etc::SourceParts=/dev/null"]
    progress(f"reading the {arch} package lists {suite}")
    run("apt-get", *options, "update")
    return options


def dependency(arch: str, package: str, pattern: str) -> str:
    """Name the dependency of a package that matches a pattern."""
    with _APT:
        listed = run("apt-cache", *_options(arch), "depends", package)
    found = re.search(rf"Depends: ({pattern})$", listed, re.MULTILINE)
    if not found:
        raise Failure(f"{package}:{arch} depends on nothing like {pattern}; "
                      "the rig needs the package lists of Debian 12")
    return found[1]


def closure(arch: str, *packages: str) -> list[str]:
    """Name the packages and the shared libraries they need."""
    with _APT:
        listed = run("apt-get", *_options(arch), "install", "--simulate",
                     "--no-install-recommends", *packages)
    return sorted({*packages,
                   *re.findall(r"^Inst (z?lib\S+)", listed, re.MULTILINE)})


def unpack(arch: str, packages: list[str], folder: Path,
           suite: str = "") -> None:
    with _APT:
        options = _options(arch, suite) if suite else _options(arch)
    progress(f"fetching for {arch}: {' '.join(packages)[:120]}")
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        run("apt-get", *options, "download", *packages, cwd=scratch)
        for deb in Path(scratch).glob("*.deb"):
            run("dpkg-deb", "-x", deb, folder)
