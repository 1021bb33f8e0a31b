"""One layer as a component: its codes go up, and its share of the probability comes down."""

from amaranth import Module, signed
from amaranth.lib import stream
from amaranth.lib.wiring import In, Out

from ...architecture import Architecture
from ...model.model import Model
from ..memories.delay import Align
from ..memories.reloadable import chain, chain_ports
from ..stage import Stage, Timing, Trail, beats, join, latency_of, through, values_of
from .binning import BinTerms, binned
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
        layer, down = architecture.layers[index], binned(architecture, lanes)
        max_bins, weighted = binned(architecture, max_width), signed(architecture.weighted_bits)
        self.is_top, self.hands_down = upper is None, hands_term_down(architecture, index)
        self.shares_wait = upper is not None and upper.hands_down
        ports = chain_ports(architecture, reloadable)
        ports |= {"enabled": In(1), "shift": In(range(architecture.max_weight_shift + 1))}
        if upper is not None:
            ports |= {"up": Out(beats(upper.takes, lanes)), "above": In(beats(upper.gives, down))}
        if self.hands_down:
            ports["term"] = Out(beats(weighted, down))
        if self.shares_wait:
            ports["upper_term"] = In(beats(weighted, down))
        gives = signed(architecture.accumulator_bits(index))
        super().__init__(layer.code_bits, gives, 0, lanes, lanes_out=down, **ports)

        self.pair = self.add("pair", Pair(layer, max_width=max_width, lanes=lanes))
        #: From a pair to its term, and from there to the sum that is spread.
        self.to_term: list[Stage] = []
        self.to_sum: list[Stage] = []
        if layer.hist_bits:
            log_table = LogTable(
                architecture, index, model=model, reloadable=reloadable, lanes=lanes
            )
            self.to_term.append(self.add("log_table", log_table))
            if architecture.binning > 1:
                bins = BinTerms(architecture, max_width=max_width, lanes=lanes)
                self.to_term.append(self.add("bin_terms", bins))
            self.weigh = self.add("weigh", Weigh(architecture, lanes=down))
            # A term is narrower before it is weighed, so it waits first if it waits alone.
            waits_alone = not (self.is_top or self.hands_down or self.shares_wait)
            (self.to_sum if waits_alone else self.to_term).append(self.weigh)

        path = self.to_term
        if upper is not None:
            mapping = Mapping(architecture, index, model=model, reloadable=reloadable, lanes=lanes)
            self.mapping = self.add("mapping", mapping)
            if layer.hist_bits and not self.hands_down:
                self._add_waiting(architecture, index, upper, max_bins // down)
            path = [mapping, upper, *self.to_sum]
        if not self.hands_down:
            spread = Spread(architecture, index, max_width=max_bins, lanes=down)
            self.spread = self.add("spread", spread)
            path = [*path, spread]
        self.latency, self.trail = latency_of(self.pair, *path), Trail.total(*path)

    def _add_waiting(
        self, architecture: Architecture, index: int, upper: "LayerCircuit", line_beats: int
    ) -> None:
        """The term waits while the layers above see their rows, and for their latency."""
        term, ready, lanes = self.to_term[-1].gives, latency_of(*self.to_term), self.weigh.lanes
        if self.shares_wait:
            arrives, both = (
                latency_of(self.mapping, upper.pair, *upper.to_term),
                signed(term.width + 1),
            )
            self.merge = self.add("merge", Add(term, term, both, lead=arrives - ready, lanes=lanes))
            term, ready = both, arrives + self.merge.latency
        depth = upper.trail.length(line_beats) + latency_of(self.mapping, upper) - ready + 1
        self.align = self.add("align", Align(term, depth=depth, lanes=lanes))
        self.to_sum.insert(0, self.align)
        lead = latency_of(*self.to_sum)
        accumulate = Accumulate(
            architecture, index, lead=lead, terms=1 + self.shares_wait, lanes=lanes
        )
        self.accumulate = self.add("accumulate", accumulate)
        self.to_sum.append(accumulate)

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
