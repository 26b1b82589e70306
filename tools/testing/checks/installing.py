# SPDX-License-Identifier: GPL-2.0-only
"""Building, installing and packaging, from a clone outside the checkout."""

import json
import shutil
import tempfile
from pathlib import Path

from rig import debian, demo, kernels, modules
from rig.host import ROOT, run, sources


def test_other_architectures(report):
    for arch in "armhf", "amd64":
        modules.build("gpiolcd", kernels.stock("6.12", arch))
        report(f"ok the module builds for {arch} without warnings")


def clone(scratch):
    """Of the working tree as it stands, through a git URL."""
    origin = scratch / "origin"
    for name in sources():
        (origin / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(ROOT / name, origin / name)
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=-"]
    run(*git, "init")
    run(*git, "add", "-A")
    run(*git, "commit", "--no-gpg-sign", "-m", "test")
    run("git", "clone", f"file://{origin}", scratch / "clone")
    return scratch / "clone"


def check_dkms(root, text):
    """DKMS builds what is under root/usr/src, and that module shows text."""
    kernel = kernels.stock("6.12")
    source, = root.glob("usr/src/gpiolcd-*")
    trees = root.with_name(root.name + "-dkms")
    trees.mkdir()
    run("fakeroot", "dkms", "build", source.name.replace("-", "/"),
        "-k", kernel.kdir.name.removeprefix("linux-headers-"), "-a", "aarch64",
        "--sourcetree", source.parent, "--dkmstree", trees,
        "--kernelsourcedir", kernel.kdir, "--directive", "STRIP[0]=no")
    module, = trees.glob("gpiolcd/[0-9]*/*/*/module/gpiolcd.ko")
    state = demo.state_of(demo.guest_showing(text, "gpio4-16x2", module))
    assert bytes.fromhex(json.loads(state)["rows"][0]).rstrip() == text


def files_under(root):
    return {str(path.relative_to(root)) for path in root.rglob("*")
            if not path.is_dir()}


def check_make(report, source):
    kernel = kernels.stock("6.1")
    run("make", "-C", source, f"KDIR={kernel.kdir}",
        *kernels.toolchain(kernel.arch), "CONFIG_DEBUG_INFO_BTF_MODULES=")
    assert "AArch64" in run("readelf", "-h", source / "gpiolcd.ko")
    assert not run("git", "-C", source, "status", "--porcelain")
    run("make", "-C", source, "clean")
    assert not run("git", "-C", source, "status", "--porcelain", "--ignored")
    report("ok make cross-builds the module, and make clean undoes that")


def check_make_install(report, source, root):
    (root / "boot/firmware/overlays").mkdir(parents=True)
    (root / "boot/firmware/overlays/other.dtbo").touch()
    make = ["make", "-C", source, f"DESTDIR={root}", "PREFIX=/opt/lcd"]
    printed = run(*make, "install")
    assert "/boot/firmware/config.txt" in printed
    assert "dtoverlay=gpiolcd\n" in printed
    assert files_under(root) >= {
        "boot/firmware/overlays/gpiolcd.dtbo", "opt/lcd/include/gpiolcd.h",
        "opt/lcd/share/man/man1/lcdctl.1", "etc/terminfo/g/gpiolcd",
        "etc/udev/rules.d/60-gpiolcd.rules", "opt/lcd/bin/lcd-wiring"}
    assert run(root / "opt/lcd/bin/lcdctl", "--version").startswith("lcdctl 0")
    unit = root / "etc/systemd/system/gpiolcd-bridge@.service"
    assert "ExecStart=/opt/lcd/bin/lcdctl " in unit.read_text()
    report("ok make install honours DESTDIR and PREFIX")

    check_dkms(root, b"from a clone")
    report("ok DKMS builds the installed source, and the module shows text")

    run(*make, "uninstall")
    assert files_under(root) == {"boot/firmware/overlays/other.dtbo"}
    report("ok make uninstall removes all of it, and nothing else")


def check_packages(report, source, root):
    run("make", "-C", source, "deb")
    changes, = source.glob("build/deb/*.changes")
    run("lintian", "--fail-on", "error,warning", changes)
    report("ok the packages pass lintian")

    for package in source.glob("build/deb/gpiolcd*.deb"):
        run("dpkg-deb", "-x", package, root)
    assert (root / "usr/lib/gpiolcd/gpiolcd-i2c.dtbo").exists()
    check_dkms(root, b"from a package")
    report("ok DKMS builds the packaged source, and the module shows text")


def test_installing(report):
    debian.install("git", "dkms", "lintian", "fakeroot", "debhelper",
                   "dh-dkms", "build-essential", "libgpiod-dev", "pkgconf",
                   "device-tree-compiler")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        source = clone(scratch)
        check_make(report, source)
        check_make_install(report, source, scratch / "installed")
        check_packages(report, source, scratch / "unpacked")


def test_demo(report):
    """Neither make nor a shell may take the text for anything but text."""
    printed = run("make", "-s", "-C", ROOT, "demo", "SIZE=8x1",
                  "TEXT=$(error no)`exit`\"'\\n▄")
    picture = [line for line in printed.splitlines() if line[:1] == "│"]
    dots = [line.strip("│⠀") for line in picture]
    assert dots == ["", "⣤⣤⡄", "⠛⠛⠃"], printed
    report("ok make demo draws the panel, with a custom glyph")
