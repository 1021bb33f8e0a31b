"""The OV7670's timing and registers.

Addresses, bits and the values for VGA are those of Linux's `drivers/media/i2c/ov7670.c`.
"""

from dataclasses import dataclass
from enum import IntEnum

from ...errors import InputError

XCLK_MHZ = 24
#: The SCCB address for writing. Reading sets its lowest bit.
ADDRESS = 0x42
PRODUCT = 0x76
#: Pixels after each line and lines after each frame, which make VGA's 784 by 510.
BLANK_PIXELS, BLANK_LINES = 144, 30
#: A YUV pixel takes two clocks.
_PIXELS_A_SECOND = XCLK_MHZ * 1e6 / 2


@dataclass(frozen=True)
class Sensor:
    """The frame's size. Only a simulated camera can have any but VGA."""

    width: int = 640
    height: int = 480

    def __post_init__(self) -> None:
        is_within = 32 <= self.width <= 640 and 32 <= self.height <= 480
        if not is_within or self.width % 8 or self.height % 8:
            raise InputError(
                "a camera's frame is from 32×32 to 640×480, in multiples of 8, "
                f"not {self.width}×{self.height}"
            )

    @property
    def frame_seconds(self) -> float:
        return (self.width + BLANK_PIXELS) * (self.height + BLANK_LINES) / _PIXELS_A_SECOND

    @property
    def blank_seconds(self) -> float:
        return (self.width + BLANK_PIXELS) * BLANK_LINES / _PIXELS_A_SECOND


VGA = Sensor()


class Reg(IntEnum):
    GAIN = 0x00
    BLUE = 0x01
    RED = 0x02
    VREF = 0x03
    COM1 = 0x04
    AECHH = 0x07
    PID = 0x0A
    COM3 = 0x0C
    AECH = 0x10
    COM7 = 0x12
    COM8 = 0x13
    COM9 = 0x14
    COM10 = 0x15
    HSTART = 0x17
    HSTOP = 0x18
    VSTART = 0x19
    VSTOP = 0x1A
    HREF = 0x32
    TSLB = 0x3A
    COM11 = 0x3B
    COM13 = 0x3D
    COM14 = 0x3E
    EDGE = 0x3F
    COM15 = 0x40
    COM16 = 0x41
    DNSTH = 0x4C
    GGAIN = 0x6A
    RGB444 = 0x8C
    RESERVED_B0 = 0xB0


COM7_RESET = 0x80
#: Fast steps of any size. Its three lowest bits switch the automatic controls on.
COM8_MANUAL = 0xC0
#: Y comes first. After a reset it comes second, so this value also shows that there was none.
TSLB_YUYV = 0x04

#: After a reset, in this order. The clock's dividers stay as they are, so PCLK is XCLK.
VGA_YUYV = {
    Reg.TSLB: TSLB_YUYV,
    Reg.COM7: 0x00,  # VGA, YUV
    Reg.RGB444: 0x00,
    Reg.COM15: 0xC0,  # The whole range, 0 to 255
    Reg.COM3: 0x00,  # No scaling
    Reg.COM14: 0x00,
    Reg.COM10: 0x00,  # HREF and VSYNC are active high, and PCLK never stops
    Reg.HSTART: 0x13,  # Columns 158 to 14, modulo 784
    Reg.HSTOP: 0x01,
    Reg.HREF: 0xB6,
    Reg.VSTART: 0x02,  # Rows 10 to 490
    Reg.VSTOP: 0x7A,
    Reg.VREF: 0x0A,
    Reg.COM11: 0x02,  # No night mode, which would lower the frame rate
    Reg.COM13: 0xC0,  # Gamma
    Reg.COM9: 0x18,  # Automatic gain stops at 4×
    Reg.COM16: 0x08,  # White balance, but no sharpening or denoising that adapts to the scene
    Reg.EDGE: 0x00,
    Reg.DNSTH: 0x00,
    Reg.RESERVED_B0: 0x84,
    Reg.COM8: COM8_MANUAL,
}

#: Where each control's bits are: the register, and their range within the control.
CONTROLS = {
    "exposure": [(Reg.COM1, slice(0, 2)), (Reg.AECH, slice(2, 10)), (Reg.AECHH, slice(10, 16))],
    "gain": [(Reg.GAIN, slice(0, 8))],
    "red": [(Reg.RED, slice(0, 8))],
    "green": [(Reg.GGAIN, slice(0, 8))],
    "blue": [(Reg.BLUE, slice(0, 8))],
}
#: Where the automatic controls start from.
STARTING_VALUES = {"exposure": 0x100, "gain": 0x00, "red": 0x60, "green": 0x40, "blue": 0x40}
