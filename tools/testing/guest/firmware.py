# SPDX-License-Identifier: GPL-2.0-only
"""Sets an overlay's parameters, as the Raspberry Pi's firmware does.

Debian does not package that code. This follows the firmware's documentation,
for the kinds of parameter that our overlays use. It runs on the host and in a
guest, and gives a plain overlay that fdtoverlay or the kernel can apply.
"""

import re
import struct
from typing import Iterator, Optional

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


class Node:
    def __init__(self, name: str) -> None:
        self.name = name
        self.properties: dict[str, bytes] = {}
        self.children: list["Node"] = []
        # For a property, the offsets of its phandles, each with the label in
        # the base tree, or None for one within the overlay.
        self.references: dict[str, dict[int, Optional[str]]] = {}

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def find(self, name: str) -> "Node":
        return next(node for _, node in self.walk() if node.name == name)

    def with_phandle(self, phandle: bytes) -> "Node":
        return next(node for _, node in self.walk()
                    if node.properties.get("phandle") == phandle)

    def remove(self, name: str) -> "Node":
        child = next((child for child in self.children if child.name == name),
                     Node(name))
        self.children = [each for each in self.children if each is not child]
        return child


def read_blob(blob: bytes) -> Node:
    at, strings = struct.unpack_from(">II", blob, 8)
    stack = [Node("")]

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while len(stack) > 1 or not stack[0].children:
        token, size, name = struct.unpack_from(">III", blob + bytes(8), at)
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


def write_blob(root: Node) -> bytes:
    body, strings = bytearray(), bytearray()

    def add(data: bytes, *words: int) -> None:
        body.extend(struct.pack(f">{len(words)}I", *words) + data
                    + bytes(-len(data) % 4))

    def add_node(node: Node) -> None:
        add(node.name.encode() + b"\0", BEGIN_NODE)
        for name, value in node.properties.items():
            add(value, PROPERTY, len(value), len(strings))
            strings.extend(name.encode() + b"\0")
        for child in node.children:
            add_node(child)
        add(b"", END_NODE)

    add_node(root)
    add(b"", END)
    end = 56 + len(body)
    return struct.pack(">10I16x", 0xd00dfeed, end + len(strings), 56, end, 40,
                       17, 16, 0, len(strings), len(body)) + body + strings


def _take_references(root: Node) -> None:
    fixups, local = root.remove("__fixups__"), root.remove("__local_fixups__")
    nodes = dict(root.walk())
    for label, places in fixups.properties.items():
        for place in places.decode().split("\0")[:-1]:
            path, name, offset = place.split(":")
            nodes[path].references.setdefault(name, {})[int(offset)] = label
    for path, node in local.walk():
        for name, offsets in node.properties.items():
            nodes[path].references.setdefault(name, {}).update(
                {at: None for at, in struct.iter_unpack(">I", offsets)})


def _local_fixups(node: Node, name: str) -> Node:
    mirror = Node(name)
    mirror.children = [_local_fixups(child, child.name)
                       for child in node.children]
    for key, places in node.references.items():
        offsets = [at for at, label in places.items() if not label]
        if offsets:
            mirror.properties[key] = struct.pack(f">{len(offsets)}I", *offsets)
    return mirror


def _put_references(root: Node, aliases: dict[str, str]) -> None:
    fixups = Node("__fixups__")
    for path, node in root.walk():
        for name, places in node.references.items():
            for at, label in places.items():
                if label:
                    label = aliases.get(label, label)
                    fixups.properties[label] = fixups.properties.get(
                        label, b"") + f"{path}:{name}:{at}\0".encode()
    root.children += [_local_fixups(root, "__local_fixups__"), fixups]


def _is_true(value: str) -> bool:
    return value not in ("0", "off", "no", "false")


def _patch(node: Node, target: str, value: str) -> None:
    target, has_table, table = target.rstrip("}").partition("{")
    if has_table:
        value = dict(entry.split("=") for entry in table.split(","))[value]
    target, has_literal, literal = target.partition("=")
    value = literal if has_literal else value
    name, is_cell, offset = target.partition(":")
    if name.endswith("?"):
        node.properties.pop(name[:-1], None)
        node.references.pop(name[:-1], None)
        if _is_true(value):
            node.properties[name[:-1]] = b""
    elif name == "status":
        node.properties[name] = b"okay\0" if _is_true(value) else b"disabled\0"
    elif not is_cell:
        node.properties[name] = re.sub(
            rb"\\(x..|n|\\)", lambda found: {b"n": b"\n", b"\\": b"\\"}.get(
                found[1]) or bytes.fromhex(found[1][1:].decode()),
            value.encode()) + b"\0"
    elif name != "reg" or name in node.properties:
        old, at = node.properties.get(name, b""), int(offset)
        node.properties[name] = (old[:at].ljust(at, b"\0") + struct.pack(
            ">I", int(value, 0)) + old[at + 4:])
    if name == "reg":
        node.name = f"{node.name.split('@')[0]}@{int(value, 0):x}"


def _set_parameter(root: Node, targets: bytes, value: str) -> None:
    while targets:
        phandle = targets[:4]
        target, _, targets = targets[4:].partition(b"\0")
        if any(phandle):
            _patch(root.with_phandle(phandle), target.decode(), value)
            continue
        for sign, number in re.findall(r"([+=])(\d+)", target.decode()):
            awake = sign == "+" or _is_true(value)
            root.find(f"fragment@{number}").children[0].name = (
                "__overlay__" if awake else "__dormant__")


def _fold_fragments(root: Node, lose_references: bool) -> None:
    """Drop those that sleep, and merge those whose target is our own node."""
    for fragment in root.children[:]:
        body, = fragment.children
        inner = fragment.references.get("target") == {0: None}
        body.properties.pop("phandle", None)
        if body.name == "__overlay__" and inner:
            target = root.with_phandle(fragment.properties["target"])
            target.properties.update(body.properties)
            if not lose_references:
                target.references.update(body.references)
        if body.name != "__overlay__" or inner:
            root.children.remove(fragment)


def parameters_of(overlay: bytes) -> list[str]:
    return list(read_blob(overlay).find("__overrides__").properties)


def prepare(overlay: bytes, parameters: list[str], labels: list[str],
            lose_references: bool = False) -> bytes:
    """Labels are those of the base tree. Without i2c_arm, i2c0 is taken."""
    root = read_blob(overlay)
    _take_references(root)
    overrides = root.remove("__overrides__")
    root.remove("__symbols__")
    aliases = {} if "i2c_arm" in labels else {"i2c_arm": "i2c0"}
    # Even a fragment that sleeps must find its labels.
    for _, node in root.walk():
        for places in node.references.values():
            for label in filter(None, places.values()):
                if aliases.get(label, label) not in labels:
                    raise KeyError(f"the base tree has no label {label}")

    for parameter in parameters:
        name, _, value = parameter.partition("=")
        _set_parameter(root, overrides.properties[name], value or "1")
    _fold_fragments(root, lose_references)
    _put_references(root, aliases)
    return write_blob(root)
