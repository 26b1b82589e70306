# SPDX-License-Identifier: GPL-2.0-only
"""The fuzzers: one for the driver's text, and one for each parser of lcdctl.
"""

import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

from rig import debian, programs
from rig.host import BUILD, JOBS, ROOT, once, progress, run

from .sanitized import LCDCTL, PIPELINE, UNIT, build, launch

PARSERS = ["text", "description", "saved", "config", "encoding", "glyphs",
           "instructions", "protocol"]
FOLDER = BUILD / "host/fuzz-runs"
SANITIZERS = "address,undefined -fno-sanitize-recover=all"
# lcdctl leaves it to the end of the process to free its strings.
ROUND = 4000
SANDBOX = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-ec",
           'mount -t tmpfs none /boot; mount -t tmpfs none /etc; exec "$@"',
           "-"]


@once
def fuzzers():
    debian.install("clang", "libclang-rt-dev", "util-linux", "mount")
    objects = programs.make_tools(
        BUILD / "host/fuzzed", "", "lcdctl", "CC=clang", "LDFLAGS=",
        f"CFLAGS=-g -O1 -fsanitize=fuzzer-no-link,{SANITIZERS}") / "objects"
    lcdctl = BUILD / "host/fuzz-lcdctl"
    run("clang", "-g", "-Wall", "-Werror", "-D_GNU_SOURCE", "-o", lcdctl,
        *f"-fsanitize=fuzzer,{SANITIZERS}".split(), "-Wl,--wrap=exit",
        f"-I{LCDCTL}", f"-I{LCDCTL}/compat", f"-I{ROOT}/driver",
        UNIT / "fuzz-lcdctl.c", *objects.glob("*/**/*.o"))
    return build("fuzz", PIPELINE, "clang", "fuzzer,"), lcdctl


def fuzz_round(parser, seed):
    """Returns what the fuzzer printed. A finding is kept in FOLDER."""
    text, lcdctl = fuzzers()
    program = text if parser == "text" else lcdctl
    (FOLDER / parser).mkdir(parents=True, exist_ok=True)
    known = len(os.listdir(FOLDER / parser))
    return launch(
        *SANDBOX, program, f"-runs={known + ROUND}", f"-seed={seed}",
        "-max_len=400", "-close_fd_mask=3", "-detect_leaks=0", "-timeout=60",
        f"-dict={UNIT}/{program.name}.dict", f"-artifact_prefix={parser}-",
        parser, cwd=FOLDER, env={**os.environ, "PARSER": parser,
                                 "ASAN_OPTIONS": "detect_leaks=0"})


def fuzz_briefly(parser):
    """From nothing, so that each run tries the same inputs."""
    shutil.rmtree(FOLDER / parser, ignore_errors=True)
    return fuzz_round(parser, seed=1)


def fuzz_for(parser, seconds=600):
    end, rounds = time.monotonic() + seconds, 0
    while time.monotonic() < end:
        rounds += 1
        fuzz_round(parser, seed=rounds)
    progress(f"{parser}: nothing found in {rounds * ROUND} inputs")


def fuzz():
    only = os.environ.get("GPIOLCD_ONLY", "")
    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(fuzz_for, [name for name in PARSERS if only in name]))
