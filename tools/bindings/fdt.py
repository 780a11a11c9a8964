# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees, read into a mapping from each node's path to its properties."""

import struct
from pathlib import Path

Tree = dict[str, dict[str, bytes]]

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def string_at(blob: bytes, offset: int) -> str:
    return blob[offset:blob.index(0, offset)].decode()


def read(file: Path) -> Tree:
    blob = file.read_bytes()
    offset, names = struct.unpack_from(">2I", blob, 8)
    tree: Tree = {}
    path: list[str] = []
    while (token := int.from_bytes(blob[offset:offset + 4], "big")) != END:
        offset += 4
        if token == BEGIN_NODE:
            path.append(string_at(blob, offset))
            tree["/".join(path)] = {}
            offset += len(path[-1]) + 1
        elif token == END_NODE:
            path.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">2I", blob, offset)
            offset += 8 + size
            tree["/".join(path)][string_at(blob, names + name)] = blob[offset - size:offset]
        offset += -offset % 4
    return tree


def source(tree: Tree, path: str = "") -> str:
    """The tree as text for dtc."""
    body = "".join(f"{name} = [{value.hex()}];\n" for name, value in tree[path].items())
    body += "".join(source(tree, child) for child in tree
                    if child and child.rpartition("/")[0] == path)
    name = path.rpartition("/")[2] or "/dts-v1/;\n/"
    return f"{name} {{\n{body}}};\n"
