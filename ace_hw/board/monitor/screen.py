"""What the monitor shows: the picture under its heat map, in a border that gives the verdict."""

from amaranth import Module, Mux, Signal, Value
from amaranth.hdl import ValueLike
from amaranth.lib import data
from amaranth.lib.wiring import In, Out

from ...gateware.stage import Block, delayed
from ..camera.heat import CELL, CELL_BITS, HEAT_BITS
from ..camera.ov7670 import Sensor
from ..camera.store import PIXELS, Unpacker
from ..camera.video_ram import VideoRam
from .dvi import SIGNAL_LAYOUT
from .lettering import banner

STATE_LAYOUT = data.StructLayout(
    dict.fromkeys(("is_live", "is_inspecting", "is_passing", "has_picture"), 1)
)
#: The front porch, the sync pulse and the back porch of 640×480 at 60 Hz. Both pulses are low.
_ACROSS, _DOWN = (16, 96, 48), (10, 2, 33)

_PASS, _FAIL, _NO_CAMERA, _NO_MODEL = (0, 200, 0), (255, 0, 0), (255, 160, 0), (0, 96, 255)
#: Heat 1, 2 and 3 replace that many quarters of the picture by these.
_TINTS = (255, 255, 0), (255, 144, 0), (255, 0, 0)
_BACKGROUND = 32
_BANNER_COLUMNS = 40


class Screen(Block):
    """A raster of the sensor's size. `state` is caught between frames."""

    def __init__(self, sensor: Sensor, *, step: int) -> None:
        self.width, self.height, self.step = sensor.width, sensor.height, step
        super().__init__(
            {
                **{"state": In(STATE_LAYOUT), "picture": Out(PIXELS), "signal": Out(SIGNAL_LAYOUT)},
                **{"heat_address": Out(range(self.width * self.height)), "heat": In(HEAT_BITS)},
            }
        )

    def elaborate(self, platform: object) -> Module:
        m, signal = Module(), self.signal
        x, y = self._raster(m)
        is_visible, is_between = (x < self.width) & (y < self.height), y >= self.height
        state = Signal(STATE_LAYOUT)
        with m.If(is_between):
            m.d.sync += state.eq(self.state)

        row_start = Signal.like(self.heat_address)
        with m.If(is_between):
            m.d.sync += row_start.eq(0)
        with m.Elif((x == self.width) & y[:CELL_BITS].all()):
            m.d.sync += row_start.eq(row_start + self.width // CELL)
        m.d.comb += [
            self.heat_address.eq(row_start + x[CELL_BITS:]),
            self.picture.rewind.eq(is_between),
            self.picture.advance.eq(is_visible & (x & self.step - 1 == 0)),
        ]

        def late(value: Value, name: str) -> Value:
            return delayed(m, value, name, Unpacker.latency)

        def paint(red: ValueLike, green: ValueLike, blue: ValueLike) -> None:
            m.d.sync += [signal.red.eq(red), signal.green.eq(green), signal.blue.eq(blue)]

        def pulse(position: Value, start: int, blanking: tuple[int, int, int]) -> Value:
            return (position >= start + blanking[0]) & (position < start + sum(blanking[:2]))

        m.d.sync += [
            signal.is_visible.eq(late(is_visible, "is_visible")),
            signal.hsync.eq(~late(pulse(x, self.width, _ACROSS), "hsync")),
            signal.vsync.eq(~late(pulse(y, self.height, _DOWN), "vsync")),
        ]
        grey = Mux(state.is_live & state.has_picture, self.picture.pixel, _BACKGROUND)
        heat = delayed(m, self.heat, "heat", Unpacker.latency - VideoRam.latency)
        paint(grey, grey, grey)
        for quarters, tint in enumerate(_TINTS, 1):
            with m.If(state.is_live & state.is_inspecting & (heat == quarters)):
                paint(*(sum([grey] * (4 - quarters), part * quarters) >> 2 for part in tint))

        in_border = late(self._in_border(x, y), "in_border")
        no_camera, no_model = (self._in_banner(m, x, y, text) for text in ("NO CAMERA", "NO MODEL"))
        no_camera, no_model = late(no_camera, "no_camera"), late(no_model, "no_model")
        for applies, is_drawn, colour in (
            (~state.is_passing, in_border, _FAIL),
            (state.is_passing, in_border, _PASS),
            (state.is_live & ~state.is_inspecting, in_border | no_model, _NO_MODEL),
            (~state.is_live, in_border | no_camera, _NO_CAMERA),
        ):
            with m.If(applies & is_drawn):
                paint(*colour)
        return m

    def _raster(self, m: Module) -> tuple[Signal, Signal]:
        """It starts in the blanking, so that the first frame is whole."""
        columns, rows = self.width + sum(_ACROSS), self.height + sum(_DOWN)
        x, y = Signal(range(columns)), Signal(range(rows), init=self.height)
        m.d.sync += x.eq(x + 1)
        with m.If(x == columns - 1):
            m.d.sync += [x.eq(0), y.eq(Mux(y == rows - 1, 0, y + 1))]
        return x, y

    def _in_border(self, x: Value, y: Value) -> Value:
        side = max(self.height // 60, 1)
        return (x < side) | (x >= self.width - side) | (y < side) | (y >= self.height - side)

    def _in_banner(self, m: Module, x: Value, y: Value, text: str) -> Value:
        """Near the top, where it hides little. A dot's side is a power of two."""
        shift = max((self.width // (3 * _BANNER_COLUMNS)).bit_length() - 1, 0)
        columns, dots = self.width >> shift, Signal(self.width >> shift)
        for row, pattern in enumerate(banner(text, columns), 5):
            with m.If(y[shift:] == row):
                m.d.comb += dots.eq(pattern & (1 << columns) - 1)
        return dots.bit_select(x[shift:], 1)
