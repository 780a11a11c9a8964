# SPDX-License-Identifier: GPL-2.0-only
"""Pictures on their way to a framebuffer, and from a glass to a PNG that looks like an LCD."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from tools import host
from tools.demo.chips import Chip

# ImageMagick reads meaning into file names, so it only gets pipes and names of ours.
CONVERT = "/usr/bin/convert"
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
CELL_WIDTH, CELL_HEIGHT = 5, 8
CLEAR = b"\xff\xff\xff"
BEZEL = "#23262b"


def _convert(*arguments: str, data: bytes = b"", cwd: Path | None = None) -> bytes:
    result = subprocess.run([CONVERT, *arguments], input=data, capture_output=True, cwd=cwd)
    if result.returncode:
        raise host.Error(result.stderr.decode(errors="replace").strip())
    return result.stdout


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    rgb: bytes

    @classmethod
    def parse(cls, ppm: bytes) -> "Picture":
        header = re.match(rb"P6\s(?:#.*\n)*(\d+) (\d+)\s255\s", ppm)
        if not header or len(ppm) - header.end() != int(header[1]) * int(header[2]) * 3:
            raise host.Error("not a whole PPM picture")
        return cls(int(header[1]), int(header[2]), ppm[header.end():])

    @property
    def ppm(self) -> bytes:
        return b"P6\n%d %d\n255\n" % (self.width, self.height) + self.rgb

    @property
    def is_empty(self) -> bool:
        return self.rgb == self.rgb[:3] * (self.width * self.height)


def load(file: Path) -> Picture:
    """The user's picture, upright and on white."""
    try:
        return Picture.parse(_convert(
            "-[0]", "-auto-orient", "-resize", "800x800>", "-colorspace", "sRGB", "-background",
            "white", "-alpha", "remove", "-strip", "-depth", "8", "ppm:-", data=file.read_bytes()))
    except OSError as error:
        raise host.Error(f"IMAGE is '{file}': {error.strerror}") from error
    except host.Error as error:
        raise host.Error(f"IMAGE is '{file}', which is damaged or not a picture; "
                         "allowed: JPEG, PNG, GIF, WebP, TIFF, BMP, PNM") from error


def draw(width: int, height: int, background: str, shapes: str) -> Picture:
    """A picture of our own, from ImageMagick's drawing primitives."""
    return Picture.parse(_convert("-size", f"{width}x{height}", f"xc:{background}", "-font", FONT,
                                  "-draw", shapes, "-depth", "8", "ppm:-"))


def framebuffer(picture: Picture, chip: Chip) -> bytes:
    """XRGB8888 of the glass's size. The picture fills it, unless that would crop over half."""
    size = f"{chip.width}x{chip.height}"
    stretch = picture.width * chip.height / (picture.height * chip.width)
    return _convert("ppm:-", "-resize", size + ("^" if 0.5 < stretch < 2 else ""),
                    "-background", "white", "-gravity", "center", "-extent", size,
                    "-depth", "8", "bgra:-", data=picture.ppm)


def _dots(glass: Picture, chip: Chip) -> Picture:
    """How much light each point lets through: square dots, with clear gaps between them."""
    pitch = 8 if chip.characters else 6
    # No dot is quite clear or quite black. A colour filter's gaps are darker than its dots.
    contrast = bytes(36 + level * (242 - 36) // 255 for level in range(256))
    levels = glass.rgb.translate(contrast)
    gap = glass.rgb.translate(bytes(level * 3 // 4 if chip.colour else 105 + level * 150 // 242
                                    for level in contrast))

    def row(inside: bytes, y: int) -> bytes:
        points = bytearray()
        for x in range(glass.width):
            if chip.characters and x and x % CELL_WIDTH == 0:
                points += CLEAR * pitch
            at = 3 * (y * glass.width + x)
            points += inside[at:at + 3] * (pitch - 1) + gap[at:at + 3]
        return bytes(points)

    rows: list[bytes] = []
    for y in range(glass.height):
        if chip.characters and y and y % CELL_HEIGHT == 0:
            rows += [CLEAR * (len(rows[0]) // 3)] * pitch
        rows += [row(levels, y)] * (pitch - 1) + [row(gap, y)]
    return Picture(len(rows[0]) // 3, len(rows), b"".join(rows))


def lcd(glass: Picture, chip: Chip) -> bytes:
    """A PNG of the glass in its bezel, lit from the top left."""
    margin = "gray(30%)" if chip.colour else "white"
    return _convert(
        "ppm:-", "-bordercolor", margin, "-border", "20",
        # The dots cast a shadow on the reflector behind them,
        "(", "+clone", "-roll", "+3+4", "-blur", "0x2", "+level",
        "90%,100%" if chip.colour else "80%,100%", ")", "-compose", "multiply", "-composite",
        # the glass has a tint that fades away from the light,
        "(", "+clone", "-sparse-color", "barycentric",
        f"0,0 {chip.tint} %[fx:6*w],%[fx:10*h] black", ")", "-composite",
        # and the bezel shades its edge.
        "(", "+clone", "-fill", "white", "-colorize", "100", "-shave", "3", "-compose", "over",
        "-bordercolor", "gray(45%)", "-border", "3", "-roll", "+2+3", "-blur", "0x4", ")",
        "-compose", "multiply", "-composite",
        "-compose", "over", "-bordercolor", "#0e0f11", "-border", "2",
        "-bordercolor", BEZEL, "-border", "14", "-strip", "-depth", "8", "png:-",
        data=_dots(glass, chip).ppm)


def overview(folder: Path, panels: list[tuple[str, str]]) -> bytes:
    """A sheet of PNGs from a folder, in up to two rows, each above its caption."""
    arguments = ["-background", BEZEL, "-fill", "#d5d9df", "-font", FONT, "-pointsize", "30",
                 "-gravity", "center"]
    across = max(3, (len(panels) + 1) // 2)
    for first in range(0, len(panels), across):
        arguments.append("(")
        for name, caption in panels[first:first + across]:
            arguments += ["(", name, f"label:{caption}", "-append",
                          "-extent", "880x620", ")"]
        arguments += ["+append", ")"]
    return _convert(*arguments, "-append", "-bordercolor", BEZEL, "-border", "16",
                    "-strip", "-depth", "8", "png:-", cwd=folder)


def halved(png: bytes) -> bytes:
    """A PNG that is small enough for the manual."""
    return _convert("png:-", "-scale", "50%", "+dither", "-colors", "255", "-strip", "png8:-",
                    data=png)


def comparison(folder: Path, glasses: list[tuple[str, str]]) -> bytes:
    """A sheet of PPMs from a folder, two to a row, enlarged with their shades as they are."""
    arguments = ["-background", BEZEL, "-fill", "#d5d9df", "-font", FONT, "-pointsize", "15",
                 "-gravity", "center"]
    for first in range(0, len(glasses), 2):
        arguments.append("(")
        for name, caption in glasses[first:first + 2]:
            arguments += ["(", name, "-scale", "300%", "-bordercolor", "gray(50%)", "-border", "1",
                          "-bordercolor", BEZEL, "-border", "8", f"label:{caption}", "-append", ")"]
        arguments += ["+append", ")"]
    return _convert(*arguments, "-append", "-bordercolor", BEZEL, "-border", "8",
                    "+dither", "-colors", "255", "-strip", "png8:-", cwd=folder)
