"""What a core must make of any input at all, well formed or not.

It works on whole lines and knows nothing of cycles, so it has no logic in common with the framer.
"""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ace_hw.cosim.script import DATA_MASK, FRAME_START, LINE_END, frame_beats
from ace_hw.gateware.shell.registers import REGISTERS, VERDICT, frame_values, model_values
from ace_hw.model import golden
from ace_hw.model.model import Array, Model
from ace_hw.model.plane import Plane

NO_BEATS = np.empty(0, np.uint32)


@dataclass(frozen=True)
class Setup:
    """The tables and the settings that a frame is scored with."""

    model: Model
    width: int
    height: int
    plane: Plane = Plane()  # noqa: RUF009
    line_scan: bool = False
    picture: bool = False

    def registers(self) -> dict[str, int]:
        mode = REGISTERS["mode"]
        return {
            **model_values(self.model.settings),
            **frame_values(self.width, self.height, self.plane),
            "mode": mode.mask(*(flag for flag in mode.flags if getattr(self, flag))),
        }


def runs(beats: Array) -> list[Array]:
    """The input, cut after each end of line and before each start of frame."""
    cuts = np.flatnonzero((beats[:-1] & LINE_END) | (beats[1:] & FRAME_START)) + 1
    return np.split(beats, cuts) if len(beats) else []


class Oracle:
    """Follows one core from its reset."""

    def __init__(self, max_width: int) -> None:
        self.max_width = max_width
        self.faults: Counter[str] = Counter()
        self.verdicts: list[golden.Verdict] = []
        self.events: set[str] = set()
        self._is_dropping = False

    def _report(self, fault: str, times: int = 1) -> None:
        self.faults[fault] += times
        self.events.add(fault)

    def frames(self, setup: Setup, beats: Array) -> list[Array]:
        """The frames that get scored. If the last is incomplete, the host is taken to end it."""
        width, frames = setup.width, []
        is_legal = 1 <= width <= self.max_width and setup.height >= 1
        is_open = in_mid_line = False
        for run in runs(beats):
            starts, ends = bool(run[0] & FRAME_START), bool(run[-1] & LINE_END)
            if starts and is_open and (in_mid_line or not setup.line_scan):
                self._report("early_sof")
            if starts or (setup.line_scan and not is_open):
                is_open, self._is_dropping = is_legal, not is_legal
                if is_legal:
                    frames.append([])
                else:
                    # In line-scan mode every beat would start a frame.
                    self._report("illegal_size", len(run) if setup.line_scan else 1)
            if not is_open:
                if not self._is_dropping:
                    self._report("late_sof")
                self._is_dropping = True
                continue

            in_mid_line = len(run) < width and not ends
            if len(run) < width and ends:
                self._report("early_eol")
            if len(run) > width or (len(run) == width and not ends):
                self._report("late_eol")
            line = np.zeros(width, np.uint8)
            line[: len(run)] = run[:width] & DATA_MASK
            frames[-1].append(line)
            is_open = setup.line_scan or in_mid_line or len(frames[-1]) < setup.height
        return [np.array(lines) for lines in frames]

    def output(self, setup: Setup, beats: Array) -> Array:
        """The beats that must come out."""
        output, settings = [NO_BEATS], setup.model.settings
        for pixels in self.frames(setup, beats):
            scores = golden.score(setup.model, pixels, setup.plane)
            shown = golden.picture(scores, settings) if setup.picture else scores
            output.append(frame_beats(shown))
            for top in range(0, len(scores), setup.height):
                verdict = golden.verdict(scores[top : top + setup.height], settings.threshold)
                self.verdicts.append(verdict)
                self.events |= {"verdict", "alarm"} if verdict.alarm else {"verdict"}
        return np.concatenate(output)

    def registers(self) -> dict[str, int]:
        """What the result registers must read as, once the core is idle."""
        verdict = self.verdicts[-1] if self.verdicts else golden.Verdict(0, 0, 0, 0, False)
        return {
            **{n: REGISTERS[n].encode(value) for n, value in zip(VERDICT, verdict, strict=False)},
            "status": REGISTERS["status"].mask("alarm") * verdict.alarm,
            "events": REGISTERS["events"].mask(*self.events),
            "frames": len(self.verdicts),
            "errors": self.faults.total(),
        }


def assert_same_beats(actual: Array, expected: Array) -> None:
    common = min(len(actual), len(expected))
    wrong = np.flatnonzero(actual[:common] != expected[:common])
    assert not len(wrong), (
        f"{len(wrong)} of {common} beats differ; the first is number {wrong[0]}: "
        f"expected {expected[wrong[0]]:#07x}, got {actual[wrong[0]]:#07x}"
    )
    assert len(actual) == len(expected), f"expected {len(expected)} beats, got {len(actual)}"
