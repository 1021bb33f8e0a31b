"""Scores as pictures."""

import io
from collections.abc import Iterable
from functools import cache

import numpy as np
from PIL import Image

from ..model.model import Array, Model
from .inspection import Defect, as_words, left_out

_BOX_COLOUR = (0, 255, 255)
_BOX_MARGIN = 2
#: Added to half the brightness of what is not judged.
_SHADE = np.array([0, 25, 100], np.uint8)
_ROWS_AT_ONCE = 256


def anomaly_image(scores: Array, hidden: Array | None = None) -> Array:
    """The paper's display: this image's highest score is black and its lowest is white.

    `hidden` pixels are black, and have no say in the scale.
    """
    shown = scores if hidden is None or hidden.all() else scores[~hidden]
    low, high = float(shown.min()), float(shown.max())
    depth = np.subtract(high, scores, dtype=np.float32)
    if hidden is not None:
        depth[hidden] = 0
    depth *= 255 / (high - low or 1)
    return depth.clip(0, 255, out=depth).round(out=depth).astype(np.uint8)


def overlay(model: Model, pixels: Array, scores: Array, boxes: Iterable[Defect] = ()) -> Array:
    """The image in RGB under a heat map on the model's scale, so a clean image looks as it is.

    What the model leaves out is shaded blue.
    """
    colours = _heat_over_grey()
    picture = np.empty((*scores.shape, 3), np.uint8)
    for top in range(0, len(pixels), _ROWS_AT_ONCE):
        rows = slice(top, top + _ROWS_AT_ONCE)
        heat, part = _heat(model, scores[rows]) << 8, picture[rows]
        if pixels.ndim == 2:
            part[:] = colours.take(heat | pixels[rows], axis=0)
        else:
            part[:] = colours[heat[..., np.newaxis] | pixels[rows], np.arange(3)]
        shaded = left_out(model, scores[rows])
        part[shaded] = part[shaded] // 2 + _SHADE
    for box in boxes:
        top, left = max(box.y - _BOX_MARGIN, 0), max(box.x - _BOX_MARGIN, 0)
        framed = picture[
            top : box.y + box.height + _BOX_MARGIN, left : box.x + box.width + _BOX_MARGIN
        ]
        framed[[0, -1]] = framed[:, [0, -1]] = _BOX_COLOUR
    return picture


def _heat(model: Model, scores: Array) -> Array:
    """0 for a good image's usual scores, and from 128 to 255 for those below the threshold."""
    threshold = model.settings.threshold
    span = max(model.settings.picture_black - threshold, 1)
    depth = threshold - 1 - as_words(model, scores).astype(np.int32)
    return (128 + depth * 128 // span).clip(0, 255)


@cache
def _heat_over_grey() -> Array:
    """The colour of each (heat, grey): clear, faintly amber near the threshold, red beyond it."""
    heat = np.arange(256)
    opacity = np.interp(heat, [80, 127, 128, 255], [0, 0.25, 0.5, 0.75]).reshape(-1, 1, 1)
    green = np.interp(heat, [127, 128, 192], [190, 90, 0])
    tint = np.stack([np.full(256, 255), green, np.zeros(256)], axis=-1)
    grey = np.arange(256).reshape(1, -1, 1)
    return np.rint(grey + opacity * (tint[:, np.newaxis] - grey)).astype(np.uint8).reshape(-1, 3)


def png(picture: Array) -> bytes:
    content = io.BytesIO()
    # Texture hardly compresses, and the default level takes several times as long to find that out.
    Image.fromarray(picture).save(content, "PNG", compress_level=1)
    return content.getvalue()
