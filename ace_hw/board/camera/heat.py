"""The heat map: how near each small square of the frame comes to the threshold."""

from amaranth import Module, Mux, Signal, Value, signed
from amaranth.lib import memory
from amaranth.lib.wiring import In

from ...architecture import SCORE_BITS
from ...gateware.shell.video import video
from ...gateware.stage import Block, delayed
from .ov7670 import Sensor
from .video_ram import VideoRam

CELL_BITS = 2
CELL = 1 << CELL_BITS
HEAT_BITS = 2


def _hotter(first: Value, second: Value) -> Value:
    return Mux(first > second, first, second)


class HeatMap(Block):
    """Fills `ram` with a word for each `CELL` by `CELL` scores, in raster order.

    It is 3 if their lowest is below `threshold`. On the way there from `usual`, it is 2 beyond
    three quarters and 1 beyond half.
    """

    def __init__(self, sensor: Sensor) -> None:
        self.columns = sensor.width // CELL
        score = In(signed(SCORE_BITS))
        super().__init__({"i": In(video(SCORE_BITS)), "threshold": score, "usual": score})
        cells = self.columns * sensor.height // CELL
        self.ram = self.add("ram", VideoRam(width=HEAT_BITS, depth=cells))

    def elaborate(self, platform: object) -> Module:
        m, beat, ram = self.module(), self.i.p, self.ram
        m.d.comb += self.i.ready.eq(1)
        span = delayed(m, Mux(self.usual > self.threshold, self.usual - self.threshold, 0), "span")
        limits = [self.threshold + (span >> 1), self.threshold + (span >> 2), self.threshold]
        passed = [beat.data.as_signed() < delayed(m, limit, "limit") for limit in limits]
        heat = delayed(m, Value.cast(sum(passed))[:HEAT_BITS], "heat")
        is_new, ends_line = delayed(m, self.i.valid, "is_new"), delayed(m, beat.line_end, "ends")

        # The cells of the rows under way are gathered apart, so that the monitor never sees half.
        m.submodules.row = row = memory.Memory(shape=HEAT_BITS, depth=self.columns, init=[])
        earlier, update = row.read_port(domain="comb"), row.write_port()
        x, y = Signal(range(self.columns * CELL)), Signal(CELL_BITS)
        is_corner = (x[:CELL_BITS] == 0) & (y == 0)
        m.d.comb += [
            earlier.addr.eq(x[CELL_BITS:]),
            update.addr.eq(x[CELL_BITS:]),
            update.data.eq(Mux(is_corner, heat, _hotter(heat, earlier.data))),
            update.en.eq(is_new),
            ram.write_data.eq(update.data),
            ram.write_enable.eq(is_new & x[:CELL_BITS].all() & y.all()),
        ]
        with m.If(is_new):
            m.d.sync += [x.eq(Mux(ends_line, 0, x + 1)), y.eq(y + ends_line)]
            m.d.sync += ram.address.eq(ram.address + ram.write_enable)
        with m.If(self.i.valid & beat.frame_start):
            m.d.sync += [x.eq(0), y.eq(0), ram.address.eq(0)]
        return m
