"""The two ways to take the lighting out of a frame."""

from typing import Any

from amaranth import Module, Mux, Signal, signed
from amaranth.lib.wiring import In

from ...architecture import (
    LEVEL_OFFSET,
    LEVELLED_BITS,
    PIXEL_BITS,
    WEDGE_BITS,
    WEDGE_FRACTION_BITS,
    Architecture,
)
from ..memories.delay import LineDelay
from ..stage import Stage, Timing, delayed, join, rounded
from .window import WindowMean


class Wedge(Stage):
    """Subtracts `origin + x * step_x + y * step_y`, by accumulation, and saturates."""

    def __init__(self) -> None:
        word = In(signed(WEDGE_BITS))
        super().__init__(PIXEL_BITS, PIXEL_BITS, 5, origin=word, step_x=word, step_y=word)

    def elaborate(self, platform: Any) -> Module:
        m, now = self.module(), Timing.of(self.i)
        starts_frame = Signal(init=1)
        starts_line = Signal(init=1)
        at_line_start = Signal(signed(WEDGE_BITS), reset_less=True)
        with m.If(now.valid):
            m.d.sync += [starts_frame.eq(0), starts_line.eq(now.line_end)]
            with m.If(starts_line):
                below = at_line_start + self.step_y
                m.d.sync += at_line_start.eq(Mux(starts_frame, self.origin, below))

        stepping, restarts = now.after(m, 1), delayed(m, starts_line, "restarts")
        plane = Signal(signed(WEDGE_BITS), reset_less=True)
        with m.If(stepping.valid):
            m.d.sync += plane.eq(Mux(restarts, at_line_start, plane + self.step_x))

        grey_levels = Signal(signed(WEDGE_BITS - WEDGE_FRACTION_BITS), reset_less=True)
        m.d.sync += grey_levels.eq(rounded(plane, WEDGE_FRACTION_BITS, "nearest"))
        flat = delayed(m, delayed(m, self.i.p.data, "pixel", 3) - grey_levels, "flat")
        clipped = Mux(
            flat[-1], 0, Mux(flat[PIXEL_BITS:].any(), 2**PIXEL_BITS - 1, flat[:PIXEL_BITS])
        )
        stepping.after(m, 4).drive(m, self.o, delayed(m, clipped, "clipped"))
        return m


class Level(Stage):
    """Subtracts the mean of a window that hangs from the pixel's row, or rests on the last.

    The output trails the input by the window's height.
    """

    def __init__(self, architecture: Architecture, *, max_width: int) -> None:
        super().__init__(PIXEL_BITS, LEVELLED_BITS, 3, reference_grey=In(PIXEL_BITS))
        self.rows = architecture.level_rows
        self.delay = self.add("delay", LineDelay(PIXEL_BITS, lines=self.rows, max_width=max_width))
        window = WindowMean(
            bits=PIXEL_BITS + 1,
            gain_bits=0,
            rows=self.rows,
            columns=architecture.level_columns,
            max_width=max_width,
            rounding="nearest",
            holds=True,
        )
        self.window = self.add("window", window)
        self.latency += self.delay.latency + window.latency

    def elaborate(self, platform: Any) -> Module:
        m, window = self.module(), self.window
        join(m, self.i, self.delay.i)
        leaving = window.slide(m, self.delay.o, outside=self.reference_grey)

        # The pixel that leaves the window is the one that it hangs from.
        pixel = delayed(m, leaving, "pixel", window.latency)
        centred, levelled = (
            Signal(LEVELLED_BITS, name=name, reset_less=True) for name in ("centred", "levelled")
        )
        m.d.sync += [
            centred.eq((pixel | LEVEL_OFFSET) - self.reference_grey),
            levelled.eq(centred - window.o.p.data),
        ]
        Timing.of(window.o).lines_back(m, self.rows).after(m, 1).drive(m, self.o, levelled)
        return m
