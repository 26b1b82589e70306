# SPDX-License-Identifier: GPL-2.0-only
"""Input that is far larger than usual."""

from rig import programs
from rig.host import BUILD, run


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
