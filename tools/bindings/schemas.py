# SPDX-License-Identifier: GPL-2.0-only
"""Our schemas among the kernel's, and dt-schema's tools run on them."""

import re
import shutil
from collections import defaultdict
from pathlib import Path

from tools import host

OURS = sorted((host.ROOT / "dt-bindings").glob("*.yaml"))

# The kernel's schemas that ours refer to, and those that give the same names a type.
THEIRS = ("spi/spi-controller.yaml", "regulator/regulator.yaml",
          "display/panel/panel-common.yaml")
REFERENCE = re.compile(r"""\$ref: ["']?([^\s"'#]+)""")


class Schemas:
    def __init__(self, kernel_source: Path, folder: Path):
        self.folder = folder
        self.includes = [kernel_source / "include"]
        self.boards = kernel_source / "arch/arm/boot/dts"
        self.theirs = kernel_source / "Documentation/devicetree/bindings"
        self.tree = folder / "bindings"
        self.processed = folder / "schemas.json"

        for name in THEIRS:
            self._borrow(self.theirs / name)
        self.files = [Path(shutil.copy(file, self.tree / "display")) for file in OURS]
        self.complaints = host.run("dt-mk-schema", "--json", "-o", self.processed, self.tree)

    def _borrow(self, schema: Path) -> None:
        """Copy a schema of the kernel's with all that it refers to. All would take minutes."""
        copy = self.tree / schema.resolve().relative_to(self.theirs.resolve())
        if copy.exists() or not schema.exists():
            return
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(schema, copy)
        for name in REFERENCE.findall(schema.read_text()):
            absolute = name.removeprefix("/schemas/")
            self._borrow(schema.parent / name if absolute == name else self.theirs / absolute)

    def lint(self) -> list[str]:
        """What the kernel's dt_binding_check would say of our schemas."""
        style = host.run("yamllint", "-f", "parsable", "-c", self.theirs / ".yamllint", *OURS)
        meaning = host.run("dt-doc-validate", "-u", self.tree, *self.files)
        return (self.complaints + style + meaning).splitlines()

    def compile(self, name: str, source: str, *options: str) -> Path:
        """Compile a tree that may use the kernel's headers. A warning is an error."""
        text, plain, blob = (self.folder / f"{name}.{kind}" for kind in ("in", "dts", "dtb"))
        text.write_text(source)
        host.run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                 *(f"-I{folder}" for folder in self.includes), "-o", plain, text)
        if warnings := host.run("dtc", *options, "-o", blob, plain):
            raise host.Error(warnings)
        return blob

    def compile_board(self, name: str, source: str, neighbour: str) -> Path:
        """Compile a tree as if it lay in the kernel, beside one of its 32-bit arm boards."""
        self.includes.append(next(self.boards.rglob(f"{neighbour}.dts*")).parent)
        return self.compile(name, source, "-q", "-@")

    def examples(self) -> list[Path]:
        return [self.compile(file.stem, host.run("dt-extract-example", file),
                             "-Wno-avoid_unnecessary_addr_size")
                for file in self.files if "\nexamples:" in file.read_text()]

    def validate(self, trees: list[Path], *options: str) -> dict[Path, list[str]]:
        """dt-validate's complaints about each tree."""
        found: dict[Path, list[str]] = defaultdict(list)
        output = host.run("dt-validate", "-s", self.processed, *options, *trees)
        for complaint in filter(None, re.split(r"\n(?=\S)", output.strip())):
            name, _, text = complaint.partition(":")
            if Path(name) not in trees:
                raise host.Error(f"dt-validate: {complaint}")
            found[Path(name)].append(text.strip())
        return found
