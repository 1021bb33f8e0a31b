"""The float reference: the paper's equations and the added stages, with nothing rounded.

A code that flips changes a term by whole nats, which would swamp any rounding error. So the
reference follows the golden model's codes, edges and baseline, and differs by arithmetic alone.
"""

from collections import deque
from collections.abc import Iterator

import numpy as np

from ..architecture import (
    LEFT_OUT,
    LEVEL_OFFSET,
    LEVELLED_BITS,
    LUMA_SHIFT,
    LUMA_WEIGHTS,
    TINT_SHIFT,
    Architecture,
    Layer,
    signed_range,
)
from . import golden
from .model import Array, Model


def luma(pixels: Array) -> Array:
    return pixels @ np.divide(LUMA_WEIGHTS, 2**LUMA_SHIFT)


def wedge(pixels: Array) -> Array:
    """Subtract the least-squares plane, less its mean."""
    flat = pixels.astype(np.float64)
    for axis, count in enumerate(pixels.shape):
        if count > 1:
            position = np.arange(count) - (count - 1) / 2
            slope = position @ pixels.mean(axis=1 - axis) / (position @ position)
            flat -= np.expand_dims(slope * position, 1 - axis)
    return flat.clip(0, 255)


def window_mean(values: Array, rows: int, columns: int, bottoms: Array, lead: int = 0) -> Array:
    """The mean over each of `golden.window_sum`'s windows."""
    height, width = values.shape
    lefts = (np.arange(width) - columns // 2 + lead).clip(0, max(width - columns, 0))
    padded = np.pad(values.astype(np.float64), ((rows, rows + 1), (0, columns)))
    strips = sum(padded[row : row + height + rows + 1] for row in range(rows))
    boxes = np.lib.stride_tricks.sliding_window_view(np.asarray(strips)[bottoms], columns, axis=1)
    return boxes.sum(axis=2)[:, lefts] / (rows * columns)


def level(pixels: Array, architecture: Architecture, reference_grey: int) -> Array:
    rows, height = architecture.level_rows, len(pixels)
    centred = pixels.astype(np.float64) - reference_grey
    bottoms = np.minimum(np.arange(height) + rows, height)
    return centred - window_mean(centred, rows, architecture.level_columns, bottoms) + LEVEL_OFFSET


def bin_terms(terms: Array, reach: tuple[int, int], frame: tuple[int, ...]) -> Array:
    """The mean term of each 2×2 bin, where a missing clique counts as zero."""
    placed = np.zeros([side + side % 2 for side in frame])
    placed[reach[0] : frame[0], reach[1] : frame[1]] = terms
    means = placed.reshape(len(placed) // 2, 2, -1, 2).mean(axis=(1, 3))
    return means[reach[0] // 2 :, reach[1] // 2 :]


def weigh(terms: Array, enabled: bool, shift: int) -> Array:
    return terms * 2.0**shift if enabled else np.zeros_like(terms)


def spread(sums: Array, layer: Layer, shape: tuple[int, ...], architecture: Architecture) -> Array:
    total = np.zeros(shape)
    rows, columns = architecture.bin_offset(layer)
    total[: sums.shape[0], : sums.shape[1]] += sums
    total[rows:, columns:] += sums
    return total / 2**architecture.spread_shift


def saturate(values: Array, architecture: Architecture) -> Array:
    low, high = signed_range(architecture.cascade_bits)
    return values.clip(
        low * _accumulator_step(architecture), high * _accumulator_step(architecture)
    )


def smooth(values: Array, architecture: Architecture) -> Array:
    side, lead = architecture.smoothing_bins, architecture.smoothing_lead
    bottoms = np.arange(len(values)) + side // 2 + lead
    return values if side == 1 else window_mean(values, side, side, bottoms, lead)


def leave_out(scores: Array, words: Array, architecture: Architecture) -> Array:
    """`crop` and `follow_edges`: leave out what the golden model's `words` do."""
    unit = 2.0**-architecture.score_fraction_bits
    return np.where(words == LEFT_OUT, LEFT_OUT * unit, np.minimum(scores, (LEFT_OUT - 1) * unit))


def lift(scores: Array, words: Array, model: Model) -> Array:
    unit, settings = 2.0**-model.architecture.score_fraction_bits, model.settings
    lifted = scores + golden.lifts(words, settings) * unit
    return np.maximum(scores, np.minimum(lifted, settings.lift_ceiling * unit))


def alarms(model: Model, scores: Array) -> Array:
    """Which of `scores`, in nats, lie below the model's threshold."""
    return scores < model.settings.threshold / 2**model.architecture.score_fraction_bits


def stages(model: Model, pixels: Array) -> Iterator[tuple[str, Array]]:
    """What `golden.stages` yields, in grey levels up to the codes and in nats after them."""
    architecture, settings, layers = model.architecture, model.settings, model.architecture.layers
    frame, words, terms = pixels.shape[:2], dict(golden.stages(model, pixels)), []
    if architecture.colour:
        yield "luma", luma(pixels)
        pixels, tints = words["luma"], words["tint"] / 2**architecture.fraction_bits
        yield "tint", tints
    if architecture.illumination == "wedge":
        yield "wedge", wedge(pixels)
    elif architecture.illumination == "level":
        brightness = words["level"] >> LEVELLED_BITS << LEVELLED_BITS
        yield "level", brightness + level(pixels, architecture, settings.reference_grey)
    yield "tone", words["tone"]
    for index, layer in enumerate(layers):
        first, second = words[f"pair{index}"]
        yield f"pair{index}", words[f"pair{index}"]
        terms.append(golden.log_table((first, second), model.statistics[index].terms, layer))
        yield f"log_table{index}", terms[index]
        if architecture.binning > 1:
            terms[index] = bin_terms(terms[index], architecture.reach(0, index + 1), frame)
            yield f"bin_terms{index}", terms[index]
        if index < len(model.maps):
            yield f"mapping{index}", words[f"mapping{index}"]

    accumulator = np.zeros(terms[-1].shape)
    for index, layer in reversed(list(enumerate(layers))):
        weighted = weigh(terms.pop(), settings.enabled[index], settings.shifts[index])
        yield f"weigh{index}", weighted
        shape = words[f"spread{index}"].shape
        accumulator = spread(weighted + accumulator, layer, shape, architecture)
        yield f"spread{index}", accumulator
    if architecture.colour:
        tints = bin_terms(tints, (0, 0), frame) if architecture.binning > 1 else tints
        accumulator = accumulator + weigh(tints, True, TINT_SHIFT)
    scores = saturate(accumulator, architecture)
    yield "saturate", scores
    scores = smooth(scores, architecture)
    yield "smooth", scores
    if architecture.tracking:
        for name in "crop", "follow_edges":
            scores = leave_out(scores, words[name], architecture)
            yield name, scores
        scores = lift(scores, words["follow_edges"], model)
        yield "lift", scores
    if architecture.binning > 1:
        yield "unbin", scores[np.ix_(*(np.arange(side) // 2 for side in frame))]


def score(model: Model, pixels: Array) -> Array:
    """The scores of a frame of 8-bit pixels, in nats."""
    return deque(stages(model, pixels), maxlen=1)[0][1]


def layer_gains(model: Model) -> list[float]:
    """How much of each layer's term reaches the probability image: the paper's 2**-(L+1)."""
    settings = model.settings
    return [
        enabled * 2.0**shift * _spread_gain(model.architecture) ** (index + 1)
        for index, (enabled, shift) in enumerate(
            zip(settings.enabled, settings.shifts, strict=True)
        )
    ]


def log_q(model: Model, pixels: Array) -> float:
    """The paper's log Q of a frame, in nats: every clique's term, with the means put back."""
    terms = (output for name, output in stages(model, pixels) if name.startswith("log_table"))
    return sum(
        gain * float(own.sum() + own.size * measured.mean)
        for gain, measured, own in zip(layer_gains(model), model.statistics, terms, strict=False)
    )


def error_bound(model: Model) -> float:
    """The most, in nats, by which a golden score can differ from `score`, on any frame."""
    architecture = model.architecture
    term_step = 2.0**-architecture.fraction_bits
    low, high = (word * term_step for word in signed_range(architecture.term_bits))
    rounding = 1.0 if architecture.rounding == "floor" else 0.5

    bound, spreads = 0.0, 0
    for index, gain in enumerate(layer_gains(model)):
        if gain and architecture.layers[index].hist_bits:
            terms = model.statistics[index].terms
            bound += gain * max(term_step / 2, low - terms.min(), terms.max() - high)
            spreads = index + 1
    for index in range(spreads):
        bound += rounding * _accumulator_step(architecture) * _spread_gain(architecture) ** index
    if architecture.smoothing_bins**2 > 1 << architecture.smoothing_gain_bits:
        bound += rounding * 2.0**-architecture.score_fraction_bits
    return float(bound)


def _accumulator_step(architecture: Architecture) -> float:
    return 2.0 ** -(architecture.fraction_bits + architecture.bin_bits + architecture.guard_bits)


def _spread_gain(architecture: Architecture) -> float:
    return 2 / 2**architecture.spread_shift
