# SPDX-License-Identifier: GPL-2.0-only
"""The manual's comparisons: what a program draws, on which glass, and with which settings."""

from dataclasses import dataclass, replace

from tools.demo import landscape, pictures
from tools.demo.chips import CHIPS, Chip
from tools.demo.pictures import Picture

WIDTH, HEIGHT = 104, 64
MONO, GRAY, COLOUR = (replace(CHIPS[name], width=WIDTH, height=HEIGHT)
                      for name in ("ssd1805", "ssd1858", "ssd1770"))


@dataclass(frozen=True)
class Look:
    caption: str
    chip: Chip
    picture: Picture
    dither: bool = False
    levels: str = "0 255"


def _text(antialias: bool) -> Picture:
    return pictures.draw(WIDTH, HEIGHT, "white", f"""
        text-antialias {int(antialias)} fill black
        font-size 15 text 3,15 'Boiler 61.5°'
        font-size 10 text 3,31 'Fill level 84 litres' text 3,44 'Mains, battery full'
        font-size 9 text 3,58 'Service in 39 weeks'""")


def _theme() -> Picture:
    """A page as a toolkit for colour screens draws it, with neither black nor white."""
    return pictures.draw(WIDTH, HEIGHT, "#ececec", """
        text-antialias 0 stroke-antialias 0 font-size 10
        fill #242424 text 4,12 'Fan speed 60 %' text 4,40 'Pump' text 4,57 'Alarm'
        fill #a8c8e8 rectangle 4,17 99,25
        fill #50a0f0 rectangle 4,17 61,25
        fill #60c060 rectangle 70,31 99,41
        fill #e04040 rectangle 70,48 99,58""")


def sheets() -> dict[str, list[Look]]:
    smooth, sharp, theme = _text(True), _text(False), _theme()
    photo = Picture.parse(landscape.ppm())
    return {
        "text": [
            Look("monochrome, antialiased", MONO, smooth),
            Look("monochrome, antialiased, dither", MONO, smooth, dither=True),
            Look("monochrome, not antialiased", MONO, sharp),
            Look("four shades, antialiased", GRAY, smooth),
        ],
        "photo": [
            Look("monochrome", MONO, photo),
            Look("monochrome, dither", MONO, photo, dither=True),
            Look("four shades", GRAY, photo),
            Look("four shades, dither", GRAY, photo, dither=True),
        ],
        "theme": [
            Look("colour", COLOUR, theme),
            Look("monochrome", MONO, theme),
            Look("monochrome, dither", MONO, theme, dither=True),
            Look("monochrome, dither, levels 40 220", MONO, theme, dither=True, levels="40 220"),
        ],
    }
