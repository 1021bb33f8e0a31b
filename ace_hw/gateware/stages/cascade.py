"""The way down the layers: terms to the probability image, and that to scores."""

from typing import Any

from amaranth import Module, Mux, Signal, signed
from amaranth.lib.wiring import In

from ...architecture import SCORE_BITS, Architecture, signed_range
from ..memories.delay import LineDelay
from ..stage import Stage, Timing, beats, counted, delayed, join, rounded
from .forward import delay_for
from .window import WindowMean


class Weigh(Stage):
    """`term << guard_bits + shift`, or zero unless `enabled`."""

    def __init__(self, architecture: Architecture) -> None:
        super().__init__(
            signed(architecture.term_bits),
            signed(architecture.weighted_bits),
            1,
            enabled=In(1),
            shift=In(range(architecture.max_weight_shift + 1)),
        )
        self.architecture = architecture

    def elaborate(self, platform: Any) -> Module:
        m, architecture = self.module(), self.architecture
        most = architecture.max_weight_shift
        weighted = Signal(signed(architecture.term_bits + most), reset_less=True)
        m.d.sync += weighted.eq(Mux(self.enabled, self.i.p.data << self.shift, 0))
        guarded = weighted.shift_left(architecture.guard_bits)
        Timing.of(self.i).after(m, 1).drive(m, self.o, guarded)
        return m


class Accumulate(Stage):
    """Adds to a layer's weighted term the accumulator `above`, which comes `lead` cycles sooner."""

    def __init__(self, architecture: Architecture, index: int, *, lead: int) -> None:
        above = In(signed(architecture.accumulator_bits(index + 1)))
        takes, gives = architecture.weighted_bits, architecture.sum_bits(index)
        super().__init__(signed(takes), signed(gives), 1, above=above)
        self.lead = lead

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        total = Signal(self.o.p.data.shape(), reset_less=True)
        m.d.sync += total.eq(self.i.p.data + delayed(m, self.above, "above", self.lead))
        Timing.of(self.i).after(m, 1).drive(m, self.o, total)
        return m


class Spread(Stage):
    """Gives each clique's value to both of its members, and divides by `2**spread_shift`.

    A member has all that it will get once the clique that it is `first` in has come, so the
    output trails the input by the layer's offset. Values outside the frame must be zero: that is
    why it does no harm when an east-west delay wraps from one line to the next.
    """

    def __init__(self, architecture: Architecture, index: int, *, max_width: int) -> None:
        self.architecture, self.layer = architecture, architecture.layers[index]
        self.is_vertical = self.layer.direction == "north-south"
        takes = signed(architecture.sum_bits(index))
        # Along a line the flags wait with their value. A line buffer is too dear to widen.
        whole_beat = beats(takes).members["payload"].shape
        delay = delay_for(self.layer, takes if self.is_vertical else whole_beat, max_width)
        super().__init__(takes, signed(architecture.accumulator_bits(index)), delay.latency + 2)
        self.delay = self.add("delay", delay)

    def elaborate(self, platform: Any) -> Module:
        m, delay, separation = self.module(), self.delay, self.layer.separation
        Timing.of(self.i).drive(m, delay.i, self.i.p.data if self.is_vertical else self.i.p)
        now, first, second = Timing.of(delay.o), delay.o.p.data.first, delay.o.p.data.second
        if self.is_vertical:
            member, total = now.lines_back(m, separation), first + second
        else:
            started = counted(m, separation, now.valid, "beats_to_start")
            member = Timing(now.valid & started, first.line_end, first.pad)
            total = first.data + second.data

        total = delayed(m, total, "total")
        share = Signal(self.o.p.data.shape(), reset_less=True)
        architecture = self.architecture
        m.d.sync += share.eq(rounded(total, architecture.spread_shift, architecture.rounding))
        member.after(m, 2).drive(m, self.o, share)
        return m


class Saturate(Stage):
    """Clips the last accumulator to `cascade_bits`."""

    def __init__(self, architecture: Architecture) -> None:
        takes, gives = architecture.accumulator_bits(0), architecture.cascade_bits
        super().__init__(signed(takes), signed(gives), int(takes > gives))

    def elaborate(self, platform: Any) -> Module:
        m, value, bits = self.module(), self.i.p.data, len(self.o.p.data)
        if self.latency:
            signs = value[bits - 1 :]
            clipped = Signal(signed(bits), reset_less=True)
            highest_or_lowest = Mux(value[-1], *signed_range(bits))
            m.d.sync += clipped.eq(Mux(signs.all() | ~signs.any(), value, highest_or_lowest))
            value = clipped
        Timing.of(self.i).after(m, self.latency).drive(m, self.o, value)
        return m


class Smooth(Stage):
    """The mean of a square around each pixel. Padding must be zero.

    The output trails the input by half of the square.
    """

    def __init__(self, architecture: Architecture, *, max_width: int) -> None:
        bits, self.side = architecture.cascade_bits, architecture.smoothing
        super().__init__(signed(bits), signed(SCORE_BITS), 0)
        if self.side == 1:
            return
        delay = LineDelay(signed(bits), lines=self.side, max_width=max_width)
        window = WindowMean(
            bits=bits,
            gain_bits=architecture.smoothing_gain_bits,
            rows=self.side,
            columns=self.side,
            max_width=max_width,
            rounding=architecture.rounding,
            holds=False,
        )
        self.delay, self.window = self.add("delay", delay), self.add("window", window)
        self.latency = delay.latency + 2 + window.latency + 1

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        if self.side == 1:
            Timing.of(self.i).drive(m, self.o, self.i.p.data)
            return m
        join(m, self.i, self.delay.i)
        self.window.slide(m, self.delay.o, outside=0)
        mean = delayed(m, self.window.o.p.data, "mean")
        Timing.of(self.window.o).lines_back(m, self.side // 2).after(m, 1).drive(m, self.o, mean)
        return m
