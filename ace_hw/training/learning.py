"""Learn every table of a model from samples, one layer after another."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..architecture import Architecture
from ..model import golden
from ..model.model import Array, LayerStatistics, Model, Settings, quantise_terms
from ..progress import track
from . import fitting
from .codes import Codebook, train_map, train_tone
from .examples import levelled, make_examples
from .grafts import Graft
from .histograms import Histograms, bins_of, cells_of, count
from .recipe import Recipe
from .topographic import Procedure

#: Less material than this runs out of things to teach sooner, and gets less effort.
AMPLE_PIXELS = 5 << 18
LEAST_EFFORT = 0.18
#: The maps, and the log ratios that the fit starts from, see this many pixels of the examples.
HISTOGRAM_PIXELS = 6 << 20


def learn_tables(
    samples: Sequence[Array],
    architecture: Architecture,
    recipe: Recipe,
    procedure: Procedure,
    rng: np.random.Generator,
    effort: float = 1.0,
    grafts: Sequence[Graft] = (),
) -> Model:
    """A model that lacks only its calibration. `effort` scales the examples and the fit's steps.

    It is grey: `tint.with_tint` adds colour.
    """
    architecture = replace(architecture, colour=False)
    effort *= float(np.clip(sum(map(np.size, samples)) / AMPLE_PIXELS, LEAST_EFFORT, 1))
    layers, input_bits = architecture.layers, architecture.layers[0].code_bits
    grey = round(float(np.mean([pixels.mean() for pixels in samples])))
    examples = make_examples(samples, architecture, grey, recipe, effort, rng, grafts)
    # The fit's maps need only the first examples, which are not the gross faults.
    counted = slice(HISTOGRAM_PIXELS // examples[0].good.size + 1 if recipe.joint_fit else None)
    if architecture.illumination == "level":
        tone, codebook = train_tone(
            [each.values for each in examples[counted]], architecture, grey, recipe
        )
    else:
        tone, codebook = None, Codebook.of_greys(np.arange(1 << input_bits))
    codes = [golden.tone(example.values, tone, input_bits) for example in examples]

    maps, terms, fitted = [], [], []
    for index, layer in enumerate(track(layers, "Training maps")):
        cells = [cells_of(frame, layer) for frame in codes]
        histograms = Histograms.measure(cells[counted], examples[counted], layer)
        binned = histograms.rebinned(layer.hist_bits)
        terms.append(
            binned.log_ratio() if recipe.planted_faults else binned.log_probability(index == 0)
        )
        if recipe.joint_fit:
            places = np.mean(np.split(codebook.places, 1 << layer.hist_bits), axis=1)
            bins = [bins_of(frame, layer) for frame in cells if layer.hist_bits]
            fitted.append(fitting.Table(bins, terms[-1], binned.novelty(), places))
        if index + 1 < len(layers):
            bits = layers[index + 1].code_bits
            table, codebook = train_map(
                index, codebook, histograms, bits, recipe, procedure, rng, bool(grafts)
            )
            maps.append(table)
            codes = [table.take(frame) for frame in cells]
    if recipe.joint_fit:
        terms = fitting.fit(fitted, examples, architecture, effort, rng)

    if recipe.joint_fit:
        samples = samples[:: sum(map(np.size, samples)) // HISTOGRAM_PIXELS + 1]
    plain = [
        golden.tone(levelled(pixels, architecture, grey), tone, input_bits) for pixels in samples
    ]
    # A fitted table was made for its word, so it stays inside it when it is centred.
    limits = fitting.term_limits(architecture) if recipe.joint_fit else np.array([-np.inf, np.inf])
    statistics = tuple(
        _centred(own, counts, limits)
        for own, counts in zip(terms, _count_pairs(plain, maps, architecture), strict=True)
    )
    settings = Settings((True,) * len(layers), (0,) * len(layers), grey)
    logs = quantise_terms(statistics, architecture)
    return Model(architecture, tone, tuple(maps), logs, settings, statistics)


def _count_pairs(
    codes: Sequence[Array], maps: Sequence[Array], architecture: Architecture
) -> list[Array]:
    """Each layer's histogram, given layer 0's codes."""
    counts = [np.zeros((1 << layer.hist_bits,) * 2, np.int64) for layer in architecture.layers]
    for frame in codes:
        for index, layer in enumerate(architecture.layers):
            cells = cells_of(frame, layer)
            counts[index] += count(bins_of(cells, layer), layer.hist_bits)
            if index < len(maps):
                frame = maps[index].take(cells)
    return counts


def _centred(terms: Array, counts: Array, limits: Array) -> LayerStatistics:
    """Take off the training mean, so that a clique lost to the frame's edge is neutral."""
    mean = 0.0
    for _ in range(4):  # Clipping moves the mean a little.
        mean += float(np.average((terms - mean).clip(*limits), weights=counts))
    centred = (terms - mean).clip(*limits) if terms.size > 1 else np.zeros_like(terms)
    return LayerStatistics(centred, mean if terms.size > 1 else 0.0, counts)
