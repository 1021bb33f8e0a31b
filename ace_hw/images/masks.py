"""Masks, which mark the defects of faulty images."""

import os
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..model.model import Array
from .frames import ImageLike, list_frames, only_frame
from .grey import InputRange, colours

#: A mask whose whole numbers stay below this, or with fewer shades of colour, holds labels.
_FEW_LABELS = 16


class FaultyImage(NamedTuple):
    name: str
    pixels: Array
    #: True on the defect; None if the image has no mask.
    mask: Array | None


def read_mask(mask: ImageLike) -> Array:
    """True where a mask marks a defect: any label above 0, or over half of a soft mask's peak."""
    frame = only_frame(mask)
    samples = frame.samples()
    strength = colours(samples).max(axis=2)
    is_coloured = bool((strength != colours(samples).min(axis=2)).any())
    alpha = samples[..., -1]
    if samples.shape[2] in (2, 4) and alpha.min() == 0 < alpha.max():
        strength, is_coloured = alpha, False
    peak = float(strength.max())
    if not np.isfinite(peak):
        raise InputError(f"{frame.name}: some samples are NaN or infinite")
    holds_labels = strength.dtype.kind != "f" and peak < _FEW_LABELS
    if is_coloured and not holds_labels:
        holds_labels = len(np.unique(strength)) < _FEW_LABELS
    return strength > (0 if holds_labels else peak / 2)


def read_faults(
    faults: ImageLike | Iterable[ImageLike],
    masks: ImageLike | Iterable[ImageLike] | None = None,
    input_range: InputRange | None = None,
    colour: bool = False,
) -> list[FaultyImage]:
    """Faulty images with their masks: by name from a folder, or else in the same order."""
    frames = list_frames(faults)
    drawn = [] if masks is None else list_frames(masks)
    if isinstance(masks, str | os.PathLike):
        named = {mask.stem.removesuffix("_mask"): mask for mask in drawn}
        paired = [named.get(frame.stem) for frame in frames]
    else:
        paired = [*drawn] or [None] * len(frames)
    return [
        FaultyImage(frame.name, frame.read(input_range, colour), mask and read_mask(mask.samples()))
        for frame, mask in zip(frames, paired, strict=True)
    ]
