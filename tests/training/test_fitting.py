from dataclasses import replace

import numpy as np
import pytest

from ace_hw.architecture import PRESETS
from ace_hw.model import reference
from ace_hw.model.untrained import random_model
from ace_hw.training.fitting import LinearCascade
from ace_hw.training.histograms import bins_of
from tests.weave import twill

FRAME = 41, 50


@pytest.fixture(params=PRESETS)
def case(request):
    """A cascade, its tables, a frame's cells, and that frame's scores."""
    architecture = replace(PRESETS[request.param], cascade_bits=16, guard_bits=0)
    model = random_model(architecture, 0)
    stages = dict(reference.stages(model, twill(0, FRAME)))
    tables, cells = {}, {}
    for index, layer in enumerate(architecture.layers):
        first, second = stages[f"pair{index}"].astype(np.uint16)
        cells[index] = bins_of(first << layer.code_bits | second, layer)
        tables[index] = model.statistics[index].terms.astype(np.float32)
    return LinearCascade(architecture), tables, cells, stages["smooth"]


def test_the_fit_sees_the_reference_scores_away_from_the_sides(case):
    cascade, tables, cells, scores = case
    assert cascade.scores(tables, cells, FRAME)[:, 4:-4] == pytest.approx(scores[:, 4:-4], abs=1e-4)


def test_the_gradient_is_the_transpose_of_the_cascade(case):
    cascade, tables, cells, scores = case
    probe = np.random.default_rng(0).normal(size=scores.shape).astype(np.float32)
    gradients = cascade.gradients(probe, cells)
    pulled_back = sum(np.vdot(gradients[index], tables[index]) for index in tables)
    assert pulled_back == pytest.approx(
        np.vdot(probe, cascade.scores(tables, cells, FRAME)), abs=1e-2
    )
