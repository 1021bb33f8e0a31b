"""The register map. The gateware, the driver, the C header and the manual all come from here."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from amaranth import Shape

from ...architecture import (
    CHROMA_BITS,
    COLUMN_BITS,
    MAX_LAYERS,
    PIXEL_BITS,
    SCORE_BITS,
    Architecture,
    require_one_of,
)
from ...errors import InputError
from ...model.model import SETTING_RANGES, TRACKING_SETTINGS, Array, Model
from ...model.plane import Plane

#: "ACE", and the version of this map.
IDENTITY = 0x41434501
ADDRESS_BITS = 24
#: Each table has a window of 2**18 bytes, and the registers have the first.
WINDOW_BITS = 18
MAX_WIDTH = 4096
HEIGHT_BITS = 20
MAX_HEIGHT = (1 << HEIGHT_BITS) - 1
PIXELS_PER_CLOCK = 1, 2, 4

#: A "setting" is read and written freely, and takes effect when the next frame starts.
Access = Literal["read", "read, write", "write 1 to clear", "setting"]


@dataclass(frozen=True)
class Register:
    name: str
    address: int
    access: Access
    summary: str
    bits: int = 32
    is_signed: bool = False
    #: The meaning of each bit, from bit 0, where the register is a set of flags.
    flags: dict[str, str] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return len(self.flags) or self.bits

    @property
    def shape(self) -> Shape:
        return Shape(self.width, self.is_signed)

    def mask(self, *flags: str) -> int:
        return sum(1 << list(self.flags).index(flag) for flag in flags)

    def flags_in(self, word: int) -> set[str]:
        return {flag for flag in self.flags if word & self.mask(flag)}

    def encode(self, value: int) -> int:
        return value & (1 << self.width) - 1

    def decode(self, word: int) -> int:
        return word - (word >> self.width - 1 << self.width) if self.is_signed else word


FAULTS = {
    "early_eol": "a line ended early",
    "late_eol": "a line ran on",
    "early_sof": "a frame started before the last one was complete",
    "late_sof": "pixels came outside any frame",
    "illegal_size": "a frame came while WIDTH or HEIGHT was out of range",
}
_EVENTS = {"verdict": "a verdict is ready", "alarm": "a verdict raised the alarm", **FAULTS}
_CONTROL = {
    "run": "start frames; the tables are locked",
    "hold": "start frames with the old settings, so that several can change at once",
    "abort": "cut the current frame short, and start no other",
}
_STATUS = {"busy": "a frame is being scored", "alarm": "the latest verdict raised the alarm"}
_MODE = {
    "line_scan": "one endless frame, with a verdict every HEIGHT rows",
    "picture": "put out the 8-bit anomaly picture instead of the score",
}
_FRAMING = {"plain_dma": "frame the input by counting, and give one tlast for each verdict"}
_ABILITIES = {
    "plain_dma": "FRAMING.plain_dma works",
    "colour": "a pixel has 24 bits",
    "region": "the REGION, EDGE, BASELINE and LIFT registers work",
}
_WEDGE = "grey levels with 20 fraction bits"

# fmt: off
REGISTERS = {register.name: register for register in [
    Register("identity", 0x00, "read", f"0x{IDENTITY:08X}: ACE, and this map's version"),
    Register("fingerprint", 0x04, "read", "Of the architecture; a model must have the same"),
    Register("max_width", 0x08, "read", "The widest frame", 16),
    Register("control", 0x0C, "read, write", "Zero after reset", flags=_CONTROL),
    Register("status", 0x10, "read", "The state now", flags=_STATUS),
    Register("events", 0x14, "write 1 to clear", "Sticky", flags=_EVENTS),
    Register("interrupt_enable", 0x18, "read, write", "The EVENTS that raise irq", len(_EVENTS)),
    Register("frames", 0x1C, "read", "Verdicts since reset; wraps"),
    Register("errors", 0x20, "read", "Faults in the input since reset; wraps"),
    Register("pixels_per_clock", 0x24, "read", "Pixels in a beat; WIDTH is a multiple of it", 3),
    Register("abilities", 0x28, "read", "What this core was built with", flags=_ABILITIES),
    Register("lowest", 0x30, "read", "The latest verdict's lowest score", SCORE_BITS, True),
    Register("lowest_x", 0x34, "read", "The column where it first occurs", 16),
    Register("lowest_y", 0x38, "read", "Its row", HEIGHT_BITS),
    Register("below", 0x3C, "read", "How many scores were below THRESHOLD"),
    Register("width", 0x40, "setting", "Pixels in a line, from 1 to MAX_WIDTH", 16),
    Register("height", 0x44, "setting", "Lines in a frame, from 1", HEIGHT_BITS),
    Register("mode", 0x48, "setting", "Zero after reset", flags=_MODE),
    Register("layer_enable", 0x4C, "setting", "Bit L switches layer L's term on", MAX_LAYERS),
    Register("shifts_low", 0x50, "setting", "The weights of layers 0 to 7, four bits each"),
    Register("shifts_high", 0x54, "setting", "The weights of layers 8 to 11", 16),
    Register("reference_grey", 0x58, "setting", "Fills a level window's empty part", PIXEL_BITS),
    Register("threshold", 0x5C, "setting", "A score below this is an alarm", SCORE_BITS, True),
    Register("picture_black", 0x60, "setting", "The score drawn as black", SCORE_BITS, True),
    Register("picture_shift", 0x64, "setting", "A grey level is 2^(this - 4) of score", 4),
    Register("wedge_origin", 0x68, "setting", f"The plane at (0, 0), in {_WEDGE}", 32, True),
    Register("wedge_step_x", 0x6C, "setting", "Its rise from column to column", 32, True),
    Register("wedge_step_y", 0x70, "setting", "Its rise from row to row", 32, True),
    Register("framing", 0x74, "setting", "Zero after reset", flags=_FRAMING),
    Register("reference_blue", 0x78, "setting", "As REFERENCE_GREY, for blue chroma", PIXEL_BITS),
    Register("reference_red", 0x7C, "setting", "And for red chroma", PIXEL_BITS),
    Register("region_left", 0x80, "setting", "The first column that is judged", COLUMN_BITS),
    Register("region_top", 0x84, "setting", "The first row", HEIGHT_BITS),
    Register("region_right", 0x88, "setting", "The first column beyond; 0 for none", COLUMN_BITS),
    Register("region_bottom", 0x8C, "setting", "The first row beyond; 0 for none", HEIGHT_BITS),
    Register("edge_left", 0x90, "setting", "Background may reach up to this column", COLUMN_BITS),
    Register("edge_right", 0x94, "setting", "And back to this one; 0 for none", COLUMN_BITS),
    Register("edge_run", 0x98, "setting", "So many sound groups of 4 columns are material", 8),
    Register("edge_level", 0x9C, "setting", "A sound group's lowest score", SCORE_BITS, True),
    Register("baseline_top", 0xA0, "setting", "The baseline's start and limit", SCORE_BITS, True),
    Register("baseline_floor", 0xA4, "setting", "Its lower limit", SCORE_BITS, True),
    Register("baseline_step", 0xA8, "setting", "Its move in two rows", 8),
    Register("lift_ceiling", 0xAC, "setting", "No score is lifted above this", SCORE_BITS, True),
]}
# fmt: on
SETTINGS = {name: register for name, register in REGISTERS.items() if register.access == "setting"}
#: The registers that hold a `golden.Verdict`'s first four fields.
VERDICT = ("lowest", "lowest_x", "lowest_y", "below")


def require_whole_beats(width: int, pixels_per_clock: int, name: str = "the width") -> None:
    require_one_of("pixels per clock", pixels_per_clock, PIXELS_PER_CLOCK)
    if width % pixels_per_clock:
        raise InputError(
            f"at {pixels_per_clock} pixels a clock, {name} must be a multiple of "
            f"{pixels_per_clock}, not {width}"
        )


def pixel_bits(architecture: Architecture) -> int:
    return PIXEL_BITS * (3 if architecture.colour else 1)


def constant_values(
    architecture: Architecture, max_width: int, pixels_per_clock: int = 1
) -> dict[str, int]:
    """The registers that say how a core was built."""
    has = {"plain_dma": True, "colour": architecture.colour, "region": architecture.tracking}
    return {
        "identity": IDENTITY,
        "fingerprint": architecture.fingerprint,
        "max_width": max_width,
        "pixels_per_clock": pixels_per_clock,
        "abilities": REGISTERS["abilities"].mask(*filter(has.get, has)),
    }


def _shift_words(shifts: list[int] | tuple[int, ...]) -> dict[str, int]:
    packed = sum(shift << 4 * index for index, shift in enumerate(shifts))
    return {"shifts_low": packed & 0xFFFF_FFFF, "shifts_high": packed >> 32}


def model_registers(model: Model) -> dict[str, int]:
    """The registers that belong to a model, but for those that its architecture has no use for."""
    settings, bits = model.settings, implemented_bits(model.architecture)
    values = {
        "layer_enable": sum(enabled << index for index, enabled in enumerate(settings.enabled)),
        **_shift_words(settings.shifts),
        **{name: getattr(settings, name) for name in SETTING_RANGES},
    }
    return {name: value for name, value in values.items() if bits[name]}


def frame_values(width: int, height: int, plane: Plane | None = None) -> dict[str, int]:
    """The registers that belong to a frame. Only a core with the wedge needs its plane."""
    wedge = {} if plane is None else plane._asdict()
    return {"width": width, "height": height} | {f"wedge_{k}": v for k, v in wedge.items()}


def implemented_bits(architecture: Architecture) -> dict[str, int]:
    """For each setting, the bits that this architecture uses. The others read as zero."""
    count = len(architecture.layers)
    masks = {name: register.encode(-1) for name, register in SETTINGS.items()}
    masks["layer_enable"] = (1 << count) - 1
    masks |= _shift_words([(1 << architecture.max_weight_shift.bit_length()) - 1] * count)
    if architecture.illumination != "level":
        masks["reference_grey"] = 0
    if architecture.illumination != "wedge":
        masks |= {name: 0 for name in masks if name.startswith("wedge_")}
    if not architecture.colour:
        masks |= {"reference_blue": 0, "reference_red": 0}
    if not architecture.tracking:
        masks |= dict.fromkeys(TRACKING_SETTINGS, 0)
    return masks


class TableEntry(NamedTuple):
    """A table's place on the bus. Word `first << bits | second` is at `address + 4 * word`."""

    name: str
    number: int
    index_bits: int
    word_bits: int

    @property
    def address(self) -> int:
        return self.number + 1 << WINDOW_BITS

    def words(self, table: Array) -> Array:
        """A model's table as the hardware holds it: flat, and in two's complement."""
        return table.ravel().astype(np.int64) & (1 << self.word_bits) - 1


def table_entries(architecture: Architecture) -> list[TableEntry]:
    """An architecture's tables, in the order of the data's flow."""
    layers, tables = architecture.layers, []
    if architecture.illumination == "level":
        tables.append(("tone", architecture.tone_bits, layers[0].code_bits))
    for index, layer in enumerate(layers):
        if layer.hist_bits:
            tables.append((f"log{index}", 2 * layer.hist_bits, architecture.term_bits))
        if index + 1 < len(layers):
            tables.append((f"map{index}", 2 * layer.code_bits, layers[index + 1].code_bits))
    if architecture.colour:
        tables.append(("tint", 2 * CHROMA_BITS, architecture.term_bits))
    return [TableEntry(name, number, *bits) for number, (name, *bits) in enumerate(tables)]


def manual_table(registers: dict[str, Register] = REGISTERS) -> str:
    """The registers as the Markdown table in docs/integration.md."""
    lines = ["| offset | register | access | bits | meaning |", "|---|---|---|---|---|"]
    for register in registers.values():
        bits = f"{register.width}, signed" if register.is_signed else register.width
        place = f"0x{register.address:02X} | {register.name.upper()} | {register.access}"
        lines.append(f"| {place} | {bits} | {register.summary} |")
        for bit, (flag, meaning) in enumerate(register.flags.items()):
            lines.append(f"| | .{flag} | | bit {bit} | {meaning[0].upper()}{meaning[1:]} |")
    return "\n".join(lines)
