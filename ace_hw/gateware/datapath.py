"""The stages joined up: the golden model's `stages`, as a circuit."""

from typing import Any

from amaranth import Cat, Module, Signal, signed
from amaranth.lib import data
from amaranth.lib.wiring import In

from ..architecture import PIXEL_BITS, SCORE_BITS, Architecture
from ..model.model import Model
from .memories.delay import Align
from .memories.reloadable import access_layout, access_ports
from .shell.registers import SETTINGS, table_entries
from .stage import Stage, Timing, join
from .stages.cascade import Accumulate, Saturate, Smooth, Spread, Weigh
from .stages.forward import LogTable, LookUp, Mapping, Pair, Tone, TopBits
from .stages.illumination import Level, Wedge

SETTINGS_LAYOUT = data.StructLayout(
    {
        name: signed(register.width) if register.is_signed else register.width
        for name, register in SETTINGS.items()
    }
)


class Datapath(Stage):
    """Pixels to scores. `settings` must hold still during a frame.

    After a frame, pad it until padding comes out, then raise `clear` for `CLEAR_CYCLES`. The
    clear runs from layer to layer, a cycle a step; `reset` starts it everywhere at once.
    """

    CLEAR_CYCLES = 4

    def __init__(
        self,
        architecture: Architecture,
        *,
        max_width: int,
        model: Model | None = None,
        reloadable: bool = False,
    ) -> None:
        chain = access_ports(access_layout(table_entries(architecture)) if reloadable else None)
        controls = {"settings": In(SETTINGS_LAYOUT), "clear": In(1), "reset": In(1)}
        super().__init__(PIXEL_BITS, signed(SCORE_BITS), 0, **controls, **chain)
        self.architecture, self.max_width, self.reloadable = architecture, max_width, reloadable
        self.stages: dict[str, Stage] = {}
        self._clear_steps: dict[str, int] = {}
        self._add_cascade(self._add_layers({"model": model, "reloadable": reloadable}))
        self._add("saturate", Saturate(architecture), clear_step=0)
        self._add("smooth", Smooth(architecture, max_width=max_width), clear_step=0)

    def _add(self, name: str, stage: Stage, *, clear_step: int, on_path: bool = True) -> Stage:
        """`self.latency` is at all times that of the longest path so far."""
        self.stages[name], self._clear_steps[name] = self.add(name, stage), clear_step
        self.latency += stage.latency if on_path else 0
        return stage

    def _add_layers(self, tables: dict[str, Any]) -> dict[int, int]:
        """Returns the latency from a pixel to each layer's term."""
        architecture, width, layers = self.architecture, self.max_width, self.architecture.layers
        if architecture.illumination == "level":
            self._add("level", Level(architecture, max_width=width), clear_step=1)
            self._add("tone", Tone(architecture, **tables), clear_step=1)
        else:
            if architecture.illumination == "wedge":
                self._add("wedge", Wedge(), clear_step=1)
            self._add("tone", TopBits(layers[0].code_bits), clear_step=1)

        term_latencies = {}
        for index, layer in enumerate(layers):
            step, is_top = index + 2, index == len(layers) - 1
            self._add(f"pair{index}", Pair(layer, max_width=width), clear_step=step)
            if layer.hist_bits:
                log_table = LogTable(architecture, index, **tables)
                term_latencies[index] = self.latency + log_table.latency
                self._add(f"log_table{index}", log_table, clear_step=step, on_path=is_top)
            if not is_top:
                mapping = Mapping(architecture, index, **tables)
                self._add(f"mapping{index}", mapping, clear_step=step)
        return term_latencies

    def _add_cascade(self, term_latencies: dict[int, int]) -> None:
        architecture, width = self.architecture, self.max_width
        for index in reversed(range(len(architecture.layers))):
            step = index + 2
            if index + 1 == len(architecture.layers):
                self._add(f"weigh{index}", Weigh(architecture), clear_step=step)
            elif index in term_latencies:
                # The term waits while the layers above see their rows, and for their latency.
                rows, columns = architecture.reach(index + 1)
                waiting = rows * width + columns + self.latency - term_latencies[index]
                align = Align(signed(architecture.term_bits), depth=waiting + 1)
                weigh = Weigh(architecture)
                accumulate = Accumulate(architecture, index, lead=align.latency + weigh.latency)
                for name, stage in ("align", align), ("weigh", weigh), ("accumulate", accumulate):
                    self._add(f"{name}{index}", stage, clear_step=step)
            spread = Spread(architecture, index, max_width=width)
            self._add(f"spread{index}", spread, clear_step=step)

    def elaborate(self, platform: Any) -> Module:
        steps = range(len(self.architecture.layers) + 2)
        clears = [Signal(init=1, name=f"clear_{step}") for step in steps]
        m = self.module({name: clears[step] for name, step in self._clear_steps.items()})
        for clear, before in zip(clears, [self.clear, *clears], strict=False):
            m.d.sync += clear.eq(before | self.reset)

        self._join_layers(m)
        above = None
        for index in reversed(range(len(self.architecture.layers))):
            self._join_cascade(m, index, above)
            above = self.stages[f"spread{index}"].o
        saturate, smooth = self.stages["saturate"], self.stages["smooth"]
        join(m, above, saturate.i)
        join(m, saturate.o, smooth.i)
        scores = Timing.of(smooth.o)
        scores._replace(valid=scores.valid & ~clears[0]).drive(m, self.o, smooth.o.p.data)

        if self.reloadable:
            access = self.access_in
            for stage in self.stages.values():
                if isinstance(stage, LookUp):
                    m.d.comb += stage.access_in.eq(access)
                    access = stage.access_out
            m.d.comb += self.access_out.eq(access)
        return m

    def _join_layers(self, m: Module) -> None:
        source, settings = self.i, self.settings
        for stage in self.stages.values():
            if isinstance(stage, Wedge):
                m.d.comb += [
                    stage.origin.eq(settings.wedge_origin),
                    stage.step_x.eq(settings.wedge_step_x),
                    stage.step_y.eq(settings.wedge_step_y),
                ]
            elif isinstance(stage, Level):
                m.d.comb += stage.reference_grey.eq(settings.reference_grey)
            if isinstance(stage, Wedge | Level | TopBits | Pair | LookUp):
                join(m, source, stage.i)
                source = source if isinstance(stage, LogTable) else stage.o

    def _join_cascade(self, m: Module, index: int, above: Any) -> None:
        """`spread(weighted term + the accumulator above)`, where either may be missing."""
        spread = self.stages[f"spread{index}"]
        if not self.architecture.layers[index].hist_bits:
            Timing.of(above).drive(m, spread.i, above.p.data)
            return
        terms, weigh = self.stages[f"log_table{index}"].o, self.stages[f"weigh{index}"]
        shifts = Cat(self.settings.shifts_low, self.settings.shifts_high)
        m.d.comb += [
            weigh.enabled.eq(self.settings.layer_enable[index]),
            weigh.shift.eq(shifts.word_select(index, 4)),
        ]
        if above is None:
            join(m, terms, weigh.i)
            Timing.of(weigh.o).drive(m, spread.i, weigh.o.p.data)
            return
        align, accumulate = self.stages[f"align{index}"], self.stages[f"accumulate{index}"]
        join(m, terms, align.i)
        Timing.of(above).drive(m, align.cue, 0)
        join(m, align.o, weigh.i)
        join(m, weigh.o, accumulate.i)
        m.d.comb += accumulate.above.eq(above.p.data)
        join(m, accumulate.o, spread.i)
