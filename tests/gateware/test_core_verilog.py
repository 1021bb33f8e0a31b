"""`ace_core.v` as it is exported: short, clean, and with all that was released."""

import json
import re
import subprocess
from functools import cache
from pathlib import Path

import pytest

from ace_hw.architecture import DEFAULT_PRESET, PRESETS
from ace_hw.cosim.simulators import verilator_root
from ace_hw.fpga.export import export_files
from ace_hw.gateware.shell.registers import REGISTERS, implemented_bits
from ace_hw.model.untrained import random_model
from tests.gateware import released
from tests.hardware import SMALL, SMALL_LINE, needs_verilator

RTL = Path(__file__).parents[2] / "rtl"
RELEASED = json.loads((Path(__file__).parent / "data/released.json").read_text())


@cache
def exported(preset, fixed=False):
    design = random_model(PRESETS[preset], 0) if fixed else PRESETS[preset]
    return export_files(design, max_width=1920, fixed=fixed)


@pytest.mark.parametrize("preset", RELEASED["presets"])
def test_a_released_core_has_the_same_ports_and_keeps_its_registers(preset):
    files, then = exported(preset), RELEASED["presets"][preset]
    assert released.ports(files["ace_core.v"]) == RELEASED["ports"]
    assert not then["defines"].items() - released.defines(files["ace_core.h"]).items()
    now = released.registers(REGISTERS, implemented_bits(PRESETS[preset]))
    assert not then["registers"].items() - now.items()


@pytest.mark.parametrize("preset", RELEASED["fixed ports"])
def test_a_released_fixed_core_has_the_same_ports(preset):
    verilog = exported(preset, fixed=True)["ace_core.v"]
    assert released.ports(verilog) == RELEASED["fixed ports"][preset]


def test_it_has_no_copies_constant_sums_or_docstrings():
    verilog = exported("inspect")["ace_core.v"]
    bodies = re.findall(r"^module \w+ (.*?)^endmodule", verilog, re.MULTILINE | re.DOTALL)
    assert len(set(bodies)) == len(bodies) > 50
    assert not re.search(r"\d'[bdh]\w+ (==|!=|[-+&|^]) \d+'", verilog)
    assert not re.search(r"//.*`", verilog)


def assert_lint_is_clean(folder, verilog):
    (folder / "ace_core.v").write_text(verilog)
    root = verilator_root()
    options = "--lint-only", "-Wall", "--language", "1364-2005"
    lint = subprocess.run(
        [root / "bin/verilator_bin", *options, "ace_core.v"],
        cwd=folder,
        env={"VERILATOR_ROOT": str(root)},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert (lint.returncode, lint.stderr) == (0, "")
    for waiver in re.findall(r"lint_off (\w+)", verilog):
        assert re.search(rf"^//   {waiver} +\w", verilog, re.MULTILINE)


@needs_verilator
@pytest.mark.parametrize("preset, fixed", [*((name, False) for name in PRESETS), ("tiny", True)])
def test_lint_is_clean(tmp_path, preset, fixed):
    files = exported(preset, fixed=True) if fixed else exported(preset)
    assert_lint_is_clean(tmp_path, files["ace_core.v"])


@needs_verilator
@pytest.mark.parametrize("architecture, lanes", [(SMALL, 4), (SMALL_LINE, 2)])
def test_lint_is_clean_with_lanes(tmp_path, architecture, lanes):
    files = export_files(random_model(architecture, 0), max_width=1920, pixels_per_clock=lanes)
    assert_lint_is_clean(tmp_path, files["ace_core.v"])


def test_rtl_folder_is_not_stale():
    kept = {path.name: path.read_text() for path in RTL.iterdir()}
    is_fresh = kept == exported(DEFAULT_PRESET)
    assert is_fresh, "run `make rtl`"
    assert ".hex" not in kept["ace_core.v"]
