"""A second test for a detector: other surfaces, and faults made by other code than training's.

The blemish, the pit and the foreign patch resemble training's stain, fill and cover.
"""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from skimage import data

from ace_hw.images import read_image
from ace_hw.model.model import Array
from ace_hw.training.faults import to_pixels

SIDE = 256
KINDS = ("blemish", "scratch", "pit", "clog", "scramble", "foreign")
#: Each noisy surface is a sum of Gaussian-filtered noises, as (grey levels, filter widths).
NOISES = {
    "speckle": [(18, (0.5, 0.5))],
    "cloudy": [(12, (0.6, 0.6)), (6, (2, 2)), (2, (8, 8))],
    "brushed": [(12, (0.6, 6)), (8, (0.4, 0.4))],
}


class Surface(NamedTuple):
    name: str
    training: list[Array]
    #: Draws a good image that shares no pixel with the training ones.
    draw: Callable[[np.random.Generator], Array]


def surfaces(plates: Path) -> Iterator[Surface]:
    """Each has four training images."""
    rng = np.random.default_rng(0)
    for name, parts in NOISES.items():
        yield Surface(name, [_noise(parts, rng) for _ in range(4)], partial(_noise, parts))
    for name in ("brick", "grass", "gravel"):
        top, bottom = np.vsplit(getattr(data, name)(), 2)
        quarters = [piece for half in np.hsplit(top, 2) for piece in np.vsplit(half, 2)]
        yield Surface(name, quarters, partial(_crop, bottom, (SIDE, SIDE)))
    for path in sorted(plates.glob("*.png")):
        top, bottom = np.vsplit(read_image(path), 2)
        quarters = [piece for half in np.hsplit(top, 2) for piece in np.vsplit(half, 2)]
        yield Surface(path.stem, quarters, partial(_crop, bottom, (SIDE // 2, SIDE // 2)))


def _noise(parts: list[tuple[int, tuple[float, float]]], rng: np.random.Generator) -> Array:
    total = np.full((SIDE, SIDE), 120.0)
    for strength, widths in parts:
        grain = ndimage.gaussian_filter(rng.normal(size=total.shape), widths, mode="wrap")
        total += strength * grain / grain.std()
    lighting = np.tensordot(rng.normal(0, 3, 2), np.indices(total.shape) * 2 / SIDE - 1, 1)
    return to_pixels(total * rng.uniform(0.92, 1.08) + lighting)


def _crop(pixels: Array, shape: tuple[int, int], rng: np.random.Generator) -> Array:
    top, left = rng.integers(np.subtract(pixels.shape, shape) + 1)
    return pixels[top : top + shape[0], left : left + shape[1]]


def plant(pixels: Array, kind: str, rng: np.random.Generator) -> tuple[Array, Array]:
    """A copy with one fault at a random place and angle, and its mask."""
    values, contrast, sign = pixels.astype(float), pixels.std(), rng.choice([-1, 1])
    y, x = np.indices(pixels.shape) - rng.uniform(24, np.subtract(pixels.shape, 24))[:, None, None]
    turned = (x + 1j * y) * np.exp(1j * rng.uniform(0, np.pi))
    along, across = turned.real, turned.imag
    size = rng.uniform(8, 16)
    mask = (abs(along) < size) & (abs(across) < 0.7 * size)
    match kind:
        case "blemish":
            depth = np.exp2(-(along**2 + (across / 0.7) ** 2) / rng.uniform(20, 36) ** 2)
            values, mask = values + sign * 0.7 * contrast * depth, depth > 0.5
        case "scratch":
            mask = (abs(along) < 40) & (abs(across) < 1.5)
            values[mask] += 2 * contrast * np.sign(across[mask])
        case "pit":
            mask = abs(turned) < 3
            values[mask] = pixels.mean() + sign * 3 * contrast
        case "clog":
            values[mask] = (sign * ndimage.grey_closing(sign * values, 5))[mask]
        case "scramble":
            values[mask] = rng.permutation(values[mask])
        case "foreign":
            other = _crop(data.camera()[SIDE:], pixels.shape, rng)[mask].astype(float)
            values[mask] = (other - other.mean()) / other.std() * contrast + pixels.mean()
    return to_pixels(values), mask
