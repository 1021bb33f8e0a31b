"""The way up the layers: pixels to codes, pairs of codes to codes and to log-probabilities.

Every stream has a beat for each pixel. A clique is on the beat of its bottom right pixel, so the
first rows and columns hold cliques that stick out of the frame. `LogTable` gives those no term.
"""

from typing import Any

from amaranth import Cat, Module, Mux, Value, signed
from amaranth.lib import data

from ...architecture import LEVELLED_BITS, PIXEL_BITS, Architecture, Layer
from ...model.model import Model
from ..memories.delay import BeatDelay, LineDelay, pair_of
from ..memories.reloadable import Table, access_layout, access_ports
from ..shell.registers import table_entries
from ..stage import Stage, Timing, counted, delayed, join


class LookUp(Stage):
    """A stage around one of an architecture's tables, filled from `model` if there is one."""

    def __init__(
        self,
        takes: Any,
        gives: Any,
        name: str,
        architecture: Architecture,
        model: Model | None,
        reloadable: bool,
    ) -> None:
        entries = table_entries(architecture)
        access: data.StructLayout | None = access_layout(entries) if reloadable else None
        entry = next(entry for entry in entries if entry.name == name)
        table = Table(entry, access, None if model is None else model.tables()[name])
        super().__init__(takes, gives, table.latency, **access_ports(access))
        self.table = self.add("lookup", table)

    def look_up(self, m: Module, index: Any) -> Value:
        if self.table.access is not None:
            m.d.comb += self.table.access_in.eq(self.access_in)
            m.d.comb += self.access_out.eq(self.table.access_out)
        m.d.comb += self.table.index.eq(index)
        return self.table.word

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        Timing.of(self.i).after(m, self.latency).drive(m, self.o, self.look_up(m, self.i.p.data))
        return m


class Tone(LookUp):
    """Layer 0's codes, from levelled pixels."""

    def __init__(
        self, architecture: Architecture, *, model: Model | None = None, reloadable: bool = False
    ) -> None:
        code_bits = architecture.layers[0].code_bits
        super().__init__(LEVELLED_BITS, code_bits, "tone", architecture, model, reloadable)


class TopBits(Stage):
    """Layer 0's codes where there is no tone table."""

    def __init__(self, code_bits: int) -> None:
        super().__init__(PIXEL_BITS, code_bits, 0)

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        Timing.of(self.i).drive(m, self.o, self.i.p.data[-len(self.o.p.data) :])
        return m


def delay_for(layer: Layer, shape: Any, max_width: int) -> Stage:
    if layer.direction == "north-south":
        return LineDelay(shape, lines=layer.separation, max_width=max_width)
    return BeatDelay(shape, count=layer.separation)


class Pair(Stage):
    """Pairs each code, `second`, with the one to its north or west, `first`."""

    def __init__(self, layer: Layer, *, max_width: int) -> None:
        delay = delay_for(layer, layer.code_bits, max_width)
        super().__init__(layer.code_bits, pair_of(layer.code_bits), delay.latency)
        self.delay = self.add("delay", delay)

    def elaborate(self, platform: Any) -> Module:
        m = self.module()
        join(m, self.i, self.delay.i)
        join(m, self.delay.o, self.o)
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
    ) -> None:
        takes, gives = (layer.code_bits for layer in architecture.layers[index : index + 2])
        super().__init__(pair_of(takes), gives, f"map{index}", architecture, model, reloadable)


class LogTable(LookUp):
    """The term of each pair of layer `index`; zero unless its clique lies inside the frame."""

    def __init__(
        self,
        architecture: Architecture,
        index: int,
        *,
        model: Model | None = None,
        reloadable: bool = False,
    ) -> None:
        layer = architecture.layers[index]
        takes, gives = pair_of(layer.code_bits), signed(architecture.term_bits)
        super().__init__(takes, gives, f"log{index}", architecture, model, reloadable)
        self.hist_bits, self.reach = layer.hist_bits, architecture.reach(0, index + 1)
        self.latency += 1

    def elaborate(self, platform: Any) -> Module:
        m, pair = self.module(), self.i.p.data
        term = self.look_up(m, Cat(pair.second[-self.hist_bits :], pair.first[-self.hist_bits :]))

        beat, (rows, columns) = Timing.of(self.i).after(m, self.table.latency - 1), self.reach
        below_top = counted(m, rows, beat.ends_line, "rows_outside")
        past_left = counted(m, columns, beat.valid, "columns_outside", restart=beat.ends_line)
        inside = delayed(m, below_top & past_left & ~beat.pad, "is_inside")
        beat.after(m, 2).drive(m, self.o, delayed(m, Mux(inside, term, 0), "term"))
        return m
