"""Puts mutants through the regression's own checks, cheapest first."""

from collections.abc import Iterator, Sequence

from ace_hw.cosim.simulators import Design
from ace_hw.errors import CheckError
from ace_hw.model.model import Model
from ace_hw.model.untrained import random_model

from .architectures import BUILDS, Build
from .campaign import REGRESSION_PIXELS, campaign
from .formal.equivalence import is_equivalent
from .mutants import Mutant, Switchable, all_mutants
from .regression import BENCHED, BENCHES, run_benches

#: What the regression runs on each build that has mutants.
CHECKS = {
    "wedged": ("campaign",),
    "compact": ("campaign", "benches"),
    "coloured4": ("campaign", "edges", "benches"),
}


def _subject(home: str) -> tuple[Model, Design]:
    model = random_model(BUILDS[home].architecture, 0)
    return model, BUILDS[home].subject(model).design


def mutants_of(home: str) -> list[Mutant]:
    return all_mutants(_subject(home)[1].verilog, home)


def population() -> list[Mutant]:
    """Every mutant of the cores that the benches use, and of the one stage that those lack."""
    wedge = [mutant for mutant in mutants_of("wedged") if mutant.module == "ace_core_wedge"]
    return [mutant for home in BENCHED for mutant in mutants_of(home)] + wedge


def is_proved_equivalent(mutant: Mutant) -> bool:
    return is_equivalent(_subject(mutant.home)[1].verilog, mutant)


def _first_to_fail(checks: Sequence[str], design: Design, model: Model, build: Build) -> str | None:
    for check in checks:
        try:
            if check == "benches":
                run_benches(BENCHES, design, model, build)
                continue
            with campaign(design, model, build, seed=0) as core:
                core.wandering_edges() if check == "edges" else core.run(REGRESSION_PIXELS)
        except AssertionError:
            return check
        except CheckError as error:
            # A tool that breaks has caught nothing.
            if not str(error).startswith("cocotb: "):
                raise
            return check
    return None


def trials(
    home: str, mutants: Sequence[Mutant], checks: Sequence[str]
) -> Iterator[tuple[Mutant, str | None]]:
    """Each mutant, with the check that caught it. With no mutant on, the same build must pass."""
    model, design = _subject(home)
    switchable = Switchable(design, mutants)
    if check := _first_to_fail(checks, switchable.design(None), model, BUILDS[home]):
        raise CheckError(f"the check {check!r} fails with no mutant")
    for mutant in mutants:
        yield mutant, _first_to_fail(checks, switchable.design(mutant), model, BUILDS[home])
