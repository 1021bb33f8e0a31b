"""`ace-hw estimate` against the block RAMs that Yosys makes of the whole board design.

    python benchmarks/estimate.py

It fails unless every estimate is within 5%, or one block.
"""

import json
import sys

from ace_hw.architecture import PRESETS, Architecture, signal_layers
from ace_hw.fpga import flow
from ace_hw.fpga.boards import BOARDS
from ace_hw.fpga.estimate import estimate
from ace_hw.model.untrained import random_model
from ace_hw.tools import workspace

BASES = {**PRESETS, "signal": Architecture(signal_layers(7, 7, 4))}
ECP5, ICE40 = "ulx3s-85f", "icebreaker"
DESIGNS = [
    ("inspect", {}, 1920, ECP5),
    ("inspect", {}, 640, ECP5),
    ("inspect", {"layers": 6, "bits": 5, "smoothing": 32}, 1280, ECP5),
    ("paper", {}, 256, ECP5),
    ("paper", {"bits": 6, "hist_bits": 5}, 4096, ECP5),
    ("paper", {"layers": 3, "bits": [8, 7, 5], "term_bits": 14}, 1000, ECP5),
    ("signal", {}, 2048, ECP5),
    ("tiny", {}, 1920, ECP5),
    ("tiny", {}, 128, ICE40),
    ("tiny", {"layers": 3, "bits": 3}, 320, ICE40),
    ("paper", {"layers": 4, "bits": 5, "hist_bits": 4}, 200, ICE40),
    ("paper", {"layers": 2, "bits": 6, "hist_bits": 2}, 640, ICE40),
]


def synthesised_blocks(architecture: Architecture, width: int, board_name: str) -> int:
    with workspace() as folder:
        flow.synthesise(random_model(architecture, 0), board_name, folder, max_width=width)
        cells = json.loads((folder / "top.json").read_text())["modules"]["top"]["cells"].values()
    return sum(cell["type"].startswith(("DP16KD", "SB_RAM40_4K")) for cell in cells)


if __name__ == "__main__":
    print("| design | width | family | estimate | synthesis |\n|---|---|---|---|---|")
    misses = 0
    for base, changes, width, board_name in DESIGNS:
        architecture, family = BASES[base].adjusted(**changes), BOARDS[board_name].family
        name = ", ".join([base, *(f"{key} {value}" for key, value in changes.items())])
        predicted = estimate(architecture, width, family).block_rams
        actual = synthesised_blocks(architecture, width, board_name)
        misses += abs(predicted - actual) > max(1, 0.05 * actual)
        print(f"| {name} | {width} | {family} | {predicted} | {actual} |", flush=True)
    sys.exit(f"{misses} estimates are off" if misses else 0)
