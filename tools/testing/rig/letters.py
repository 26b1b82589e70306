# SPDX-License-Identifier: GPL-2.0-only
"""make letters: fills in driver/charset/letters.txt from Unicode's data."""

import re
from collections import defaultdict
from dataclasses import dataclass

from . import debian
from .host import ROOT, cached

FOLDER = ROOT / "driver/charset"
MARKER = ("# What follows is made from the Unicode Character Database, "
          "© Unicode, Inc.\n")
LAST, MAX_SPELLING, WIDTH = 0x1ffff, 6, 76
SCRIPTS = "Latin", "Greek", "Cyrillic"
VOICED = {"\u3099": "\u309b", "\u309a": "\u309c"}

# The first of these that is in the name of a bracket, and its two shapes.
BRACKETS = {"DOUBLE ANGLE": "«»", "ANGLE": "<>", "CURLY": "{}",
            "CORNER": "[]", "PARENTHESIS": "()", "BRACKET": "[]",
            "CEILING": "[]", "FLOOR": "[]", "": "()"}

# Words that name a letter by its sound or its history, and what is near it.
NEAREST = dict(pair.split("=") for pair in """
    ESH=s EZH=ʒ ENG=ŋ HENG=h SCHWA=ə ETH=ð THORN=þ YOGH=ȝ WYNN=ƿ KRA=ĸ STOP='
    FRICATIVE=' CLICK=| PERCUSSIVE=| SALTILLO=' APOSTROPHE=' AIN=' ALEF='
    SPIRANT=' HORN=γ HORNS=γ ALPHA=α BETA=β GAMMA=γ DELTA=δ IOTA=ι LAMBDA=λ
    UPSILON=υ PHI=φ CHI=χ OMEGA=ω TWO=2 FIVE=5 SIX=6 TRESILLO=3 CUATRILLO=4
    KOPPA=q STIGMA=ς DIGAMMA=f SAMPI=s SAN=m HETA=h YOT=j KAI=κ YAT=ь YUS=я
    KSI=ξ PSI=ψ FITA=θ IZHITSA=v UK=у OT=ω ZEMLYA=з DZELO=ѕ YN=ы YAE=я QA=q
    WE=w PALOCHKA=l DJERV=ћ YERU=ы YER=ъ DOT=· YPOGEGRAMMENI=ι
""".split())


@dataclass
class Char:
    name: str
    category: str
    combining: int
    canonical: bool
    parts: str


def read_unicode() -> tuple[dict[str, Char], set[str]]:
    """Every character that the tables could hold, and which are letters."""
    folder = cached("unicode-data", lambda root: debian.unpack(
        debian.host_arch(), ["unicode-data"], root)) / "usr/share/unicode"
    chars = {}
    for line in (folder / "UnicodeData.txt").read_text().splitlines():
        code, name, category, combining, _, parts, *_ = line.split(";")
        if int(code, 16) <= LAST:
            chars[chr(int(code, 16))] = Char(
                name, category, int(combining), "<" not in parts, "".join(
                    chr(int(part, 16)) for part in parts.split()
                    if part[0] != "<"))
    ranges = re.findall(
        rf"^(\w+)(?:\.\.(\w+))? *; (?:{'|'.join(SCRIPTS)}) # L",
        (folder / "Scripts.txt").read_text("utf-8"), re.MULTILINE)
    return chars, {chr(code) for first, last in ranges for code in range(
        int(first, 16), int(last or first, 16) + 1)}


def unquote(word: str) -> str:
    return re.sub(r"U\+([0-9A-F]+),?|,(?=.)",
                  lambda found: chr(int(found[1], 16)) if found[1] else "",
                  word)


def words_of(text: str) -> list[str]:
    return [unquote(word) for line in text.splitlines()
            if not line.startswith("#") for word in line.split()[1:]]


class Rules:
    def __init__(self, ours: str) -> None:
        self.chars, self.letters = read_unicode()
        self.named = {char.name: c for c, char in self.chars.items()}
        self.ours = {word[0] for word in words_of(ours)}
        self.known = self.ours | self.letters | {
            c for rom in FOLDER.glob("rom-*.txt")
            for word in words_of(rom.read_text("utf-8")) for c in word}
        self.forms: dict[str, str] = {}
        self.marked: list[tuple[str, str, str]] = []

    def add(self, c: str, form: str) -> None:
        if c not in self.ours and c > "~" and form and form != c:
            self.forms.setdefault(c, form)
            self.known.add(c)

    def punctuation(self) -> None:
        """Spaces, dashes, quotes and brackets go by their category."""
        for c, char in self.chars.items():
            if char.parts and char.category != "Zs":
                continue
            if char.category[0] == "Z":
                self.add(c, " ")
            elif char.category == "Pd":
                self.add(c, "-")
            elif "QUOTATION MARK" in char.name and "ANGLE" not in char.name:
                self.add(c, "'" if "SINGLE" in char.name else '"')
            elif char.category in ("Ps", "Pe", "Pi", "Pf"):
                shapes = next(shapes for word, shapes in BRACKETS.items()
                              if word in char.name)
                self.add(c, shapes[char.category in ("Pe", "Pf")])

    def kana(self) -> None:
        """The ROM has katakana, and writes a voiced mark in its own cell."""
        for c, char in self.chars.items():
            twin = self.named.get(char.name.replace("HIRAGANA", "KATAKANA"))
            if twin and twin in self.known and not char.parts:
                self.add(c, twin)
        for c, char in self.chars.items():
            kana, mark = char.parts[:1], char.parts[1:]
            if mark in VOICED and kana in self.known and kana != " ":
                self.add(c, kana + VOICED[mark])

    def accents(self) -> None:
        pairs = {char.parts: c for c, char in self.chars.items()
                 if char.canonical and len(char.parts) == 2
                 and (c in self.letters or c in self.ours)}
        self.marked = [(parts[1], c, parts[0]) for parts, c in pairs.items()]
        # Marks above and below a letter may come in either order.
        for mark, c, letter in self.marked[:]:
            inner = self.chars[letter].parts
            if (inner in pairs and inner[0] + mark in pairs and
                    self.chars[inner[1]].combining
                    != self.chars[mark].combining):
                self.marked.append((inner[1], c, pairs[inner[0] + mark]))

    def expand(self, text: str) -> str:
        """Spell out those parts that do not fit a cell themselves."""
        return "".join(
            self.expand(self.forms[c]) if len(self.forms.get(c, "")) > 1
            or ord(c) >= 0x8000 and c in self.forms else c for c in text)

    def decompositions(self) -> None:
        composed = {c for _, c, _ in self.marked}
        # Some forms are made of others.
        for _ in range(3):
            for c, char in self.chars.items():
                if (c not in composed and char.category[0] != "M"
                        and all(part in self.known
                                and not self.chars[part].combining
                                for part in char.parts)):
                    self.add(c, char.parts)

    def by_name(self, c: str) -> str:
        """The letter that is left when words are dropped from its name."""
        name = self.chars[c].name
        script = next((script.upper() for script in SCRIPTS
                       if script.upper() in name), "LATIN")
        case = "CAPITAL" if "CAPITAL" in name else "SMALL"
        words = re.split("[ -]", re.split(" WITH | PRECEDED ", name)[0])
        words = [word for word in words if word not in (
            script, "SMALL", "CAPITAL", "LETTER", "LIGATURE", "DIGRAPH",
            "SYMBOL", "MODIFIER")]
        spans = [words[start:] for start in range(len(words))]
        for span in spans + [[word] for word in words]:
            word = " ".join(span)
            found = self.named.get(f"{script} {case} LETTER {word}", c)
            if found == c and word in NEAREST:
                found = NEAREST[word]
                found = found.upper() if case == "CAPITAL" else found
            if found != c:
                return found
        last = words[-1] if case == "CAPITAL" else words[-1].lower()
        return last if script == "LATIN" and len(last) == 2 else last[0]

    def other_letters(self) -> None:
        composed = {c for _, c, _ in self.marked}
        for c in sorted(self.letters - composed - self.forms.keys()):
            if c > "~":
                self.add(c, self.by_name(c))

    def text(self) -> str:
        self.punctuation()
        self.kana()
        self.accents()
        self.decompositions()
        self.other_letters()

        # A character's first listing gives its look-alike, so order matters.
        lines: dict[tuple[int, str], list[str]] = defaultdict(list)
        seen = set()
        for mark, c, letter in self.marked:
            lines[c in seen, f"U+{ord(mark):04X}"].append(c + letter)
            seen.add(c)
        for c, form in sorted(self.forms.items()):
            form = self.expand(form)
            if len(form) <= MAX_SPELLING:
                lines[2, "~" if len(form) == 1 else "+"].append(c + form)
        return "".join(self.wrap(sign, words)
                       for (_, sign), words in sorted(lines.items()))

    def is_plain(self, c: str) -> bool:
        """Neither an editor nor mktables could take it for something else."""
        char = self.chars.get(c, Char("", "L", 0, True, ""))
        return not (c == "," or char.category[0] in "ZMC"
                    or char.canonical and len(char.parts) == 1
                    or "\u0590" <= c < "\u0900")

    def wrap(self, sign: str, words: list[str]) -> str:
        lines = ["", sign] if sign in "~+" else [sign]
        for word in words:
            word = "".join(c if self.is_plain(c) else f"U+{ord(c):04X},"
                           for c in word).rstrip(",")
            if len(lines[-1]) + len(word) >= WIDTH:
                lines.append(sign)
            lines[-1] += " " + word
        return "\n".join(lines) + "\n"


def made() -> str:
    ours = (FOLDER / "letters.txt").read_text("utf-8").partition(MARKER)[0]
    return ours + MARKER + "\n" + Rules(ours).text()


def letters() -> None:
    (FOLDER / "letters.txt").write_text(made(), "utf-8")
