"""The golden model: the fixed-point pipeline on whole arrays, integers from pixel to score.

Each function is one stage, and the gateware has a component of the same name. Arrays of cliques
hold only those that lie wholly inside the frame: they shrink on the way up the layers, and the
spreads grow them back. With binning, everything from `bin_terms` to `unbin` is in bins.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..architecture import (
    CHROMA_BITS,
    EDGE_GROUP,
    LEFT_OUT,
    LEVEL_OFFSET,
    LEVELLED_BITS,
    LUMA_SHIFT,
    LUMA_WEIGHTS,
    PICTURE_GAIN_BITS,
    PIXEL_BITS,
    SETTLING_ROWS,
    SETTLING_SHIFT,
    TINT_SHIFT,
    WEDGE_FRACTION_BITS,
    Architecture,
    Layer,
    Rounding,
    signed_range,
)
from .model import Array, Model, Settings
from .plane import Plane, fit_plane

Pairs = tuple[Array, Array]


def shift_right(values: Array, bits: int, rounding: Rounding) -> Array:
    if bits == 0 or rounding == "floor":
        return values >> bits
    half = 1 << bits - 1
    if rounding == "nearest":
        return (values + half) >> bits
    return (values + half - 1 + (values >> bits & 1)) >> bits


def luma(pixels: Array) -> Array:
    weighted = pixels.astype(np.int16) @ np.array(LUMA_WEIGHTS, np.int16)
    return shift_right(weighted, LUMA_SHIFT, "nearest").astype(np.uint8)


def chroma(pixels: Array) -> Pairs:
    """Half of blue less luma, and of red less luma, about mid-grey."""
    below = luma(pixels).astype(np.int16) - (1 << PIXEL_BITS)
    blue, red = ((pixels[..., channel] - below >> 1).astype(np.uint8) for channel in (2, 0))
    return blue, red


def wedge(pixels: Array, plane: Plane) -> Array:
    """Subtract a plane of brightness."""
    y, x = np.ogrid[: pixels.shape[0], : pixels.shape[1]]
    half = 1 << WEDGE_FRACTION_BITS - 1
    wrapped = (plane.origin + half + y * plane.step_y + x * plane.step_x).astype(np.int32)
    return (pixels - (wrapped >> WEDGE_FRACTION_BITS)).clip(0, 255).astype(np.uint8)


def window_sum(values: Array, rows: int, columns: int, bottoms: Array, lead: int = 0) -> Array:
    """Sum a window for each pixel. Row y's windows end just above row `bottoms[y]`.

    A window is centred `lead` to the right of its pixel's column, but moved inside the frame where
    it would stick out at a side. Whatever is still outside counts as zero.
    """
    height, width = values.shape
    totals = np.pad(values, ((1, 0), (0, 0))).cumsum(axis=0, dtype=np.int64)
    strips = totals[bottoms.clip(0, height)] - totals[(bottoms - rows).clip(0, height)]
    totals = np.pad(strips, ((0, 0), (1, 0))).cumsum(axis=1)
    rights = np.minimum(np.maximum(np.arange(width) + columns // 2 + lead, columns), width)
    return totals[:, rights] - totals[:, np.maximum(rights - columns, 0)]


def level(pixels: Array, architecture: Architecture, reference_grey: int) -> Array:
    """Subtract the mean of a window that hangs from the pixel's row, or rests on the last."""
    rows, columns = architecture.level_rows, architecture.level_columns
    height = len(pixels)
    centred = pixels.astype(np.int16) - reference_grey
    total = window_sum(centred, rows, columns, np.minimum(np.arange(height) + rows, height))
    mean = shift_right(total, (rows * columns).bit_length() - 1, "nearest")
    return (centred - mean + LEVEL_OFFSET).astype(np.uint16)


def with_brightness(levelled: Array, pixels: Array, architecture: Architecture) -> Array:
    """Put the top bits of the mean that `level` took off above the levelled pixel."""
    mean = pixels.astype(np.uint16) + LEVEL_OFFSET - levelled
    return mean >> PIXEL_BITS - architecture.brightness_bits << LEVELLED_BITS | levelled


def level_chroma(values: Array, architecture: Architecture, reference: int) -> Array:
    """A chroma value's code: its distance from the level's mean, or else from `reference`."""
    if architecture.illumination == "level":
        distance = level(values, architecture, reference).astype(np.int16) - LEVEL_OFFSET
    else:
        distance = values.astype(np.int16) - reference
    return (distance.clip(*signed_range(CHROMA_BITS)) + (1 << CHROMA_BITS - 1)).astype(np.uint8)


def tint(codes: Pairs, table: Array) -> Array:
    """Each pixel's term for its colour."""
    return table[codes]


def tone(values: Array, table: Array | None, code_bits: int) -> Array:
    """Layer 0's codes: levelled pixels through a table, or the top bits of plain ones."""
    return values >> PIXEL_BITS - code_bits if table is None else table[values]


def pair(codes: Array, layer: Layer) -> Pairs:
    return _apart(codes, layer.offset)


def _apart(values: Array, offset: tuple[int, int]) -> Pairs:
    second = values[offset[0] :, offset[1] :]
    return values[: second.shape[0], : second.shape[1]], second


def mapping(pairs: Pairs, table: Array) -> Array:
    return table[pairs]


def log_table(pairs: Pairs, table: Array, layer: Layer) -> Array:
    dropped = layer.code_bits - layer.hist_bits
    return table[pairs[0] >> dropped, pairs[1] >> dropped]


def bin_terms(terms: Array, reach: tuple[int, int], frame: tuple[int, ...]) -> Array:
    """Add up the terms of the cliques whose bottom right pixels share a 2×2 bin of the frame.

    Those pixels start `reach` into the frame. The result starts with the bin that holds the first.
    """
    (rows, columns), (height, width) = reach, frame
    placed = np.zeros(
        (height + height % 2, width + width % 2),
        terms.dtype if terms.dtype.kind == "f" else np.int32,
    )
    placed[rows:height, columns:width] = terms
    pairs = placed[::2] + placed[1::2]
    return (pairs[:, ::2] + pairs[:, 1::2])[rows // 2 :, columns // 2 :]


def weigh(terms: Array, enabled: bool, shift: int, architecture: Architecture) -> Array:
    if not enabled:
        return np.zeros(terms.shape, np.int32)
    return terms.astype(np.int32) << architecture.guard_bits + shift


def spread(sums: Array, layer: Layer, shape: tuple[int, ...], architecture: Architecture) -> Array:
    """Give each clique's value to both of its members, in an array of `shape`."""
    total = np.zeros(shape, np.int32)
    for members in _apart(total, architecture.bin_offset(layer)):
        members += sums
    return shift_right(total, architecture.spread_shift, architecture.rounding)


def saturate(values: Array, architecture: Architecture) -> Array:
    return values.clip(*signed_range(architecture.cascade_bits)).astype(np.int16)


def smooth(values: Array, architecture: Architecture) -> Array:
    """The mean of a square around each pixel."""
    side, lead = architecture.smoothing_bins, architecture.smoothing_lead
    if side == 1:
        return values
    total = window_sum(values, side, side, np.arange(len(values)) + side // 2 + lead, lead)
    dropped = (side * side).bit_length() - 1 - architecture.smoothing_gain_bits
    return shift_right(total, dropped, architecture.rounding).astype(np.int16)


def crop(scores: Array, settings: Settings) -> Array:
    """Leave out the bins that are not wholly in the region."""
    rows = slice((settings.region_top + 1) // 2, settings.region_bottom // 2 or None)
    columns = slice((settings.region_left + 1) // 2, settings.region_right // 2 or None)
    cropped = np.full_like(scores, LEFT_OUT)
    cropped[rows, columns] = np.minimum(scores[rows, columns], LEFT_OUT - 1)
    return cropped


def follow_edges(scores: Array, settings: Settings) -> Array:
    """Leave out each row's background, as the row above showed it. Columns count in groups.

    The material lies between the first and the last run of sound groups. An edge moves in at once,
    as far as its limit, but out by only a group a row.
    """
    bins = EDGE_GROUP // 2
    left = left_limit = settings.edge_left // EDGE_GROUP
    right = right_limit = settings.edge_right // EDGE_GROUP
    run, starts = settings.edge_run, np.arange(0, scores.shape[1], bins)
    is_sound = (scores >= settings.edge_level) & (scores != LEFT_OUT)
    sound_so_far = np.pad(np.minimum.reduceat(is_sound, starts, axis=1).cumsum(1), ((0, 0), (1, 0)))
    followed = scores.copy()
    for y, (row, sound) in enumerate(zip(followed, sound_so_far, strict=True)):
        row[: left * bins] = LEFT_OUT
        if right_limit:
            row[right * bins :] = LEFT_OUT
        runs = np.flatnonzero(sound[run:] - sound[:-run] == run)
        new_left = min(runs[0] + run, left_limit) if len(runs) else left_limit
        new_right = max(runs[-1], right_limit) if len(runs) else right_limit
        if y >= SETTLING_ROWS + (settings.region_top + 1) // 2:
            new_left, new_right = max(new_left, left - 1), min(new_right, right + 1)
        left, right = new_left, new_right
    return followed


def baseline(scores: Array, settings: Settings) -> Array:
    """For each row, a running median of the rows above: it takes a step a row towards the most."""
    now, baselines = settings.baseline_top, []
    for y, row in enumerate(scores):
        baselines.append(now)
        is_settling = y < SETTLING_ROWS + (settings.region_top + 1) // 2
        step = settings.baseline_step << SETTLING_SHIFT * is_settling
        sinks = 2 * np.count_nonzero(row < now) > np.count_nonzero(row != LEFT_OUT)
        now = (
            max(now - step, settings.baseline_floor)
            if sinks
            else min(now + step, settings.baseline_top)
        )
    return np.array(baselines)


def lifts(scores: Array, settings: Settings) -> Array:
    """A column of twice the baseline's fall: as scores sink, they also spread.

    A baseline on its floor is that of another material, which gets no allowance.
    """
    baselines = baseline(scores, settings)[:, None]
    return 2 * (settings.baseline_top - baselines) * (baselines > settings.baseline_floor)


def lift(scores: Array, settings: Settings) -> Array:
    """Allow for material that differs a little throughout. Only suspicious scores are raised."""
    lifted = np.minimum(scores + lifts(scores, settings), settings.lift_ceiling)
    return np.maximum(scores, lifted).astype(np.int16)


def unbin(scores: Array, frame: tuple[int, ...]) -> Array:
    return scores.repeat(2, axis=0).repeat(2, axis=1)[: frame[0], : frame[1]].copy()


class Verdict(NamedTuple):
    """A frame's lowest score, the first place that has it, and the pixels below the threshold."""

    lowest: int
    x: int
    y: int
    below: int
    alarm: bool


def verdict(scores: Array, threshold: int) -> Verdict:
    y, x = divmod(int(scores.argmin()), scores.shape[1])
    below = int(np.count_nonzero(scores < threshold))
    return Verdict(int(scores[y, x]), x, y, below, below > 0)


def picture(scores: Array, settings: Settings) -> Array:
    """Eight bits for a display, on the model's scale: white is anomalous."""
    depth = (settings.picture_black - scores.astype(np.int32)) << PICTURE_GAIN_BITS
    return (depth >> settings.picture_shift).clip(0, 255).astype(np.uint8)


def stages(model: Model, pixels: Array, plane: Plane | None = None) -> Iterator[tuple[str, Array]]:
    """Each stage's name and output, in the order of the data's flow. The last is the score.

    `plane` replaces the fitted one, for a model with the wedge.
    """
    return ((name, np.asarray(output)) for name, output in _flow(model, pixels, plane))


def _flow(model: Model, pixels: Array, plane: Plane | None) -> Iterator[tuple[str, Array | Pairs]]:
    architecture, settings, layers = model.architecture, model.settings, model.architecture.layers
    frame, is_binned = pixels.shape[:2], architecture.binning > 1
    if model.tint is not None:
        blue, red = chroma(pixels)
        tints = tint(
            (
                level_chroma(blue, architecture, settings.reference_blue),
                level_chroma(red, architecture, settings.reference_red),
            ),
            model.tint,
        )
        pixels = luma(pixels)
        yield "luma", pixels
        yield "tint", tints
    if architecture.illumination == "wedge":
        pixels = wedge(pixels, fit_plane(pixels) if plane is None else plane)
        yield "wedge", pixels
    elif architecture.illumination == "level":
        levelled = level(pixels, architecture, settings.reference_grey)
        pixels = with_brightness(levelled, pixels, architecture)
        yield "level", pixels
    codes = tone(pixels, model.tone, layers[0].code_bits)
    yield "tone", codes

    terms = []
    for index, layer in enumerate(layers):
        pairs = pair(codes, layer)
        yield f"pair{index}", pairs
        terms.append(log_table(pairs, model.logs[index], layer))
        yield f"log_table{index}", terms[index]
        if is_binned:
            terms[index] = bin_terms(terms[index], architecture.reach(0, index + 1), frame)
            yield f"bin_terms{index}", terms[index]
        if index < len(model.maps):
            codes = mapping(pairs, model.maps[index])
            yield f"mapping{index}", codes

    whole = tuple(-(-side // architecture.binning) for side in frame)
    accumulator = np.zeros(terms[-1].shape, np.int32)
    for index, layer in reversed(list(enumerate(layers))):
        weighted = weigh(terms.pop(), settings.enabled[index], settings.shifts[index], architecture)
        yield f"weigh{index}", weighted
        below = terms[-1].shape if terms else whole
        accumulator = spread(weighted + accumulator, layer, below, architecture)
        yield f"spread{index}", accumulator
    if model.tint is not None:
        tints = bin_terms(tints, (0, 0), frame) if is_binned else tints
        accumulator = accumulator + weigh(tints, True, TINT_SHIFT, architecture)
    scores = saturate(accumulator, architecture)
    yield "saturate", scores
    scores = smooth(scores, architecture)
    yield "smooth", scores
    for stage in (crop, follow_edges, lift) if architecture.tracking else ():
        scores = stage(scores, settings)
        yield stage.__name__, scores
    if is_binned:
        yield "unbin", unbin(scores, frame)


def score(model: Model, pixels: Array, plane: Plane | None = None) -> Array:
    """The 16-bit scores of a frame of 8-bit pixels. Lower is more anomalous."""
    return np.asarray(deque(_flow(model, pixels, plane), maxlen=1)[0][1])
