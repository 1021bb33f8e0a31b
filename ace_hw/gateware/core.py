"""The core in its two forms: with a control bus, and with fixed tables."""

from typing import Any

from amaranth import Cat, Module, Signal, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from ..architecture import PIXEL_BITS, SCORE_BITS, WEDGE_BITS, Architecture
from ..model.model import Model
from .shell.axi_lite import AXI_LITE, AxiLiteTarget
from .shell.control import Control
from .shell.engine import Pipeline
from .shell.framer import FAULTS_LAYOUT
from .shell.registers import REGISTERS
from .shell.video import video
from .stage import Block
from .stages.results import VERDICT_LAYOUT

_COMMON = {"i": In(video(PIXEL_BITS)), "o": Out(video(SCORE_BITS)), "reset": In(1)}


def _join_video(m: Module, core: Block, pipeline: Pipeline) -> None:
    wiring.connect(m, wiring.flipped(core.i), pipeline.i)
    wiring.connect(m, pipeline.o, wiring.flipped(core.o))
    m.d.comb += pipeline.reset.eq(core.reset)


class Core(Block):
    """Scores frames of up to `max_width` columns, at a pixel a cycle, with any model that fits.

    Given a `Model`, it starts with that model's tables and settings. Given an `Architecture`, it
    starts empty. Either way it waits for WIDTH, HEIGHT and CONTROL.run to be written.

    Members:
        i, o: pixels in and scores out, as streams of `data`, `frame_start` and `line_end`.
        bus: AXI4-Lite, for the registers and the tables.
        irq: high while an enabled event is set.
        reset: does what the domain's reset does, but reaches the datapath through registers. For
            the fastest clock, use it and a domain that has no reset.
    """

    def __init__(self, design: Model | Architecture, *, max_width: int) -> None:
        super().__init__({**_COMMON, "bus": In(AXI_LITE), "irq": Out(1)})
        model = design if isinstance(design, Model) else None
        self.architecture = design.architecture if isinstance(design, Model) else design
        self.max_width = max_width
        pipeline = Pipeline(self.architecture, max_width=max_width, model=model, reloadable=True)
        control = Control(
            self.architecture, max_width=max_width, initial_settings=pipeline.initial_settings
        )
        self.pipeline, self.control = self.add("pipeline", pipeline), self.add("registers", control)
        self.target = self.add("target", AxiLiteTarget())

    def elaborate(self, platform: Any) -> Module:
        m = self.module({"registers": self.reset, "target": self.reset})
        pipeline, control = self.pipeline, self.control
        _join_video(m, self, pipeline)
        wiring.connect(m, wiring.flipped(self.bus), self.target.bus)
        wiring.connect(m, self.target.access, control.access)
        for name in "settings", "run", "hold", "abort":
            m.d.comb += getattr(pipeline, name).eq(getattr(control, name))
        for name in "verdict", "has_verdict", "faults", "busy":
            m.d.comb += getattr(control, name).eq(getattr(pipeline, name))
        m.d.comb += [
            pipeline.access_in.eq(control.to_tables),
            control.from_tables.eq(pipeline.access_out),
            self.irq.eq(control.irq),
        ]
        return m


class FixedCore(Block):
    """A core for one model, with no bus. It runs from reset.

    Members:
        i, o, reset: as in `Core`.
        width, height, line_scan, picture, wedge_*: as the registers of those names, caught when a
            frame starts. The `wedge_*` exist only if the model has the wedge.
        verdict, has_verdict: the latest verdict, and a pulse when it is new.
        faults: sticky until reset.
    """

    def __init__(self, model: Model, *, max_width: int) -> None:
        self.architecture, self.max_width = model.architecture, max_width
        self.inputs = {name: In(REGISTERS[name].width) for name in ("width", "height")}
        if model.architecture.illumination == "wedge":
            words = (name for name in REGISTERS if name.startswith("wedge_"))
            self.inputs |= dict.fromkeys(words, In(signed(WEDGE_BITS)))
        outputs = {
            "verdict": Out(VERDICT_LAYOUT),
            "has_verdict": Out(1),
            "faults": Out(FAULTS_LAYOUT),
        }
        modes = dict.fromkeys(REGISTERS["mode"].flags, In(1))
        super().__init__({**_COMMON, **self.inputs, **modes, **outputs})
        pipeline = Pipeline(model.architecture, max_width=max_width, model=model, reloadable=False)
        self.pipeline = self.add("pipeline", pipeline)

    def elaborate(self, platform: Any) -> Module:
        m, pipeline = self.module(), self.pipeline
        _join_video(m, self, pipeline)
        settings = {
            **pipeline.initial_settings,
            **{name: getattr(self, name) for name in self.inputs},
            "mode": Cat(getattr(self, flag) for flag in REGISTERS["mode"].flags),
        }
        m.d.comb += [pipeline.settings[name].eq(value) for name, value in settings.items()]
        seen = Signal(FAULTS_LAYOUT.size)
        m.d.sync += seen.eq(seen | pipeline.faults.as_value())
        with m.If(self.reset):
            m.d.sync += seen.eq(0)
        m.d.comb += [
            pipeline.run.eq(1),
            self.verdict.eq(pipeline.verdict),
            self.has_verdict.eq(pipeline.has_verdict),
            self.faults.eq(seen),
        ]
        return m
