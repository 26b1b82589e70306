# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system, as an initramfs."""

import re
import shutil
import stat
import tempfile
from pathlib import Path

from . import debian
from .host import Failure, cached, run

PYTHON = "usr/lib/python3.11"
PYTHON_PACKAGES = ["asyncio", "collections", "concurrent",
                   "concurrent/futures", "ctypes", "encodings", "importlib",
                   "json", "logging", "re"]
PYTHON_EXTENSIONS = ["_ctypes", "_json", "_codecs_jp", "_multibytecodec",
                     "unicodedata", "mmap", "termios", "resource",
                     "_asyncio", "_contextvars", "_queue", "_typing"]
LIBRARY_FOLDERS = ["lib/aarch64-linux-gnu", "usr/lib/aarch64-linux-gnu"]


def _content(source: Path | bytes) -> bytes:
    return source if isinstance(source, bytes) else source.read_bytes()


def archive(files: dict[str, Path | bytes],
            links: dict[str, str] | None = None) -> bytes:
    """A cpio archive of files and links, by their path in the guest."""
    out = bytearray()

    def add(name: str, mode: int, data: bytes = b"") -> None:
        fields = [0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0,
                  len(name.encode()) + 1, 0]
        out.extend(b"070701" + b"".join(b"%08x" % field for field in fields))
        for part in name.encode() + b"\0", data:
            out.extend(part)
            out.extend(bytes(-len(out) % 4))

    for folder in sorted({str(parent) for name in [*files, *(links or {})]
                          for parent in Path(name).parents}):
        add(folder, stat.S_IFDIR | 0o755)
    for name, source in files.items():
        add(name, stat.S_IFREG | 0o755, _content(source))
    for name, target in (links or {}).items():
        add(name, stat.S_IFLNK | 0o777, target.encode())
    add("TRAILER!!!", 0)
    return bytes(out)


def _add_program(files: dict[str, Path | bytes], root: Path,
                 name: str) -> None:
    """Add a program or library, and the libraries it needs."""
    if name in files:
        return
    path = root / name
    while path.is_symlink():
        target = path.readlink()
        path = (root / target.relative_to("/") if target.is_absolute()
                else path.parent / target)
    files[name] = path
    if name.endswith(".py"):
        return
    for library in re.findall(r"NEEDED.*\[(.*)\]", run("readelf", "-d", path)):
        places = [f"{folder}/{library}" for folder in LIBRARY_FOLDERS]
        found = [place for place in places
                 if (root / place).is_symlink() or (root / place).exists()]
        if not found:
            raise Failure(f"{name} needs {library}, which was not fetched")
        _add_program(files, root, found[0])


def _guests_python() -> Path:
    """For the host, whose own may be of another version."""
    root = cached("python3.11", lambda folder: debian.unpack(
        debian.host_arch(), ["python3.11-minimal", "libpython3.11-minimal",
                             "libpython3.11-stdlib"], folder))
    return root / "usr/bin/python3.11"


def with_bytecode(files: dict[str, Path | bytes]) -> dict[str, Path | bytes]:
    """Compiling a module takes a guest longer than most tests do."""
    with tempfile.TemporaryDirectory() as scratch:
        for name, source in files.items():
            if name.startswith("rig/") and name.endswith(".py"):
                Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
                Path(scratch, name).write_bytes(_content(source))
        run(_guests_python(), "-IS", "-m", "compileall", "-q", "-s", scratch,
            "-p", "/", "--invalidation-mode", "unchecked-hash", scratch)
        return {**files, **{str(path.relative_to(scratch)): path.read_bytes()
                            for path in Path(scratch).rglob("*.pyc")}}


def _add_python(files: dict[str, Path | bytes], root: Path) -> None:
    """Only bytecode: compiling at each boot would take most of the run."""
    library = root / PYTHON
    sources = list(library.glob("[a-z_]*.py"))
    for package in PYTHON_PACKAGES:
        sources += (library / package).glob("*.py")
    sources = [source for source in sources if source.exists()]
    run(_guests_python(), "-IS", "-m", "compileall", "-qb", *sources)
    for source in sources:
        files[f"{source.relative_to(root)}c"] = source.with_suffix(".pyc")
    for name in PYTHON_EXTENSIONS:
        for extension in library.glob(f"lib-dynload/{name}.*"):
            _add_program(files, root, str(extension.relative_to(root)))


def _from_debian(name: str, packages: list[str], programs: list[str]) -> Path:
    def make(folder: Path) -> None:
        root = folder / "root"
        debian.install("binutils")
        debian.unpack("arm64", debian.closure("arm64", *packages), root)
        files: dict[str, Path | bytes] = {}
        for program in programs:
            _add_program(files, root, program)
        if "usr/bin/python3.11" in programs:
            _add_python(files, root)
        (folder / "image.cpio").write_bytes(archive(files))
        shutil.rmtree(root)

    key = repr((packages, programs, PYTHON_PACKAGES, PYTHON_EXTENSIONS))
    return cached(f"image-{name}", make, key) / "image.cpio"


def shell() -> Path:
    return _from_debian("shell", ["busybox-static"], ["bin/busybox"])


def python() -> Path:
    return _from_debian(
        "python", ["python3.11-minimal", "libpython3.11-stdlib"],
        ["usr/bin/python3.11", "lib/ld-linux-aarch64.so.1",
         "lib/aarch64-linux-gnu/libgcc_s.so.1"])


def clients() -> Path:
    """Debian's own builds of programs that people point at a display."""
    return _from_debian(
        "clients",
        ["bash", "coreutils", "grep", "ncurses-bin", "lcdproc",
         "lcdproc-extra-drivers", "lcd4linux", "udev", "iproute2", "mpc"],
        ["bin/bash", "bin/ls", "bin/grep", "usr/bin/tput", "usr/sbin/LCDd",
         "usr/lib/aarch64-linux-gnu/lcdproc/hd44780.so",
         "usr/sbin/lcd4linux", "bin/udevadm", "bin/ip", "bin/df", "bin/date",
         "usr/bin/mpc"])


def page_programs() -> Path:
    """Debian's own builds of what the shipped pages run."""
    return _from_debian("pages", ["dash", "coreutils", "iproute2"],
                        ["bin/dash", "bin/ip", "bin/df", "bin/date"])


def i2c_clients() -> Path:
    """Debian's own programs and libraries for /dev/i2c-N."""
    python = "usr/lib/python3/dist-packages"
    return _from_debian(
        "i2c", ["i2c-tools", "python3-smbus", "python3-smbus2"],
        ["usr/sbin/i2cdetect", "usr/sbin/i2cset", "usr/sbin/i2ctransfer",
         f"{python}/smbus.cpython-311-aarch64-linux-gnu.so",
         f"{python}/smbus2/__init__.py", f"{python}/smbus2/smbus2.py"])


def systemd() -> Path:
    """Debian's systemd and udev, with their units and rules."""
    def make(folder: Path) -> None:
        root = folder / "root"
        debian.unpack("arm64", debian.closure("arm64", "systemd", "udev"),
                      root)
        paths = {str(path.relative_to(root)): path for path in root.rglob("*")
                 if "share" not in path.parts and "gconv" not in path.parts}
        (folder / "image.cpio").write_bytes(archive(
            {name: path for name, path in paths.items()
             if path.is_file() and not path.is_symlink()},
            {name: str(path.readlink()) for name, path in paths.items()
             if path.is_symlink()}))
        shutil.rmtree(root)

    return cached("image-systemd", make) / "image.cpio"
