# SPDX-License-Identifier: GPL-2.0-only
"""make bench: how much of Debian's translations fits the eight slots."""

import gettext
import random
import re
import subprocess
from pathlib import Path

from . import debian, programs
from .host import BUILD, ROOT, TESTING, cached, run

PACKAGES = ["libgtk-3-common", "vlc-l10n", "coreutils"]
LANGUAGES = {"ru": "Russian", "uk": "Ukrainian", "bg": "Bulgarian",
             "el": "Greek"}
SCREENS = 10000


def _short_strings(root: Path, language: str) -> list[str]:
    """Those of 3 to 16 characters, with only the language's letters."""
    found: set[str] = set()
    for path in root.glob(f"usr/share/locale/{language}/LC_MESSAGES/*.mo"):
        with open(path, "rb") as file:
            catalog = vars(gettext.GNUTranslations(file))["_catalog"]
        found |= {re.sub("[_&]", "", text) for text in catalog.values()}
    return sorted(text for text in found if re.fullmatch(
        "[\u0370-\u052f][\u0370-\u052f ]{2,15}", text))


def measure() -> list[str]:
    root = cached("translations", lambda folder: debian.unpack(
        debian.host_arch(), PACKAGES, folder), repr(PACKAGES))
    program, driver = BUILD / "host/capitals", ROOT / "driver"
    run("gcc", "-O2", f"-I{programs.tables()}", f"-I{driver}",
        f"-I{ROOT}/tools/installed/lcdctl/compat", "-o", program,
        TESTING / "bench/host/capitals.c",
        *(path for folder in ("text", "screen", "charset")
          for path in driver.glob(f"{folder}/*.c")
          if not path.name.startswith("mktables")))

    lines = ["\nRandom screens of Debian's translations that show every "
             "letter (%): as written, and with capitals"]
    for language, name in LANGUAGES.items():
        strings = _short_strings(root, language)
        line = f"  {name:<10}{len(strings):5} strings"
        for rows in 2, 4:
            text = "\n".join(random.Random(rows).choices(strings,
                                                         k=SCREENS * rows))
            counts = subprocess.check_output([str(program), str(rows)],
                                             input=(text + "\n").encode())
            line += f"   {rows} rows:" + "".join(
                f"{100 * int(count) / SCREENS:5.0f}"
                for count in counts.split())
        lines.append(line)
    return lines
