"""Where a model's bits go: each stage's range and error, each layer's statistics."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from ..architecture import (
    LEVELLED_BITS,
    PIXEL_BITS,
    SCORE_BITS,
    TINT_SHIFT,
    Architecture,
    signed_range,
)
from ..model import fast, golden, reference
from ..model.model import Array, Model
from ..model.plane import fit_plane
from ..progress import track
from .inspection import left_out
from .layer_statistics import LayerProfile, LayerTally
from .narrowing import Recommendation, check_max_error, narrowest_words

#: The float reference takes about 150 bytes a pixel, so larger frames are profiled in strips.
_PIXELS_AT_ONCE = 1 << 22


@dataclass(frozen=True)
class StageProfile:
    """Ranges are in the stage's own words. Errors are in `unit`, and None for codes."""

    name: str
    bits: int
    bits_used: int
    available: tuple[int, int]
    used: tuple[int, int]
    saturations: int
    unit: str
    max_error: float | None
    rms_error: float | None
    #: None also where there is no error, or no signal.
    snr_db: float | None


@dataclass(frozen=True)
class Profile:
    images: int
    pixels: int
    stages: list[StageProfile]
    layers: list[LayerProfile]
    #: In nats: the most by which a score can differ from the float reference, on any image.
    error_bound: float
    #: None if no error was named, or if no words meet it.
    recommendation: Recommendation | None
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def profile(model: Model, images: Sequence[Array], max_error: float | None = None) -> Profile:
    if max_error is not None:
        check_max_error(max_error)
    architecture = model.architecture
    stages: dict[str, _StageTally] = {}
    layers = {
        f"pair{index}": LayerTally(index, layer, model.statistics[index].counts)
        for index, layer in enumerate(architecture.layers)
    }
    rows, columns = architecture.field()
    pixel_count, reaches_every_layer = 0, False
    plain = model.untracked()
    for pixels, judged in _judged_strips(model, images):
        pixel_count += judged.size
        reaches_every_layer |= pixels.shape[0] >= rows and pixels.shape[1] >= columns
        seen = {"pixels": pixels}
        both = zip(golden.stages(plain, pixels), reference.stages(plain, pixels), strict=True)
        for (name, words), (_, exact) in both:
            if name in layers:
                # A clique goes by its bottom right pixel.
                top, left = np.subtract(judged.shape, words.shape[1:])
                layers[name].add(words[:, judged[top:, left:]])
            elif word := _word_of(name, architecture):
                if name == "level":  # The brightness above its bits is another matter.
                    brightness = words >> LEVELLED_BITS << LEVELLED_BITS
                    words, exact = words - brightness, exact - brightness
                tally = stages.setdefault(name, _StageTally(name, word))
                tally.add(words, exact, _saturated(plain, name, word, seen, words, exact))
            if name in ("luma", "tint", "spread0"):
                seen[name] = words

    layer_profiles = [tally.profile() for tally in layers.values()]
    stage_profiles = [tally.profile() for tally in stages.values() if tally.count]
    warnings = [warning for layer in layer_profiles for warning in layer.warnings()]
    if not reaches_every_layer:
        warnings.append(
            f"Every image is smaller than the {columns}×{rows} field of the last layer, "
            "so they cannot show what words it needs."
        )
    recommendation = None
    if max_error is not None:
        recommendation = narrowest_words(model, lambda: _strips(images, "Checking"), max_error)
        if recommendation is None:
            warnings.append(
                f"No words keep the error within {max_error:g} nats: "
                f"scores have only {SCORE_BITS} bits."
            )
    bound = reference.error_bound(model)
    return Profile(
        len(images), pixel_count, stage_profiles, layer_profiles, bound, recommendation, warnings
    )


def _strips(images: Sequence[Array], description: str) -> Iterator[Array]:
    for pixels in track(images, description):
        yield from _split(pixels)


def _judged_strips(model: Model, images: Sequence[Array]) -> Iterator[tuple[Array, Array]]:
    """With each strip, which of its pixels are material. Training saw no others."""
    for pixels in track(images, "Profiling"):
        judged = np.ones(pixels.shape[:2], bool)
        if model.architecture.tracking:
            judged = ~left_out(model, fast.score(model, pixels))
        yield from zip(_split(pixels), _split(judged), strict=True)


def _split(frame: Array) -> list[Array]:
    height, width = frame.shape[:2]
    return np.array_split(frame, min(math.ceil(height * width / _PIXELS_AT_ONCE), height))


@dataclass(frozen=True)
class _Word:
    bits: int
    unit: str
    fraction_bits: int = 0

    @property
    def is_signed(self) -> bool:
        return self.unit == "nats"

    @property
    def limits(self) -> tuple[int, int]:
        return signed_range(self.bits) if self.is_signed else (0, (1 << self.bits) - 1)


def _word_of(name: str, architecture: Architecture) -> _Word | None:
    """The format of a stage's output; None if the gateware leaves it out, or it rounds nothing."""
    stage = name.rstrip("0123456789")
    index = int(name.removeprefix(stage) or 0)
    bins = architecture.fraction_bits + architecture.bin_bits
    fraction = bins + architecture.guard_bits
    if stage in ("log_table", "bin_terms", "weigh") and architecture.layers[index].hist_bits == 0:
        return None
    if stage == "mapping":
        return _Word(architecture.layers[index + 1].code_bits, "codes")
    return {
        "luma": _Word(PIXEL_BITS, "greys"),
        "tint": _Word(architecture.term_bits, "nats", architecture.fraction_bits),
        "wedge": _Word(PIXEL_BITS, "greys"),
        "level": _Word(LEVELLED_BITS, "greys"),
        "tone": _Word(architecture.layers[0].code_bits, "codes"),
        "log_table": _Word(architecture.term_bits, "nats", architecture.fraction_bits),
        "bin_terms": _Word(architecture.term_bits + architecture.bin_bits, "nats", bins),
        "weigh": _Word(architecture.weighted_bits, "nats", fraction),
        "spread": _Word(architecture.accumulator_bits(index), "nats", fraction),
        "saturate": _Word(architecture.cascade_bits, "nats", fraction),
        "smooth": _Word(SCORE_BITS, "nats", architecture.score_fraction_bits),
    }.get(stage)


def _saturated(
    model: Model, name: str, word: _Word, seen: dict[str, Array], words: Array, exact: Array
) -> int:
    """How many outputs were clipped. The stages not named here are wide enough for any input."""
    if name == "saturate":
        unclipped = seen["spread0"]
        if (tints := seen.get("tint")) is not None:
            if model.architecture.binning > 1:
                tints = golden.bin_terms(tints, (0, 0), tints.shape)
            unclipped = unclipped + golden.weigh(tints, True, TINT_SHIFT, model.architecture)
    elif name.startswith("log_table"):
        unclipped = np.rint(exact * 2.0**word.fraction_bits)
    elif name == "wedge":
        # A white frame shows where the plane is positive, and a black one where it is negative.
        before = seen.get("luma", seen["pixels"])
        plane, black = fit_plane(before), np.zeros_like(before)
        taken, added = ~golden.wedge(~black, plane), golden.wedge(black, plane)
        unclipped = before.astype(np.int16) - taken + added
    else:
        return 0
    return int(np.count_nonzero(unclipped != words))


@dataclass
class _StageTally:
    name: str
    word: _Word
    count: int = 0
    low: float = math.inf
    high: float = -math.inf
    saturations: int = 0
    max_error: float = 0.0
    error_energy: float = 0.0
    signal_sum: float = 0.0
    signal_energy: float = 0.0

    def add(self, words: Array, exact: Array, saturations: int) -> None:
        if words.size == 0:
            return
        self.count += words.size
        self.low, self.high = min(self.low, int(words.min())), max(self.high, int(words.max()))
        self.saturations += saturations
        if self.word.unit != "codes":
            error = words * 2.0**-self.word.fraction_bits - exact
            self.max_error = max(self.max_error, float(np.abs(error).max()))
            self.error_energy += float(np.square(error).sum())
            self.signal_sum += float(exact.sum())
            self.signal_energy += float(np.square(exact).sum())

    def profile(self) -> StageProfile:
        word, low, high = self.word, int(self.low), int(self.high)
        is_measured = word.unit != "codes"
        noise = self.error_energy / self.count
        signal = self.signal_energy / self.count - (self.signal_sum / self.count) ** 2
        return StageProfile(
            name=self.name,
            bits=word.bits,
            bits_used=max(high, ~low, 0).bit_length() + word.is_signed,
            available=word.limits,
            used=(low, high),
            saturations=self.saturations,
            unit=word.unit,
            max_error=self.max_error if is_measured else None,
            rms_error=math.sqrt(noise) if is_measured else None,
            snr_db=10 * math.log10(signal / noise) if signal > 0 and noise > 0 else None,
        )
