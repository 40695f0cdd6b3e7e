"""Compares a run with the NAME.expected.json that stands beside each model of tests/acceptance."""
import json

from harness import solve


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
