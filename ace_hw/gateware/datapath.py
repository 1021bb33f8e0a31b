"""The stages joined up: the golden model's `stages`, as a circuit."""

from functools import reduce
from itertools import pairwise

from amaranth import Cat, Module, Signal, signed
from amaranth.lib import data
from amaranth.lib.wiring import In

from ..architecture import PIXEL_BITS, SCORE_BITS, Architecture
from ..model.model import Model
from .memories.reloadable import access_layout, access_ports, chain
from .shell.registers import SETTINGS, table_entries
from .stage import Block, Stage, Timing, Trail, join, through
from .stages.cascade import Saturate, Smooth
from .stages.forward import Tone, TopBits
from .stages.illumination import Level, Wedge
from .stages.layer import LayerCircuit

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
        lanes: int = 1,
    ) -> None:
        access = access_ports(access_layout(table_entries(architecture)) if reloadable else None)
        controls = {"settings": In(SETTINGS_LAYOUT), "clear": In(1), "reset": In(1)}
        super().__init__(PIXEL_BITS, signed(SCORE_BITS), 0, lanes, **controls, **access)
        self.architecture = architecture

        self.front: dict[str, Stage] = {}
        if architecture.illumination == "wedge":
            self.front["wedge"] = Wedge(lanes=lanes)
        if architecture.illumination == "level":
            self.front["level"] = Level(architecture, max_width=max_width, lanes=lanes)
            self.front["tone"] = Tone(architecture, model=model, reloadable=reloadable, lanes=lanes)
        else:
            self.front["tone"] = TopBits(architecture.layers[0].code_bits, lanes=lanes)

        self.layers: list[LayerCircuit] = []
        upper = None
        for index in reversed(range(len(architecture.layers))):
            upper = LayerCircuit(
                architecture,
                index,
                upper,
                max_width=max_width,
                model=model,
                reloadable=reloadable,
                lanes=lanes,
            )
            self.layers.insert(0, upper)

        self.back: dict[str, Stage] = {
            "saturate": Saturate(architecture, lanes=lanes),
            "smooth": Smooth(architecture, max_width=max_width, lanes=lanes),
        }

        self.parts |= self.front | {f"layer{n}": layer for n, layer in enumerate(self.layers)}
        self.parts |= self.back
        path = [*self.front.values(), self.layers[0], *self.back.values()]
        self.latency, self.trail = sum(stage.latency for stage in path), Trail.total(*path)

    @property
    def paths(self) -> dict[str, tuple[str, ...]]:
        """Where each stage is, under the name that the golden model gives it."""
        paths: dict[str, tuple[str, ...]] = {name: (name,) for name in self.front}
        for index, layer in enumerate(self.layers):
            paths |= {f"{name}{index}": (f"layer{index}", name) for name in layer.parts}
        return paths | {name: (name,) for name in self.back}

    @property
    def stages(self) -> dict[str, Block]:
        def find(path: tuple[str, ...]) -> Block:
            return reduce(lambda block, name: block.parts[name], path[1:], self.parts[path[0]])

        return {name: find(path) for name, path in self.paths.items()}

    def elaborate(self, platform: object) -> Module:
        steps = [
            list(self.back),
            list(self.front),
            *([f"layer{n}"] for n in range(len(self.layers))),
        ]
        clears = [Signal(init=1, name=f"clear_{step}") for step in range(len(steps))]
        m = self.module(
            {n: clear for names, clear in zip(steps, clears, strict=True) for n in names}
        )
        for before, clear in pairwise([self.clear, *clears]):
            m.d.sync += clear.eq(before | self.reset)

        codes = through(m, self.i, *self.front.values())
        for lower, upper in pairwise(self.layers):
            join(m, through(m, lower.up, upper), lower.above)
        accumulator = through(m, codes, self.layers[0])
        scores = through(m, accumulator, *self.back.values())
        Timing.of(scores)._replace(valid=scores.valid & ~clears[0]).drive(m, self.o, scores.p.data)

        self._apply_settings(m)
        chain(m, self, self.parts.values())
        return m

    def _apply_settings(self, m: Module) -> None:
        settings = self.settings
        if wedge := self.front.get("wedge"):
            m.d.comb += [
                wedge.origin.eq(settings.wedge_origin),
                wedge.step_x.eq(settings.wedge_step_x),
                wedge.step_y.eq(settings.wedge_step_y),
            ]
        if level := self.front.get("level"):
            m.d.comb += level.reference_grey.eq(settings.reference_grey)
        shifts = Cat(settings.shifts_low, settings.shifts_high)
        for index, layer in enumerate(self.layers):
            m.d.comb += layer.enabled.eq(settings.layer_enable[index])
            m.d.comb += layer.shift.eq(shifts.word_select(index, 4))
