"""Colour: luma for the layers, and a term of its own for each pixel's chroma."""

from dataclasses import replace

from amaranth import Cat, Module, Mux, signed
from amaranth.lib import data
from amaranth.lib.wiring import In

from ...architecture import (
    CHROMA_BITS,
    LEVEL_OFFSET,
    LUMA_SHIFT,
    LUMA_WEIGHTS,
    PIXEL_BITS,
    TINT_SHIFT,
    Architecture,
)
from ...model.model import Model
from ..build import Build
from ..lanes import staged
from ..memories.delay import Align, pair_of
from ..memories.reloadable import chain
from ..stage import Stage, Timing, beats, clipped, join, through, times, values_of
from .binning import BinTerms
from .cascade import Add, probability_bits
from .forward import LookUp
from .illumination import Level

#: In the order of AMD's UG934, from the low bits.
RGB = data.StructLayout(dict.fromkeys(("green", "blue", "red"), PIXEL_BITS))


class Luma(Stage):
    """The weighted mean of red, green and blue."""

    def __init__(self, *, lanes: int = 1) -> None:
        super().__init__(RGB, PIXEL_BITS, 3, lanes)

    def elaborate(self, platform: object) -> Module:
        m, pixels = self.module(), values_of(self.i)
        reds, greens, blues = (
            staged(m, [times(pixel[name], weight) for pixel in pixels], name)
            for name, weight in zip(("red", "green", "blue"), LUMA_WEIGHTS, strict=True)
        )
        most = staged(m, [red + green for red, green in zip(reds, greens, strict=True)], "most")
        rest = staged(m, [blue + (1 << LUMA_SHIFT - 1) for blue in blues], "rest")
        lumas = [(a + b)[LUMA_SHIFT:] for a, b in zip(most, rest, strict=True)]
        Timing.of(self.i).after(m, 3).drive(m, self.o, staged(m, lumas, "luma", shape=PIXEL_BITS))
        return m


class Chroma(Stage):
    """Half of blue less luma, `first`, and of red less luma, `second`, about mid-grey."""

    def __init__(self, *, lanes: int = 1) -> None:
        luma = Luma(lanes=lanes)
        super().__init__(RGB, pair_of(PIXEL_BITS), luma.latency + 1, lanes)
        self.luma = self.add("luma", luma)

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        lumas = through(m, self.i, self.luma)
        pixels = staged(m, values_of(self.i), "pixel", self.luma.latency)
        pairs = [
            Cat((Cat(channel, 1) - luma)[1:][:PIXEL_BITS] for channel in (pixel.red, pixel.blue))
            for pixel, luma in zip(pixels, values_of(lumas), strict=True)
        ]
        Timing.of(lumas).after(m, 1).drive(m, self.o, staged(m, pairs, "chroma"))
        return m


class LevelChroma(Stage):
    """A chroma value's code: its distance from the level's mean, or else from `reference`."""

    def __init__(self, architecture: Architecture, *, max_width: int, lanes: int = 1) -> None:
        super().__init__(PIXEL_BITS, CHROMA_BITS, 2, lanes, reference=In(PIXEL_BITS))
        self.level = None
        if architecture.illumination == "level":
            plain = replace(architecture, brightness_bits=0)
            self.level = self.add("level", Level(plain, max_width=max_width, lanes=lanes))
            self.latency, self.trail = self.level.latency + 2, self.level.trail

    def elaborate(self, platform: object) -> Module:
        m, source, middle = self.module(), self.i, self.reference
        if self.level is not None:
            m.d.comb += self.level.reference_grey.eq(self.reference)
            source, middle = through(m, source, self.level), LEVEL_OFFSET
        distances = staged(m, [value - middle for value in values_of(source)], "distance")
        codes = [clipped(distance, CHROMA_BITS) ^ 1 << CHROMA_BITS - 1 for distance in distances]
        Timing.of(source).after(m, 2).drive(m, self.o, staged(m, codes, "code", shape=CHROMA_BITS))
        return m


class Tint(LookUp):
    """Each pixel's term for its pair of chroma codes; zero in the padding."""

    def __init__(
        self,
        architecture: Architecture,
        *,
        model: Model | None = None,
        reloadable: bool = False,
        lanes: int = 1,
    ) -> None:
        takes, gives = pair_of(CHROMA_BITS), signed(architecture.term_bits)
        super().__init__(takes, gives, "tint", architecture, model, reloadable, lanes)
        self.latency += 1

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        beat = Timing.of(self.i).after(m, self.latency - 1)
        terms = [Mux(beat.pad, 0, term) for term in self.look_up(m, values_of(self.i))]
        beat.after(m, 1).drive(m, self.o, staged(m, terms, "term"))
        return m


class ColourCircuit(Stage):
    """RGB pixels on `i`; on `o`, their weighted tints added to the accumulators on `above`.

    Those come `lag` cycles after their pixels, and `behind` more beats of their own after the
    tints. `latency` counts from them.
    """

    def __init__(self, build: Build, *, lag: int, behind: int) -> None:
        architecture, lanes, down = build.architecture, build.lanes, build.bin_lanes
        accumulator = signed(architecture.accumulator_bits(0))
        ports = {"above": In(beats(accumulator, down)), **build.chain_ports}
        ports |= dict.fromkeys(("reference_blue", "reference_red"), In(PIXEL_BITS))
        gives = signed(probability_bits(architecture))
        super().__init__(RGB, gives, 0, lanes, lanes_out=down, **ports)

        self.chroma = self.add("chroma", Chroma(lanes=lanes))
        self.blue = self.add("level_blue", LevelChroma(architecture, **build.pixels))
        self.red = self.add("level_red", LevelChroma(architecture, **build.pixels))
        self.to_terms: list[Stage] = [self.add("tint", Tint(architecture, **build.tables))]
        if architecture.binning > 1:
            self.to_terms += [self.add("bin_tints", BinTerms(architecture, **build.pixels))]

        # In a very small architecture the tints are the slower, and the accumulators wait.
        own = sum(stage.latency for stage in (self.chroma, self.blue, *self.to_terms))
        self.wait, self.shift = max(own + 1 - lag, 0), architecture.guard_bits + TINT_SHIFT
        term, depth = self.to_terms[-1].gives, behind + lag + self.wait - own + 1
        self.align = self.add("align_tints", Align(term, depth=depth, lanes=down))
        weighted, lead = signed(term.width + self.shift), self.wait + self.align.latency
        self.sum = self.add("add_tints", Add(weighted, accumulator, gives, lead=lead, lanes=down))
        self.latency = lead + self.sum.latency

    def elaborate(self, platform: object) -> Module:
        m, blue, red = self.module(), self.blue, self.red
        chroma = through(m, self.i, self.chroma)
        Timing.of(chroma).drive(m, blue.i, [pair.first for pair in values_of(chroma)])
        Timing.of(chroma).drive(m, red.i, [pair.second for pair in values_of(chroma)])
        m.d.comb += [blue.reference.eq(self.reference_blue), red.reference.eq(self.reference_red)]
        tint, *rest = self.to_terms
        Timing.of(blue.o).drive(m, tint.i, list(map(Cat, values_of(red.o), values_of(blue.o))))

        tints = through(m, tint.o, *rest, self.align)
        Timing.of(self.above).after(m, self.wait).drive(m, self.align.cue, 0)
        Timing.of(tints).drive(m, self.sum.i, [t.shift_left(self.shift) for t in values_of(tints)])
        m.d.comb += self.sum.above.eq(self.above.p.data)
        join(m, self.sum.o, self.o)
        chain(m, self, [tint])
        return m
