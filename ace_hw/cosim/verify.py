"""Streams frames through a core, and compares every pixel with the golden model."""

import pickle
import shutil
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Literal

from ..files import atomic_writer
from ..gateware import Core
from ..gateware.memories.table_files import table_files
from ..gateware.shell.registers import (
    FAULTS,
    REGISTERS,
    constant_values,
    implemented_bits,
    model_registers,
)
from ..gateware.verilog import Description
from ..model.model import Model
from ..progress import announce, watching
from ..tools import workspace
from . import native, pysim
from .beats import NO_BEATS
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
from .stimulus import (
    SETTLING_CYCLES,
    Frame,
    as_plain_dma,
    expectation,
    frame_steps,
    probes_for,
    start_steps,
)
from .taps import TAPS_FILE, Expected, Finding, expected_streams

#: The first two run under cocotb. "native" is Verilator with a C++ loop.
Runner = Simulator | Literal["native", "amaranth"]


def verify(
    model: Model,
    images: Sequence[Frame] = (),
    *,
    subject: Subject | None = None,
    simulator: Runner = "verilator",
    pixels_per_clock: int = 1,
    seed: int = 0,
    with_probes: bool = True,
    waves: bool = False,
    waveform: Path | None = None,
) -> Verification:
    """Check `subject`, by default a core generated for the model, on images and made-up frames.

    `waveform` is written if `waves` asks for every signal, or else after a mismatch, with each
    stage's output around it.
    """
    width = width_for([image.pixels for image in images])
    subject = subject or generated(model, width, pixels_per_clock)
    core = subject.description
    max_width, lanes = core.max_width, core.pixels_per_clock
    for image in images:
        image.check_fits(max_width, lanes)
    frames = [as_plain_dma(image) if core.framing == "DMA" else image for image in images]
    frames += probes_for(model, core, seed, thorough=not images) if with_probes else []
    at_start = _opening_registers(core, model)
    at_end = _closing_registers(core, sum(frame.repeats for frame in frames))
    opening = [*start_steps(subject, model), *_reads(at_start)]
    # Wait to see that nothing more comes out, and that the core saw nothing amiss.
    closing: list[Step] = [
        Stream(NO_BEATS, 0, SETTLING_CYCLES, linger=SETTLING_CYCLES),
        *_reads(at_end),
    ]
    plans = [frame_steps(model, frame, seed + index, lanes) for index, frame in enumerate(frames)]
    steps = [*opening, *(step for plan in plans for step in plan), *closing]

    announce(f"Streaming {sum(frame.count for frame in frames):,} pixels under {simulator}")
    if simulator == "native":
        results = native.run(subject, steps)
    elif simulator == "amaranth":
        results = pysim.run(Core(model, max_width=max_width, pixels_per_clock=lanes), steps)
    else:
        results, _ = _play(subject, steps, simulator, None, waveform if waves else None)

    report = Verification(simulator, frames=len(images or frames))
    report.waveform = str(waveform) if waves and waveform else None
    _check_table_files(report, subject, model)
    _check_wired_settings(report, subject, model)
    _check_accesses(report, steps, results)
    _check_registers(report, at_start, _words(opening, results[: len(opening)]))
    rest, culprit = iter(results[len(opening) :]), None
    for index, (frame, plan) in enumerate(zip(frames, plans, strict=True)):
        outcome = list(islice(rest, len(plan)))
        (streamed,) = (result for result in outcome if isinstance(result, Streamed))
        report.compare(frame, expectation(model, frame), streamed.beats, _words(plan, outcome))
        if images and index >= len(images):
            report.probe_pixels += frame.count
        else:
            report.pixels += frame.count
            report.cycles += streamed.cycles
        if report.first_mismatch and culprit is None:
            culprit = frame, plan
    _check_closing(report, at_end, closing, list(rest))

    if culprit and simulator in ("verilator", "icarus"):
        announce("Running that frame again, to find the first stage that differs")
        expected = expected_streams(model.with_settings(**culprit[0].settings), culprit[0].pixels)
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
        stride = PROGRESS_BEATS * subject.description.pixels_per_clock
        with watching(lambda: progress.stat().st_size * stride, "Pixels", total):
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


def _model_words(model: Model) -> dict[str, int]:
    masks = implemented_bits(model.architecture)
    return {name: value & masks[name] for name, value in model_registers(model).items()}


def _opening_registers(core: Description, model: Model) -> dict[str, int]:
    """A wrong setting is wrong even if no frame happens to show it."""
    if not core.has_bus:
        return {}
    constants = constant_values(model.architecture, core.max_width, core.pixels_per_clock)
    if core.framing != "either":
        # A core of the first release has neither these registers nor FRAMING.
        del constants["pixels_per_clock"], constants["abilities"]
    return constants | _model_words(model)


def _closing_registers(core: Description, frames: int) -> dict[str, int]:
    return {"events": 0, "frames": frames, "errors": 0} if core.has_bus else {"events": 0}


def _reads(names: Iterable[str]) -> list[Read]:
    return [Read(REGISTERS[name].address) for name in names]


def _check_registers(report: Verification, expected: dict[str, int], words: list[int]) -> None:
    for (name, word), actual in zip(expected.items(), words, strict=True):
        actual &= REGISTERS[name].mask(*FAULTS) if name == "events" else -1
        report.compare_word("register", name, word, actual)


def _check_closing(
    report: Verification, expected: dict[str, int], steps: Sequence[Step], results: list[Result]
) -> None:
    if isinstance(results[0], Streamed) and len(results[0].beats):
        report.mismatches += len(results[0].beats)
        report.problems.append(f"{len(results[0].beats)} scores came out after the last frame")
    _check_registers(report, expected, _words(steps, results))


def _check_wired_settings(report: Verification, subject: Subject, model: Model) -> None:
    """A setting that nothing in the core uses is not in its Verilog."""
    if not subject.description.has_bus:
        wired, masks = subject.wired_settings(), implemented_bits(model.architecture)
        for name, word in _model_words(model).items():
            if name in wired:
                report.compare_word("the built-in", name, word, wired[name] & masks[name])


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
