"""Finding the first stage that differs from the golden model, by watching every stage's output."""

from collections import deque
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from amaranth import Shape

from ..architecture import SCORE_BITS
from ..gateware.datapath import Datapath
from ..gateware.verilog.names import identifier
from ..model import golden
from ..model.model import Array, Model

PERIOD_NS = 10
TAPS_FILE = "stages.vcd"
#: The waveform has this many cycles before the first wrong value, and as many after it.
_WINDOW = 2000
_PORTS = [
    f"{side}_axis_t{pin}" for side in "sm" for pin in ("valid", "ready", "data", "user", "last")
]
_IN_BINS = "bin_terms", "weigh", "spread", "saturate", "smooth", "crop", "follow_edges", "lift"
#: In an expected stream: any value will do.
ANYTHING = np.iinfo(np.int32).min


class Finding(NamedTuple):
    """`x` and `y` index the golden model's array for that stage."""

    stage: str
    x: int
    y: int
    expected: int
    actual: int | None
    cycle: int


class Expected(NamedTuple):
    """A stage's output for each pixel or bin, and where the golden array starts within it."""

    stream: Array
    origin: tuple[int, int]
    #: How many columns of pixels a value stands for.
    side: int
    #: The stage's place in the datapath, and the fields of a value, from the highest.
    path: tuple[str, ...]
    fields: tuple[str, ...]
    is_signed: bool


def expected_streams(model: Model, pixels: Array) -> dict[str, Expected]:
    """The golden stages as the hardware streams them: each clique at its bottom right pixel."""
    datapath, streams = Datapath(model.architecture, max_width=4), {}
    paths, stages, binning = datapath.paths, datapath.stages, model.architecture.binning
    for name, output in golden.stages(model, pixels):
        if name not in paths:
            continue
        shape = stages[name].o.p.data.shape()
        fields: tuple[str, ...] = ("",)
        if name.startswith("pair"):
            output = output[0].astype(np.int32) << shape.size // 2 | output[1]
            fields = "_first", "_second"
        side = binning if name.startswith(_IN_BINS) else 1
        size = [-(-length // side) for length in pixels.shape[:2]]
        stream = np.full(size, ANYTHING if name.startswith(("pair", "mapping")) else 0, np.int32)
        top, left = (whole - part for whole, part in zip(size, output.shape, strict=True))
        stream[top:, left:] = output
        is_signed = Shape.cast(shape).signed
        streams[name] = Expected(stream, (top, left), side, paths[name], fields, is_signed)
    return streams


def _number(handles: list[Any]) -> int | None:
    """Several fields as one word, the first the highest. None if any bit is undefined."""
    bits = "".join(str(handle.value) for handle in handles)
    return int(bits, 2) if set(bits) <= {"0", "1"} else None


class Taps:
    """Watches a simulation's first frame, inside cocotb. Stages that it cannot see are left out."""

    def __init__(self, dut: Any, expected: dict[str, Expected]) -> None:
        import cocotb

        self.expected, self.findings = expected, dict[str, Finding]()
        self.signals = {name: [dut[name]] for name in _PORTS}
        self.counts: dict[str, int] = {}
        #: Each stage's ports, for each value of a beat from the left.
        self.values: dict[str, list[list[Any]]] = {}
        for name, (*_, side, path, fields, _) in expected.items():
            lanes = max(len(dut.m_axis_tdata) // SCORE_BITS // side, 1)
            stems = [f"o_data_{lane}" for lane in range(lanes)] if lanes > 1 else ["o_data"]
            try:
                datapath = dut.core.pipeline.datapath
                # A core of the first release has every stage directly in its datapath.
                steps = [name] if hasattr(datapath, name) else map(identifier, path)
                stage = reduce(getattr, steps, datapath)
                values = [[getattr(stage, stem + field) for field in fields] for stem in stems]
                self.signals[f"{name}_valid"] = [stage.o_valid]
            except AttributeError:
                continue
            self.signals[f"{name}_data"] = [port for ports in values[::-1] for port in ports]
            self.values[name], self.counts[name] = values, 0
        self.history: deque[tuple[int, dict[str, int | None]]] = deque(maxlen=2 * _WINDOW)
        cocotb.start_soon(self._watch(dut.aclk))

    async def _watch(self, clock: Any) -> None:
        cycle = 0
        while not self.findings or cycle < min(f.cycle for f in self.findings.values()) + _WINDOW:
            await clock.rising_edge
            values = {name: _number(handles) for name, handles in self.signals.items()}
            self.history.append((cycle, values))
            for name in self.counts:
                if values[f"{name}_valid"]:
                    for ports in self.values[name]:
                        self._compare(name, _number(ports), cycle)
            cycle += 1

    def _compare(self, name: str, actual: int | None, cycle: int) -> None:
        (stream, (top, left), *_, is_signed), index = self.expected[name], self.counts[name]
        self.counts[name] += 1
        if name in self.findings or index >= stream.size or stream.flat[index] == ANYTHING:
            return
        if actual is not None and is_signed:
            width = len(self.values[name][0][0])
            actual -= actual >> width - 1 << width
        if actual != stream.flat[index]:
            y, x = divmod(index, stream.shape[1])
            expected = int(stream[y, x])
            self.findings[name] = Finding(name, x - left, y - top, expected, actual, cycle)

    def _width(self, name: str) -> int:
        return sum(len(handle) for handle in self.signals[name])

    def finish(self) -> Finding | None:
        """Write the waveform. The stage that went wrong soonest had right inputs until then."""
        from vcd import VCDWriter

        start = self.history[0][0] * PERIOD_NS
        with (
            Path(TAPS_FILE).open("w") as file,
            VCDWriter(file, "1 ns", "", init_timestamp=start) as vcd,
        ):
            clock = vcd.register_var("ace_core", "aclk", "wire", 1)
            traces = {
                n: vcd.register_var("ace_core", n, "wire", self._width(n)) for n in self.signals
            }
            for cycle, values in self.history:
                vcd.change(clock, cycle * PERIOD_NS, 1)
                for name, value in values.items():
                    vcd.change(traces[name], cycle * PERIOD_NS, "x" if value is None else value)
                vcd.change(clock, cycle * PERIOD_NS + PERIOD_NS // 2, 0)
        return min(self.findings.values(), key=lambda finding: finding.cycle, default=None)
