"""Compares a run with the NAME.expected.json that stands beside each model of tests/acceptance."""
import json
import re

from harness import solve

STATUSES = ["pass", "not_checked", "fail"]


def expectation(case):
    return json.loads(case.with_suffix(".expected.json").read_text())


def pairs(expected, actual, path=()):
    """Each expected number, with the computed one and the keys that lead to it."""
    if isinstance(expected, dict):
        for key in expected:
            yield from pairs(expected[key], actual[key], path + (key,))
    elif isinstance(expected, list):
        for index, item in enumerate(expected):
            yield from pairs(item, actual[index], path + (index,))
    elif expected is not None:
        yield path, expected, actual


def family(path):
    """Numbers of one family are in one unit, and their errors are taken against the largest of them."""
    if path[0] != "results":
        return path[:2] if "mass_ratios" in path else path
    if path[2] != "members":
        return path[:3] + ("angular" if path[-1] >= 3 else "linear",)
    quantity = path[5] if path[4] == "extremes" else path[4]
    return path[:3] + ("place" if str(path[-1]).startswith("x_") else quantity in ("T", "My", "Mz"),)


def errors(case):
    """The relative error of every expected number, with its keys."""
    spec = expectation(case)
    found = list(pairs(spec["expect"], solve(case, "--stations", spec.get("stations", 11))))
    largest = {}
    for path, expected, _ in found:
        largest[family(path)] = max(largest.get(family(path), 0), abs(expected))
    return [(abs(actual - expected) / (largest[family(path)] or 1), str(path)) for path, expected, actual in found]


def departures(verdict, checks):
    """How the checks depart from one entry of `verdicts`, in words; nothing if they agree with it.

    `of` selects checks, by a regular expression for each key. `is` lists what the worst of their statuses may be, or
    "absent". `ratio`, and each symbol of `values`, give a range for the largest magnitude among them.
    """
    selected = checks
    for key, pattern in verdict["of"].items():
        selected = [check for check in selected if re.fullmatch(pattern, str(check.get(key, "")))]
    worst = max((check["status"] for check in selected), key=STATUSES.index, default="absent")
    if worst not in verdict["is"]:
        yield f"{verdict['of']} is {worst}, not {' or '.join(verdict['is'])}"
    numbers = [check.get("values", {}) | {"ratio": check.get("ratio")} for check in selected]
    ranges = verdict.get("values", {}) | ({"ratio": verdict["ratio"]} if "ratio" in verdict else {})
    for symbol, (low, high) in ranges.items():
        sizes = [abs(some[symbol]) for some in numbers if some.get(symbol) is not None]
        if not sizes or not low <= max(sizes) <= high:
            yield f"{verdict['of']} has {symbol} = {max(sizes, default=None)}, not {low} to {high}"
