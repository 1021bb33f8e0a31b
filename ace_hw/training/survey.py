"""A first look at the good images: which have something to teach, and where their material is."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..architecture import Architecture
from ..errors import InputError
from ..model import golden
from ..model.model import Array
from ..progress import track
from .material import Region, Sides, Window, agreed, edge_settings, find_sides


@dataclass(frozen=True)
class Good:
    """One usable image. It is read again whenever it is wanted."""

    images: Sequence[Array]
    index: int
    name: str
    window: Window

    def frame(self) -> Array:
        return self.images[self.index]

    def material(self) -> Array:
        return self.frame()[self.window]


@dataclass(frozen=True)
class Survey:
    #: In an order that depends on their content alone.
    good: list[Good]
    #: The edges that the core should follow, and the background's widths for the model's record.
    settings: dict[str, int]
    background: dict[str, Any]
    warnings: list[str]


def grey_of(pixels: Array) -> Array:
    return golden.luma(pixels) if pixels.ndim == 3 else pixels


def survey(
    images: Sequence[Array], architecture: Architecture, region: Region | None = None
) -> Survey:
    if len(images) == 0:
        raise InputError("training needs at least one image")
    names = getattr(images, "names", None) or [f"image {index}" for index in range(len(images))]
    rows, columns = region.window if region else np.s_[0:, 0:]
    usable, objections = [], []
    for index in track(range(len(images)), "Reading"):
        pixels = grey_of(images[index][rows, columns])
        if objection := _objection(pixels, architecture):
            objections.append(f"{names[index]}{', in the region' if region else ''}: {objection}")
        else:
            sides = find_sides(pixels)
            if _objection(pixels[:, sides.material], architecture):
                sides = Sides(0, 0, sides.width)
            usable.append((hashlib.sha256(pixels.tobytes()).digest(), index, sides))
    if not usable:
        others = "; no other image is usable either" if len(images) > 1 else ""
        raise InputError(objections[0] + others)
    warnings = [
        f"Left out {len(objections)} of {len(images)} images, such as {objection}."
        for objection in objections[:1]
    ]

    usable.sort()
    found = agreed([sides for *_, sides in usable])
    background = {
        side: [min(widths), max(widths)]
        for side in ("left", "right")
        if any(widths := [getattr(sides, side) for sides in found])
    }
    if background and not architecture.tracking:
        warnings.append(
            f"The images show background on the {' and '.join(background)}, which this circuit "
            'cannot leave out, so it may hide defects. Crop them, or use the preset "line".'
        )
        background, found = {}, [Sides(0, 0, sides.width) for sides in found]
    good = [
        Good(images, index, names[index], (rows, _moved(sides.material, columns.start)))
        for (_, index, _), sides in zip(usable, found, strict=True)
    ]
    return Survey(good, edge_settings(found, columns.start), background, warnings)


def _moved(columns: slice, by: int) -> slice:
    return slice(columns.start + by, columns.stop + by)


def _objection(pixels: Array, architecture: Architecture) -> str | None:
    rows, columns = architecture.field()
    height, width = np.shape(pixels)
    if height < rows or width < columns:
        return (
            f"it is {width}×{height}, smaller than the {columns}×{rows} field of the last layer, "
            "which would have no pairs to learn from"
        )
    if pixels.min() == pixels.max():
        return f"it is blank (every pixel is {pixels.min()}), so it has no texture to learn"
    return None
