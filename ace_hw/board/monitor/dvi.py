"""DVI, which any HDMI monitor takes: three lanes of TMDS, and a clock."""

from amaranth import Cat, DomainRenamer, Module, Mux, Signal, Value, signed
from amaranth.lib import cdc, data
from amaranth.lib.wiring import In, Out

from ...gateware.stage import Block, delayed

#: What a monitor is sent for each pixel. The syncs are levels on the wire.
SIGNAL_LAYOUT = data.StructLayout(
    {"blue": 8, "green": 8, "red": 8, "is_visible": 1, "hsync": 1, "vsync": 1}
)
#: Blue, green, red and the clock.
LANES = 4
_SYMBOL_BITS = 10
_CONTROL_SYMBOLS = 0b1101010100, 0b0010101011, 0b0101010100, 0b1010101011
_CLOCK_SYMBOL = 0b0000011111


class TmdsEncoder(Block):
    """A byte as ten bits with few transitions, and as many ones as zeros in the long run."""

    def __init__(self) -> None:
        super().__init__(
            {"byte": In(8), "control": In(2), "is_visible": In(1), "symbol": Out(_SYMBOL_BITS)}
        )

    def elaborate(self, platform: object) -> Module:
        m, byte = Module(), self.byte
        uses_xnor = sum(byte) + ~byte[0] > 4
        chain = [byte[0]]
        for bit in byte[1:]:
            chain.append(chain[-1] ^ bit ^ uses_xnor)
        word, uses_xor = delayed(m, Cat(chain), "word"), delayed(m, ~uses_xnor, "uses_xor")
        control = delayed(m, self.control, "control")

        # Both count ones less zeros, halved: of the word, and of all that the line has sent.
        excess, balance = Value.cast(sum(word) - 4), Signal(signed(5))
        is_free = (balance == 0) | (excess == 0)
        inverts = Mux(is_free, ~uses_xor, balance[-1] == excess[-1])
        with m.If(delayed(m, self.is_visible, "is_visible")):
            m.d.sync += self.symbol.eq(Cat(Mux(inverts, ~word, word), uses_xor, inverts))
            m.d.sync += balance.eq(balance + Mux(inverts, -excess, excess) + uses_xor + inverts - 1)
        with m.Else():
            m.d.sync += balance.eq(0)
            for code, symbol in enumerate(_CONTROL_SYMBOLS):
                with m.If(control == code):
                    m.d.sync += self.symbol.eq(symbol)
        return m


class Dvi(Block):
    """`signal` and `reset` are in the domain "pixel". `tmds` is in "shift", which is locked to five
    times its rate, at any phase. It has two bits of each lane, the earlier one lower.
    """

    def __init__(self) -> None:
        super().__init__({"signal": In(SIGNAL_LAYOUT), "reset": In(1), "tmds": Out(2 * LANES)})

    def elaborate(self, platform: object) -> Module:
        m, signal, symbols = Module(), self.signal, []
        for colour in "blue", "green", "red":
            m.submodules[colour] = encoder = DomainRenamer("pixel")(TmdsEncoder())
            m.d.comb += [encoder.byte.eq(signal[colour]), encoder.is_visible.eq(signal.is_visible)]
            if colour == "blue":
                m.d.comb += encoder.control.eq(Cat(signal.hsync, signal.vsync))
            symbols.append(encoder.symbol)

        # The end of the reset marks an edge of the pixel clock. It is seen two or three cycles
        # later, and symbols are taken at that time ever after, midway between their changes.
        is_held, turn = Signal(), Signal(_SYMBOL_BITS // 2)
        m.submodules.phase = cdc.FFSynchronizer(self.reset, is_held, o_domain="shift", init=1)
        m.d.shift += turn.eq(Mux(is_held, 1, turn.rotate_left(1)))
        for lane, symbol in enumerate([*symbols, _CLOCK_SYMBOL]):
            bits = Signal(_SYMBOL_BITS, name=f"lane{lane}")
            m.d.shift += bits.eq(Mux(turn[0], symbol, bits >> 2))
            m.d.comb += self.tmds.word_select(lane, 2).eq(bits)
        return m
