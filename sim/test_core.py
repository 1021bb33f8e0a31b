"""The whole core under cocotb against the golden model, over several architectures."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from ace_hw.architecture import PRESETS
from ace_hw.cosim.designs import generated
from ace_hw.cosim.stimulus import Frame
from ace_hw.cosim.verify import verify
from ace_hw.model.untrained import random_model

from .architectures import COMPACT, MAX_WIDTH, ONE_LAYER, SIGNAL
from .traffic import random_pixels

#: The width that `verify` builds for by default, so that its builds serve here too.
PRESET_WIDTH = 256
VERILATED = {name: (preset, PRESET_WIDTH) for name, preset in PRESETS.items()} | {
    "compact": (COMPACT, MAX_WIDTH)
}


def frames(shapes, seed=0):
    """Each has its own stalls. Every other one is sent twice, back to back."""
    rng = np.random.default_rng(seed)
    return [
        Frame(
            f"{width}×{height}",
            random_pixels(rng, height, width),
            *rng.choice([0, 0, 0.1, 0.4], 2).tolist(),
            repeats=2 - index % 2,
        )
        for index, (height, width) in enumerate(shapes)
    ]


def awkward_shapes(architecture, max_width):
    """From one pixel, through either side of the field, to the maximum width."""
    rows, columns = architecture.field()
    around_field = [(max(rows + step, 1), max(columns + step, 1)) for step in (-1, 0, 1)]
    return [(1, 1), (rows + 2, max_width), *around_field, (1, columns + 6), (5, 3), (rows + 4, 1)]


def passing_report(model, max_width, images, simulator="verilator"):
    subject = generated(model, max_width)
    report = verify(model, images, subject=subject, simulator=simulator, with_probes=False)
    assert report.passed, (report.first_mismatch, report.first_stage, report.problems)
    assert report.pixels == sum(image.pixels.size * image.repeats for image in images)
    return report


@pytest.mark.parametrize("name", VERILATED)
def test_random_tables_at_every_kind_of_size(name):
    architecture, max_width = VERILATED[name]
    tall = architecture.lookahead_rows + architecture.field()[0] + 3
    shapes = [*awkward_shapes(architecture, max_width), (2, 2), (tall, 77)]
    passing_report(random_model(architecture, 0), max_width, frames(shapes))


@pytest.mark.parametrize(
    ("name", "fill"), [*product(PRESETS, ["extreme"]), ("paper", "lowest"), ("inspect", "highest")]
)
def test_extreme_tables(name, fill):
    architecture, max_width = VERILATED[name]
    # Room for a whole window of pixels to which every layer gives all that it can.
    shape = [2 * side + architecture.smoothing + 1 for side in architecture.field()]
    pixels = np.random.default_rng(0).integers(256, size=shape, dtype=np.uint8)
    passing_report(random_model(architecture, 1, fill), max_width, [Frame(fill, pixels)])


@pytest.mark.parametrize(
    ("architecture", "max_width", "fill"),
    [(SIGNAL, 101, "random"), (ONE_LAYER, 17, "extreme"), (ONE_LAYER, 1, "random")],
    ids=["signal", "one-layer", "one-column"],
)
def test_other_architectures_on_icarus(architecture, max_width, fill):
    shapes = [(rows, min(n, max_width)) for rows, n in awkward_shapes(architecture, max_width)]
    passing_report(random_model(architecture, 0, fill), max_width, frames(shapes), "icarus")


@pytest.mark.parametrize("name", ["paper", "tiny"])
def test_presets_on_icarus(name):
    rows, columns = PRESETS[name].field()
    images = frames([(1, 1), (rows + 3, columns + 5)])
    passing_report(random_model(PRESETS[name], 0), PRESET_WIDTH, images, "icarus")


@pytest.mark.parametrize(("width", "height"), [(1, 1), (PRESET_WIDTH, 9)])
def test_the_papers_core_keeps_to_its_cycle_bound(width, height):
    model = random_model(PRESETS["paper"], 0)
    lone = Frame("lone", random_pixels(np.random.default_rng(0), height, width))
    one, two = (
        passing_report(model, PRESET_WIDTH, [replace(lone, repeats=count)], "native").cycles
        for count in (1, 2)
    )
    bound = width * (height + 8) + 200
    assert width * height < one <= bound
    assert width * height < two - one <= bound
