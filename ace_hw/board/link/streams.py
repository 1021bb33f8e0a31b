"""The link's end of the video streams, for the host's frames and for the self-test alike."""

from typing import Any

from amaranth import Cat, Module, Mux, Signal, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS, SCORE_BITS
from ...gateware.shell.video import SkidBuffer, video
from ...gateware.stage import Block, delayed
from ..protocol import CHECKSUM_POLYNOMIAL, CHECKSUM_START, COLUMN_BITS, PATTERN_TAPS

#: As the commands see it. A pulse on `start` begins a frame of `size`, which is generated if
#: `is_test`. `give` passes `pixel` in the next cycle, and `wants_pixel` follows two after that.
FRAME = wiring.Signature(
    {
        **{"start": Out(1), "is_test": Out(1), "size": Out(32)},
        **{"wants_pixel": In(1), "give": Out(1), "pixel": Out(PIXEL_BITS)},
        **{"has_score": In(1), "take": Out(1), "score": In(SCORE_BITS)},
        **{"checksum": In(32), "cycles": In(32)},
    }
)


class Streams(Block):
    """Marks the pixels' lines and frames, and sums and times whatever the core puts out."""

    def __init__(self) -> None:
        super().__init__(
            {
                "frame": In(FRAME),
                "pixels": Out(video(PIXEL_BITS)),
                "scores": In(video(SCORE_BITS)),
                "is_generating": Out(1),
            }
        )
        self.skid = self.add("skid", SkidBuffer(video(PIXEL_BITS)))

    def elaborate(self, platform: Any) -> Module:
        m, frame = self.module(), self.frame
        is_test = Signal()
        with m.If(frame.start):
            m.d.sync += is_test.eq(frame.is_test)
        starts = delayed(m, frame.start, "starts", reset_less=False)
        self._send(m, starts, is_test)
        self._time(m, starts, self._receive(m, starts, is_test))
        return m

    def _send(self, m: Module, starts: Value, is_test: Value) -> None:
        frame, source = self.frame, self.skid.i
        # Both counters end at -1, so that their signs say so.
        rows_left = Signal(signed(len(frame.size) - COLUMN_BITS + 1), init=-1)
        columns_left = Signal(signed(COLUMN_BITS + 1), reset_less=True)
        line_length = Signal.like(columns_left)
        is_first = Signal(reset_less=True)
        older, newer = PATTERN_TAPS
        pattern = Signal(older, reset_less=True)
        is_offered = Signal()

        m.d.sync += is_offered.eq(frame.give | is_test & ~frame.start)
        sends = source.valid & source.ready
        with m.If(frame.start):
            m.d.sync += line_length.eq(frame.size[:COLUMN_BITS] - 1)
        with m.If(starts | sends):
            is_new = starts | columns_left[-1]
            m.d.sync += columns_left.eq(Mux(is_new, line_length, columns_left - 1))
            fresh = (pattern ^ pattern >> older - newer)[:PIXEL_BITS]
            m.d.sync += pattern.eq(Mux(starts, -1, Cat(pattern[PIXEL_BITS:], fresh)))
            m.d.sync += is_first.eq(starts)
        with m.If(starts | sends & columns_left[-1]):
            m.d.sync += rows_left.eq(Mux(starts, frame.size[COLUMN_BITS:], rows_left - 1))

        m.d.sync += [
            frame.wants_pixel.eq(source.ready & ~rows_left[-1] & ~is_test),
            self.is_generating.eq(is_test & ~rows_left[-1]),
        ]
        m.d.comb += [
            source.valid.eq(is_offered & ~rows_left[-1]),
            source.p.data.eq(Mux(is_test, pattern, frame.pixel)),
            source.p.frame_start.eq(is_first),
            source.p.line_end.eq(columns_left[-1]),
        ]
        wiring.connect(m, self.skid.o, wiring.flipped(self.pixels))

    def _receive(self, m: Module, starts: Value, is_test: Value) -> Value:
        """Returns a pulse in the cycle after each beat."""
        frame, scores = self.frame, self.scores
        beat = Signal(scores.p.shape(), reset_less=True)
        has_room = Signal(init=1)
        with m.If(has_room):
            m.d.sync += beat.eq(scores.p)
        m.d.sync += has_room.eq(is_test | Mux(has_room, ~scores.valid, frame.take))
        arrived = delayed(m, scores.valid & has_room, "arrived")

        checksum = Signal.like(frame.checksum, reset_less=True)
        with m.If(arrived):
            feedback = Mux(checksum[0], CHECKSUM_POLYNOMIAL, 0)
            m.d.sync += checksum.eq(checksum >> 1 ^ feedback ^ beat.as_value())
        with m.If(starts):
            m.d.sync += checksum.eq(CHECKSUM_START)
        m.d.comb += [
            scores.ready.eq(has_room),
            frame.has_score.eq(~has_room),
            frame.score.eq(beat.data),
            frame.checksum.eq(checksum),
        ]
        return arrived

    def _time(self, m: Module, starts: Value, arrived: Value) -> None:
        """Counts from the first pixel that the core takes to its latest beat, both included."""
        taken = delayed(m, self.pixels.valid & self.pixels.ready, "taken")
        is_waiting = Signal(init=1)
        m.d.sync += is_waiting.eq(starts | is_waiting & ~taken)
        elapsed = Signal.like(self.frame.cycles, reset_less=True)
        cycles = Signal.like(elapsed)
        # The first value to be seen is that of the frame's second cycle.
        m.d.sync += elapsed.eq(Mux(is_waiting, 2, elapsed + 1))
        with m.If(arrived):
            m.d.sync += cycles.eq(elapsed)
        with m.If(starts):
            m.d.sync += cycles.eq(0)
        m.d.comb += self.frame.cycles.eq(cycles)
