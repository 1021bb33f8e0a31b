"""Training from end to end: choose the images, learn the tables, calibrate."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import numpy as np

from ..architecture import Architecture, require_one_of
from ..errors import InputError
from ..model.model import Array, Model
from ..progress import track
from .calibration import calibrate, images_needed, scores_of
from .learning import learn_tables
from .lone_image import train_on_lone_image
from .recipe import Recipe
from .samples import sample, survey
from .topographic import PROCEDURES, MapTraining

#: With fewer images than this none can be spared, so the tables are learnt again from them all.
FEW_IMAGES = 12
LEAST_FALSE_ALARM_RATE = 1e-12


def train(
    images: Sequence[Array],
    architecture: Architecture,
    *,
    recipe: Recipe,
    seed: int = 0,
    map_training: MapTraining = "growing",
    false_alarm_rate: float = 0.05,
) -> Model:
    """Train a model on good 8-bit images, and calibrate its threshold on some that are held back.

    Images are read one at a time, and may differ in shape. The same seed gives the same model.
    """
    require_one_of("map training", map_training, list(PROCEDURES))
    if not (isinstance(false_alarm_rate, float) and 0 < false_alarm_rate < 1):
        raise InputError(f"the false-alarm rate must lie between 0 and 1, not {false_alarm_rate!r}")
    if false_alarm_rate < LEAST_FALSE_ALARM_RATE:
        raise InputError(f"the false-alarm rate must be at least {LEAST_FALSE_ALARM_RATE:g}")
    rng = np.random.default_rng(seed)
    usable, warnings = survey(images, architecture)
    order = rng.permutation(usable).tolist()

    def learn(pool: Sequence[Array], indices: Sequence[int], effort: float = 1.0) -> Model:
        samples = sample(pool, indices, architecture, rng)
        return learn_tables(samples, architecture, recipe, PROCEDURES[map_training], rng, effort)

    held, needed = _held_back(len(order), false_alarm_rate), images_needed(false_alarm_rate)
    if held:
        model = learn(images, order[held:])
        unseen = (scores_of(model, images[index]) for index in track(order[:held], "Calibrating"))
        calibration = calibrate(unseen, false_alarm_rate)
        if len(order) < FEW_IMAGES:
            model = learn(images, order)
            seen = (scores_of(model, images[index]) for index in order)
            calibration = calibration.or_lower(calibrate(seen, false_alarm_rate))
    else:
        model, calibration = train_on_lone_image(
            images[order[0]],
            lambda pixels, effort: learn([pixels], [0], effort),
            architecture,
            recipe,
            false_alarm_rate,
            rng,
        )
    if held < needed:
        warnings.append(
            f"Too few images to support a false-alarm rate of {false_alarm_rate * 100:g}%: that "
            f"takes {needed} held back, from {3 * needed} in all, and there were {len(order)}. "
            "The threshold is extrapolated, so the real rate may be higher."
        )
    provenance = {
        "images": len(order),
        "held_back_images": held,
        "false_alarm_rate": false_alarm_rate,
        "threshold_supported": held >= needed,
        "seed": seed,
        "map_training": map_training,
        "recipe": asdict(recipe),
        "warnings": warnings,
    }
    return replace(calibration.applied_to(model), provenance=provenance)


def _held_back(count: int, false_alarm_rate: float) -> int:
    """A quarter of the images, or up to a third if that is what supports the rate."""
    needed = images_needed(false_alarm_rate)
    return max(count // 4, needed if needed <= count // 3 else min(count - 1, 1))
