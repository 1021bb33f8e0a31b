"""The frame store, which feeds the monitor and holds a frame still for the host.

A block RAM is nine bits wide, so nine pixels are packed into eight words. That brings a VGA frame
from 150 blocks to 134, and leaves an 85F room for the core.
"""

from math import ceil

from amaranth import Cat, DomainRenamer, Module, Mux, Signal, Value
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ...architecture import PIXEL_BITS
from ...gateware.stage import Block, delayed
from .ov7670 import Sensor
from .video_ram import VideoRam

_WORD_BITS = _GROUP = PIXEL_BITS + 1
#: The store keeps one pixel in this many, each way. The finest that fits is built.
STEPS = 1, 2, 4

#: As the reader sees it. `pixel` follows a pulse on `advance` by `Unpacker.latency` cycles.
PIXELS = wiring.Signature({"rewind": Out(1), "advance": Out(1), "pixel": In(PIXEL_BITS)})


def _row_words(pixels: int) -> int:
    """Each row begins with a new word."""
    return ceil(pixels * PIXEL_BITS / _WORD_BITS)


class Packer(Block):
    """Turns rows of pixels into writes. A row's last word is written a cycle after `ends_row`."""

    def __init__(self, depth: int) -> None:
        super().__init__(
            {
                **{"rewind": In(1), "push": In(1), "pixel": In(PIXEL_BITS), "ends_row": In(1)},
                **{"address": Out(range(depth)), "write": Out(1), "word": Out(_WORD_BITS)},
            }
        )

    def elaborate(self, platform: object) -> Module:
        m = Module()
        phase, previous = Signal(range(_GROUP)), Signal(PIXEL_BITS)
        flushes = delayed(m, self.ends_row, "flushes")
        m.d.comb += [
            self.write.eq((self.push | flushes) & (phase != 0)),
            self.word.eq(Cat(0, previous, self.pixel) >> phase),
        ]
        m.d.sync += self.address.eq(Mux(self.rewind, 0, self.address + self.write))
        with m.If(self.push):
            m.d.sync += [previous.eq(self.pixel), phase.eq(Mux(phase == _GROUP - 1, 0, phase + 1))]
        with m.If(flushes):
            m.d.sync += phase.eq(self.push)
        with m.If(self.rewind):
            m.d.sync += phase.eq(0)
        return m


class Unpacker(Block):
    """Reads rows of `width` pixels in order, each row `repeats` times."""

    latency = VideoRam.latency + 1

    def __init__(self, depth: int, *, width: int, repeats: int) -> None:
        self.width, self.repeats = width, repeats
        super().__init__({"port": In(PIXELS), "address": Out(range(depth)), "word": In(_WORD_BITS)})

    def elaborate(self, platform: object) -> Module:
        m, port, address = Module(), self.port, self.address
        phase, column = Signal(range(_GROUP)), Signal(range(self.width))
        row_start, repeat = Signal.like(address), Signal(range(self.repeats + 1))
        with m.If(port.rewind):
            m.d.sync += [signal.eq(0) for signal in (address, phase, column, row_start, repeat)]
        with m.Elif(port.advance & (column == self.width - 1)):
            moves_on = repeat == self.repeats - 1
            start = Mux(moves_on, row_start + _row_words(self.width), row_start)
            m.d.sync += [address.eq(start), row_start.eq(start), phase.eq(0), column.eq(0)]
            m.d.sync += repeat.eq(Mux(moves_on, 0, repeat + 1))
        with m.Elif(port.advance):
            # A group's last pixel lies wholly in the word that was read for the one before it.
            is_last = phase == _GROUP - 1
            m.d.sync += [address.eq(address + ~is_last), phase.eq(Mux(is_last, 0, phase + 1))]
            m.d.sync += column.eq(column + 1)

        previous = Signal(_WORD_BITS)
        shift = delayed(m, (_GROUP - phase)[: len(phase)], "shift", VideoRam.latency)
        with m.If(delayed(m, port.advance, "arrives", VideoRam.latency)):
            m.d.sync += [previous.eq(self.word), port.pixel.eq(Cat(previous, self.word) >> shift)]
        return m


class FrameStore(Block):
    """Live, it keeps every `step`th pixel of every `step`th row. To capture, the same room holds
    one of `step`² bands of rows at full resolution.

    Members:
        push, pixel, x, y, begins, ends, is_whole: the frames, as the guard gives them.
        band, request: a pulse on `request` asks for `band` of the next whole frame, counted from 1.
            Band 0 returns to the live picture.
        is_captured: that band is held, and can be read through `host`.
        has_picture: `shown`, in the domain "pixel", reads a picture rather than a band.
    """

    def __init__(self, sensor: Sensor, *, step: int) -> None:
        self.sensor, self.step, self.bands = sensor, step, step * step
        self.band_rows = sensor.height // self.bands
        if sensor.height % self.bands:
            raise ValueError(f"{sensor.height} rows do not make {self.bands} equal bands")
        coarse_width = sensor.width // step
        depth = max(
            _row_words(coarse_width) * sensor.height // step,
            _row_words(sensor.width) * self.band_rows,
        )
        super().__init__(
            {
                **dict.fromkeys(("push", "begins", "ends", "is_whole", "request"), In(1)),
                **{"pixel": In(PIXEL_BITS), "band": In(8)},
                **{"x": In(range(sensor.width)), "y": In(range(sensor.height))},
                **{"is_captured": Out(1), "has_picture": Out(1)},
                **{"host": In(PIXELS), "shown": In(PIXELS)},
            }
        )
        self.ram = self.add("ram", VideoRam(width=_WORD_BITS, depth=depth))
        self.packer = self.add("packer", Packer(depth))
        self.reader = self.add("reader", Unpacker(depth, width=sensor.width, repeats=1))
        self.scanner = Unpacker(depth, width=coarse_width, repeats=step)

    def elaborate(self, platform: object) -> Module:
        m, ram, packer = self.module(), self.ram, self.packer
        m.submodules.scanner = DomainRenamer("pixel")(self.scanner)
        wiring.connect(m, wiring.flipped(self.host), self.reader.port)
        wiring.connect(m, wiring.flipped(self.shown), self.scanner.port)

        is_writing, is_live = Signal(), self.band == 0
        with m.If(self.begins & ~self.is_captured):
            m.d.sync += is_writing.eq(1)
        with m.If(self.ends & is_writing):
            m.d.sync += [is_writing.eq(0), self.is_captured.eq(self.is_whole & ~is_live)]
            m.d.sync += self.has_picture.eq(is_live | (self.step == 1))
        with m.If(self.request):
            m.d.sync += [is_writing.eq(0), self.is_captured.eq(0)]
            m.d.sync += self.has_picture.eq(self.has_picture & (self.step == 1))

        keeps_row = is_writing & self.push & Mux(is_live, self._is_kept(self.y), self._in_band())
        m.d.comb += [
            packer.rewind.eq(self.begins),
            packer.push.eq(keeps_row & (~is_live | self._is_kept(self.x))),
            packer.pixel.eq(self.pixel),
            packer.ends_row.eq(keeps_row & (self.x == self.sensor.width - 1)),
            ram.address.eq(Mux(packer.write, packer.address, self.reader.address)),
            ram.write_enable.eq(packer.write),
            ram.write_data.eq(packer.word),
            self.reader.word.eq(ram.read_data),
            ram.shown_address.eq(self.scanner.address),
            self.scanner.word.eq(ram.shown_data),
        ]
        return m

    def _is_kept(self, position: Value) -> Value:
        return position & self.step - 1 == 0

    def _in_band(self) -> Value:
        rows = self.band_rows
        return Cat(
            (self.band == index + 1) & (self.y >= index * rows) & (self.y < (index + 1) * rows)
            for index in range(self.bands)
        ).any()
