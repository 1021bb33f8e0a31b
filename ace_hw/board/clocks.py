"""PLLs, with dividers that keep every stage inside the data sheet's limits."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product

from amaranth import ClockSignal, Instance, Signal, Value
from amaranth.hdl import IOValue, ValueLike

#: Both families' data sheets allow the phase detector no less. `ecppll` goes down to 3.125.
MIN_DETECTOR_MHZ = 10
_ECP5_VCO_MHZ = 400, 800
_ECP5_OUTPUTS = "CLKOS", "CLKOS2", "CLKOS3"
_ICE40_VCO_MHZ = 533, 1066
#: The iCE40's loop filter has a setting for each band of the phase detector's frequency.
_ICE40_FILTER_EDGES_MHZ = 17, 26, 44, 66, 101


def _loops(reference_mhz: float, vco_mhz: tuple[int, int]) -> Iterator[tuple[int, int]]:
    """Each legal divider of the reference, with each legal multiple of what it leaves."""
    dividers = range(1, int(reference_mhz // MIN_DETECTOR_MHZ) + 1)
    for divider, multiple in product(dividers, range(1, 129)):
        if vco_mhz[0] <= reference_mhz / divider * multiple <= vco_mhz[1]:
            yield divider, multiple


@dataclass(frozen=True)
class Pll:
    """`reference / divider` meets the phase detector, and the oscillator runs at a `multiple`."""

    reference_mhz: float
    divider: int
    multiple: int
    #: For each clock domain, what the oscillator is divided by.
    outputs: Mapping[str, int]

    @property
    def detector_mhz(self) -> float:
        return self.reference_mhz / self.divider

    @property
    def vco_mhz(self) -> float:
        return self.detector_mhz * self.multiple

    @property
    def mhz(self) -> dict[str, float]:
        return {name: round(self.vco_mhz / divisor, 4) for name, divisor in self.outputs.items()}

    def errors(self, wanted: Mapping[str, float]) -> list[float]:
        return [round(abs(self.mhz[name] - mhz), 3) for name, mhz in wanted.items()]


class Ecp5Pll(Pll):
    """CLKOP serves only as feedback, so an output need not be a multiple of the detector's rate."""

    @classmethod
    def nearest(cls, reference_mhz: float, **wanted: float) -> "Ecp5Pll":
        """The first clock counts most. Then a fast detector, and a VCO in mid-range."""

        def tuned(divider: int, multiple: int) -> "Ecp5Pll":
            vco = reference_mhz / divider * multiple
            outputs = {name: max(round(vco / mhz), 1) for name, mhz in wanted.items()}
            return cls(reference_mhz, divider, multiple, outputs)

        return min(
            (tuned(*loop) for loop in _loops(reference_mhz, _ECP5_VCO_MHZ)),
            key=lambda pll: (pll.errors(wanted), pll.divider, abs(pll.vco_mhz - 600)),
        )

    def instance(self, reference: Value | IOValue, locked: Value, reset: ValueLike = 0) -> Instance:
        feedback = Signal()
        clocks = [(ClockSignal(name), divisor) for name, divisor in self.outputs.items()]
        ports = {"CLKOP": (feedback, self.multiple)} | dict(
            zip(_ECP5_OUTPUTS, clocks, strict=False)
        )
        outputs: dict[str, object] = {}
        for port, (clock, divisor) in ports.items():
            outputs |= {
                f"o_{port}": clock,
                f"p_{port}_ENABLE": "ENABLED",
                f"p_{port}_DIV": divisor,
                f"p_{port}_CPHASE": divisor - 1,
                f"p_{port}_FPHASE": 0,
            }
        return Instance(
            "EHXPLLL",
            # The loop filter, as `ecppll` sets it.
            a_ICP_CURRENT="12",
            a_LPF_RESISTOR="8",
            a_MFG_ENABLE_FILTEROPAMP="1",
            a_MFG_GMCREF_SEL="2",
            p_PLLRST_ENA="ENABLED",
            p_FEEDBK_PATH="CLKOP",
            p_CLKI_DIV=self.divider,
            p_CLKFB_DIV=1,
            i_CLKI=reference,
            i_CLKFB=feedback,
            i_RST=reset,
            i_STDBY=0,
            o_LOCK=locked,
            **outputs,
        )


class Ice40Pll(Pll):
    @classmethod
    def nearest(cls, reference_mhz: float, **wanted: float) -> "Ice40Pll":
        (name,) = wanted
        loops = _loops(reference_mhz, _ICE40_VCO_MHZ)
        choices = (
            cls(reference_mhz, *loop, {name: 1 << n}) for loop, n in product(loops, range(1, 7))
        )
        return min(choices, key=lambda pll: pll.errors(wanted))

    def instance(self, reference: Value | IOValue, locked: Value) -> Instance:
        ((name, divisor),) = self.outputs.items()
        return Instance(
            "SB_PLL40_PAD",
            p_FEEDBACK_PATH="SIMPLE",
            p_DIVR=self.divider - 1,
            p_DIVF=self.multiple - 1,
            p_DIVQ=divisor.bit_length() - 1,
            p_FILTER_RANGE=1 + sum(self.detector_mhz >= edge for edge in _ICE40_FILTER_EDGES_MHZ),
            i_PACKAGEPIN=reference,
            i_RESETB=1,
            i_BYPASS=0,
            o_PLLOUTCORE=ClockSignal(name),
            o_LOCK=locked,
        )
