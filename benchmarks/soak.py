"""Random sizes, stalls, faults, resets and model swaps on the Verilog, against the golden model.

    python -m benchmarks.soak [--pixels N] [--seed N] [--cores NAME...]

Each core takes a fixed share of the pixels. The exit status is 1 at the first mismatch.
"""

import argparse
import os
import sys
from collections import Counter
from dataclasses import replace

from ace_hw.architecture import PRESETS
from ace_hw.model.untrained import random_model
from sim.architectures import BUILDS, COMPACT, TRACKED, WEDGED, Build
from sim.campaign import campaign

#: The paper's kind with two layers. With four lanes it is by far the quickest to simulate.
SLIM = WEDGED.adjusted(layers=2)
#: Each core, and its share in thousandths.
CORES = {
    "line4": (Build(PRESETS["line"], 3840, lanes=4), 6),
    "line-colour2": (Build(replace(PRESETS["line"], colour=True), 256, lanes=2), 1),
    **{name: (Build(preset, 256), 1) for name, preset in PRESETS.items()},
    **{name: (BUILDS[name], 3) for name in ("compact", "wedged", "tracked", "tracked2")},
    "coloured4": (BUILDS["coloured4"], 7),
    "tracked4": (Build(TRACKED, 4096, lanes=4), 50),
    "compact4": (Build(COMPACT, 4096, lanes=4), 40),
    "slim4": (Build(SLIM, 4096, lanes=4), 880),
}
TALLEST = 1080
MILESTONE = 10**8
#: Long stalls are rarer than in the regression, since they cost cycles and compare nothing.
PAUSES = [0] * 12 + [0.05] * 4 + [0.2] * 3 + [0.6]


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--pixels", type=int, default=10**9, help="for all the cores together")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cores", nargs="+", choices=CORES, default=list(CORES))
    arguments = parser.parse_args()

    total: Counter[str] = Counter()
    for name in arguments.cores:
        (build, share), start = CORES[name], cpu_seconds()
        model = random_model(build.architecture, arguments.seed)
        with campaign(build.subject(model).design, model, build, arguments.seed) as core:
            core.tallest, core.pauses = TALLEST, PAUSES
            try:
                wanted = -(-arguments.pixels * share // 1000)
                for milestone in range(MILESTONE, wanted, MILESTONE):
                    print(f"{name}: {core.run(milestone)['pixels']:,} pixels so far", flush=True)
                total += core.run(wanted)
            except AssertionError as mismatch:
                print(f"{name}: mismatch after {core.tally['pixels']:,} pixels: {mismatch}")
                return 1
        counts = f"{core.tally['pixels']:,} pixels ({core.tally['left_out']:,} left out)"
        print(f"{name}: {counts}, 0 mismatches, {cpu_seconds() - start:.0f} s of CPU", flush=True)
    for kind, count in total.most_common():
        print(f"{count:>14,}  {kind}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
