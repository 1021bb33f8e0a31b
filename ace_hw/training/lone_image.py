"""Training on a single image, which may be the very one to inspect.

Each half is judged by a rehearsal that learnt only from the other. That stands in for held-back
images, and shows up the image's own faults, which fitted tables would otherwise learn by heart.
"""

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from ..architecture import Architecture
from ..model.model import Array, Model
from .calibration import scorer
from .faults import MARGIN
from .material import Window
from .recipe import Recipe
from .threshold import Measure, calibrate_robustly

REHEARSAL_EFFORT = 0.5
#: Mending a sound place costs little, so half of all good halves may have one mended.
SUSPICION_RATE = 0.5
#: How many places are tried for each patch.
DONORS = 400


class Half(NamedTuple):
    """Its place in the image, and its scores by a rehearsal on the other half."""

    window: Window
    scores: Array

    @property
    def measure(self) -> Measure:
        return Measure.of(self.scores)


def rehearse(
    pixels: Array,
    learn: Callable[[Array, float], Model],
    architecture: Architecture,
    recipe: Recipe,
) -> list[Half]:
    """`learn` takes an image and an effort to an uncalibrated model."""
    # The paper's histograms take the image as it is, so for them one rehearsal is enough.
    roles = list(permutations(_halves(pixels, architecture), 2))[
        : 2 if recipe.planted_faults else 1
    ]
    score = scorer(pixels.size)
    return [
        Half(judged, score(learn(pixels[seen], REHEARSAL_EFFORT), pixels[judged]))
        for seen, judged in roles
    ]


def mended(pixels: Array, halves: Sequence[Half], rng: np.random.Generator) -> Array:
    pixels = pixels.copy()
    for half in halves:
        mend(pixels[half.window], suspects(half.scores), rng)
    return pixels


def _halves(pixels: Array, architecture: Architecture) -> list[Window]:
    """Two windows, or none if they would be too small to learn from."""
    rows, columns = (side // 2 for side in pixels.shape)
    if rows >= 2 * architecture.field()[0] + architecture.smoothing:
        return [np.s_[:rows, :], np.s_[rows:, :]]
    if columns >= 2 * architecture.field()[1] + architecture.smoothing:
        return [np.s_[:, :columns], np.s_[:, columns:]]
    return []


def suspects(scores: Array) -> Array:
    """The outliers among `scores`, with their slopes and a margin."""
    threshold = calibrate_robustly([Measure.of(scores)], SUSPICION_RATE).threshold
    slopes = scores < (threshold + np.median(scores)) / 2
    found = ndimage.binary_propagation(scores < threshold, mask=slopes)
    return ndimage.binary_dilation(found, iterations=MARGIN)


def mend(pixels: Array, holes: Array, rng: np.random.Generator) -> None:
    """Patch each hole, in place, from the sound part of `pixels` that best fits around it."""
    for tight in ndimage.find_objects(ndimage.label(holes)[0]):
        box = tuple(slice(max(side.start - MARGIN, 0), side.stop + MARGIN) for side in tight)
        damaged, hole = pixels[box], holes[box]
        rows, columns = hole.shape
        corners = rng.integers(np.subtract(pixels.shape, hole.shape) + 1, size=(DONORS, 2))
        places = (np.s_[y : y + rows, x : x + columns] for y, x in corners)
        donors = [pixels[place] for place in places if not holes[place][hole].any()]
        if donors:
            surround = damaged[~hole].astype(np.int64)
            misfits = [np.square(donor[~hole] - surround).sum() for donor in donors]
            damaged[hole] = donors[np.argmin(misfits)][hole]
