"""The stages joined up: the golden model's `stages`, as a circuit."""

from itertools import pairwise

from amaranth import Cat, Module, Signal, signed
from amaranth.lib import data
from amaranth.lib.wiring import In

from ..architecture import PIXEL_BITS, SCORE_BITS, Architecture
from ..model.model import Model
from .build import Build
from .memories.reloadable import chain
from .shell.registers import SETTINGS
from .stage import Block, Stage, Timing, Trail, join, latency_of, through
from .stages.binning import Unbin
from .stages.cascade import Saturate, Smooth
from .stages.colour import RGB, ColourCircuit, Luma
from .stages.forward import Tone, TopBits
from .stages.illumination import Level, Wedge
from .stages.layer import LayerCircuit
from .stages.tracking import Crop, FollowEdges, Lift

SETTINGS_LAYOUT = data.StructLayout({name: register.shape for name, register in SETTINGS.items()})


def _before_layers(build: Build) -> dict[str, Stage]:
    architecture, stages = build.architecture, dict[str, Stage]()
    if architecture.colour:
        stages["luma"] = Luma(lanes=build.lanes)
    if architecture.illumination == "wedge":
        stages["wedge"] = Wedge(lanes=build.lanes)
    if architecture.illumination == "level":
        stages["level"] = Level(architecture, **build.pixels)
        stages["tone"] = Tone(architecture, **build.tables)
    else:
        stages["tone"] = TopBits(architecture.layers[0].code_bits, lanes=build.lanes)
    return stages


def _layers(build: Build) -> list[LayerCircuit]:
    """They are made from the top down, since each has to know how long those above it take."""
    layers: list[LayerCircuit] = []
    for index in reversed(range(len(build.architecture.layers))):
        layers.insert(0, LayerCircuit(build, index, upper=layers[0] if layers else None))
    return layers


def _after_layers(build: Build) -> dict[str, Stage]:
    architecture, stages = build.architecture, dict[str, Stage]()
    stages["saturate"] = Saturate(architecture, lanes=build.bin_lanes)
    stages["smooth"] = Smooth(architecture, **build.bins)
    if architecture.tracking:
        stages["crop"] = Crop(max_bins=build.max_bins, lanes=build.bin_lanes)
        stages["follow_edges"] = FollowEdges(max_bins=build.max_bins, lanes=build.bin_lanes)
        stages["lift"] = Lift(max_bins=build.max_bins, lanes=build.bin_lanes)
    return stages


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
        build = Build(architecture, max_width, lanes, model, reloadable)
        controls = {"settings": In(SETTINGS_LAYOUT), "clear": In(1), "reset": In(1)}
        pixel = RGB if architecture.colour else PIXEL_BITS
        super().__init__(pixel, signed(SCORE_BITS), 0, lanes, **controls, **build.chain_ports)
        self.before, self.layers = _before_layers(build), _layers(build)
        self.after = _after_layers(build)
        self.colour: ColourCircuit | None = None
        self.unbin: Unbin | None = None

        self.parts |= self.before | {f"layer{n}": layer for n, layer in enumerate(self.layers)}
        bottom = self.layers[0]
        from_codes: list[Stage] = [bottom, *self.after.values()]
        if architecture.colour:
            lag = latency_of(*self.before.values(), bottom)
            colour = ColourCircuit(build, lag=lag, behind=bottom.trail.length(build.max_bin_beats))
            self.colour = self.add("colour", colour)
            from_codes.append(colour)
        self.parts |= self.after
        if architecture.binning > 1:
            lag, behind = latency_of(*from_codes), Trail.total(*from_codes)
            self.unbin = self.add("unbin", Unbin(lag=lag, behind=behind, **build.pixels))
            from_codes = [self.unbin]
        path = [*self.before.values(), *from_codes]
        self.latency, self.trail = latency_of(*path), Trail.total(*path)

    def elaborate(self, platform: object) -> Module:
        # The stages that make the output are cleared first, and then the others from the input up.
        steps = dict.fromkeys([*self.after, "unbin"], 0)
        steps |= dict.fromkeys([*self.before, "colour"], 1)
        steps |= {f"layer{index}": index + 2 for index in range(len(self.layers))}
        clears = [Signal(init=1, name=f"clear_{step}") for step in range(len(self.layers) + 2)]
        m = self.module({name: clears[step] for name, step in steps.items()})
        for sooner, clear in pairwise([self.clear, *clears]):
            m.d.sync += clear.eq(sooner | self.reset)

        codes = through(m, self.i, *self.before.values())
        for lower, upper in pairwise(self.layers):
            join(m, through(m, lower.up, upper), lower.above)
            if upper.hands_down:
                join(m, upper.term, lower.upper_term)
        accumulator = through(m, codes, self.layers[0])
        if self.colour is not None:
            join(m, accumulator, self.colour.above)
            accumulator = through(m, self.i, self.colour)
        scores = through(m, accumulator, *self.after.values())
        if self.unbin is not None:
            Timing.of(codes).drive(m, self.unbin.cue, 0)
            scores = through(m, scores, self.unbin)
        Timing.of(scores)._replace(valid=scores.valid & ~clears[0]).drive(m, self.o, scores.p.data)

        self._apply_settings(m)
        chain(m, self, self.parts.values())
        return m

    def _apply_settings(self, m: Module) -> None:
        """A port takes the setting of its name, which for the wedge's starts with `wedge_`."""
        settings = self.settings
        for name, part in self.parts.items():
            for port in part.signature.members:
                for setting in SETTINGS.keys() & {port, f"{name}_{port}"}:
                    m.d.comb += getattr(part, port).eq(settings[setting])
        shifts = Cat(settings.shifts_low, settings.shifts_high)
        for index, layer in enumerate(self.layers):
            m.d.comb += layer.enabled.eq(settings.layer_enable[index])
            m.d.comb += layer.shift.eq(shifts.word_select(index, 4))

    @property
    def paths(self) -> dict[str, tuple[str, ...]]:
        """Where each stage is, under the name that the golden model gives it."""
        suffixes = {"colour": "", **{f"layer{n}": str(n) for n in range(len(self.layers))}}
        paths: dict[str, tuple[str, ...]] = {}
        for name, part in self.parts.items():
            if name in suffixes:
                paths |= {inner + suffixes[name]: (name, inner) for inner in part.parts}
            else:
                paths[name] = (name,)
        return paths

    @property
    def stages(self) -> dict[str, Block]:
        return {name: self.part(*path) for name, path in self.paths.items()}
