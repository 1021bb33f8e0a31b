"""What a machine with no wheels of cocotb and Verilator, such as a Raspberry Pi, is left with."""

import importlib.metadata
import platform
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from ace_hw import MissingToolError
from ace_hw.cli import main
from ace_hw.tools import require_package
from tests.weave import write_dataset

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
WITHOUT_EXTRAS = """
import sys
sys.modules |= dict.fromkeys(["cocotb", "cocotb_tools", "verilator", "find_libpython", "av"])
from ace_hw.cli import main
for command in (
    "train . -o m.npz --preset paper --layers 2 --bits 3 --hist-bits 3",
    "score m.npz test -o out",
    "evaluate m.npz .",
    "doctor",
):
    assert main(command.split()) == 0, command
"""


def installed_on(system, machine):
    environment = {"sys_platform": system, "platform_machine": machine}
    wanted = map(Requirement, PROJECT["dependencies"])
    return {each.name for each in wanted if not each.marker or each.marker.evaluate(environment)}


def test_simulators_are_installed_just_where_they_have_wheels():
    everything = installed_on("linux", "x86_64")
    assert everything - installed_on("linux", "aarch64") == {"cocotb", "verilator"}
    assert everything - installed_on("darwin", "arm64") == {"verilator"}


def test_training_and_scoring_import_no_simulator_and_no_pyav(tmp_path):
    subprocess.run([sys.executable, "-c", WITHOUT_EXTRAS], cwd=write_dataset(tmp_path), check=True)


def test_doctor_and_errors_say_how_to_compile_the_simulators(monkeypatch, capsys):
    def version(name):
        raise importlib.metadata.PackageNotFoundError(name)

    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(platform, "machine", lambda: "aarch64")
    monkeypatch.setattr(importlib.metadata, "version", version)
    monkeypatch.setitem(sys.modules, "cocotb", None)
    assert main(["doctor"]) == 0
    assert "On aarch64, pip has to compile verilator and cocotb" in capsys.readouterr().out
    with pytest.raises(MissingToolError, match=r"apt install .*python3-dev && pip install cocotb"):
        require_package("cocotb")
