"""The real Verilog under Verilator with a C++ loop around it: the `rtl` back end."""

import math
import subprocess
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from importlib.resources import files

import numpy as np

from ..errors import CheckError
from ..model.bands import Band, bands, overlap
from ..model.model import Array, Model
from ..model.plane import Plane
from ..tools import core_count, running, stopping_tools, workspace
from .beats import scores_of
from .designs import Subject, generated, width_for
from .script import Read, Reply, Reset, Result, Step, Streamed, Write
from .simulators import Design, verilate
from .stimulus import Frame, frame_steps, golden_plane, start_steps

#: A band is at least this many times as tall as the rows that it shares with the next.
_BAND_OVERLAPS = 3
#: Four lanes simulate over twice as fast. Smaller frames are not worth a second build.
_PIXELS_FOR_LANES = 1 << 19


def _words(step: Step) -> list[int]:
    if isinstance(step, Write | Read | Reset):
        return [[Write, Read, Reset].index(type(step)), *step]
    pauses = (
        min(int(chance * 2**32), 2**32 - 1) for chance in (step.source_pause, step.sink_pause)
    )
    return [3, len(step.beats), step.expected, step.patience, *pauses, step.seed, step.linger]


@contextmanager
def native_core(
    design: Design, arguments: Sequence[str] = ()
) -> Iterator[Callable[[Step], Result]]:
    """A running `ace_core` with a bus, as a function that plays one step on it."""
    program = verilate(design, (files(__package__) / "native.cpp").read_text())
    with workspace() as folder:
        design.write_files(folder)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with running([program, *arguments], cwd=folder, **pipes) as process:
            source, sink = process.stdout, process.stdin
            assert source is not None and sink is not None

            def receive(count: int) -> Array:
                received = source.read(4 * count)
                if len(received) != 4 * count:
                    raise CheckError(f"the simulator stopped with status {process.wait()}")
                return np.frombuffer(received, np.uint32)

            def play(step: Step) -> Result:
                sink.write(np.array(_words(step), np.uint32).tobytes())
                if isinstance(step, Write | Read | Reset):
                    sink.flush()
                    return Reply(*receive(2).tolist())
                sink.write(np.ascontiguousarray(step.beats, np.uint32).data)
                sink.flush()
                sent, count, latency, cycles = receive(4).tolist()
                return Streamed(sent, receive(count), latency, cycles)

            yield play


def run(subject: Subject, steps: Sequence[Step]) -> list[Result]:
    with native_core(subject.design) as play:
        return [play(step) for step in steps]


def score(model: Model, pixels: Array, cores: int | None = None) -> Array:
    """A tall frame is cut into bands, so that each of the processor's cores can simulate one."""
    architecture, height = model.architecture, len(pixels)
    width = pixels.shape[1]
    lanes = math.gcd(width, 4) if height * width >= _PIXELS_FOR_LANES else 1
    subject = generated(model, width_for([pixels]), lanes)
    Frame("", pixels).check_fits(subject.description.max_width)
    plane = golden_plane(pixels) if architecture.illumination == "wedge" else Plane()
    most = height // (_BAND_OVERLAPS * overlap(architecture))
    cut = bands(architecture, height, min(cores or core_count(), most))

    def score_band(band: Band) -> Array:
        lowered = plane._replace(origin=plane.origin + band.start * plane.step_y)
        frame = Frame("", pixels[band.start : band.stop], plane=lowered)
        return _score_frame(subject, model, frame)[band.top - band.start : band.bottom - band.start]

    with ThreadPoolExecutor(len(cut)) as pool, stopping_tools(pool):
        return np.concatenate(list(pool.map(score_band, cut)))


def _score_frame(subject: Subject, model: Model, frame: Frame) -> Array:
    steps = frame_steps(model, frame, 0, subject.description.pixels_per_clock)
    results = run(subject, [*start_steps(subject, model), *steps])
    (beats,) = (result.beats for result in results if isinstance(result, Streamed))
    if len(beats) != frame.count:
        raise CheckError(f"the core gave {len(beats)} scores for {frame.count} pixels")
    return scores_of(beats).reshape(frame.shape)
