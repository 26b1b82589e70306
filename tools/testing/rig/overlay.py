# SPDX-License-Identifier: GPL-2.0-only
"""Applies an overlay with parameters, as the Raspberry Pi's firmware does.

Debian does not package that code. This follows the firmware's documentation,
for the kinds of parameter that our overlays use.
"""

import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

from .host import run

BEGIN_NODE, END_NODE, PROPERTY = 1, 2, 3


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, name: str) -> "Node":
        return next(node for node in self.walk() if node.name == name)

    def source(self) -> str:
        return (f"{self.name or '/'} {{\n"
                + "".join(f"{name} = [{value.hex()}];\n"
                          for name, value in self.properties.items())
                + "".join(child.source() for child in self.children) + "};\n")


def read_blob(path: Path) -> Node:
    blob = path.read_bytes()
    at, strings = struct.unpack_from(">II", blob, 8)
    stack = [Node("")]

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while len(stack) > 1 or not stack[0].children:
        token, size, name = struct.unpack_from(">III", blob, at)
        at += 4
        if token == BEGIN_NODE:
            stack[-1].children.append(Node(text(at)))
            stack.append(stack[-1].children[-1])
            at += len(text(at)) + 1
        elif token == PROPERTY:
            stack[-1].properties[text(strings + name)] = blob[at + 8:][:size]
            at += 8 + size
        elif token == END_NODE:
            stack.pop()
        at += -at % 4
    return stack[0].children[0]


def _patch(node: Node, target: str, value: str) -> None:
    name, is_cell, offset = target.partition(":")
    if name.endswith("?"):
        node.properties[name[:-1]] = b""
    elif not is_cell:
        node.properties[name] = value.encode() + b"\0"
    elif name != "reg" or name in node.properties:
        old, at = node.properties.get(name, b""), int(offset)
        node.properties[name] = (old[:at].ljust(at, b"\0") + struct.pack(
            ">I", int(value, 0)) + old[at + 4:])
    if name == "reg":
        node.name = f"{node.name.split('@')[0]}@{int(value, 0):x}"


def _set_parameter(root: Node, name: str, value: str) -> None:
    targets = root.find("__overrides__").properties[name]
    while targets:
        phandle = targets[:4]
        target, _, targets = targets[4:].partition(b"\0")
        if any(phandle):
            _patch(next(node for node in root.walk() if node.properties.get(
                "phandle") == phandle), target.decode(), value)
        else:
            body = root.find(f"fragment@{target[1:].decode()}").children[0]
            body.properties["awake"] = b""


def _fold_fragments(root: Node) -> None:
    """Merge woken fragments into the overlay's own node, and drop the rest."""
    fixups = root.find("__fixups__")
    lcd = root.find("fragment@0").children[0].children[0]
    here = f"/fragment@0/__overlay__/{lcd.name}"
    places = [(label, *place.split(":"))
              for label, value in fixups.properties.items()
              for place in value.decode().split("\0")[:-1]]
    kept = [(label, here if path != "/fragment@0" else path, name, offset)
            for label, path, name, offset in places
            if path.startswith("/fragment@0")]
    for fragment in root.children[1:]:
        if fragment.name.startswith("fragment") and fragment.children[
                0].properties.pop("awake", None) is not None:
            changes = fragment.children[0].properties
            changes.pop("phandle", None)
            lcd.properties.update(changes)
            kept = [place for place in kept if place[2] not in changes]
            kept += [(label, here, name, offset)
                     for label, path, name, offset in places
                     if path.startswith(f"/{fragment.name}/")]
    fixups.properties = {label: b"".join(
        ":".join(place[1:]).encode() + b"\0" for place in kept
        if place[0] == label) for label in fixups.properties}
    root.children = [root.children[0], fixups]


def apply(tree: Path, overlay: Path, parameters: str = "") -> None:
    """Change a tree as "dtoverlay=overlay,parameters" would."""
    root = read_blob(overlay)
    for parameter in filter(None, parameters.split(",")):
        name, _, value = parameter.partition("=")
        _set_parameter(root, name, value or "1")
    _fold_fragments(root)
    source, blob = tree.with_suffix(".dtso"), tree.with_suffix(".dtbo")
    source.write_text("/dts-v1/;\n" + root.source())
    run("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", blob, source)
    run("fdtoverlay", "-i", tree, "-o", tree, blob)
