"""The cocotbext-axi regression. The tests themselves are in `benches/`."""

import pytest

from ace_hw.cosim.designs import generated
from ace_hw.cosim.simulators import Design
from ace_hw.gateware import FixedCore
from ace_hw.gateware.memories.ram import VerilogTarget
from ace_hw.gateware.memories.table_files import table_files
from ace_hw.gateware.verilog import core_verilog
from ace_hw.model.untrained import random_model

from .architectures import COMPACT, MAX_WIDTH, WEDGED
from .regression import BENCHES, run_benches


@pytest.mark.parametrize("bench", BENCHES)
def test_core(bench):
    model = random_model(COMPACT, 0)
    assert run_benches([bench], generated(model, MAX_WIDTH).design, model, MAX_WIDTH)


def test_no_undefined_value_comes_out_of_faulty_frames_on_icarus():
    model = random_model(COMPACT, 0)
    design, only = generated(model, MAX_WIDTH).design, "joining|random_damage|tuser_restarts"
    assert len(run_benches(["faults", "line_scan"], design, model, MAX_WIDTH, "icarus", only)) == 3


def test_fixed_core_on_icarus():
    model, max_width = random_model(WEDGED, 0), 14
    verilog = core_verilog(FixedCore(model, max_width=max_width), VerilogTarget(table_files=True))
    design = Design(verilog, files=table_files(model))
    assert run_benches(["fixed"], design, model, max_width, "icarus")
