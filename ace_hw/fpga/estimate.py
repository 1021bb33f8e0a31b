"""What a design will cost, from the memories that the gateware asks for. Nothing is synthesised."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from ..architecture import PRESETS, Architecture, require_one_of
from ..board.link import link_rams
from ..errors import CheckError
from ..gateware.memories import ecp5
from ..gateware.memories.ram import Ram
from ..gateware.shell.engine import Pipeline
from ..gateware.stage import Block
from .boards import BOARDS

#: An iCE40 block's data widths, at 4096 bits each.
_ICE40_WIDTHS, _ICE40_BITS = (2, 4, 8, 16), 4096
#: Yosys builds an iCE40 memory of no more bits than this from flip-flops.
_ICE40_FLIP_FLOP_BITS = 64
_USUAL_WIDTHS = (4096, 2048, 1920, 1280, 1024, 640, 512, 256, 128, 64)


@dataclass(frozen=True)
class Estimate:
    """For the whole board design: the core with its bus, and the serial link."""

    #: Block RAMs of each stage that has any.
    by_stage: dict[str, int]
    pipeline: Pipeline

    @property
    def block_rams(self) -> int:
        return sum(self.by_stage.values())


def blocks(ram: Ram, family: str) -> int:
    if family == "ecp5":
        return ecp5.tiling(ram.width, ram.depth).blocks if ram.depth > ecp5.LUT_RAM_DEPTH else 0
    if ram.width * ram.depth <= _ICE40_FLIP_FLOP_BITS:
        return 0
    banks = {width: ceil(ram.depth * width / _ICE40_BITS) for width in _ICE40_WIDTHS}
    # At its full width a block has a write mask, so banks can share its bits between them.
    shared = ceil(banks[16] * ram.width / 16)
    return min(shared, *(count * ceil(ram.width / width) for width, count in banks.items()))


@lru_cache(maxsize=16)
def _pipeline(architecture: Architecture, max_width: int) -> Pipeline:
    return Pipeline(architecture, max_width=max_width, model=None, reloadable=True)


def estimate(architecture: Architecture, max_width: int, family: str = "ecp5") -> Estimate:
    require_one_of("the family", family, ("ecp5", "ice40"))
    pipeline = _pipeline(architecture, max_width)

    def rams(block: Block) -> list[Ram]:
        return [part for part in block.walk() if isinstance(part, Ram)]

    stages = {name: rams(stage) for name, stage in pipeline.datapath.stages.items()}
    stages |= {"output buffer": rams(pipeline.buffer), "link": link_rams()}
    counts = {name: sum(blocks(ram, family) for ram in held) for name, held in stages.items()}
    return Estimate({name: count for name, count in counts.items() if count}, pipeline)


def boards_that_fit(architecture: Architecture, max_width: int) -> list[str]:
    needs = {f: estimate(architecture, max_width, f).block_rams for f in ("ecp5", "ice40")}
    return [name for name, board in BOARDS.items() if needs[board.family] <= board.block_rams]


def fits(architecture: Architecture, max_width: int, board_name: str) -> bool:
    board = BOARDS[board_name]
    return estimate(architecture, max_width, board.family).block_rams <= board.block_rams


def widest_fit(architecture: Architecture, board_name: str, at_most: int) -> int | None:
    """The widest of the usual camera widths that fits."""
    widths = (width for width in _USUAL_WIDTHS if width <= at_most)
    if not fits(architecture, _USUAL_WIDTHS[-1], board_name):
        return None
    return next((width for width in widths if fits(architecture, width, board_name)), None)


def default_width(architecture: Architecture, board_name: str) -> int:
    usual = BOARDS[board_name].default_width
    return widest_fit(architecture, board_name, usual) or usual


def require_fit(architecture: Architecture, max_width: int, board_name: str) -> Estimate:
    board = BOARDS[board_name]
    cost = estimate(architecture, max_width, board.family)
    if cost.block_rams > board.block_rams:
        raise CheckError(misfit(architecture, max_width, board_name))
    return cost


def misfit(architecture: Architecture, max_width: int, board_name: str) -> str:
    """Why a design does not fit, and what would."""
    board = BOARDS[board_name]
    cost = estimate(architecture, max_width, board.family)
    largest = sorted(cost.by_stage.items(), key=lambda item: -item[1])[:3]
    remedies = []
    if width := widest_fit(architecture, board_name, max_width):
        remedies.append(f"--max-width {width}")
    if others := boards_that_fit(architecture, max_width):
        remedies.append(f"--board {others[0]}")
    most = max(layer.code_bits for layer in architecture.layers)
    narrower = (
        b
        for b in range(most - 1, 1, -1)
        if fits(architecture.adjusted(bits=b), max_width, board_name)
    )
    if bits := next(narrower, None):
        remedies.append(f"a model trained with --bits {bits}")
    elif fits(PRESETS["tiny"], max_width, board_name):
        remedies.append("a model trained with --preset tiny")
    return (
        f"the design does not fit {board_name}: at {max_width} wide it needs {cost.block_rams} "
        f"block RAMs of {board.block_rams}; the largest memories are "
        f"{', '.join(f'{name} ({count})' for name, count in largest)}; "
        + (
            f"these would fit: {', or '.join(remedies)}"
            if remedies
            else "try fewer layers and a smaller --max-width"
        )
    )
