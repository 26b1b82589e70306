# SPDX-License-Identifier: GPL-2.0-only
"""The tables of characters."""

from rig import letters, programs
from rig.host import BUILD, ROOT, run

TARGET = "test"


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
