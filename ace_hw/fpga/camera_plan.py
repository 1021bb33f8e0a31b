"""What the camera design needs of a board, and how fine a frame store then fits beside the core."""

import warnings
from dataclasses import replace

from ..architecture import Architecture, require_one_of
from ..board.camera.design import CameraDesign, core_clock, require_suitable
from ..board.camera.inspector import Station
from ..board.camera.ov7670 import VGA, Sensor
from ..board.camera.store import STEPS
from ..board.camera.top import CameraTop
from ..board.protocol import MIN_DIVISOR
from ..board.top import Top
from ..errors import CheckError, InputError
from ..gateware import Core
from ..images.exposure import CameraSettings
from ..model.model import Model
from .boards import BOARDS
from .estimate import estimate
from .flow import Plan


def fitted_station(
    design: Model | Architecture, board_name: str, given: CameraSettings, sensor: Sensor = VGA
) -> tuple[Station, int]:
    """The station with the finest store that fits, and the whole design's block RAMs.

    The camera gets the settings that are `given`, or else those of a model's training frames.
    """
    require_one_of("the board", board_name, list(BOARDS))
    if not board_name.startswith("ulx3s"):
        raise InputError(f"the camera design has pins for the ULX3S only, not for {board_name}")
    architecture = design.architecture if isinstance(design, Model) else design
    require_suitable(architecture)
    if isinstance(design, Model):
        given = given.over(CameraSettings.from_dict(design.provenance.get("camera", {})))
    station = Station(sensor, has_model=isinstance(design, Model), settings=given)

    core, room = Core(architecture, max_width=sensor.width), BOARDS[board_name].block_rams
    for step in (step for step in STEPS if sensor.height % step**2 == 0):
        station = replace(station, step=step)
        added = CameraDesign(core, station, mhz=1, divisor=MIN_DIVISOR).block_rams
        if (blocks := estimate(architecture, sensor.width).block_rams + added) <= room:
            return station, blocks
    raise CheckError(
        f"the camera design does not fit {board_name}: with the coarsest picture it needs {blocks} "
        f"block RAMs of {room}; try a larger --board, or --preset tiny"
    )


def camera_plan(design: Model | Architecture, board_name: str, given: CameraSettings) -> Plan:
    station, blocks = fitted_station(design, board_name, given)
    core = Core(design, max_width=VGA.width)
    if station.has_model and station.settings.automatic:
        warnings.warn(
            "the model was not trained on frames from `ace-hw capture`, so the camera is left to "
            f"adjust itself ({station.settings}), and that can raise false alarms",
            stacklevel=2,
        )

    def top(mhz: float) -> Top:
        made = CameraTop(BOARDS[board_name].new_platform(), core, station, mhz)
        core_clock(core, VGA, made.clocks["sync"])
        return made

    facts = {
        "estimated_block_rams": blocks,
        "camera": {
            "sensor": "ov7670",
            "picture": [VGA.width // station.step, VGA.height // station.step],
            "capture_bands": station.step**2,
            "settings": station.settings.to_dict(),
        },
    }
    model = design if isinstance(design, Model) else None
    return Plan(board_name, core, model, top, core_clock(core, VGA), facts)
