# SPDX-License-Identifier: GPL-2.0-only
"""The demo's own picture: mountains and a lake at sunset, in tones that suit every glass."""

import math
import random
from dataclasses import dataclass

WIDTH, HEIGHT = 396, 240
SHORE = 162
SUN_X, SUN_Y, SUN_RADIUS = 250, 84, 31

Colour = tuple[float, ...]
SKY = ((84, 140, 228), (164, 160, 226), (255, 172, 156), (255, 206, 112), (255, 232, 140))
SUN = (255, 255, 255)
WATER = (90, 150, 220)
DARK = (0, 2, 8)
PINES = ((22, 62), (54, 96), (84, 136), (376, 112), (352, 150))


def _mix(a: Colour, b: Colour, share: float) -> Colour:
    share = min(max(share, 0), 1)
    return tuple(x + (y - x) * share for x, y in zip(a, b))


@dataclass
class Ridge:
    """A range of mountains: straight slopes between its peaks, made a little rough."""

    colour: Colour
    mist: Colour
    points: tuple[tuple[int, int], ...]

    def __post_init__(self) -> None:
        self.top = [
            y0 + (y1 - y0) * (x - x0) / (x1 - x0) + 1.6 * math.sin(x / 4.3) * math.sin(x / 11 + y0)
            for (x0, y0), (x1, y1) in zip(self.points, self.points[1:]) for x in range(x0, x1)]


RIDGES = (
    Ridge((4, 10, 30), (8, 18, 48),
          ((0, 128), (60, 140), (130, 150), (215, 163), (290, 162), (340, 146), (WIDTH, 134))),
    Ridge((60, 48, 132), (176, 122, 176),
          ((0, 104), (50, 112), (104, 88), (140, 54), (172, 92), (190, 98), (244, 138),
           (290, 112), (326, 80), (356, 104), (WIDTH, 96))),
)


def _above_water(x: int, y: float) -> Colour:
    for ridge in RIDGES:
        if y >= ridge.top[x]:
            return _mix(ridge.colour, ridge.mist, (y - 100) / (SHORE - 100))
    distance = math.hypot(x - SUN_X, y - SUN_Y)
    if distance < SUN_RADIUS:
        return SUN
    band = min(y / 135, 0.999) * (len(SKY) - 1)
    sky = _mix(SKY[int(band)], SKY[int(band) + 1], band % 1)
    return _mix(sky, SKY[-2], 0.5 * math.exp((SUN_RADIUS - distance) / 30))


def _in_foreground(x: int, y: int) -> bool:
    if y > 196 + (x / 24) ** 2 or y > 208 + ((WIDTH - x) / 16) ** 2:
        return True
    return any(y > top and abs(x - centre) < (y - top) * 0.13 + (y - top) % 15 * 0.55
               for centre, top in PINES if y < 222)


def ppm() -> bytes:
    ripples = random.Random(1805)
    pixels = bytearray()
    for y in range(HEIGHT):
        depth = y - SHORE
        if y % 3 == 0:
            shift, glitter = ripples.uniform(-1, 1), ripples.uniform(0.4, 1.1)
        for x in range(WIDTH):
            if _in_foreground(x, y):
                colour: Colour = DARK
            elif depth < 0:
                colour = _above_water(x, y)
            elif depth // 3 % 3 != 2 and abs(x - SUN_X + 9 * shift) < glitter * (14 + depth / 2):
                colour = SUN
            else:
                mirrored = min(max(x + int(shift * depth / 5), 0), WIDTH - 1)
                colour = _mix(_above_water(mirrored, max(SHORE - 2 * depth, 0)), WATER, 0.2)
            pixels += bytes(round(level) for level in colour)
    return b"P6\n%d %d\n255\n" % (WIDTH, HEIGHT) + pixels
