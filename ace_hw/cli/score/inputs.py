"""From the command's arguments to frames, one at a time. A bad file is reported and passed over."""

import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...errors import InputError
from ...images import Frame, InputWarning, Pipe, Source, find_images
from ...model.model import Array, Model
from ...progress import track

if TYPE_CHECKING:
    from .report import Report


class Job(NamedTuple):
    source: Source
    frame: Frame
    pixels: Array
    #: Under --line-scan, the row of the web at which this frame starts.
    web_row: int | None = None


def find_sources(
    arguments: list[Path], output: Path | None, video: Path | None, report: "Report"
) -> list[Source | None]:
    """None stands for a file that cannot be opened."""
    if arguments.count(Path("-")) > 1:
        raise InputError("standard input can be read only once")
    sources: list[Source | None] = []
    for given in arguments:
        with report.excusing(given):
            if given == Path("-"):
                sources.append(_standard_input())
                continue
            if given.is_fifo():
                sources.append(Pipe(given))
                continue
            for file in find_images(given, skip=output):
                # An earlier run's video may lie in a folder that is scored.
                if file == given or not (video and _is_ours(file, video)):
                    sources.append(None)
                    with report.excusing(file):
                        sources[-1] = Source(file)
    return sources


def _is_ours(file: Path, video: Path) -> bool:
    from ...images.recording import is_recording

    return file.resolve() == video.resolve() and is_recording(file)


def _standard_input() -> Pipe:
    if sys.stdin is None or sys.stdin.isatty():
        raise InputError("-: expected Y4M from a pipe, as in: ffmpeg -i FILE -f yuv4mpegpipe - |")
    return Pipe(sys.stdin.buffer)


def read_frames(
    sources: list[Source | None], model: Model, report: "Report"
) -> Iterator[Job | None]:
    """None stands for whatever could not be read, since it breaks a web."""
    for source in sources if report.is_live else track(sources, "Scoring"):
        is_whole = False
        if source:
            with report.excusing(source.name):
                yield from _jobs(source, model, report)
                is_whole = True
        if not is_whole:
            yield None


def _jobs(source: Source, model: Model, report: "Report") -> Iterator[Job | None]:
    colour, has_warned = model.architecture.colour, False
    for frame in source.frames(colour):
        job = None
        with report.excusing(frame.name), warnings.catch_warnings(record=True) as caught:
            job = Job(source, frame, frame.read(model.input_range, colour))
            if colour and _is_grey(job.pixels):
                message = f"{frame.name}: is stored as colour but is grey, so no stain would show"
                warnings.warn(message, InputWarning, stacklevel=1)
        # A file's frames are all alike, and a camera's never end: the first speaks for the rest.
        if caught and not has_warned:
            has_warned = True
            for warning in caught:
                warnings.warn(warning.message, stacklevel=1)
        yield job
        if job is None and source.is_video:
            return


def _is_grey(pixels: Array) -> bool:
    some = pixels[::8, ::8]
    return bool((some == some[..., :1]).all() and some.min() < some.max())
