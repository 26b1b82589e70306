# SPDX-License-Identifier: GPL-2.0-only
"""Building, installing and packaging, from a clone outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from rig import debian, demo, kernels, modules, repository
from rig.host import ROOT, run

OWN_PAGE = "etc/gpiolcd/lcd0.d/10-address.9s"


def test_python(report):
    debian.install("gcc", "python3-venv", "python3-pip", "python3-setuptools",
                   "python3-wheel")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        source = shutil.copytree(ROOT / "tools/installed/python",
                                 scratch / "source")
        run("/usr/bin/python3", "-m", "venv", "--system-site-packages",
            "--without-pip", scratch / "venv")
        python = scratch / "venv/bin/python"
        run(python, "-m", "pip", "install", "--no-build-isolation",
            "--no-index", source)
        assert list(scratch.glob("venv/**/gpiolcd/py.typed"))
        version = re.search('VERSION="(.*)"', (ROOT / "dkms.conf").read_text())
        assert list(scratch.glob(f"venv/**/gpiolcd-{version[1]}.dist-info"))
        report("ok pip installs the Python module into a venv")

        checks = run(python, "-c", """import gpiolcd
for name, value in vars(gpiolcd).items():
    if name.isupper() and name[0] != "_":
        print(f'_Static_assert(GPIOLCD_{name} == {value}, "{name}");')
code = gpiolcd._abi._CODE
print(f'_Static_assert(GPIOLCD_CELL_CODE(0) == {code}, "code");')""")
        assert checks.count("\n") > 15
        (scratch / "checks.c").write_text("#include <gpiolcd.h>\n" + checks)
        run("gcc", "-fsyntax-only", f"-I{ROOT}/driver/uapi",
            scratch / "checks.c")
        report("ok the Python module's constants are those of the header")


def clone(scratch):
    """Of the working tree as it stands, through a git URL."""
    origin = scratch / "origin"
    repository.commit(origin)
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
    assert {path.stem for path in module.parent.glob("*.ko")} == modules.BUILT
    state = demo.state_of(demo.guest_showing(text, "gpio4-16x2", module))
    assert bytes.fromhex(json.loads(state)["rows"][0]).rstrip() == text


def files_under(root):
    return {str(path.relative_to(root)) for path in root.rglob("*")
            if not path.is_dir()}


def check_make(report, source):
    kernel = kernels.stock("6.1")
    make = ["make", "-C", source, f"KERNEL_SRC={kernel.kdir}",
            *kernels.toolchain(kernel.arch), "CONFIG_DEBUG_INFO_BTF_MODULES="]
    run(*make)
    run(*make, f"MODLIB={source.parent}/yocto", "DEPMOD=true",
        "CONFIG_MODULE_SIG_ALL=", "modules_install")
    assert {path.stem for path in source.parent.glob("yocto/*/*.ko")} == (
        modules.BUILT)
    assert "AArch64" in run("readelf", "-h", source / "gpiolcd.ko")
    assert not run("git", "-C", source, "status", "--porcelain")
    run("make", "-C", source, "clean")
    assert not run("git", "-C", source, "status", "--porcelain", "--ignored")
    report("ok make builds and installs as Yocto asks, and cleans up")


def check_make_install(report, source, root):
    (root / "boot/firmware/overlays").mkdir(parents=True)
    (root / "boot/firmware/overlays/other.dtbo").touch()
    make = ["make", "-C", source, f"DESTDIR={root}", "PREFIX=/opt/lcd"]
    owner = 1234 if os.geteuid() == 0 else os.geteuid()
    os.chown(source, owner, -1)
    stale = {"opt/lcd/share/doc/gpiolcd/text.md",
             "usr/src/gpiolcd-0.1.0/Kbuild",
             "opt/lcd/lib/python3/gpiolcd/gone.py"}
    for name in stale:
        (root / name).parent.mkdir(parents=True)
        (root / name).touch()
    (root / OWN_PAGE).parent.mkdir(parents=True)
    (root / OWN_PAGE).write_text("mine")
    run(*make, "install")
    assert os.access(root / "opt/lcd/lib/gpiolcd/pages/10-address.9s", os.X_OK)
    assert list(root.glob("opt/lcd/**/gpiolcd/__pycache__/_charlcd.*.pyc"))
    assert not stale & files_under(root)
    report("ok an upgrade leaves nothing of an earlier release")
    assert {path.stat().st_uid for pattern in ("build/**/*", "dts/*.dtbo")
            for path in source.glob(pattern)} == {owner}
    os.chown(source, os.geteuid(), -1)
    assert files_under(root) >= {
        "boot/firmware/overlays/gpiolcd.dtbo", "opt/lcd/include/gpiolcd.h",
        "opt/lcd/share/man/man1/lcdctl.1", "etc/terminfo/g/gpiolcd",
        "opt/lcd/share/man/man4/gpiolcd.4",
        "etc/udev/rules.d/60-gpiolcd.rules", "opt/lcd/bin/lcd-wiring",
        "opt/lcd/lib/python3/gpiolcd/py.typed",
        *(f"opt/lcd/share/doc/gpiolcd/{name}" for name in (
            "README.md", "Documentation/gpiolcd,hd44780.yaml",
            "examples/beaglebone-black.dtso"))}
    assert run(root / "opt/lcd/bin/lcdctl", "--version").startswith("lcdctl 0")
    unit = root / "etc/systemd/system/gpiolcd-bridge@.service"
    assert "ExecStart=/opt/lcd/bin/lcdctl " in unit.read_text()
    report("ok make install honours DESTDIR and PREFIX")

    check_dkms(root, b"from a clone")
    report("ok DKMS builds the installed source, and the module shows text")

    run(*make, "uninstall")
    assert files_under(root) == {"boot/firmware/overlays/other.dtbo", OWN_PAGE}
    assert (root / OWN_PAGE).read_text() == "mine"
    assert {str(path.relative_to(root)) for path in root.rglob("*")
            if path.is_dir() and not any(path.iterdir())} == {"opt", "usr/src"}
    report("ok make uninstall removes all of it, and nothing else")


def check_kernel_update(report, source, scratch):
    """Ubuntu's moves current/ to old/, and fills new/; dpkg's hook follows."""
    root, home = scratch / "ubuntu", scratch / "home"
    (root / "boot/firmware/current/overlays").mkdir(parents=True)
    run("make", "-C", source, f"DESTDIR={root}", "install")
    home.mkdir()
    (home / ".dpkg.cfg").write_text(re.sub(
        r"(/usr/local\S+)( install)?",
        lambda found: f"{root}{found[0]}" + (f" {root}" if found[2] else ""),
        (root / "etc/dpkg/dpkg.cfg.d/gpiolcd").read_text()))
    firmware = root / "boot/firmware"
    (firmware / "current").rename(firmware / "old")
    (firmware / "new/overlays").mkdir(parents=True)
    (scratch / "dpkg").mkdir()
    run("dpkg", f"--admindir={scratch}/dpkg", f"--log={scratch}/log",
        "--force-not-root", "--configure", "-a",
        env={**os.environ, "HOME": str(home)})
    assert (firmware / "new/overlays/gpiolcd-i2c.dtbo").exists()
    report("ok the overlays follow a kernel update into its new folder")


def check_packages(report, source, root):
    run("make", "-C", source, "deb")
    changes, = source.glob("build/deb/*.changes")
    run("lintian", "--fail-on", "error,warning", changes)
    report("ok the packages pass lintian")

    made = root.with_name("ubuntu")
    for name in "gpiolcd", "gpiolcd-dkms":
        package, = source.glob(f"build/deb/{name}_*.deb")
        control = root.with_name(package.stem)
        run("dpkg-deb", "-e", package, control)
        for system, refused in (made, True), (control, False):
            done = subprocess.run([control / "preinst", "install"], text=True,
                                  env={"DPKG_ROOT": str(system)}, check=False,
                                  capture_output=True)
            assert bool(done.returncode) == refused == (
                "make uninstall" in done.stderr), done
    report("ok the packages stop where make install has been")

    for package in source.glob("build/deb/gpiolcd*.deb"):
        run("dpkg-deb", "-x", package, root)
    assert (root / "usr/lib/gpiolcd/gpiolcd-i2c.dtbo").exists()
    assert (root / "usr/lib/python3/dist-packages/gpiolcd/py.typed").exists()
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
        check_kernel_update(report, source, scratch)
        check_packages(report, source, scratch / "unpacked")


def test_demo(report):
    """Neither make nor a shell may take the text for anything but text."""
    printed = run("make", "-s", "-C", ROOT, "demo", "SIZE=8x1",
                  "TEXT=$(error no)`exit`\"'\\n▄")
    picture = [line for line in printed.splitlines() if line[:1] == "│"]
    dots = [line.strip("│⠀") for line in picture]
    assert dots == ["", "⣤⣤⡄", "⠛⠛⠃"], printed
    report("ok make demo draws the panel, with a custom glyph")
