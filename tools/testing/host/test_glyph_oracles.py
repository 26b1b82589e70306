# SPDX-License-Identifier: GPL-2.0-only
"""Random programs, run for real: the reader gives their glyph, or refuses."""

import random
import sys

from harness import cases, same, shell
from machine import put
from test_glyph_files import load

PYTHON = """import runpy, sys
class Display:
    def create_char(self, slot, rows):
        self.rows = list(rows)
for path in sys.argv[1:]:
    lcd = Display()
    runpy.run_path(path, {"lcd": lcd, "flag": len(path) % 2})
    print(*lcd.rows)
"""
C_HEAD = """#include <stdio.h>
#include <string.h>
typedef unsigned char byte;
static void createChar(int slot, const byte *rows)
{ for (int i = 0; i < 8; i++) printf("%d ", rows[i]); puts(""); }
static void invert(byte *rows) { rows[1] ^= 31; }
static int flag;
"""


def rows(dice, count=8):
    return ", ".join(str(dice.randrange(32)) for _ in range(count))


def sum_of_lists(dice):
    parts, left = [], 8
    while left:
        count = dice.randint(1, left)
        times = dice.randint(1, left // count)
        parts.append(dice.choice(["[{0}] * {1}", "{1} * [{0}]", "([{0}])*{1}",
                                  "[{0}]" if times == 1 else "[{0},]*{1}"])
                     .format(rows(dice, count), times))
        left -= count * times
    return " + ".join(parts)


def python_value(dice):
    a, b = (dice.choice([f"[{rows(dice)}]", sum_of_lists(dice)]) for _ in "ab")
    return dice.choice([a] * 12 + [
        f"bytearray({a})", f"list({a})", f"({a})", f"({a})[::-1]",
        f"{a} if flag else {b}", f"flag and {a} or {b}", f"sorted({a})",
        f"list(reversed({a}))", f"[31 - x for x in {a}]", f"[{a}, {b}][1]",
        f"[{rows(dice, 7)}, 1 << 2]", f"[{rows(dice, 4)}] * (flag + 2 - flag)",
        f"[{rows(dice, 7)}] + [flag]", f"[0] * 2**2 + [{rows(dice, 4)}]",
        f"[*[{rows(dice, 4)}] * 2]", f"({a}\n    )[:4] * 2"])


def python_program(dice):
    other = python_value(dice)
    steps = [
        "g[6] = 31 - g[6]", "g[0] ^= 1", "g[2] += 1", "g.reverse()", "x = 3",
        "g.pop(); g.append(5)", "del g[0]\ng.extend([9])", "g = g[::-1]",
        "g[0], x = 7, 1", "h = g\nh[3] = 7", "t = [g]\nt[0][3] = 7",
        "g[4:] = [9] * 4", "for i in range(8):\n    g[i] = i", "n = len(g)",
        "list.reverse(g) if type(g) is list else 0", "x = g[1]",
        f"g = {other}", f"if flag:\n    g = {other}", f"if flag: g = {other}",
        f"if flag:\n    g = {other}\nelse:\n    x = 1", "buffer = [0] * 8",
        f"def unused():\n    g = {other}", "g = g[4:] + g[:4]",
        "def f(r):\n    r[0] = 1\nf(g)", f"for g in [{other}]:\n    pass"]
    call = dice.choice(["lcd.create_char(0, g)"] * 8 + [
        "lcd.create_char(0, g[::-1])", "lcd.create_char(0, bytes(g))",
        "lcd.create_char(0, g[4:] + g[:4])", "lcd.create_char(0, sorted(g))",
        f"lcd.create_char(0, g if flag else {other})",
        "k = g[::-1]\nlcd.create_char(0, k)", "k = g\nlcd.create_char(0, k)",
        "k = [x ^ 1 for x in g]\nlcd.create_char(0, k)"])
    if dice.random() < 0.2:
        return f"lcd.create_char(0, {other})\n"
    return "\n".join([f"g = {python_value(dice)}",
                      *dice.sample(steps, dice.choice([0, 1, 1, 2])), call])


def c_program(dice):
    def define():
        return f"byte g[8] = {{{rows(dice, dice.choice([8, 8, 7, 3]))}}};"

    test = dice.choice(["if 1", "if 0", "ifdef X", "ifndef X", "if 2 > 1"])
    first = dice.choice([define()] * 4 + [
        f"#{test}\n{define()}\n#else\n{define()}\n#endif",
        f"#if 0\n{define()}\n#elif 1\n{define()}\n#else\n{define()}\n#endif",
        f"#if 0\n{define()}\n#endif\n{define()}",
        f"byte g[8] = {{{rows(dice, 6)},\n#{test}\n9,\n#endif\n3}};",
        f"byte g[8] = {{{rows(dice, 7)}, 1 + 2}};",
        f"byte g[8] = {{{rows(dice, 6)}, [7] = 9}};"])
    steps = [
        "g[6] = 31 - g[6];", "g[0] ^= 1;", "g[1]++;", "--g[1];", "++g[2];",
        "g[3] <<= 1;", "*g = 9;", "*(g + 2) = 9;", "memset(g, 3, 4);",
        "invert(g);", "{ byte *p = g; p[1] = 2; }", "invert(&g[2]);",
        "if (!flag) g[0] = 1;", "for (int i = 0; i < 8; i++) g[i] = i;",
        "flag = g[0] * 0;", "flag = sizeof(g) * 0;", f"{{ {define()} }}",
        "#if 0\ng[0] = 1;\n#endif", "#ifdef X\ng[0] = 1;\n#endif"]
    other = f"byte h[8] = {{{rows(dice)}}};\n"
    call = dice.choice(["createChar(0, g);"] * 8 + [
        "createChar(0, (const byte *)g);", "createChar(0, &g[0]);",
        other + "createChar(0, flag ? g : h);",
        other + "if (flag) createChar(0, g);\nelse createChar(0, h);",
        "byte k[8];\nfor (int i = 0; i < 8; i++) k[i] = g[7 - i];\n"
        "createChar(0, k);"])
    return "\n".join(["void setup(void) {", first,
                      *dice.sample(steps, dice.choice([0, 1, 1, 2])), call,
                      "}\n"])


def run_python(paths):
    put("oracle.py", PYTHON)
    return shell(f"{sys.executable} oracle.py {' '.join(paths)}")


def run_c(paths):
    put("oracle.c", C_HEAD + "".join(
        f'#define setup setup_{path}\n#include "{path}"\n#undef setup\n'
        for path in paths) + "int main(void) {"
        + "".join(f"setup_{path}();" for path in paths) + "}")
    return shell("gcc -w -o oracle oracle.c && ./oracle")


@cases(*((language, seed) for language in ("python", "c") for seed in (1, 2)))
def test_the_reader_gives_what_the_program_passes_or_refuses(language, seed):
    dice, paths = random.Random(seed), [f"p{n}" for n in range(150)]
    make, run = ((python_program, run_python) if language == "python"
                 else (c_program, run_c))
    sources = [make(dice) for _ in paths]
    for path, source in zip(paths, sources):
        put(path, source)

    loaded = 0
    for path, source, line in zip(paths, sources, run(paths).splitlines(),
                                  strict=True):
        status = int(shell(f"lcdctl glyph --dry-run 0 {path} > /dev/null "
                           "2>&1; echo $?"))
        glyphs, said = load(f"0 {path}", status and 3)
        if status:
            assert f"{path}:" in said, said
        else:
            same(glyphs[0], [int(row) % 32 for row in line.split()], source)
            loaded += 1
    assert loaded > 10, loaded


@cases(("lcd.create_char(0, [31] * 8)", [31] * 8),
       ("lcd.create_char(0, [0] * 4 + [31] * 4)", [0] * 4 + [31] * 4),
       ("g = 2 * ((1,) * 3\n  + (2,))\ncreate_char(0, g)", [1, 1, 1, 2] * 2),
       ("buffer = [0] * 8\nup = [1, 2, 3, 4, 5, 6, 7] + [8]", [*range(1, 9)]),
       ("#if 1\nbyte g[8] = {1};\n#else\nbyte g[8] = {2};\n#endif\n"
        "createChar(0, g);", [1] + [0] * 7),
       ("#ifndef H\n#define H\nconst byte g[8] = {1};\n#endif\n"
        "void f() { show(g); createChar(0, g); }", [1] + [0] * 7),
       ("icons = [[1] * 8]\nfor n, icon in enumerate(icons):\n"
        "    lcd.create_char(n, icon)", [1] * 8),
       ("void a() {\n  byte g[8] = {1};\n  createChar(0, g);\n}\nvoid b() {\n"
        "  byte g[8] = {2};\n  createChar(1, g);\n}", [1] + [0] * 7))
def test_what_is_certain_loads(source, glyph):
    put("glyph", source)
    same(load("0 glyph")[0][0], glyph)


@cases("g.append(31)", "g[6] = 31", "if x: g = [2] * 8")
def test_a_refusal_names_the_line_and_suggests_rows(change):
    put("glyph", f"g = [1, 1, 1, 1, 1, 1, 1]\n{change}; create_char(0, g)")
    said = load("0 glyph", 3)[1]
    assert "glyph:2:" in said and "--rows" in said, said
