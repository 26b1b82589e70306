# SPDX-License-Identifier: GPL-2.0-only
"""The C programs in unit/, under sanitizers."""

from rig import debian, letters, programs
from rig.host import BUILD, ROOT, TESTING, run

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
        *(f"-I{ROOT}/{folder}"
          for folder in ("tools/installed/lcdctl/compat", "driver", "tools/testing/sim")),
        "-o", program, UNIT / f"{name}.c", *sources)
    return program


def launch(program, *arguments, **options):
    """Older sanitizers crash at random under wide address randomisation."""
    return run("setarch", "-R", program, *arguments, **options)


def fuzz(*limits):
    debian.install("clang", "libclang-rt-dev")
    corpus = BUILD / "host/corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    return launch(build("fuzz", PIPELINE, "clang", "fuzzer,"), *limits,
                  "-max_len=300", f"-dict={UNIT}/fuzz.dict", corpus,
                  cwd=BUILD / "host")


def test_units(report):
    for name, sources in (("sim", SIMULATOR), ("text", PIPELINE),
                          ("layers", PIPELINE)):
        for line in launch(build(name, sources)).splitlines():
            report(line.replace("ok ", f"ok {name}: ").replace("_", " "))


def test_fuzz(report):
    assert "Done 8000 runs" in fuzz("-runs=8000", "-seed=1")
    report("ok the parsers survive a short fuzz")


def test_tables(report):
    assert letters.made() == (letters.FOLDER / "letters.txt").read_text(
        "utf-8"), 'letters.txt is out of date; run "make letters"'
    report("ok letters.txt is what the rules make of Unicode's data")

    tables = BUILD / "host/charset.o"
    run("gcc", "-c", "-O2", f"-I{programs.tables()}", f"-I{ROOT}/driver",
        f"-I{ROOT}/tools/installed/lcdctl/compat", "-o", tables,
        ROOT / "driver/charset/charset.c")
    size = sum(int(line.split()[1]) for line in run(
        "size", "-A", tables).splitlines() if line.startswith(".rodata"))
    assert 16384 < size < 32768, size
    report("ok the character tables take under 32 KiB")


def test_large_glyph_files(report):
    """Work that grew with the square of these would not end within a day."""
    lcdctl = programs.make_tools(BUILD / "host", "", "lcdctl") / "lcdctl"
    glyph, path = "bell = [4,14,14,14,31,0,4,0]\n", BUILD / "host/large.glyph"
    for name, text in {
        "short lists": "".join(f"x{n} = [1,2,3];\n" for n in range(880000)),
        "one long list": "font = {" + "99," * 5500000 + "};\n",
        "nested lists": "data = {" + '"k":[1],' * 2000000 + "}\n",
    }.items():
        path.write_text(text + glyph)
        printed = run("prlimit", f"--as={64 << 20}", "--cpu=300", lcdctl,
                      "glyph", "--list", path)
        assert printed.startswith("# bell, line"), printed
        report(f"ok a glyph file of 16 MiB is read in 64 MB: {name}")
