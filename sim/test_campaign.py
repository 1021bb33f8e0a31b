"""The native loop: a short soak, and what would take too many cycles under cocotb."""

import pytest

from ace_hw.cosim.designs import generated
from ace_hw.gateware import Core
from ace_hw.gateware.shell.registers import FAULTS
from ace_hw.gateware.shell.registers import MAX_WIDTH as WIDEST
from ace_hw.model.untrained import random_model

from .architectures import COMPACT, MAX_WIDTH, WEDGED
from .campaign import REGRESSION_PIXELS, campaign
from .oracle import Setup
from .traffic import good_frame, lines, with_random_settings


def started(architecture, max_width=MAX_WIDTH):
    model = random_model(architecture, 0)
    return campaign(generated(model, max_width).design, model, max_width, seed=0)


@pytest.mark.parametrize("architecture", [COMPACT, WEDGED], ids=["compact", "wedged"])
def test_a_short_soak(architecture):
    with started(architecture) as core:
        tally = core.run(REGRESSION_PIXELS)
    assert all(tally[kind] for kind in (*FAULTS, "line_scan", "abort", "reset", "model_swap"))


def test_a_reset_in_every_cycle_of_a_frame():
    period = Core(COMPACT, max_width=MAX_WIDTH).pipeline.frame_period(9, 5)
    with started(COMPACT) as core:
        core.pauses = [0]
        setup = Setup(core.model, 9, 5)
        beats = good_frame(core.rng, 9, 5)
        starting = [(2, cycles) for cycles in range(12)]
        streaming = [(count, 0) for count in range(1, len(beats))]
        flushing = [(len(beats), cycles) for cycles in range(period)]
        for count, cycles in starting + streaming + flushing:
            core.reset_after(setup, beats[:count], cycles)


def test_a_line_scan_4096_wide():
    with started(COMPACT, WIDEST) as core:
        setup = Setup(with_random_settings(core.rng, core.model), WIDEST, 16, line_scan=True)
        core.score(setup, lines(core.rng, *[WIDEST] * 70, starts_frame=False), ending=[])
        assert len(core.oracle.verdicts) == 5


def test_more_rows_than_sixteen_bits_can_count():
    height = 66_000
    with started(WEDGED) as core:
        core.pauses = [0]
        beats = good_frame(core.rng, 1, height + 3)
        core.score(Setup(core.model, 1, height), beats)
        assert core.oracle.faults == {"late_sof": 1}
        core.score(Setup(core.model, 1, height, line_scan=True), beats, ending=[])
        assert len(core.oracle.verdicts) == 3
