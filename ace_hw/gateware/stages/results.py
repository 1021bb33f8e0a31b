"""What is made of the scores: a verdict, and a picture for a display."""

from typing import Any

from amaranth import Cat, Module, Mux, Signal, signed
from amaranth.lib import data
from amaranth.lib.wiring import In, Out

from ...architecture import MAX_PICTURE_SHIFT, PICTURE_GAIN_BITS, PIXEL_BITS, SCORE_BITS
from ..shell.registers import HEIGHT_BITS, MAX_HEIGHT, REGISTERS, VERDICT
from ..stage import Block, Stage, Timing, beats, delayed, is_less

SCORE = signed(SCORE_BITS)
VERDICT_LAYOUT = data.StructLayout(
    {name: REGISTERS[name].width for name in VERDICT} | {"lowest": SCORE, "alarm": 1}
)


class Verdict(Block):
    """The lowest score, its first place, and the count below `threshold`, of each `height` rows.

    Padding ends a block of rows early. `verdict` changes, with a pulse on `is_new`, `latency`
    cycles after a block's last beat. `height` must be steady from two cycles before a frame.
    """

    latency = 4

    def __init__(self, *, max_width: int) -> None:
        self.max_width = max_width
        super().__init__(
            {
                "i": In(beats(SCORE)),
                "height": In(HEIGHT_BITS),
                "threshold": In(SCORE),
                "verdict": Out(VERDICT_LAYOUT),
                "is_new": Out(1),
            }
        )

    def elaborate(self, platform: Any) -> Module:
        m, now = self.module(), Timing.of(self.i)
        is_score = delayed(m, now.valid & ~now.pad, "is_score", reset_less=False)
        is_padding = delayed(m, now.valid & now.pad, "is_padding", reset_less=False)
        ends_row = delayed(m, now.ends_line & ~now.pad, "ends_row", reset_less=False)
        incoming = delayed(m, self.i.p.data, "incoming")

        is_empty = Signal(init=1)
        rows_left = Signal(signed(HEIGHT_BITS + 1), reset_less=True)
        closes = ends_row & rows_left[-1] | is_padding & ~is_empty
        block_length = delayed(m, self.height - 2, "block_length")
        with m.If(ends_row | is_empty):
            is_counted = ends_row & ~rows_left[-1]
            m.d.sync += rows_left.eq(Mux(is_counted, rows_left - 1, block_length))
        m.d.sync += is_empty.eq(closes | is_empty & ~is_score)

        # One cycle on: the lowest score and the count.
        counts = delayed(m, is_score, "counts", reset_less=False)
        opens, score = delayed(m, is_empty, "opens"), delayed(m, incoming, "score")
        is_below = delayed(m, is_score & is_less(incoming, self.threshold), "is_below")
        lowest = Signal(SCORE, reset_less=True)
        alarm = Signal(reset_less=True)
        below = Signal(range(self.max_width * MAX_HEIGHT + 1), reset_less=True)
        is_lower = counts & (opens | is_less(score, lowest))
        with m.If(is_lower):
            m.d.sync += lowest.eq(score)
        m.d.sync += [
            below.eq(Mux(opens, is_below, below + is_below)),
            alarm.eq(alarm & ~opens | is_below),
        ]

        # Two cycles on: the place.
        closed = delayed(m, closes, "closed", 2, reset_less=False)
        steps = delayed(m, counts, "steps", reset_less=False)
        wraps = delayed(m, ends_row, "wraps", 2, reset_less=False)
        x = Signal(range(self.max_width))
        y = Signal(HEIGHT_BITS)
        m.d.sync += [x.eq(Mux(wraps, 0, x + steps)), y.eq(Mux(closed, 0, y + wraps))]
        kept_x = Signal.like(x, reset_less=True)
        kept_y = Signal.like(y, reset_less=True)
        is_here = delayed(m, is_lower, "is_here")
        lowest_x, lowest_y = Mux(is_here, x, kept_x), Mux(is_here, y, kept_y)
        m.d.sync += [kept_x.eq(lowest_x), kept_y.eq(lowest_y), self.is_new.eq(closed)]
        with m.If(closed):
            m.d.sync += [
                self.verdict.lowest.eq(lowest),
                self.verdict.lowest_x.eq(lowest_x),
                self.verdict.lowest_y.eq(lowest_y),
                self.verdict.below.eq(below),
                self.verdict.alarm.eq(alarm),
            ]
        return m


class Picture(Stage):
    """`(black - score) << PICTURE_GAIN_BITS >> shift`, clipped to 8 bits: white is anomalous.

    While `enabled` is low it passes the score instead, just as late.
    """

    def __init__(self) -> None:
        controls = {"enabled": In(1), "black": In(SCORE), "shift": In(range(MAX_PICTURE_SHIFT + 1))}
        super().__init__(SCORE, SCORE_BITS, 4, **controls)

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        depth = delayed(m, self.black - self.i.p.data, "depth")
        magnified = Mux(depth[-1], 0, depth[:-1]).shift_left(PICTURE_GAIN_BITS)
        coarse = delayed(m, magnified >> Cat(0, 0, self.shift[2:]), "coarse")
        fine = delayed(m, coarse >> self.shift[:2], "fine")
        grey = Mux(fine[PIXEL_BITS:].any(), 2**PIXEL_BITS - 1, fine[:PIXEL_BITS])
        score = delayed(m, self.i.p.data.as_unsigned(), "score", 3)
        shown = delayed(m, Mux(self.enabled, grey, score), "shown")
        Timing.of(self.i).after(m, self.latency).drive(m, self.o, shown)
        return m
