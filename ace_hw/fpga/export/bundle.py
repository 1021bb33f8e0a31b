"""The files of an export. The same arguments always give the same bytes."""

from typing import Any

import jinja2

from ...architecture import Architecture
from ...cosim.designs import dp16kd_model
from ...cosim.script import frame_beats
from ...cosim.stimulus import expectation, frame_settings, patience, probes
from ...errors import InputError
from ...gateware import Core, FixedCore
from ...gateware.memories.ram import MemoryForm, VerilogTarget
from ...gateware.memories.table_files import table_files
from ...gateware.shell.registers import IDENTITY, REGISTERS, model_values, table_entries
from ...gateware.verilog import core_verilog
from ...model.model import Array, Model

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)


def export_files(
    design: Model | Architecture,
    *,
    max_width: int,
    fixed: bool = False,
    memory: MemoryForm = "portable",
) -> dict[str, str]:
    """Each file's name and text. An architecture alone gives an empty core, and no bench."""
    model = design if isinstance(design, Model) else None
    if fixed and model is None:
        raise InputError("a core with fixed tables needs a model")
    core = (
        FixedCore(model, max_width=max_width)
        if fixed and model
        else Core(design, max_width=max_width)
    )
    files = {"ace_core.v": core_verilog(core, VerilogTarget(memory, table_files=model is not None))}
    facts: dict[str, Any] = {
        "fingerprint": core.architecture.fingerprint,
        "identity": IDENTITY,
        "max_width": max_width,
        "fixed": fixed,
        "memory": memory,
        "has_model": model is not None,
        "registers": REGISTERS,
        "tables": table_entries(core.architecture),
        "score_fraction_bits": core.architecture.score_fraction_bits,
    }
    rendered = ["ace_core.core"] if fixed else ["ace_core.core", "ace_core.h"]
    if model is not None:
        vectors, bench = _vectors(model, max_width)
        files |= table_files(model) | vectors
        facts |= bench | {"settings": model_values(model.settings)}
        facts["words"] = {t.name: t.words(model.tables()[t.name]).tolist() for t in facts["tables"]}
        rendered += ["ace_core_tb.v"] if fixed else ["ace_core_tb.v", "ace_model.h"]
        if memory == "ecp5":
            files["dp16kd_sim.v"] = dp16kd_model()
    return files | {name: _TEMPLATES.get_template(f"{name}.j2").render(facts) for name in rendered}


def _vectors(model: Model, max_width: int) -> tuple[dict[str, str], dict[str, Any]]:
    """One made-up frame, and what the golden model makes of it."""
    frame = probes(model.architecture, max_width, seed=0, thorough=False)[0]
    expected = expectation(model, frame)

    def lines(values: Array) -> str:
        return "".join(f"{beat:05x}\n" for beat in frame_beats(values).tolist())

    bench = {
        "pixels": frame.pixels.size,
        "patience": patience(model.architecture, frame.pixels.shape[1]),
        "frame": {n: v for n, v in frame_settings(model, frame).items() if n != "mode"},
        "verdict": {name: word for name, word in expected.registers.items() if name != "status"},
    }
    return {"golden_in.hex": lines(frame.pixels), "golden_out.hex": lines(expected.values)}, bench
