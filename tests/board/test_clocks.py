"""Every PLL is within its data sheet's limits."""

import re

import pytest
from amaranth import Signal

from ace_hw.board.clocks import Ecp5Pll, Ice40Pll
from ace_hw.fpga import toolchain


@pytest.mark.parametrize("reference", [25, 100])
def test_an_ecp5_pll_is_legal_and_near_at_any_clock(reference):
    for mhz in range(25, 272):
        pll = Ecp5Pll.nearest(reference, sync=mhz)
        assert pll.detector_mhz >= 10 and 400 <= pll.vco_mhz <= 800
        assert max(pll.multiple, pll.outputs["sync"]) <= 128
        assert pll.mhz["sync"] == pytest.approx(mhz, rel=0.011)


@pytest.mark.parametrize("mhz", range(25, 165, 5))
def test_multiples_of_five_are_exact(mhz):
    assert Ecp5Pll.nearest(25, sync=mhz).mhz == {"sync": mhz}


def test_the_ice40s_dividers_are_those_that_icepll_finds(tmp_path):
    for mhz in 25, 36, 51:
        said = toolchain.run("icepll", "-i", "12", "-o", str(mhz), folder=tmp_path)
        cell = Ice40Pll.nearest(12, sync=mhz).instance(0, Signal())
        for name in "DIVR", "DIVF", "DIVQ", "FILTER_RANGE":
            assert cell.parameters[name] == int(re.search(rf"{name}: +(\d+)", said)[1])
