"""The way up the layers: pixels to codes, pairs of codes to codes and to log-probabilities.

Every stream has a value for each pixel. A clique is in the place of its bottom right pixel, so the
first rows and columns hold cliques that stick out of the frame. `LogTable` gives those no term.
"""

from amaranth import Cat, Module, Mux, signed
from amaranth.hdl import ShapeLike

from ...architecture import PIXEL_BITS, Architecture, Layer
from ...model.model import Model
from ..lanes import Lanes, assign, each, staged
from ..memories.delay import LineDelay, PixelDelay, pair_of
from ..memories.reloadable import Table, access_layout, access_ports, chain, table_copies
from ..shell.registers import table_entries
from ..stage import Stage, Timing, counted, join, through, values_of


class LookUp(Stage):
    """A stage around one of an architecture's tables, filled from `model` if there is one."""

    def __init__(
        self,
        takes: ShapeLike,
        gives: ShapeLike,
        name: str,
        architecture: Architecture,
        model: Model | None,
        reloadable: bool,
        lanes: int,
    ) -> None:
        entries = table_entries(architecture)
        access = access_layout(entries) if reloadable else None
        entry = next(entry for entry in entries if entry.name == name)
        contents, count = None if model is None else model.tables()[name], table_copies(lanes)
        self.copies = [Table(entry, access, contents, lanes // count) for _ in range(count)]
        super().__init__(takes, gives, self.copies[0].latency, lanes, **access_ports(access))
        for number, copy in enumerate(self.copies):
            self.add(f"lookup{number or ''}", copy)

    def look_up(self, m: Module, indices: Lanes) -> Lanes:
        chain(m, self, self.copies)
        share = self.lanes // len(self.copies)
        for number, copy in enumerate(self.copies):
            m.d.comb += assign(copy.index, indices[number * share :][:share])
        return [word for copy in self.copies for word in each(copy.word)]

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        words = self.look_up(m, values_of(self.i))
        Timing.of(self.i).after(m, self.latency).drive(m, self.o, words)
        return m


class Tone(LookUp):
    """Layer 0's codes, from levelled pixels."""

    def __init__(
        self,
        architecture: Architecture,
        *,
        model: Model | None = None,
        reloadable: bool = False,
        lanes: int = 1,
    ) -> None:
        takes, gives = architecture.tone_bits, architecture.layers[0].code_bits
        super().__init__(takes, gives, "tone", architecture, model, reloadable, lanes)


class TopBits(Stage):
    """Layer 0's codes where there is no tone table."""

    def __init__(self, code_bits: int, *, lanes: int = 1) -> None:
        super().__init__(PIXEL_BITS, code_bits, 0, lanes)

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        Timing.of(self.i).drive(m, self.o, [pixel[-self.gives :] for pixel in values_of(self.i)])
        return m


class Pair(Stage):
    """Pairs each code, `second`, with the one to its north or west, `first`."""

    def __init__(self, layer: Layer, *, max_width: int, lanes: int = 1) -> None:
        bits, separation = layer.code_bits, layer.separation
        delay: Stage = (
            LineDelay(bits, lines=separation, max_width=max_width, lanes=lanes)
            if layer.direction == "north-south"
            else PixelDelay(bits, count=separation, lanes=lanes)
        )
        super().__init__(bits, pair_of(bits), delay.latency, lanes)
        self.delay = self.add("delay", delay)

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        join(m, through(m, self.i, self.delay), self.o)
        return m


class Mapping(LookUp):
    """The next layer's code for each pair of layer `index`."""

    def __init__(
        self,
        architecture: Architecture,
        index: int,
        *,
        model: Model | None = None,
        reloadable: bool = False,
        lanes: int = 1,
    ) -> None:
        takes, gives = (layer.code_bits for layer in architecture.layers[index : index + 2])
        name = f"map{index}"
        super().__init__(pair_of(takes), gives, name, architecture, model, reloadable, lanes)


class LogTable(LookUp):
    """The term of each pair of layer `index`; zero unless its clique lies inside the frame."""

    def __init__(
        self,
        architecture: Architecture,
        index: int,
        *,
        model: Model | None = None,
        reloadable: bool = False,
        lanes: int = 1,
    ) -> None:
        layer = architecture.layers[index]
        takes, gives = pair_of(layer.code_bits), signed(architecture.term_bits)
        super().__init__(takes, gives, f"log{index}", architecture, model, reloadable, lanes)
        self.hist_bits, self.reach = layer.hist_bits, architecture.reach(0, index + 1)
        self.latency += 1

    def elaborate(self, platform: object) -> Module:
        m, top = self.module(), slice(-self.hist_bits, None)
        terms = self.look_up(m, [Cat(p.second[top], p.first[top]) for p in values_of(self.i)])

        beat, (rows, columns) = Timing.of(self.i).after(m, self.latency - 2), self.reach
        below_top = counted(m, rows, beat.ends_line, "rows_outside")
        past_left = beat.past_column(m, columns, self.lanes, "columns_outside")
        inside = staged(m, [below_top & past & ~beat.pad for past in past_left], "is_inside")
        kept = [Mux(is_inside, term, 0) for is_inside, term in zip(inside, terms, strict=True)]
        beat.after(m, 2).drive(m, self.o, staged(m, kept, "term"))
        return m
