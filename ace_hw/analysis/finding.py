"""Whether the boxes reported for a frame point at its defect."""

from collections.abc import Iterable

import numpy as np

from ..model.model import Array
from .inspection import Defect

#: How near a box must come to a marked pixel.
REACH = 8
#: A box is tight if this share of it lies within `MARGIN` of the rectangle around what it found.
TIGHT_SHARE = 1 / 4
MARGIN = 16


def is_found(boxes: Iterable[Defect], mask: Array) -> bool:
    """Whether any tight box comes within `REACH` of the mask. One box around everything is not."""
    from scipy import ndimage

    regions = ndimage.label(mask, np.ones((3, 3)))[0]
    extents = ndimage.find_objects(regions)
    for box in boxes:
        if near := [extents[number - 1] for number in _regions_near(box, regions)]:
            rows = _overlap(box.y, box.height, [extent[0] for extent in near])
            columns = _overlap(box.x, box.width, [extent[1] for extent in near])
            if rows * columns >= TIGHT_SHARE * box.width * box.height:
                return True
    return False


def _regions_near(box: Defect, regions: Array) -> Array:
    top, left = max(box.y - REACH, 0), max(box.x - REACH, 0)
    around = regions[top : box.y + box.height + REACH, left : box.x + box.width + REACH]
    y, x = np.nonzero(around)
    down = y + top - (y + top).clip(box.y, box.y + box.height - 1)
    across = x + left - (x + left).clip(box.x, box.x + box.width - 1)
    return np.unique(around[y, x][np.hypot(down, across) <= REACH])


def _overlap(start: int, length: int, spans: list[slice]) -> int:
    first = min(span.start for span in spans) - MARGIN
    stop = max(span.stop for span in spans) + MARGIN
    return min(start + length, stop) - max(start, first)
