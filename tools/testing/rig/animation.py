# SPDX-License-Identifier: GPL-2.0-only
"""make animation: the README's picture, as an animated PNG."""

import itertools
import struct
import zlib

import picture
from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import ROOT, Failure, progress

TARGET = ROOT / "Documentation/panel.png"
MAX_BYTES = 300_000
STEP_MS = 100  # as in guest/scenes.py
SCALE = 5
# After the three colours of the LCD itself.
BOARD, BEZEL, PAD, HOLE, PRINT = range(3, 8)
PALETTE = [*picture.COLOURS[True], (16, 104, 62), (24, 24, 26), (214, 178, 84),
           (250, 250, 250), (236, 244, 236)]
# The margins around the LCD, in dots.
SIDE, TOP, BOTTOM, FRAME = 12, 14, 15, 4

Pixels = list[bytearray]


def fill(pixels: Pixels, x: int, y: int, width: int, height: int,
         colour: int) -> None:
    for row in pixels[y:y + height]:
        row[x:x + width] = bytes([colour]) * width


def drill(pixels: Pixels, x: int, y: int, radius: int) -> None:
    for dy, dx in itertools.product(range(-radius, radius + 1), repeat=2):
        distance = (dx * dx + dy * dy) ** 0.5
        if distance <= radius:
            pixels[y + dy][x + dx] = HOLE if distance < 0.6 * radius else PAD


def stamp(pixels: Pixels, dots: picture.Dots, x: int, y: int, pitch: int,
          size: int, colours: dict[int, int]) -> None:
    for row, line in enumerate(dots):
        for col, dot in enumerate(line):
            if dot in colours:
                fill(pixels, x + col * pitch, y + row * pitch, size, size,
                     colours[dot])


def draw_module(dots: picture.Dots, caption: str) -> Pixels:
    """The circuit board with its holes and pins, the bezel, and the LCD."""
    width, height = len(dots[0]) * SCALE, len(dots) * SCALE
    left, top, frame = SIDE * SCALE, TOP * SCALE, FRAME * SCALE
    pixels = [bytearray([BOARD]) * (width + 2 * left)
              for _ in range(height + top + BOTTOM * SCALE)]
    for x, y in itertools.product((20, len(pixels[0]) - 21),
                                  (20, len(pixels) - 21)):
        drill(pixels, x, y, 14)
    for pin in range(16):
        drill(pixels, left + 20 * pin, 18, 7)

    fill(pixels, left - frame, top - frame, width + 2 * frame,
         height + 2 * frame, BEZEL)
    fill(pixels, left, top, width, height, picture.GAP)
    stamp(pixels, dots, left, top, SCALE, SCALE - 1,
          {picture.OFF: picture.OFF, picture.ON: picture.ON})
    rom = picture.read_rom()
    label = picture.lay_out([[rom[ord(c)] for c in f"Simulated: {caption}"]])
    stamp(pixels, label, left - 6, top + height + frame + 8, 3, 3,
          {picture.ON: PRINT})
    return pixels


def as_apng(frames: list[tuple[Pixels, int]]) -> bytes:
    """Each frame comes with its duration in steps."""
    size = len(frames[0][0][0]), len(frames[0][0])
    numbers = itertools.count()
    chunks = [(b"IHDR", struct.pack(">IIBB3x", *size, 8, 3)),
              (b"PLTE", b"".join(map(bytes, PALETTE))),
              (b"acTL", struct.pack(">II", len(frames), 0))]
    for index, (pixels, steps) in enumerate(frames):
        data = zlib.compress(b"".join(b"\0" + row for row in pixels), 9)
        chunks.append((b"fcTL", struct.pack(">III8xHH2x", next(numbers), *size,
                                            steps * STEP_MS, 1000)))
        chunks.append((b"fdAT", struct.pack(">I", next(numbers)) + data)
                      if index else (b"IDAT", data))
    return picture.png_of(chunks)


def animation() -> None:
    kernel = kernels.stock("6.12")
    progress("filming the simulated panel")
    lines = qemu.Guest(
        kernel, "python3 -S -c 'import scenes; scenes.main()'",
        catalog.tree(["gpio4-rw-16x2"]), modules.for_tests(kernel),
        [image.python()], {**qemu.test_files(), **programs.pages(),
                           **programs.installed_lcdctl()}).run()
    shots = [(picture.from_state(line.split("|", 2)[2])[0], line.split("|")[1])
             for line in lines if line.startswith("frame|")]
    data = as_apng([(draw_module(*shot), len(list(repeats)))
                    for shot, repeats in itertools.groupby(shots)])
    if len(data) > MAX_BYTES:
        raise Failure(f"the picture would have {len(data)} bytes")
    TARGET.write_bytes(data)
    print(f"{TARGET.relative_to(ROOT)}: {len(data)} bytes")
