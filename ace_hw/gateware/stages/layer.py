"""One layer as a component: its codes go up, and its share of the probability comes down."""

from amaranth import Module, signed
from amaranth.lib import stream
from amaranth.lib.wiring import In, Out

from ...architecture import Architecture
from ..build import Build
from ..memories.delay import Align
from ..memories.reloadable import chain
from ..stage import Stage, Timing, Trail, beats, join, latency_of, through, values_of
from .binning import BinTerms
from .cascade import Accumulate, Add, Spread, Weigh
from .forward import LogTable, Mapping, Pair


def hands_term_down(architecture: Architecture, index: int) -> bool:
    """A spread within a bin changes nothing, so that layer's term can wait with the one below."""
    layers = architecture.layers
    return (
        0 < index < len(layers) - 1
        and architecture.bin_offset(layers[index]) == (0, 0)
        and architecture.spread_shift == 1
        and all(layer.hist_bits for layer in layers[index - 1 : index + 1])
        and not hands_term_down(architecture, index - 1)
    )


class LayerCircuit(Stage):
    """Layer `index`: codes on `i`, and `spread(weighted term + the accumulator above)` on `o`.

    Unless it is the top layer, `up` takes codes to `upper`, whose output comes back on `above`.
    `latency` and `trail` include that round trip. If it `hands_term_down`, the weighted term goes
    out on `term` instead, to the lower layer's `upper_term`.
    """

    def __init__(self, build: Build, index: int, upper: "LayerCircuit | None") -> None:
        architecture, lanes, down = build.architecture, build.lanes, build.bin_lanes
        layer, weighted = architecture.layers[index], signed(architecture.weighted_bits)
        self.is_top, self.hands_down = upper is None, hands_term_down(architecture, index)
        self.shares_wait = upper is not None and upper.hands_down
        ports = build.chain_ports
        ports |= {"enabled": In(1), "shift": In(range(architecture.max_weight_shift + 1))}
        if upper is not None:
            ports |= {"up": Out(beats(upper.takes, lanes)), "above": In(beats(upper.gives, down))}
        if self.hands_down:
            ports["term"] = Out(beats(weighted, down))
        if self.shares_wait:
            ports["upper_term"] = In(beats(weighted, down))
        gives = signed(architecture.accumulator_bits(index))
        super().__init__(layer.code_bits, gives, 0, lanes, lanes_out=down, **ports)

        self.pair = self.add("pair", Pair(layer, **build.pixels))
        #: From a pair to its term, and from there to the sum that is spread.
        self.to_term: list[Stage] = []
        self.to_sum: list[Stage] = []
        if layer.hist_bits:
            self.to_term = [self.add("log_table", LogTable(architecture, index, **build.tables))]
            if architecture.binning > 1:
                self.to_term += [self.add("bin_terms", BinTerms(architecture, **build.pixels))]
            self.weigh = self.add("weigh", Weigh(architecture, lanes=down))
            # A term is narrower before it is weighed, so it waits first if it waits alone.
            waits_alone = not (self.is_top or self.hands_down or self.shares_wait)
            (self.to_sum if waits_alone else self.to_term).append(self.weigh)

        path = self.to_term
        if upper is not None:
            self.mapping = self.add("mapping", Mapping(architecture, index, **build.tables))
            if layer.hist_bits and not self.hands_down:
                self._add_waiting(build, index, upper)
            path = [self.mapping, upper, *self.to_sum]
        if not self.hands_down:
            self.spread = self.add("spread", Spread(architecture, index, **build.bins))
            path = [*path, self.spread]
        self.latency, self.trail = latency_of(self.pair, *path), Trail.total(*path)

    def _add_waiting(self, build: Build, index: int, upper: "LayerCircuit") -> None:
        """The term waits while the layers above see their rows, and for their latency."""
        term, ready, lanes = self.to_term[-1].gives, latency_of(*self.to_term), build.bin_lanes
        if self.shares_wait:
            arrives = latency_of(self.mapping, upper.pair, *upper.to_term)
            merge = Add(term, term, signed(term.width + 1), lead=arrives - ready, lanes=lanes)
            self.merge, term, ready = self.add("merge", merge), merge.gives, arrives + merge.latency
        cycles = latency_of(self.mapping, upper) - ready
        depth = upper.trail.length(build.max_bin_beats) + cycles + 1
        self.align = self.add("align", Align(term, depth=depth, lanes=lanes))
        self.to_sum = [self.align, *self.to_sum]
        lead, terms = latency_of(*self.to_sum), 1 + self.shares_wait
        accumulate = Accumulate(build.architecture, index, lead=lead, terms=terms, lanes=lanes)
        self.accumulate = self.add("accumulate", accumulate)
        self.to_sum += [accumulate]

    def elaborate(self, platform: object) -> Module:
        m = self.module()
        pairs = through(m, self.i, self.pair)
        if not self.is_top:
            join(m, through(m, pairs, self.mapping), self.up)
        sums = self._add_term(m, pairs) if self.to_term else self.above
        if self.hands_down:
            Timing.of(sums).drive(m, self.o, values_of(sums))
        else:
            Timing.of(sums).drive(m, self.spread.i, values_of(sums))
            join(m, self.spread.o, self.o)
        chain(m, self, self.parts.values())
        return m

    def _add_term(self, m: Module, pairs: stream.Interface) -> stream.Interface:
        m.d.comb += [self.weigh.enabled.eq(self.enabled), self.weigh.shift.eq(self.shift)]
        terms = through(m, pairs, *self.to_term)
        if self.is_top:
            return terms
        if self.hands_down:
            join(m, terms, self.term)
            return self.above
        if self.shares_wait:
            m.d.comb += self.merge.above.eq(terms.p.data)
            terms = through(m, self.upper_term, self.merge)
        Timing.of(self.above).drive(m, self.align.cue, 0)
        m.d.comb += self.accumulate.above.eq(self.above.p.data)
        return through(m, terms, *self.to_sum)
