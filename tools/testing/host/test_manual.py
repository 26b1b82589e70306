# SPDX-License-Identifier: GPL-2.0-only
"""The manual and its pictures agree with the product."""

import re
from xml.etree import ElementTree

import machine
import manual
from harness import cases, same, shell
from machine import PROJECT

MANUAL = PROJECT / "Documentation"
SVG = "{http://www.w3.org/2000/svg}"
# From Raspberry Pi's documentation of the 40-pin header.
HEADER = {1: "3.3 V", 2: "5 V", 3: "GPIO 2", 4: "5 V", 5: "GPIO 3",
          6: "ground", 11: "GPIO 17", 13: "GPIO 27", 18: "GPIO 24",
          31: "GPIO 6", 33: "GPIO 13", 35: "GPIO 19", 37: "GPIO 26",
          38: "GPIO 20", 39: "ground", 40: "GPIO 21"}


def wires_in(picture):
    """Follows each wire: from the display's pin, to the header's signal."""
    groups = list(ElementTree.parse(MANUAL / picture).iter(SVG + "g"))
    pins = {}
    for group in groups:
        if re.fullmatch(r"(header|display)-\d+", group.get("id")):
            circle = group.find(SVG + "circle")
            pins[f"{circle.get('cx')},{circle.get('cy')}"] = group.findtext(
                SVG + "text")

    wires = {}
    for group in groups:
        line = group.find(SVG + "polyline")
        points = [] if line is None else line.get("points").split()
        if points and points[-1] in pins:
            signal = HEADER[int(pins[points[-1]])]
            same(group.findtext(SVG + "text"), signal, "the wire's label")
            wires[pins.get(points[0], "the level shifter")] = signal
    return wires


def test_the_picture_of_the_gpio_wiring_has_the_overlays_pins():
    overlay = (PROJECT / "dts/gpiolcd.dtso").read_text()

    def default(signal):
        cells = re.search(rf"{signal}-gpios = (.*?);", overlay)[1]
        return [f"GPIO {pin}" for pin in re.findall(r"&gpio (\d+)", cells)]

    same(wires_in("wiring-gpio.svg"), {
        "1 VSS": "ground", "2 VDD": "5 V", "15 A": "5 V",
        **dict(zip(("4 RS", "6 E", "11 D4", "12 D5", "13 D6", "14 D7"),
                   default("rs") + default("enable") + default("data")))})


def test_the_picture_of_the_backpack_has_the_overlays_bus_and_address():
    overlay = (PROJECT / "dts/gpiolcd-i2c.dtso").read_text()
    assert "target = <&i2c_arm>;" in overlay  # which is on GPIO 2 and 3
    same(wires_in("wiring-backpack.svg"), {
        "GND": "ground", "VCC": "5 V", "SDA": "GPIO 2", "SCL": "GPIO 3",
        "the level shifter": "3.3 V"})
    address = re.search(r"reg = <(0x\w+)>", overlay)[1]
    assert f" at {address}<" in (MANUAL / "wiring-backpack.svg").read_text()


@cases("wiring-gpio.svg", "wiring-backpack.svg")
def test_a_picture_brings_its_own_light_background(picture):
    root = ElementTree.parse(MANUAL / picture).getroot()
    first = root.find(SVG + "rect")
    same((first.get("width"), first.get("height")),
         (root.get("width"), root.get("height")))
    assert min(bytes.fromhex(first.get("fill")[1:])) > 0xe0


def test_the_readmes_pins_for_a_sound_hat_are_saved_and_spare_i2s():
    readme = " ".join((PROJECT / "README.md").read_text().split())
    advised = re.findall(r"(GPIO \d+) \((?:header )?pin (\d+)\)", readme)
    same([HEADER[int(pin)] for _, pin in advised],
         [gpio for gpio, _ in advised])

    machine.make_pi("")
    words = re.search(r"`LCD=(gpio-\S+,\S+)`", readme)[1]
    shell(f"lcdctl setup --yes -- {words}")
    saved = dict(re.findall(r"(pin_\w+)=(\d+)", machine.read().decode()))
    # These three are on GPIO 20, 21 and 19 by default.
    same([f"GPIO {saved[name]}" for name in ("pin_rs", "pin_en", "pin_d6")],
         [gpio for gpio, _ in advised])
    assert not set(saved.values()) & {"18", "19", "20", "21"}


def test_each_example_of_setup_works_on_a_pi():
    """Those without a kind, or for lcd1, follow one that has saved that."""
    blocks = [text for page in manual.pages(MANUAL)
              for _, text in manual.examples(MANUAL, page)]
    commands = [re.findall("^sudo lcdctl setup (.+)", text, re.MULTILINE)
                for text in blocks]
    assert sum(map(len, commands)) > 9
    for block in filter(None, commands):
        machine.make_pi("")
        if "=" in block[0].split()[0]:
            shell("lcdctl setup --yes i2c addr=0x27")
        for words in block:
            chip = "addr=0x27" * (words == "i2c-20x4")
            shell(f"lcdctl setup --yes {words} {chip}")


def test_the_readmes_first_screen_has_the_picture_and_both_commands():
    screen = "".join((PROJECT / "README.md").open().readlines()[:40])
    for part in "panel.png", "    make demo", "    make test":
        assert part in screen, part


def anchors_of(page):
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text(),
                                    re.MULTILINE)}


def test_every_link_leads_somewhere():
    pages = [PROJECT / "README.md", PROJECT / "tools/README.md",
             *MANUAL.glob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(
        r"\]\(([^):]+)\)", page.read_text())]
    assert len(links) > 50
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), (page.name, link)
        assert not anchor or anchor in anchors_of(target), (page.name, link)


def test_man_4_has_just_the_requests_and_modes_of_the_header():
    header = (PROJECT / "driver/uapi/gpiolcd.h").read_text()
    defined = re.findall(r"#define (GPIOLCD_MODE_\w+|\w+(?=\s+_IO))", header)
    entries = re.findall(r"^\.TP\n(.*)", (MANUAL / "gpiolcd.4").read_text(),
                         re.MULTILINE)
    same(set(re.findall(r"GPIOLCD_\w+", " ".join(entries))), set(defined))


def test_man_1_has_every_parameter_of_setup():
    table = PROJECT / "tools/installed/lcdctl/description/tables.c"
    names = re.findall(r'\[PARAM_\w+\] = \{ "([\w-]+)"', table.read_text())
    section = shell(f"sed -n '/^.SH PARAMETERS/,/^.SH K/p' {MANUAL}/lcdctl.1")
    words = set(re.findall(r"[\w-]+", re.sub(r"\\f.|\\(?=-)", "", section)))
    assert len(names) > 60
    same(set(names) - words, set())
