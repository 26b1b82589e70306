# SPDX-License-Identifier: GPL-2.0-only
"""The examples in the README, the manual and the man pages."""

import os
import re
import textwrap

C_FRAGMENT = """#include <fcntl.h>
#include <gpiolcd.h>
#include <sys/ioctl.h>
#include <unistd.h>
int main(void) {
%s
}
"""
ROFF = {r"\-": "-", r"\(aq": "'", r"\(dq": '"', r"\[de]": "°", r"\&": "",
        r"\e": "\\"}


def _of_markdown(text: str) -> list[tuple[str, str]]:
    """An indented block is shell. Blocks of other languages are fenced."""
    return [(found[1], found[2]) if found[1] else
            ("sh", textwrap.dedent(found[3]))
            for found in re.finditer(
                r"^```(\w+)\n(.*?)^```|(?<=\n\n)((?:    [^\n]*\n)+)", text,
                re.MULTILINE | re.DOTALL)]


def _of_man_page(text: str) -> list[tuple[str, str]]:
    for escape, character in ROFF.items():
        text = text.replace(escape, character)
    blocks = re.findall(r"\.EX\n(.*?)\.EE", text, re.DOTALL)
    return [("c" if ";\n" in block else "sh", block) for block in blocks]


def examples(folder: object, page: str) -> list[tuple[str, str]]:
    """Each is a language, which is sh, python or c, and a text."""
    read = _of_markdown if page.endswith(".md") else _of_man_page
    with open(f"{folder}/{page}", encoding="utf-8") as file:
        return [(language, text) for language, text in read(file.read())
                if language not in ("text", "ini")]


def pages(folder: object) -> list[str]:
    return sorted(page for page in os.listdir(str(folder))
                  if page.endswith((".md", ".1", ".4")))


def as_c_program(text: str) -> str:
    return text if "int main(" in text else C_FRAGMENT % text
