"""The DVI transmitter against the independent receiver, and the receiver against damage."""

import re

import numpy as np
import pytest
from amaranth import ClockDomain, Module
from amaranth.sim import Simulator

from ace_hw.board.monitor.dvi import Dvi
from ace_hw.errors import CheckError
from ace_hw.host.simulated.monitor import MAX_DISPARITY, receive

ACROSS, DOWN = (64, 2, 5, 3), (4, 1, 2, 1)
COLUMNS, ROWS = sum(ACROSS), sum(DOWN)
_VALUES = np.arange(256).reshape(4, 64)
#: Every byte in order and shuffled, and the runs that pull hardest at the DC balance.
PICTURE = np.dstack(
    [_VALUES, np.random.default_rng(0).permuted(_VALUES), np.tile([[0], [255], [1], [16]], 64)]
)


def transmitted(phase):
    m, pairs = Module(), []
    m.domains += [ClockDomain("pixel"), ClockDomain("shift")]
    m.submodules.dvi = dvi = Dvi()

    async def source(ctx):
        for index in range(4 * COLUMNS, 14 * COLUMNS):
            y, x = divmod(index % (ROWS * COLUMNS), COLUMNS)
            is_visible = x < 64 and y < 4
            red, green, blue = PICTURE[y, x].tolist() if is_visible else (0, 0, 0)
            syncs = {"hsync": not 66 <= x < 71, "vsync": not 5 <= y < 7, "is_visible": is_visible}
            ctx.set(dvi.signal, {"red": red, "green": green, "blue": blue, **syncs})
            await ctx.tick("pixel")

    async def cable(ctx):
        async for *_, tmds in ctx.tick("shift").sample(dvi.tmds):
            pairs.append(tmds)

    simulator = Simulator(m)
    simulator.add_clock(40e-9, domain="pixel")
    simulator.add_clock(8e-9, phase=phase, domain="shift")
    simulator.add_testbench(source)
    simulator.add_testbench(cable, background=True)
    simulator.run()
    bits = np.unpackbits(np.uint8(pairs), bitorder="little").reshape(-1, 4, 2)
    return bits.transpose(1, 0, 2).reshape(4, -1)


@pytest.fixture(scope="module")
def lanes():
    return transmitted(4e-9)


def test_every_byte_arrives_at_any_phase_of_the_two_clocks(lanes):
    for bits in lanes, transmitted(7e-9):
        shown = receive(bits)
        np.testing.assert_array_equal(shown.picture, PICTURE)
        assert (shown.across, shown.down, shown.disparity) == (ACROSS, DOWN, MAX_DISPARITY)


def bits_of(*symbols):
    return [symbol >> bit & 1 for symbol in symbols for bit in range(10)]


@pytest.mark.parametrize(
    ("lane", "pixel", "symbols", "complaint"),
    [
        (2, 0, [0b0100000000] * 3, "out of DC balance"),
        (1, 0, [0b1101010100], "disagree on where the blanking is"),
        (1, 64, [0b0010101011], "carry control signals"),
        (0, 64, [0b0101010100], "uneven"),
        (0, 71, [0b0101010100], "differ in their timing"),
        (3, 0, [0b0000111111], "clock"),
    ],
)
def test_the_receiver_notices(lanes, lane, pixel, symbols, complaint):
    # The red lane's first symbol of data is that of the first pixel.
    blank = "".join(map(str, bits_of(0b1101010100)))
    first_pixel = re.search(f"({blank}){{100,}}", "".join(map(str, lanes[2]))).end()
    damaged = lanes.copy()
    at = first_pixel + 10 * (COLUMNS + pixel)
    damaged[lane, at : at + 10 * len(symbols)] = bits_of(*symbols)
    with pytest.raises(CheckError, match=complaint):
        receive(damaged)
