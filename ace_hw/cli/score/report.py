"""Verdicts and errors. Text is printed as it comes, and only --json keeps it all until the end."""

import json
import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ...analysis import inspection
from ...errors import CheckError, InputError
from ...files import printable
from ...model.model import Array, Model
from ..outcome import Outcome, complain, explain, failure, plain, say
from .inputs import Job

_DEFECTS_PRINTED = 5


class Report:
    def __init__(self, model: Model, args: Namespace) -> None:
        self._model, self._args = model, args
        self._results: list[dict[str, Any]] = []
        self._errors: list[dict[str, str]] = []
        self._frames = self._alarms = self._exit_status = 0
        self._last_too_small: object = None

    @property
    def is_live(self) -> bool:
        """Whether verdicts appear on a terminal as they come, which is progress enough."""
        return not self._args.json and sys.stdout.isatty()

    @contextmanager
    def excusing(self, name: object) -> Iterator[None]:
        """Report a failure as that of one file or frame, and go on."""
        try:
            yield
        except (InputError, CheckError, OSError, MemoryError) as error:
            self.error(name, error)

    def error(self, name: object, error: BaseException) -> None:
        cause, exit_status = explain(error)
        is_named = str(cause).startswith((str(name), str(name).rpartition("[")[0] or str(name)))
        message = str(cause) if is_named else f"{name}: {cause}"
        self._errors.append({"image": str(name), "error": message})
        self._exit_status = max(self._exit_status, exit_status)
        complain("error", message)

    def judge(self, job: Job, scores: Array) -> dict[str, Any]:
        model, (height, width) = self._model, scores.shape
        inspection.require_judged(model, scores)
        result: dict[str, Any] = {"image": job.frame.name, "width": width, "height": height}
        result |= {"frame": job.frame.number, "time": job.frame.time}
        if job.web_row is not None:
            result["web_row"] = job.web_row
        rows, columns = model.architecture.field()
        is_small = width < columns or (height < rows and job.web_row is None)
        if is_small and job.source is not self._last_too_small:
            self._last_too_small = job.source
            warnings.warn(
                f"{job.frame.name}: smaller than the {columns}×{rows} field of the last layer, "
                "so not every layer has judged it",
                stacklevel=1,
            )
        result |= inspection.verdict(model, scores)._asdict()
        if self._args.only_layer is not None:
            result |= {"below": None, "alarm": None}
        result["foreign"] = result["alarm"] and inspection.is_foreign(model, scores)
        is_boxed = result["alarm"] and not result["foreign"]
        result["defects"] = inspection.defects(model, scores) if is_boxed else []
        result["left_out"] = np.count_nonzero(inspection.left_out(model, scores))
        return result

    def add(self, result: dict[str, Any]) -> None:
        self._frames += 1
        self._alarms += bool(result["alarm"])
        if self._args.json:
            self._results.append(result)
        elif self._args.json_lines:
            say(json.dumps(plain(result)))
        else:
            say("\n".join(_lines(result)))

    def outcome(self, stopped_by: BaseException | None = None) -> Outcome:
        threshold = self._model.settings.threshold
        document = {
            "backend": self._args.backend or "fast",
            "threshold": threshold,
            "score_fraction_bits": self._model.architecture.score_fraction_bits,
            "alarms": self._alarms,
            "images": self._results,
            "errors": self._errors,
        }
        text = ""
        if self._frames and self._args.only_layer is None and not self._args.json_lines:
            text = f"{self._frames - self._alarms} passed and {self._alarms} failed "
            text += f"at the threshold of {threshold}"
            if self._errors:
                text += f"; {len(self._errors)} could not be scored or written"
        if stopped_by:
            stop = failure(stopped_by)
            return Outcome(document | stop.document, text, stop.exit_status)
        has_failed = self._alarms and self._args.fail_on_alarm
        return Outcome(
            document, text, self._exit_status or CheckError.exit_status * bool(has_failed)
        )


def _lines(result: dict[str, Any]) -> list[str]:
    label = {True: "FAIL  ", False: "pass  ", None: ""}[result["alarm"]]
    when = "" if result["time"] is None else f" at {result['time']:.3f} s"
    lowest = "lowest {lowest} at ({x}, {y})".format(**result)
    lines = [f"{label}{printable(result['image'])}{when}: {lowest}"]
    area = result["width"] * result["height"]
    if result["left_out"]:
        lines[0] += f"; {result['left_out'] / area:.1%} left out"
    if result["foreign"]:
        share = result["below"] / (area - result["left_out"])
        lines.append(f"        not this material: {share:.0%} of it is below the threshold")
    for defect in result["defects"][:_DEFECTS_PRINTED]:
        lines.append(
            f"        defect of {defect.width}×{defect.height} at ({defect.x}, {defect.y}): "
            f"{defect.pixels} pixels, lowest {defect.lowest}"
        )
    if (more := len(result["defects"]) - _DEFECTS_PRINTED) > 0:
        lines.append(f"        and {more} more, which --json lists")
    return lines
