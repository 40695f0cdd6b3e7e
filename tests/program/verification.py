"""Prints docs/verification.md. Usage: verification.py PROGRAM"""
import os
import sys

import closed_forms
from acceptance import errors, expectation
from harness import ACCEPTANCE

INTRODUCTION = """# Verification

`make verification` writes this page from a run of the program. `make test` asserts the same comparisons, and also:

- on seeded random 3D frames that mix every member feature, in first and second order, that cutting a member in two,
  reversing one, or turning the model about Z changes no force, deflection or rotation;
- the same, with equilibrium and reciprocity, for every load type, release, shear strain, offset, end spring and
  orientation crossed with one another;
- that Cross's method, which shares no mechanics with the solver, agrees with it on random plane frames;
- the benchmark building's displacements and 12 frequencies against OpenSees, and the design rules against their
  worked examples.

## Closed forms

In kN and m. Unless a problem says otherwise, EA = 2e6, EI = 1e4 and GAv = 8e4. Errors are relative.
"""

MODELS = """
## Models

These are in `tests/acceptance/`. The error is the worst of all the values compared, as a share of the largest value of
its kind. The Guelma tables are printed to two decimals, which sets their error.

| Model | Reference | Values | Error | Allowed |
|---|---|---:|---:|---:|"""


def shown(error):
    return "< 1e-12" if error < 1e-12 else f"{error:.0e}"


def main():
    os.environ["PORTIQUE"] = sys.argv[1]
    print(INTRODUCTION)
    print("| Feature and problem | Quantity | Reference | Result | Error |\n|---|---|---:|---:|---:|")
    for check in closed_forms.CHECKS:
        feature, problem = check.__doc__.split(". ", 1)
        heading = f"**{feature}.** {problem}"
        for what, reference, result, _ in check():
            print(f"| {heading} | {what} | {reference:.7g} | {result:.7g} | {shown(abs(result / reference - 1))} |")
            heading = ""
    print(MODELS)
    for case in sorted(ACCEPTANCE.glob("*.yaml")):
        spec = expectation(case)
        if "expect" in spec:
            found = errors(case)
            print(f"| {case.stem} | {spec['source']} | {len(found)} | {shown(max(found)[0])} | {spec['tolerance']:g} |")


if __name__ == "__main__":
    main()
