"""Seeded mutants of the generated Verilog, each put through the regression's checks.

    python -m benchmarks.mutation [--count N] [--seed N] [--cores NAME...]

The exit status is 1 if fewer than 95% are caught, or if a survivor is neither proved equivalent
nor explained in `equivalent_mutants.toml`.
"""

import argparse
import sys
import tomllib
from collections import Counter
from pathlib import Path

from sim.mutants import sample
from sim.mutation import CHECKS, is_proved_equivalent, population, trials

LEAST_CAUGHT = 0.95


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cores", nargs="+", choices=CHECKS, default=list(CHECKS))
    arguments = parser.parse_args()
    reasons = tomllib.loads(Path(__file__).with_name("equivalent_mutants.toml").read_text())

    everyone = population()
    drawn = sample(everyone, arguments.count, arguments.seed)
    chosen = [mutant for mutant in drawn if mutant.home in arguments.cores]
    catchers = {}
    for home, checks in CHECKS.items():
        mutants = [mutant for mutant in chosen if mutant.home == home]
        for mutant, check in trials(home, mutants, checks) if mutants else ():
            catchers[mutant] = check
            print(f"{check or 'SURVIVED':10} {mutant}", flush=True)

    survivors = [mutant for mutant, check in catchers.items() if check is None]
    caught = len(chosen) - len(survivors)
    print(f"\n{caught} of {len(chosen)} caught, in a sample from {len(everyone):,} mutants")
    for check, count in Counter(filter(None, catchers.values())).most_common():
        print(f"{count:>6}  first by {check}")
    for mutant in survivors:
        if is_proved_equivalent(mutant):
            reasons[str(mutant)] = "Proved equivalent."
        print(
            f"\n{mutant}\n  {reasons.get(str(mutant), 'UNEXPLAINED: it needs a test or a reason')}"
        )
    is_explained = all(str(mutant) in reasons for mutant in survivors)
    return int(caught < LEAST_CAUGHT * len(chosen) or not is_explained)


if __name__ == "__main__":
    sys.exit(main())
