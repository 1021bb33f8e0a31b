"""Fmax, frames a second, latency and size of each preset's whole board design.

    python benchmarks/fpga.py [--seeds 3] [PRESET ...]

Frames a second are the median routed Fmax over the placer's seeds, divided by the cycles from one
frame to the next. Those are counted in a simulation of the Verilog, which must match the model.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

import numpy as np
from skimage import data

import ace_hw
from ace_hw.cosim import native
from ace_hw.cosim.designs import generated
from ace_hw.cosim.script import Streamed, frame_beats
from ace_hw.cosim.stimulus import Frame, frame_steps, start_steps
from ace_hw.fpga import flow
from ace_hw.fpga.boards import BOARDS
from ace_hw.progress import show_progress

#: Each preset's board, frame and target in MHz.
DESIGNS = {
    "inspect": ("ulx3s-85f", 1920, 1080, 150),
    "paper": ("ulx3s-85f", 256, 256, 125),
    "tiny": ("icebreaker", 128, 128, 36),
}
HEADER = """\
| preset | board | frame | Fmax, MHz: median (seeds) | target | cycles a frame | frames/s \
| latency, cycles | block RAMs | LUTs | multipliers | build, s |
|---|---|---|---|---|---|---|---|---|---|---|---|"""


def simulate(model: ace_hw.Model, width: int, height: int) -> tuple[int, int]:
    """The latency, and the cycles from one frame to the next."""
    pixels = np.tile(data.gravel(), (3, 4))[:height, :width]
    subject = generated(model, width)
    frames = [Frame("", pixels), Frame("", pixels, repeats=2)]
    steps = [step for frame in frames for step in frame_steps(model, frame)]
    results = native.run(subject, [*start_steps(subject, model), *steps])
    one, two = (result for result in results if isinstance(result, Streamed))
    np.testing.assert_array_equal(two.beats, np.tile(frame_beats(ace_hw.score(model, pixels)), 2))
    return one.latency, two.cycles - one.cycles


def row(preset: str, seeds: int) -> str:
    board, width, height, target = DESIGNS[preset]
    model = ace_hw.train(data.gravel(), preset=preset)
    with tempfile.TemporaryDirectory() as folder:
        clock = BOARDS[board].clock_mhz
        built = flow.build(
            model, Path(folder), board, max_width=width, clock_mhz=clock, seeds=seeds
        )
    by_seed = built["fmax_mhz_by_seed"].values()
    fmax = statistics.median(by_seed)
    latency, cycles = simulate(model, width, height)
    cells = [
        *(f"`{preset}`", f"`{board}`", f"{width}×{height}"),
        *(f"**{fmax:.1f}** ({', '.join(f'{mhz:.1f}' for mhz in by_seed)})", target),
        *(f"{cycles:,}", f"{fmax * 1e6 / cycles:,.1f}", f"{latency:,}"),
        f"{built['block_rams']} of {BOARDS[board].block_rams}",
        *(f"{built['luts']:,}", built["multipliers"], built["seconds"]),
    ]
    return f"| {' | '.join(map(str, cells))} |"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("presets", nargs="*", default=list(DESIGNS))
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    show_progress()
    print(HEADER)
    for preset in args.presets:
        print(row(preset, args.seeds), flush=True)
