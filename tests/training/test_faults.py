import numpy as np
import pytest

from ace_hw.training import faults
from tests.weave import twill


@pytest.mark.parametrize("kind", faults.KINDS)
def test_every_kind_changes_what_it_labels_and_spares_the_good_pixels(kind, monkeypatch):
    monkeypatch.setattr(faults, "KINDS", {kind: faults.KINDS[kind]})
    pixels = twill(0, (200, 200))
    planted = faults.plant_faults(pixels, np.random.default_rng(0))
    change = np.abs(planted.pixels.astype(int) - pixels)
    assert change[planted.faulty > 0].mean() > 2
    assert change[planted.good].mean() < 0.2
    assert planted.good.mean() > 0.3
    assert not planted.faulty[planted.good].any()
