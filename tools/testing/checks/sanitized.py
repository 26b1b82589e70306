# SPDX-License-Identifier: GPL-2.0-only
"""Builds and runs the C programs in unit/, under sanitizers."""

from rig import programs
from rig.host import BUILD, ROOT, TESTING, run

LCDCTL = ROOT / "tools/installed/lcdctl"
UNIT = TESTING / "unit"
SIMULATOR = [ROOT / f"tools/testing/sim/{name}.c"
             for name in ("chip", "core", "glass")]
PIPELINE = [UNIT / "pipeline.c", *SIMULATOR,
            *(path for folder in ("text", "screen", "charset", "planner")
              for path in ROOT.glob(f"driver/{folder}/*.c")
              if not path.name.startswith("mktables"))]


def build(name, sources, compiler="gcc", sanitizers=""):
    program = BUILD / "host" / name
    run(compiler, "-g", "-O1", "-Wall", "-Werror",
        f"-fsanitize={sanitizers}address,undefined",
        "-fno-sanitize-recover=all", f"-I{programs.tables()}",
        f"-I{LCDCTL}/compat", f"-I{ROOT}/driver", f"-I{TESTING}/sim",
        "-o", program, UNIT / f"{name}.c", *sources)
    return program


def launch(program, *arguments, **options):
    """Older sanitizers crash at random under wide address randomisation."""
    return run("setarch", "-R", program, *arguments, **options)
