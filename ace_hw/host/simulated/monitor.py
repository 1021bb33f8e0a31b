"""A DVI receiver, which rebuilds a picture from the bits on the cable and checks all that it can.

It follows the decoding rules of DVI 1.0, and shares nothing with the encoder.
"""

from typing import NamedTuple

import numpy as np

from ...errors import CheckError
from ...model.model import Array

#: The symbols for C1 C0 = 00, 01, 10 and 11, in the order in which their bits are sent.
_CONTROLS = "0010101011", "1101010100", "0010101010", "1101010101"
_CONTROL_WORDS = np.array([int(bits[::-1], 2) for bits in _CONTROLS])
#: A sound encoder's running count of ones less zeros never goes further from zero.
MAX_DISPARITY = 8


class Timing(NamedTuple):
    """In pixels across, or in lines down."""

    visible: int
    front_porch: int
    sync: int
    back_porch: int


class Shown(NamedTuple):
    """One frame. Both of its sync pulses were low."""

    #: RGB.
    picture: Array
    across: Timing
    down: Timing
    #: The furthest that any lane's ones ran ahead of its zeros or behind them, within a line.
    disparity: int


def receive(lanes: Array) -> Shown:
    """The last whole frame in the bits of blue, green, red and the clock, a row for each."""
    words = [_aligned(bits) for bits in lanes[:3]]
    length = min(map(len, words))
    # Before the first control period the transmitter may still be in reset.
    first = int(np.isin(words[0], _CONTROL_WORDS).argmax())
    symbols = np.array([lane[first:length] for lane in words])
    _check_clock(lanes[3, 10 * first + 10 :])

    is_control = np.isin(symbols, _CONTROL_WORDS)
    controls = (symbols[..., None] == _CONTROL_WORDS).argmax(axis=-1)
    _require((is_control == is_control[0]).all(), "the lanes disagree on where the blanking is")
    _require(not controls[1:].any(), "the green and red lanes carry control signals")
    in_hsync, in_vsync = (is_control[0] & (controls[0] >> bit & 1 == 0) for bit in (0, 1))

    frame_starts = _rises(in_vsync)
    _require(len(frame_starts) >= 2, "there is no whole frame")
    frame = slice(*frame_starts[-2:])
    line_starts = _rises(in_hsync[frame])
    _require(len(line_starts) >= 2, "there are no lines")
    period = int(line_starts[1] - line_starts[0])
    is_regular = (np.diff(line_starts) == period).all()
    _require(
        is_regular and frame.stop - frame.start == period * len(line_starts), "lines are uneven"
    )

    # With the first visible pixel at the top left, each signal must be a plain rectangle.
    corner = int((~is_control[0, frame]).argmax())

    def raster(values: Array) -> Array:
        return np.roll(values[..., frame], -corner, axis=-1).reshape(*values.shape[:-1], -1, period)

    is_visible, hsync, vsync = raster(~is_control[0]), raster(in_hsync), raster(in_vsync)
    across, down = _timing(is_visible[0], hsync[0]), _timing(is_visible[:, 0], vsync[:, 0])
    is_rectangle = np.array_equal(is_visible, np.outer(is_visible[:, 0], is_visible[0]))
    _require(is_rectangle and (hsync == hsync[0]).all(), "the lines differ in their timing")
    _require(vsync.sum() == down.sync * period, "the vertical sync is no whole number of lines")

    data = raster(symbols)[:, : down.visible, : across.visible]
    disparity = int(np.abs(np.cumsum(2 * np.bitwise_count(data).astype(int) - 10, axis=-1)).max())
    _require(disparity <= MAX_DISPARITY, f"a lane is {disparity} bits out of DC balance")
    return Shown(np.stack(_decoded(data)[::-1], axis=-1), across, down, disparity)


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise CheckError(f"the monitor's signal is not sound DVI: {otherwise}")


def _rises(levels: Array) -> Array:
    return np.flatnonzero(levels[1:] & ~levels[:-1]) + 1


def _aligned(bits: Array) -> Array:
    """A lane as symbols, cut where that shows the most control symbols."""
    windows = np.zeros(len(bits) - 9, np.uint16)
    for place in range(10):
        windows |= bits[place:][: len(windows)].astype(np.uint16) << place
    found = np.flatnonzero(np.isin(windows, _CONTROL_WORDS))
    return windows[np.bincount(found % 10, minlength=10).argmax() :: 10]


def _check_clock(bits: Array) -> None:
    is_periodic = len(bits) > 20 and np.array_equal(bits[10:], bits[:-10])
    is_square = is_periodic and bits[:10].sum() == 5 and len(_rises(bits[:11] > 0)) == 1
    _require(is_square, "the clock is not one square cycle for each symbol")


def _timing(is_visible: Array, in_sync: Array) -> Timing:
    visible, start, length = int(is_visible.sum()), int(in_sync.argmax()), int(in_sync.sum())
    is_plain = is_visible[:visible].all() and length and in_sync[start : start + length].all()
    _require(is_plain, "a sync pulse or the picture is broken up")
    return Timing(visible, start - visible, length, len(in_sync) - start - length)


def _decoded(symbols: Array) -> list[Array]:
    """Bit 9 says that the low eight are inverted, and bit 8 that they are chained by XOR."""
    word = np.where(symbols >> 9, ~symbols, symbols) & 0xFF
    byte = (word ^ word << 1 ^ np.where(symbols >> 8 & 1, 0, 0xFE)) & 0xFF
    transitions = np.bitwise_count((word ^ word >> 1) & 0x7F)
    _require((transitions <= 3).all(), "a symbol has more transitions than it need have")
    return list(byte.astype(np.uint8))
