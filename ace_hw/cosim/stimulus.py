"""Frames to put through a core: the steps that do it, and what must come out."""

from dataclasses import dataclass, field, replace
from itertools import starmap
from typing import NamedTuple

import numpy as np

from ..architecture import Architecture
from ..errors import InputError
from ..gateware.shell.registers import (
    MAX_HEIGHT,
    REGISTERS,
    VERDICT,
    frame_values,
    model_registers,
    require_whole_beats,
)
from ..gateware.stages.window import SHORTEST_LINE_CYCLES
from ..gateware.verilog import Description
from ..model import golden
from ..model.model import TRACKING_SETTINGS, Array, Model
from ..model.plane import Plane, fit_plane
from ..model.untrained import with_random_tracking
from .beats import LINE_END, frame_beats, words_of
from .designs import Subject
from .script import Read, Reset, Step, Stream, write_registers, write_tables

#: No pipeline is deeper than this, so a core that is quiet for as long has nothing more to give.
SETTLING_CYCLES = 500


@dataclass(frozen=True)
class Frame:
    name: str
    pixels: Array
    source_pause: float = 0
    sink_pause: float = 0
    #: Whether to ask for the 8-bit picture instead of the scores.
    picture: bool = False
    #: How many times it is sent, back to back.
    repeats: int = 1
    #: For the wedge, where it is not the one that fits these pixels.
    plane: Plane | None = None
    #: Whether it is sent as a DMA engine would: with no tuser, and one tlast at its end.
    plain_dma: bool = False
    #: Settings that it is scored with in place of the model's.
    settings: dict[str, int] = field(default_factory=dict)

    @property
    def shape(self) -> tuple[int, int]:
        return self.pixels.shape[0], self.pixels.shape[1]

    @property
    def count(self) -> int:
        """Its pixels, in all its repeats."""
        return self.shape[0] * self.shape[1] * self.repeats

    def input(self) -> Array:
        beats = words_of(self.pixels).ravel() if self.plain_dma else frame_beats(self.pixels)
        beats[-1] |= LINE_END
        return np.tile(beats, self.repeats)

    def output(self, values: Array) -> Array:
        return np.tile(frame_beats(values, len(values) if self.plain_dma else 1), self.repeats)

    def check_fits(self, max_width: int, pixels_per_clock: int = 1) -> None:
        height, width = self.shape
        subject = f"{self.name}: is" if self.name else "the frame is"
        for size, most, word in (width, max_width, "wide"), (height, MAX_HEIGHT, "high"):
            if size > most:
                raise InputError(f"{subject} {size} {word}, and the core takes {most} at most")
        try:
            require_whole_beats(width, pixels_per_clock)
        except InputError as error:
            raise InputError(f"{self.name or 'the frame'}: {error}") from None


class Expectation(NamedTuple):
    """A frame's output, and the bits of each register that is read after it."""

    values: Array
    registers: dict[str, int]


def patience(architecture: Architecture, width: int, pixels_per_clock: int = 1) -> int:
    """The longest that a sound core can take over a frame with neither port moving."""
    line = width // pixels_per_clock
    beats = architecture.lookahead_rows * line + architecture.reach()[1]
    pace = SHORTEST_LINE_CYCLES if line < SHORTEST_LINE_CYCLES else 1
    return beats * pace + 4 * SETTLING_CYCLES


def start_steps(subject: Subject, model: Model) -> list[Step]:
    steps: list[Step] = [Reset()]
    if not subject.has_tables:
        steps += write_tables(model)
    if not subject.description.has_model:
        steps += write_registers(model_registers(model))
    if subject.description.has_bus:
        steps += write_registers({"control": REGISTERS["control"].mask("run")})
    return steps


def golden_plane(pixels: Array) -> Plane:
    """The wedge that the golden model takes off these pixels, grey or colour."""
    return fit_plane(golden.luma(pixels) if pixels.ndim == 3 else pixels)


def frame_settings(model: Model, frame: Frame) -> dict[str, int]:
    height, width = frame.shape
    has_wedge = model.architecture.illumination == "wedge"
    plane = (frame.plane or golden_plane(frame.pixels)) if has_wedge else None
    mode = REGISTERS["mode"].mask("picture") * frame.picture
    return frame_values(width, height, plane) | {"mode": mode} | frame.settings


def frame_steps(model: Model, frame: Frame, seed: int = 0, pixels_per_clock: int = 1) -> list[Step]:
    """Set the frame up, stream it, and read the registers of its `expectation`, in order."""
    waiting = patience(model.architecture, frame.shape[1], pixels_per_clock)
    steps: list[Step] = [
        *write_registers(frame_settings(model, frame)),
        Stream(frame.input(), frame.count, waiting, frame.source_pause, frame.sink_pause, seed),
        *(Read(REGISTERS[name].address) for name in (*VERDICT, "status")),
    ]
    if not frame.plain_dma:
        return steps
    framing = REGISTERS["framing"].mask("plain_dma")
    return [*write_registers({"framing": framing}), *steps, *write_registers({"framing": 0})]


def expectation(model: Model, frame: Frame) -> Expectation:
    model = model.with_settings(**frame.settings) if frame.settings else model
    scores = golden.score(model, frame.pixels, frame.plane)
    verdict = golden.verdict(scores, model.settings.threshold)
    registers = {name: REGISTERS[name].encode(v) for name, v in zip(VERDICT, verdict, strict=False)}
    registers["status"] = REGISTERS["status"].mask("alarm") * verdict.alarm
    return Expectation(
        golden.picture(scores, model.settings) if frame.picture else scores, registers
    )


def probes(
    architecture: Architecture,
    max_width: int,
    seed: int,
    *,
    thorough: bool,
    pixels_per_clock: int = 1,
) -> list[Frame]:
    """Made-up frames for the corners: odd sizes, stalls, saturation, the picture, back to back."""
    rng = np.random.default_rng(seed)
    rows, columns = architecture.field()
    channels = (3,) if architecture.colour else ()

    def frame(height: int, width: int, **options: float) -> Frame:
        width = min(width + -width % pixels_per_clock, max_width)
        y, x = np.ogrid[:height, :width]
        slope = rng.uniform(-64, 64) * y / height + rng.uniform(-64, 64) * x / width
        noise = rng.normal(128, rng.choice([12, 40, 120], (height, 1)), (*channels, height, width))
        levels = (slope + noise).clip(0, 255).astype(np.uint8)
        pixels = np.dstack(list(levels)) if channels else levels
        return Frame(f"the made-up {width}×{height} frame", pixels, **options)  # type: ignore[arg-type]

    frames = [
        frame(rows + 9, columns + 21, source_pause=0.2, sink_pause=0.3),
        frame(rows + 2, columns + 3, picture=True),
        frame(1, 1, repeats=2),
    ]
    if thorough:
        tall = architecture.lookahead_rows + rows + 3
        frames += [
            frame(tall, architecture.level_columns + columns + 5, sink_pause=0.5),
            frame(rows + 5, 1),
            frame(1, columns + 4, source_pause=0.5),
            frame(max(rows - 1, 1), max(columns - 1, 1), repeats=2),
            frame(rows, columns, source_pause=0.3, sink_pause=0.3, repeats=2),
            frame(rows + 2, max_width),
        ]
    return frames


def as_plain_dma(frame: Frame) -> Frame:
    return replace(frame, name=f"{frame.name}, by plain DMA", plain_dma=True)


def probe_model(model: Model, pixels: Array, seed: int) -> Model:
    """With a region and edges that suit made-up `pixels`. Its own might leave them all out."""
    return with_random_tracking(model, pixels, seed) if model.architecture.tracking else model


def with_own_tracking(model: Model, frames: list[Frame], seed: int) -> list[Frame]:
    """Each frame with the tracking settings of its `probe_model`."""

    def suited(index: int, frame: Frame) -> Frame:
        settings = probe_model(model, frame.pixels, seed + index).settings
        return replace(frame, settings={n: getattr(settings, n) for n in TRACKING_SETTINGS})

    return list(starmap(suited, enumerate(frames))) if model.architecture.tracking else frames


def probes_for(
    model: Model, core: Description, seed: int, *, thorough: bool = False
) -> list[Frame]:
    """The `probes` for one core, such that it judges their pixels. The first is the fullest."""
    lanes, architecture = core.pixels_per_clock, model.architecture
    frames = probes(architecture, core.max_width, seed, thorough=thorough, pixels_per_clock=lanes)
    if core.framing == "either":
        corner = frames[0].pixels[:3, : 8 * lanes]
        frames.append(as_plain_dma(Frame("a made-up frame", corner, 0.2, 0.2, repeats=2)))
    if core.has_bus:
        frames = with_own_tracking(model, frames, seed)
    elif architecture.tracking:
        frames[0] = _reaching_the_material(model, frames[0], core)
    return list(map(as_plain_dma, frames)) if core.framing == "DMA" else frames


def _reaching_the_material(model: Model, frame: Frame, core: Description) -> Frame:
    """A fixed core keeps its region and its edges, so the frame has to grow instead."""
    settings, (height, width) = model.settings, frame.shape
    left = max(settings.region_left, settings.edge_left)
    columns = min(left + -left % core.pixels_per_clock, core.max_width - width)
    margins = [(settings.region_top, 0), (columns, 0), (0, 0)][: frame.pixels.ndim]
    name = f"the made-up {width + columns}×{height + settings.region_top} frame"
    return replace(frame, name=name, pixels=np.pad(frame.pixels, margins, "wrap"))
