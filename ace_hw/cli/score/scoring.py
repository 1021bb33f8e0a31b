"""Frames to scores: each by itself on any back end, or joined into one web."""

import warnings
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import partial

import numpy as np

from ...backends import open_backend, quickest
from ...errors import CheckError, InputError
from ...model.golden import luma
from ...model.model import Array, Model
from ...model.plane import Plane, fit_plane
from .inputs import Job
from .report import Report

Scored = Iterator[tuple[Job, Array]]

#: A board that fails this many frames in a row is not waited for again.
_PATIENCE = 3


@contextmanager
def open_scorer(
    model: Model, args: Namespace, report: Report
) -> Iterator[Callable[[Iterable[Job | None]], Scored]]:
    if args.line_scan:
        if args.backend not in (None, "fast") or args.port:
            raise InputError('--line-scan streams through the back end "fast", and no other')
        yield partial(_as_web, model)
        return
    with ExitStack() as opened:

        def reopen() -> Callable[[Array], Array]:
            with suppress(CheckError, OSError):
                opened.close()
            is_default = args.backend is None and args.port is None
            return opened.enter_context(
                nullcontext(quickest(model))
                if is_default
                else open_backend(model, args.backend or "fast", args.port)
            )

        yield partial(_each_alone, reopen(), reopen, report)


def _each_alone(
    score: Callable[[Array], Array],
    reopen: Callable[[], Callable[[Array], Array]],
    report: Report,
    jobs: Iterable[Job | None],
) -> Scored:
    failures, abandoned = 0, None
    for job in filter(None, jobs):
        if failures == _PATIENCE:
            if job.source is not abandoned:
                abandoned = job.source
                report.error(job.frame.name, CheckError("not scored: the back end keeps failing"))
            if job.source.is_endless:
                return
            continue
        scores = None
        with report.excusing(job.frame.name):
            try:
                if failures:  # A board may have been left in mid-frame, or have been reset.
                    score = reopen()
                scores, failures = score(job.pixels), 0
            except (CheckError, OSError):
                failures += 1
                raise
        if scores is not None:
            yield job, scores


def _as_web(model: Model, jobs: Iterable[Job | None]) -> Scored:
    """A web ends where a frame is missing or the width changes, and another starts."""
    web = None
    for job in jobs:
        if web and job and job.pixels.shape[1] != web.width:
            message = f"{job.frame.name}: its width is not {web.width}, so it starts a new web"
            warnings.warn(message, stacklevel=1)
        if web and (job is None or job.pixels.shape[1] != web.width):
            yield from web.finish()
            web = None
        if job:
            web = web or _Web(model, job.pixels)
            yield from web.push(job)
    if web:
        yield from web.finish()


class _Web:
    """Scores trail the pixels by some rows, so each frame waits here until it has all its own."""

    def __init__(self, model: Model, first: Array) -> None:
        from ...model.fast import Stream

        self.width = first.shape[1]
        has_wedge = model.architecture.illumination == "wedge"
        # The region's rows would count from the start of the web.
        model = model.with_settings(region_top=0, region_bottom=0)
        self._stream = Stream(model, self.width, _across(first) if has_wedge else None)
        self._waiting: deque[Job] = deque()
        self._scores = np.empty((0, self.width), np.int16)
        self._rows = 0

    def push(self, job: Job) -> Scored:
        self._waiting.append(job._replace(web_row=self._rows))
        self._rows += len(job.pixels)
        return self._completed(self._stream.push(job.pixels))

    def finish(self) -> Scored:
        return self._completed(self._stream.finish())

    def _completed(self, scores: Array) -> Scored:
        self._scores = np.concatenate([self._scores, scores])
        while self._waiting and len(self._scores) >= len(self._waiting[0].pixels):
            job = self._waiting.popleft()
            own, self._scores = np.split(self._scores, [len(job.pixels)])
            yield job, own


def _across(pixels: Array) -> Plane:
    """A frame's plane without its slope along the web, which would run on for ever."""
    origin, step_x, step_y = fit_plane(pixels if pixels.ndim == 2 else luma(pixels))
    return Plane(origin + step_y * (len(pixels) - 1) // 2, step_x, 0)
