import operator
import random
import re

import pytest
from amaranth import Array, Cat, ClockDomain, ClockSignal, Const, Module, Mux, Signal, Value, signed
from amaranth.back import rtlil
from amaranth.lib import data, wiring
from amaranth.lib.wiring import In, Out

from ace_hw.errors import CheckError
from ace_hw.fpga import toolchain
from ace_hw.gateware.verilog import convert

OPERATORS = ["add", "sub", "and_", "or_", "xor", "eq", "ne", "lt", "le", "gt", "ge"]


class Step(wiring.Component):
    """Two of these differ only in constants, and every name in it is a keyword."""

    input: In(4)
    output: Out(4)

    def __init__(self, limit):
        super().__init__()
        self.limit = limit

    def elaborate(self, platform):
        m, count = Module(), Signal(4, init=self.limit, name="reg")
        with m.If(self.input == self.limit):
            m.d.sync += count.eq(count + 1)
        m.d.comb += self.output.eq(count)
        return m


class Tangle(wiring.Component):
    """Random expressions and statements, of every kind that the writer knows."""

    a: In(5)
    b: In(signed(4))
    c: In(1)
    wires: Out(360)
    chosen: Out(24)
    registers: Out(60)

    def __init__(self, seed):
        super().__init__()
        self.seed = seed

    def elaborate(self, platform):
        m, rng = Module(), random.Random(self.seed)
        layout = data.StructLayout({"low": signed(3), "high": data.ArrayLayout(2, 2)})
        record, copy, undriven = Signal(layout, init={"low": -2}), Signal(3), Signal(2, init=2)
        m.submodules.table, m.submodules.cell = first, second = Step(3), Step(9)
        m.d.comb += [copy.eq(self.a[1:4]), first.input.eq(self.a + 1), second.input.eq(copy)]
        leaves = [self.a, self.b, self.c, record.low, record.high[1], record.as_value()]
        leaves += [copy, undriven, first.output, second.output]

        def value(depth):
            if depth == 0:
                constant = Const(rng.choice([0, 1, -1, 31, rng.randrange(-9, 9)]))
                return rng.choice(leaves) if rng.random() < 0.7 else constant
            x, y, amount = value(depth - 1), value(rng.randrange(depth)), value(0).as_unsigned()[:2]
            low = rng.randrange(len(x))
            choices = [getattr(operator, name)(x, y) for name in OPERATORS]
            choices += [~x, -x, x.any(), x.all(), x.xor(), x.as_signed(), x.as_unsigned(), x[low:]]
            choices += [x[low], Cat(x, y), Mux(y, x, value(0)), x << amount, x >> amount]
            choices += [
                x.as_unsigned().word_select(amount, 2),
                Value.cast(Array([x, y, self.b])[amount]),
            ]
            return rng.choice(choices)

        for index in range(len(self.wires) // 6):
            m.d.comb += self.wires.word_select(index, 6).eq(value(3))
        for index in range(len(self.chosen) // 6):
            word = self.chosen.word_select(index, 6)
            m.d.comb += word[1:].eq(value(1))
            with m.Switch(self.a[:3]):
                with m.Case(2, "1-1"):
                    m.d.comb += Cat(word[4:], word[:2]).eq(value(1))
                with m.Default(), m.If(value(1).bool()):
                    m.d.comb += word.eq(value(1))
        for index in range(len(self.registers) // 6):
            target = rng.choice([record.as_value(), record.low, record.as_value()[2:6]])
            with m.If(value(1).bool()):
                m.d.sync += target.eq(value(2))
            with m.Elif(value(1).bool()):
                with m.If(value(1).bool()):
                    m.d.sync += self.registers.word_select(index, 6).eq(value(2))
            with m.Else():
                m.d.sync += self.registers.word_select(index, 6).eq(value(2))
        return m


def prove_same(folder, verilog, seed):
    tangle, top, clk = Tangle(seed), Module(), Signal()
    top.domains.sync = ClockDomain("sync", reset_less=True)
    top.submodules.tangle = tangle
    top.d.comb += ClockSignal().eq(clk)
    ports = [clk, tangle.a, tangle.b, tangle.c, tangle.wires, tangle.chosen, tangle.registers]
    (folder / "theirs.il").write_text(rtlil.convert(top, name="theirs", ports=ports))
    (folder / "ours.v").write_text(verilog)
    script = (
        "read_verilog ours.v; hierarchy; read_rtlil theirs.il; proc; miter -equiv -flatten "
        "-make_assert theirs ours both; hierarchy -top both; flatten; "
        "sat -verify -prove-asserts -seq 4 both"
    )
    return toolchain.run("yosys", "-p", script, folder=folder)


@pytest.mark.parametrize("seed", range(4))
def test_the_writer_means_what_amaranths_own_back_end_means(tmp_path, seed):
    verilog = convert(Tangle(seed), name="ours", platform=None)
    assert "SUCCESS" in prove_same(tmp_path, verilog, seed)


def test_that_proof_can_fail(tmp_path):
    verilog = convert(Tangle(0), name="ours", platform=None)
    with pytest.raises(CheckError, match="proof did fail"):
        prove_same(tmp_path, verilog.replace(" + ", " - "), 0)


def test_components_that_differ_only_in_constants_share_a_module():
    verilog = convert(Tangle(0), name="ours", platform=None)
    assert re.findall(r"^module (\w+)", verilog, re.MULTILINE) == ["ours", "ours_step"]
    assert "ours_step #(.INITIAL_OUTPUT_(4'd9), .WANTED_INPUT_(4'd9)) cell_ (" in verilog


def test_what_the_writer_does_not_know_is_refused():
    class Multiplier(wiring.Component):
        a: In(4)
        square: Out(8)

        def elaborate(self, platform):
            m = Module()
            m.d.comb += self.square.eq(self.a * self.a)
            return m

    with pytest.raises(NotImplementedError):
        convert(Multiplier(), name="top", platform=None)
