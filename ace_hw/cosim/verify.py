"""Streams frames through a core, and compares every pixel with the golden model."""

import pickle
import shutil
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Literal

import numpy as np

from ..files import atomic_writer
from ..gateware import Core
from ..gateware.memories.table_files import table_files
from ..gateware.shell.registers import FAULTS, IDENTITY, REGISTERS
from ..model.model import Model
from ..progress import announce, watching
from ..tools import workspace
from . import native, pysim
from .comparison import Verification
from .designs import Subject, generated, width_for
from .script import (
    PROGRESS_BEATS,
    PROGRESS_FILE,
    RESULTS_FILE,
    SCRIPT_FILE,
    Read,
    Reply,
    Result,
    Step,
    Stream,
    Streamed,
    Write,
)
from .simulators import WAVES_FILE, Simulator, run_cocotb
from .stimulus import SETTLING_CYCLES, Frame, expectation, frame_steps, probes, start_steps
from .taps import TAPS_FILE, Expected, Finding, expected_streams

#: The first two run under cocotb. "native" is Verilator with a C++ loop.
Runner = Simulator | Literal["native", "amaranth"]


def verify(
    model: Model,
    images: Sequence[Frame] = (),
    *,
    subject: Subject | None = None,
    simulator: Runner = "verilator",
    seed: int = 0,
    with_probes: bool = True,
    waves: bool = False,
    waveform: Path | None = None,
) -> Verification:
    """Check `subject`, by default a core generated for the model, on images and made-up frames.

    `waveform` is written if `waves` asks for every signal, or else after a mismatch, with each
    stage's output around it.
    """
    subject = subject or generated(model, width_for([image.pixels for image in images]))
    max_width = subject.description.max_width
    for image in images:
        image.check_fits(max_width)
    made_up = (
        probes(model.architecture, max_width, seed, thorough=not images) if with_probes else []
    )
    frames = [*images, *made_up]
    opening, closing = start_steps(subject, model), _closing_steps(subject)
    plans = [frame_steps(model, frame, seed + index) for index, frame in enumerate(frames)]
    steps = [*opening, *(step for plan in plans for step in plan), *closing]

    announce(
        f"Streaming {sum(f.pixels.size * f.repeats for f in frames):,} pixels under {simulator}"
    )
    if simulator == "native":
        results = native.run(subject, steps)
    elif simulator == "amaranth":
        results = pysim.run(Core(model, max_width=max_width), steps)
    else:
        results, _ = _play(subject, steps, simulator, None, waveform if waves else None)

    report = Verification(simulator, frames=len(images or frames))
    report.waveform = str(waveform) if waves and waveform else None
    _check_table_files(report, subject, model)
    _check_accesses(report, steps, results)
    rest, culprit = iter(results[len(opening) :]), None
    for index, (frame, plan) in enumerate(zip(frames, plans, strict=True)):
        outcome = list(islice(rest, len(plan)))
        (streamed,) = (result for result in outcome if isinstance(result, Streamed))
        report.compare(frame, expectation(model, frame), streamed.beats, _words(plan, outcome))
        if images and index >= len(images):
            report.probe_pixels += frame.pixels.size * frame.repeats
        else:
            report.pixels += frame.pixels.size * frame.repeats
            report.cycles += streamed.cycles
        if report.first_mismatch and culprit is None:
            culprit = frame, plan
    _check_closing(report, subject, closing, list(rest), sum(frame.repeats for frame in frames))

    if culprit and simulator in ("verilator", "icarus"):
        announce("Running that frame again, to find the first stage that differs")
        expected = expected_streams(model, culprit[0].pixels)
        kept = None if waves else waveform
        _, report.first_stage = _play(subject, [*opening, *culprit[1]], simulator, expected, kept)
        report.waveform = None if waveform is None else str(waveform)
    return report


def _play(
    subject: Subject,
    steps: list[Step],
    simulator: Simulator,
    tapped: dict[str, Expected] | None,
    waveform: Path | None,
) -> tuple[list[Result], Finding | None]:
    with workspace() as folder:
        (folder / SCRIPT_FILE).write_bytes(pickle.dumps((steps, tapped)))
        waves = waveform is not None and tapped is None
        progress = folder / PROGRESS_FILE
        progress.touch()
        total = sum(step.expected for step in steps if isinstance(step, Stream))
        with watching(lambda: progress.stat().st_size * PROGRESS_BEATS, "Pixels", total):
            bench = f"{__package__}.bench"
            run_cocotb(subject.design, bench, folder, simulator=simulator, waves=waves)
        if waveform is not None:
            name = WAVES_FILE if waves else TAPS_FILE
            with (folder / name).open("rb") as source, atomic_writer(waveform) as target:
                shutil.copyfileobj(source, target)
        results, finding = pickle.loads((folder / RESULTS_FILE).read_bytes())
    return results, finding


def _words(steps: Sequence[Step], results: Sequence[Result]) -> list[int]:
    pairs = zip(steps, results, strict=True)
    return [
        reply.value for step, reply in pairs if isinstance(step, Read) and isinstance(reply, Reply)
    ]


def _closing_registers(subject: Subject, frames: int) -> dict[str, int]:
    description = subject.description
    if not description.has_bus:
        return {"events": 0}
    identity = {"fingerprint": description.fingerprint, "max_width": description.max_width}
    return {"events": 0, "frames": frames, "errors": 0, "identity": IDENTITY, **identity}


def _closing_steps(subject: Subject) -> list[Step]:
    """Wait to see that nothing more comes out, and that the core saw nothing amiss."""
    silence = Stream(np.empty(0, np.uint32), 0, SETTLING_CYCLES, linger=SETTLING_CYCLES)
    return [silence, *(Read(REGISTERS[name].address) for name in _closing_registers(subject, 0))]


def _check_closing(
    report: Verification, subject: Subject, steps: list[Step], results: list[Result], frames: int
) -> None:
    if isinstance(results[0], Streamed) and len(results[0].beats):
        report.mismatches += len(results[0].beats)
        report.problems.append(f"{len(results[0].beats)} beats came out after the last frame")
    expected = _closing_registers(subject, frames)
    for (name, word), actual in zip(expected.items(), _words(steps, results), strict=True):
        if name == "events":
            actual &= REGISTERS[name].mask(*FAULTS)
        if actual != word:
            report.problems.append(f"register {name.upper()}: expected {word:#x}, got {actual:#x}")


def _check_accesses(report: Verification, steps: list[Step], results: list[Result]) -> None:
    for step, result in zip(steps, results, strict=True):
        if isinstance(step, Read | Write) and isinstance(result, Reply) and result.response:
            report.problems.append(f"the access to address {step.address:#x} failed")
            return


def _check_table_files(report: Verification, subject: Subject, model: Model) -> None:
    """A wrong word is wrong even if no frame happened to use it."""
    sound = table_files(model)
    for name, text in subject.design.files.items():
        words, wanted = (
            [word.lower().lstrip("0") for word in t.split()] for t in (text, sound[name])
        )
        if words != wanted:
            pairs = enumerate(zip(words, wanted, strict=False))
            index = next((at for at, (a, b) in pairs if a != b), min(len(words), len(wanted)))
            report.problems.append(f"{name}: word {index} is not the model's")
