"""One layer as a component: its codes go up, and its share of the probability comes down."""

from amaranth import Module, signed
from amaranth.lib import stream
from amaranth.lib.wiring import In, Out

from ...architecture import Architecture
from ...model.model import Model
from ..memories.delay import Align
from ..memories.reloadable import access_layout, access_ports, chain
from ..shell.registers import table_entries
from ..stage import Stage, Timing, Trail, beats, join, through, values_of
from .cascade import Accumulate, Spread, Weigh
from .forward import LogTable, Mapping, Pair


class LayerCircuit(Stage):
    """Layer `index`: codes on `i`, and `spread(weighted term + the accumulator above)` on `o`.

    Unless it is the top layer, `up` takes codes to `upper`, whose output comes back on `above`.
    `latency` and `trail` include that round trip.
    """

    def __init__(
        self,
        architecture: Architecture,
        index: int,
        upper: "LayerCircuit | None",
        *,
        max_width: int,
        model: Model | None,
        reloadable: bool,
        lanes: int,
    ) -> None:
        layer = architecture.layers[index]
        self.is_top, self.has_term = upper is None, layer.hist_bits > 0
        ports = access_ports(access_layout(table_entries(architecture)) if reloadable else None)
        ports |= {"enabled": In(1), "shift": In(range(architecture.max_weight_shift + 1))}
        if upper is not None:
            ports |= {"up": Out(beats(upper.takes, lanes)), "above": In(beats(upper.gives, lanes))}
        gives = signed(architecture.accumulator_bits(index))
        super().__init__(layer.code_bits, gives, 0, lanes, **ports)

        self.pair = self.add("pair", Pair(layer, max_width=max_width, lanes=lanes))
        if self.has_term:
            log_table = LogTable(
                architecture, index, model=model, reloadable=reloadable, lanes=lanes
            )
            self.log_table = self.add("log_table", log_table)
            self.weigh = self.add("weigh", Weigh(architecture, lanes=lanes))
        if upper is None:
            path: list[Stage] = [self.log_table, self.weigh]
        else:
            mapping = Mapping(architecture, index, model=model, reloadable=reloadable, lanes=lanes)
            self.mapping = self.add("mapping", mapping)
            path = [mapping, upper]
        if upper is not None and self.has_term:
            # The term waits while the layers above see their rows, and for their latency.
            cycles = mapping.latency + upper.latency - log_table.latency
            depth = upper.trail.length(max_width // lanes) + cycles + 1
            self.align = self.add("align", Align(log_table.gives, depth=depth, lanes=lanes))
            lead = self.align.latency + self.weigh.latency
            self.accumulate = self.add(
                "accumulate", Accumulate(architecture, index, lead=lead, lanes=lanes)
            )
            path += [self.align, self.weigh, self.accumulate]
        self.spread = self.add(
            "spread", Spread(architecture, index, max_width=max_width, lanes=lanes)
        )
        path = [self.pair, *path, self.spread]
        self.latency, self.trail = sum(stage.latency for stage in path), Trail.total(*path)

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        pairs = through(m, self.i, self.pair)
        if not self.is_top:
            join(m, through(m, pairs, self.mapping), self.up)
        sums = self._add_term(m, pairs) if self.has_term else self.above
        Timing.of(sums).drive(m, self.spread.i, values_of(sums))
        join(m, self.spread.o, self.o)
        chain(m, self, self.parts.values())
        return m

    def _add_term(self, m: Module, pairs: stream.Interface) -> stream.Interface:
        m.d.comb += [self.weigh.enabled.eq(self.enabled), self.weigh.shift.eq(self.shift)]
        terms = through(m, pairs, self.log_table)
        if self.is_top:
            return through(m, terms, self.weigh)
        Timing.of(self.above).drive(m, self.align.cue, 0)
        m.d.comb += self.accumulate.above.eq(self.above.p.data)
        return through(m, terms, self.align, self.weigh, self.accumulate)
