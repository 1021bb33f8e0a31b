import json
from dataclasses import replace

import pytest

from ace_hw.architecture import PRESETS, Architecture, Layer, image_layers, signal_layers
from ace_hw.errors import InputError

PAPER = PRESETS["paper"]


def test_the_paper_preset_has_the_papers_geometry():
    fields = [PAPER.field(index) for index in range(6)]
    assert fields == [(2, 1), (2, 2), (4, 2), (4, 4), (8, 4), (8, 8)]
    assert {(layer.code_bits, layer.hist_bits) for layer in PAPER.layers} == {(8, 6)}
    assert (PAPER.illumination, PAPER.spread_shift, PAPER.smoothing) == ("wedge", 2, 1)


def test_a_signal_stays_in_its_row_when_layers_are_added():
    assert Architecture(signal_layers(3, 4, 4)).adjusted(layers=5).field() == (1, 32)


@pytest.mark.parametrize("architecture", PRESETS.values())
def test_a_description_survives_json(architecture):
    assert Architecture.from_dict(json.loads(json.dumps(architecture.to_dict()))) == architecture


def test_released_presets_keep_their_fingerprints():
    released = {"inspect": "e09d0c09", "paper": "d8b9bfeb", "tiny": "313ec7cb"}
    assert {name: f"{PRESETS[name].fingerprint:08x}" for name in released} == released


def test_taking_a_stage_from_the_default_takes_what_builds_on_it():
    plain = PRESETS["line"].adjusted(illumination="wedge", binning=1)
    assert (plain.brightness_bits, plain.tracking) == (0, False)


def test_the_fingerprint_tells_circuits_apart_but_not_binary_points():
    assert replace(PAPER, fraction_bits=2).fingerprint == PAPER.fingerprint
    assert replace(PAPER, term_bits=8).fingerprint != PAPER.fingerprint


@pytest.mark.parametrize("architecture", PRESETS.values())
def test_adjusting_keeps_what_is_not_named(architecture):
    assert architecture.adjusted() == architecture
    fewer = architecture.adjusted(layers=3, bits=3)
    assert [layer.offset for layer in fewer.layers] == [(1, 0), (0, 1), (2, 0)]
    assert fewer.layers[-1].hist_bits == 3
    assert fewer.smoothing == architecture.smoothing


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Layer("diagonal", 1, 4, 4), "direction must be one of"),
        (lambda: Layer("east-west", 1, 4, 5), "histogram bits .* from 0 to 4, not 5"),
        (lambda: image_layers(3, (4, 4), 4), "one for each of the 3 layers"),
        (lambda: Architecture(image_layers(2, 4, (4, 0))), "the last layer needs"),
        (lambda: PAPER.adjusted(layers=0), "layers .* not 0"),
        (lambda: PAPER.adjusted(smoothing=3), "smoothing must be one of"),
        (lambda: PAPER.adjusted(term_bits=True), "term bits .* not True"),
        (lambda: PAPER.adjusted(term_bits=16, max_weight_shift=7), "add up to 25"),
        (lambda: PAPER.adjusted(depth=1), "no parameter 'depth'"),
        (lambda: PAPER.adjusted(colour=1), "colour must be one of"),
        (lambda: PAPER.adjusted(tracking=True), "tracking needs a binning"),
        (lambda: PAPER.adjusted(brightness_bits=2), "need the illumination"),
        (lambda: Architecture([Layer("east-west", 1, 2, 2)] * 2, binning=2), "may be odd"),
        (lambda: Architecture.from_dict({}), "not a description"),
    ],
)
def test_impossible_parameters_are_refused_by_name(make, message):
    with pytest.raises(InputError, match=message):
        make()
