"""The narrowest words that keep a model's scores close to the float reference."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from itertools import product

import numpy as np

from ..architecture import SCORE_BITS, Architecture
from ..errors import InputError
from ..model import fast, reference
from ..model.model import Array, Model
from ..training import requantise


@dataclass(frozen=True)
class Recommendation:
    term_bits: int
    fraction_bits: int
    guard_bits: int
    cascade_bits: int
    #: The largest error that these words gave, in nats.
    max_error: float

    @property
    def words(self) -> dict[str, int]:
        """As keywords for `train` or `Architecture.adjusted`."""
        return {name: value for name, value in asdict(self).items() if name.endswith("_bits")}


def check_max_error(max_error: float) -> None:
    if not 0 < max_error < math.inf:
        raise InputError(f"the error to meet must be a positive number of nats, not {max_error}")


def narrowest_words(
    model: Model, frames: Callable[[], Iterable[Array]], max_error: float
) -> Recommendation | None:
    """The first of `_candidates` whose scores on all of `frames()` are within `max_error` nats."""
    # Tracking rounds nothing, and a step that an edge or the baseline takes is no error.
    model = model.untracked()
    # A frame that has refuted one candidate refutes most, so few get as far as a full pass.
    witnesses: list[tuple[Array, Array]] = []
    for architecture in _candidates(model):
        candidate = requantise(model, architecture)
        if any(_error(candidate, *witness) > max_error for witness in witnesses):
            continue
        worst = 0.0
        for pixels in frames():
            exact = reference.score(model, pixels)
            worst = max(worst, _error(candidate, pixels, exact))
            if worst > max_error:
                witnesses.insert(0, (pixels, exact))
                break
        else:
            return Recommendation(
                architecture.term_bits,
                architecture.fraction_bits,
                architecture.guard_bits,
                architecture.cascade_bits,
                worst,
            )
    return None


def _error(model: Model, pixels: Array, exact: Array) -> float:
    nats = fast.score(model, pixels) * 2.0**-model.architecture.score_fraction_bits
    return float(np.abs(nats - exact).max())


def _candidates(model: Model) -> list[Architecture]:
    """Word formats in order of cost: table words first, as they fill block RAM, then the rest."""
    return sorted(
        _formats(model),
        key=lambda words: (words.term_bits, words.fraction_bits + words.guard_bits),
    )


def _formats(model: Model) -> Iterator[Architecture]:
    """Precision is traded, but not range: clean images never reach the values that defects do."""
    current = model.architecture
    largest = max(float(np.abs(layer.terms).max()) for layer in model.statistics)
    needed = math.floor(math.log2(largest or 1)) + 2
    held = min(current.term_bits - current.fraction_bits, needed)
    cascade_whole_bits = current.cascade_bits - current.fraction_bits - current.guard_bits
    for whole, fraction, guard in product(range(held, needed + 1), range(16), range(9)):
        with suppress(InputError):  # Not every combination is an architecture.
            yield replace(
                current,
                term_bits=whole + fraction,
                fraction_bits=fraction,
                guard_bits=guard,
                cascade_bits=min(cascade_whole_bits + fraction + guard, SCORE_BITS),
            )
