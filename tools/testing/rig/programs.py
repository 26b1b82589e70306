# SPDX-License-Identifier: GPL-2.0-only
"""Programs for the guest, linked statically."""

from pathlib import Path

from guest import manual

from . import debian, kernels
from .host import BUILD, JOBS, ROOT, TESTING, cached, once, run

WARNINGS = ["-Wall", "-Wextra", "-Wno-unused-parameter", "-Werror"]
SANITIZERS = "-fsanitize=address,undefined -fno-sanitize-recover=all"
PRELOAD = "libgpiolcd-run.so"


def compile_c(source: Path, arch: str = "arm64", flags: str = "-static",
              name: str = "") -> Path:
    program = BUILD / arch / (name or source.stem)
    program.parent.mkdir(parents=True, exist_ok=True)
    run(kernels.compiler(arch) + "gcc", *flags.split(), "-s", "-O2", *WARNINGS,
        f"-I{ROOT}/driver/uapi", "-o", program, source)
    return program


@once
def make_tools(folder: Path, arch: str, *words: str) -> Path:
    prefix = [f"CROSS_COMPILE={kernels.compiler(arch)}"] if arch else []
    run("make", "-s", f"-j{JOBS}", "-C", ROOT / "tools", f"O={folder}",
        *prefix, "CFLAGS=-O2 -Werror", "LDFLAGS=-static -s", *words)
    return folder


def lcdctl(arch: str = "arm64") -> Path:
    return make_tools(BUILD / arch, arch, "lcdctl") / "lcdctl"


def sanitized_lcdctl() -> Path:
    """For the host, under ASan and UBSan."""
    return make_tools(BUILD / "host/sanitized", "", "lcdctl", "LDFLAGS=",
                      f"CFLAGS=-g -Werror {SANITIZERS}") / "lcdctl"


def installed_lcdctl() -> dict[str, Path | bytes]:
    program = lcdctl()
    return {"usr/bin/lcdctl": program,
            f"usr/lib/gpiolcd/{PRELOAD}": program.with_name(PRELOAD),
            **{f"usr/lib/gpiolcd/run-python/RPi/{path.name}": path
               for path in program.parent.glob("run-python/RPi/*.py")}}


def from_libc(arch: str, wanted: dict[str, str]) -> dict[str, Path | bytes]:
    """Files of the C library of the host's release, by their last name."""
    suite = debian.host_suite()
    root = cached(f"libc-{suite}-{arch}", lambda folder: debian.unpack(
        arch, ["libc6"], folder, suite))
    return {name: next(path for path in root.rglob(source)
                       if not path.is_symlink())
            for name, source in wanted.items()}


def backpack_clients() -> dict[str, Path | bytes]:
    """Programs for i2c-dev, under each set of the C library's names."""
    source, program = TESTING / "guest/backpack.c", lcdctl("armhf")
    calls = TESTING / "guest/i2c-calls.c"
    large = "-D_FILE_OFFSET_BITS=64"
    builds = {"plain": "-U_FILE_OFFSET_BITS -U_TIME_BITS", "static": "-static",
              "large": f"{large} -U_TIME_BITS",
              "time64": f"{large} -D_TIME_BITS=64 -D_FORTIFY_SOURCE=2"}
    return {
        "armhf/lcdctl": program,
        f"armhf/{PRELOAD}": program.with_name(PRELOAD),
        **{f"armhf/{name}": compile_c(source, "armhf", flags, name)
           for name, flags in builds.items()},
        **{f"armhf/calls-{name}": compile_c(calls, "armhf", builds[name],
                                            f"calls-{name}")
           for name in ("plain", "time64")},
        "usr/bin/i2c-calls": compile_c(calls, flags=""),
        **from_libc("armhf", {
            "lib/ld-linux-armhf.so.3": "ld-linux-armhf.so.3",
            "lib/arm-linux-gnueabihf/libc.so.6": "libc.so.6"})}


def dynamic_lcdctl() -> dict[str, Path | bytes]:
    """With its C library, and some of that one's converters."""
    wanted = {"libc/ld": "ld-linux-aarch64.so.1",
              "libc/libc.so.6": "libc.so.6"}
    for name in ("CP1250.so", "CP1251.so", "CP1252.so", "ISO8859-1.so",
                 "SJIS.so", "UTF-16.so", "gconv-modules.cache"):
        wanted[f"usr/lib/aarch64-linux-gnu/gconv/{name}"] = name
    folder = make_tools(BUILD / "arm64/dynamic", "arm64", "lcdctl",
                        "LDFLAGS=-s")
    return {"libc/lcdctl": folder / "lcdctl", **from_libc("arm64", wanted)}


def lcd_wiring(major: int) -> Path:
    """Debian 12 has libgpiod 1.6, and Debian 13 has libgpiod 2."""
    root = cached(f"libgpiod-{major}", lambda folder: debian.unpack(
        "arm64", ["libgpiod-dev"], folder,
        "trixie" if major == 2 else "bookworm"))
    return make_tools(
        BUILD / f"arm64/gpiod-{major}", "arm64", "lcd-wiring",
        f"GPIOD={major}", f"GPIOD_CFLAGS=-I{root}/usr/include",
        f"GPIOD_LIBS={root}/usr/lib/aarch64-linux-gnu/libgpiod.a",
    ) / "lcd-wiring"


@once
def tables() -> Path:
    """A folder with charset/tables.h, for builds on the host."""
    debian.install("gcc", "libc6-dev", "make")
    return make_tools(BUILD / "host", "", "tables")


def python_package() -> dict[str, Path | bytes]:
    return {f"rig/gpiolcd/{path.name}": path
            for path in ROOT.glob("tools/installed/python/gpiolcd/*.py")}


def pages() -> dict[str, Path | bytes]:
    return {f"usr/lib/gpiolcd/pages/{path.name}": path
            for path in ROOT.glob("tools/installed/pages/*")}


def manuals_programs() -> dict[str, Path | bytes]:
    """The C examples of the man pages, by their page and their index there."""
    programs: dict[str, Path | bytes] = {}
    docs = ROOT / "Documentation"
    for page in manual.pages(docs):
        for index, (language, text) in enumerate(manual.examples(docs, page)):
            if language == "c":
                source = BUILD / f"{page}-{index}.c"
                source.write_text(manual.as_c_program(text))
                programs[f"examples/{source.stem}"] = compile_c(
                    source, flags="-static -Wno-unused-result")
    return programs


def user_files() -> dict[str, Path | bytes]:
    """The tools, and all that is installed along with them."""
    system, examples = ROOT / "tools/installed/system", ROOT / "tools/examples"
    debian.install("ncurses-bin")
    (BUILD / "terminfo").mkdir(parents=True, exist_ok=True)
    run("tic", "-o", BUILD / "terminfo", system / "gpiolcd.terminfo")
    return {
        **installed_lcdctl(), "usr/bin/lcdctl32": lcdctl("armhf"),
        **dynamic_lcdctl(), **backpack_clients(),
        "usr/bin/lcd-wiring": lcd_wiring(1),
        "usr/bin/lcd-wiring-v2": lcd_wiring(2),
        **python_package(), **pages(),
        "etc/udev/rules.d/60-gpiolcd.rules": (
            system / "60-gpiolcd.rules").read_bytes().replace(b"@BINDIR@",
                                                              b"/usr/bin"),
        **manuals_programs(),
        "examples/status": compile_c(examples / "status.c"),
        **{f"examples/{path.name}": path for path in examples.glob("*.*")},
        **{f"etc/terminfo/g/{path.name}": path
           for path in BUILD.glob("terminfo/g/*")},
    }


@once
def musl_tools() -> Path:
    """A folder with both tools and the library, and a static lcdctl in it."""
    libc = cached("musl", lambda folder: debian.unpack(
        "arm64", ["musl", "musl-dev", "libgpiod-dev", "libgpiod2"], folder))
    folder = BUILD / "arm64/musl"
    (folder / "include").mkdir(parents=True, exist_ok=True)
    compiler = kernels.compiler("arm64") + "gcc"
    headers = Path(run(compiler, "-M", "-include", "linux/types.h", "-xc",
                       "/dev/null").split("/linux/types.h")[0].split()[-1])
    for source in (*(headers / name for name in ("linux", "asm-generic")),
                   next(headers.glob("**/asm/unistd.h")).parent,
                   libc / "usr/include/gpiod.h"):
        (folder / "include" / source.name).unlink(missing_ok=True)
        (folder / "include" / source.name).symlink_to(source)
    (folder / "specs").write_text(next(libc.rglob("musl-gcc.specs"))
                                  .read_text().replace("/usr", f"{libc}/usr"))
    words = [f"CC={compiler} -specs {folder}/specs "
             f"-idirafter {folder}/include"]
    library = next(libc.rglob("libgpiod.so.2"))
    make_tools(folder, "arm64", "lcdctl", *words)
    return make_tools(
        folder, "arm64", "lcd-wiring", *words, "GPIOD=1", "GPIOD_CFLAGS=",
        "LDFLAGS=-Wl,--allow-shlib-undefined", f"GPIOD_LIBS={library}")
