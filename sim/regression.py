"""Runs the cocotbext-axi benches on a core."""

import pickle
from collections.abc import Sequence

from ace_hw.cosim.simulators import Design, Simulator, run_cocotb
from ace_hw.model.model import Model
from ace_hw.tools import workspace

from .architectures import Build

#: The modules of `sim.benches` for the core that has a bus.
BENCHES = "registers", "streaming", "faults", "line_scan", "plain_dma", "tables"
#: The builds that they are run on.
BENCHED = "compact", "coloured4"
#: Tells a bench the model that the core starts with, and the core's `Build`.
SUBJECT_FILE = "subject.pickle"
#: By default cocotb rewrites the assertions of NumPy and Amaranth too, which takes over a second.
QUICK_START = {"COCOTB_REWRITE_ASSERTION_FILES": "benches/*.py"}


def run_benches(
    benches: Sequence[str],
    design: Design,
    model: Model,
    build: Build,
    simulator: Simulator = "verilator",
    only: str = ".",
) -> list[str]:
    """A failure is a `CheckError`. `only` is a pattern for the names of the tests to run."""
    modules = ",".join(f"{__package__}.benches.{bench}" for bench in benches)
    with workspace() as folder:
        (folder / SUBJECT_FILE).write_bytes(pickle.dumps((model, build)))
        environment = {**QUICK_START, "COCOTB_MAX_FAILURES": "1", "COCOTB_TEST_FILTER": only}
        return run_cocotb(
            design, modules, folder, simulator=simulator, environment=environment, timeout=280
        )
