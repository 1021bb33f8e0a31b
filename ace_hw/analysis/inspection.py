"""What a frame's scores say: pass or fail, and where the defects are."""

from typing import NamedTuple

import numpy as np

from ..architecture import LEFT_OUT, SCORE_BITS, signed_range
from ..errors import InputError
from ..model import golden
from ..model.model import Array, Model

#: A frame with more than this share of its judged pixels below the threshold is other material.
FOREIGN_SHARE = 0.4


class Defect(NamedTuple):
    """The bounding box of a group of pixels below the threshold, their count and their lowest."""

    x: int
    y: int
    width: int
    height: int
    pixels: int
    lowest: int


def as_words(model: Model, scores: Array) -> Array:
    """Scores in the core's units. Nats round down, and so keep their side of the threshold."""
    if scores.dtype.kind != "f":
        return scores
    words = np.floor(scores * 2.0**model.architecture.score_fraction_bits)
    return words.clip(*signed_range(SCORE_BITS)).astype(np.int16)


def verdict(model: Model, scores: Array) -> golden.Verdict:
    """What the core reports: the lowest score, its place, the pixels below threshold, the alarm."""
    return golden.verdict(as_words(model, scores), model.settings.threshold)


def left_out(model: Model, scores: Array) -> Array:
    """Which pixels were not judged: the background, and whatever lies outside the region."""
    return (as_words(model, scores) == LEFT_OUT) & model.architecture.tracking


def is_foreign(model: Model, scores: Array) -> bool:
    """Whether so much of the frame fails that it is not this material, rather than faulty."""
    words = as_words(model, scores)
    below = np.count_nonzero(words < model.settings.threshold)
    return bool(below and below > FOREIGN_SHARE * np.count_nonzero(~left_out(model, words)))


def require_judged(model: Model, scores: Array) -> Array:
    """`scores`, unless all are left out. That would read as a pass."""
    if model.architecture.tracking and as_words(model, scores.min(keepdims=True)) == LEFT_OUT:
        raise InputError(
            f"no pixel of this {scores.shape[1]}×{scores.shape[0]} frame is judged: all are "
            "outside the model's region, or where it takes them for background"
        )
    return scores


def defects(model: Model, scores: Array) -> list[Defect]:
    """The groups of pixels below the threshold, the worst first.

    Pixels that one clique of the top layer could cover belong to one group.
    """
    scores = as_words(model, scores)
    flagged = scores < model.settings.threshold
    if not flagged.any():
        return []
    from scipy import ndimage

    # Grouping costs more than scoring, so it leaves out the sound part of the frame.
    field = model.architecture.field()
    down, across = _span(flagged, field[0]), _span(flagged.T, field[1])
    scores, flagged = scores[down, across], flagged[down, across]
    joined = ndimage.maximum_filter(flagged, field, mode="constant")
    groups = ndimage.label(joined)[0]
    groups *= flagged
    found = []
    for number, (rows, columns) in enumerate(ndimage.find_objects(groups), start=1):
        own = scores[rows, columns][groups[rows, columns] == number]
        size = columns.stop - columns.start, rows.stop - rows.start
        corner = across.start + columns.start, down.start + rows.start
        found.append(Defect(*corner, *size, own.size, int(own.min())))
    return sorted(found, key=lambda defect: defect.lowest)


def _span(flagged: Array, margin: int) -> slice:
    """The rows from the first flagged one to the last, and a margin."""
    first, last = np.flatnonzero(flagged.any(axis=1))[[0, -1]].tolist()
    return slice(max(first - margin, 0), last + margin + 1)
