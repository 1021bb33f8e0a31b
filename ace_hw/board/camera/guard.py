"""Lets only frames of exactly the right size through, and says which of them are the camera's."""

from amaranth import Module, Mux, Signal
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS
from ...gateware.shell.video import video
from ...gateware.stage import Block, counted
from .ov7670 import Sensor


class Guard(Block):
    """A frame that goes wrong is finished with black, so all that follows stays in step.

    Members:
        enable: frames may begin. Its fall spoils the frame under way.
        x, y: the place of the pixel on `o`.
        begins, ends: a pulse before a frame's first pixel, and one with its last.
        is_whole: nothing has gone wrong since the latest frame began.
        is_live: a whole frame has ended, and nothing has gone wrong since.
        malformed, silent: a pulse for a mark in the wrong place, and for `patience` cycles with no
            new frame. `enable` must then fall.
    """

    def __init__(self, sensor: Sensor, *, patience: int) -> None:
        self.sensor, self.patience = sensor, patience
        flags = "begins", "ends", "is_whole", "is_live", "malformed", "silent"
        super().__init__(
            {
                **{"i": In(video(PIXEL_BITS)), "o": Out(video(PIXEL_BITS)), "enable": In(1)},
                **{"x": Out(range(sensor.width)), "y": Out(range(sensor.height))},
                **dict.fromkeys(flags, Out(1)),
            }
        )

    def elaborate(self, platform: object) -> Module:
        m, i, o, x, y = Module(), self.i, self.o, self.x, self.y
        in_frame, moves = Signal(), o.valid & o.ready
        m.d.comb += [
            o.p.data.eq(Mux(self.is_whole, i.p.data, 0)),
            o.p.frame_start.eq((x == 0) & (y == 0)),
            o.p.line_end.eq(x == self.sensor.width - 1),
            self.ends.eq(moves & o.p.line_end & (y == self.sensor.height - 1)),
        ]
        with m.If(~in_frame):
            m.d.comb += [
                self.begins.eq(i.valid & i.p.frame_start & self.enable),
                self.malformed.eq(i.valid & ~i.p.frame_start & self.is_whole),
                i.ready.eq(~self.begins),
            ]
        with m.Elif(self.is_whole):
            fits = (i.p.frame_start == o.p.frame_start) & (i.p.line_end == o.p.line_end)
            m.d.comb += [self.malformed.eq(i.valid & ~fits), o.valid.eq(i.valid & fits)]
            m.d.comb += i.ready.eq(o.ready)
        with m.Else():
            m.d.comb += [o.valid.eq(1), i.ready.eq(1)]

        with m.If(moves):
            m.d.sync += x.eq(Mux(o.p.line_end, 0, x + 1))
            m.d.sync += y.eq(Mux(self.ends, 0, y + o.p.line_end))
        with m.If(self.begins):
            m.d.sync += [in_frame.eq(1), self.is_whole.eq(1)]
        with m.If(self.ends):
            m.d.sync += [in_frame.eq(0), self.is_live.eq(self.is_whole)]
        with m.If(self.malformed | ~self.enable):
            m.d.sync += [self.is_whole.eq(0), self.is_live.eq(0)]
        is_late = counted(m, self.patience, 1, "patience", restart=self.begins | ~self.enable)
        m.d.comb += self.silent.eq(is_late & self.enable)
        return m
