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

# Guests are made of this release's packages, whichever the host runs.
GUEST_SUITE = "bookworm"
# For each package, the later one of unstable and experimental.
NEWEST = "newest"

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


def _private_lists(arch: str, name: str, sources: str = "") -> list[str]:
    """Give apt lists of its own for one architecture; the system's stay."""
    state = CACHE / "apt" / f"{arch}-{name}"
    (state / "lists/partial").mkdir(parents=True, exist_ok=True)
    (state / "status").touch()
    options = [f"-o{setting}" for setting in (
        f"Dir::State::Lists={state}/lists", f"Dir::Cache={state}",
        f"Dir::State::status={state}/status", f"APT::Architecture={arch}",
        f"APT::Architectures={arch}", "APT::Sandbox::User=root",
        "Acquire::Languages=none", "Acquire::Retries=3")]
    if sources:
        (state / "sources.list").write_text(sources)
        (state / "preferences").write_text(
            "Package: *\nPin: release a=experimental\nPin-Priority: 500\n")
        options += [f"-oDir::Etc::SourceList={state}/sources.list",
                    f"-oDir::Etc::Preferences={state}/preferences",
                    "-oDir::Etc::SourceParts=/dev/null"]
    progress(f"reading the package lists: {name}, {arch}")
    run("apt-get", *options, "update")
    return options


@functools.cache
def mirrors() -> list[str]:
    """Those that the system uses for Debian and for its security updates."""
    options = _private_lists(host_arch(), "system")
    found = [run("apt-get", *options, "indextargets", "--format",
                 "$(REPO_URI)", f"Label: {label}").split()[:1]
             for label in ("Debian", "Debian-Security")]
    if not all(found):
        raise Failure("apt's sources must include Debian and its security "
                      "updates, which have the kernels for the guests")
    return [uris[0] for uris in found]


@functools.cache
def _options(arch: str, suite: str) -> list[str]:
    main, security = mirrors()
    if suite == NEWEST:
        return _private_lists(arch, suite, f"deb {main} unstable main\n"
                              f"deb {main} experimental main\n")
    return _private_lists(arch, suite, f"deb {main} {suite} main\n"
                          f"deb {security} {suite}-security main\n")


def dependency(arch: str, package: str, pattern: str,
               suite: str = GUEST_SUITE) -> str:
    """Name the dependency of a package that matches a pattern."""
    with _APT:
        listed = run("apt-cache", *_options(arch, suite), "depends", package)
    found = re.search(rf"Depends: ({pattern})$", listed, re.MULTILINE)
    if not found:
        raise Failure(f"{package}:{arch} depends on nothing like {pattern}")
    return found[1]


def latest(arch: str, pattern: str) -> str:
    """Of the packages whose names match, name that with the highest number."""
    with _APT:
        listed = run("apt-cache", *_options(arch, GUEST_SUITE), "search",
                     "--names-only", f"^{pattern}$")
    names = re.findall(rf"^({pattern}) ", listed, re.MULTILINE)
    if not names:
        raise Failure(f"no package for {arch} is named like {pattern}")
    return str(max(names, key=lambda name: [
        int(number) for number in re.findall(r"\d+", name)]))


def closure(arch: str, *packages: str, suite: str = GUEST_SUITE) -> list[str]:
    """Name the packages and the shared libraries they need."""
    with _APT:
        listed = run("apt-get", *_options(arch, suite), "install",
                     "--simulate", "--no-install-recommends", *packages)
    return sorted({*packages,
                   *re.findall(r"^Inst (z?lib\S+)", listed, re.MULTILINE)})


def unpack(arch: str, packages: list[str], folder: Path,
           suite: str = GUEST_SUITE) -> None:
    with _APT:
        options = _options(arch, suite)
    progress(f"fetching for {arch}: {' '.join(packages)[:120]}")
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        run("apt-get", *options, "download", *packages, cwd=scratch)
        for deb in Path(scratch).glob("*.deb"):
            run("dpkg-deb", "-x", deb, folder)
