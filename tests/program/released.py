"""Observes the interface of the program. Run as a script, it records what it sees in the folder that it is given.

An observation is a dictionary from a subject, such as a JSON object or an HDF5 dataset, to a set of facts about it.
"""
import csv
import json
import re
import sys
import tempfile
import zipfile
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

import h5py

from harness import ROOT, portique

RELEASED = ROOT / "tests" / "released"
MODELS = RELEASED / "models"
RUNS = ("analyses", "beam", "building", "pads", "piles", "post", "steel", "strips")
SHOWN = {"building": ("reactions", "displacements", "member col-B1.1", "modes", "storeys", "checks", "beam_steel",
                      "bar_schedule", "quantities", "footings"),
         "steel": ("failures", "steel_take_off", "steel_total")}

# The objects whose keys are the user's names, or symbols that are held apart.
NAMED = re.compile(r"""run\.(results|combinations|buckling|moving_loads|time_histories) | size\.groups
    | run\.(results\.\*|envelopes|moving_loads\.\*|time_histories\.\*)\.(members|displacements|reactions)
    | .*\.(shapes\[\]|inputs) | run\..*\.(lengths|influence|probes|factors|results|values) | calc\.(values|choices)""",
                   re.VERBOSE)
# The lists whose length is part of their meaning, and the texts that a program compares with known words.
FIXED = re.compile(r".*(\.(displacements|reactions)\.\*(\.\w+)?|shapes\[\]\.\*|\.(forces|centroid)"
                   r"|equilibrium\.\w+|piers.*\.(top|bottom))")
WORDS = re.compile(r".*(\.(method|place|quantity|limit_state|applies_to|code|verdict|origin|side)|weights\[\]\.source)"
                   r"|(run\.checks\[\]|calc|size|.*equilibrium)\.status")
# The objects that are alike for every force, displacement or direction.
ALIKE = re.compile(r"\.(N|V[yz]|T|M[yz]|[fmup][xyz]|[xy])$")


def output(*arguments, statuses=(0,)):
    done = portique(*arguments)
    if done.returncode not in statuses:
        raise AssertionError(f"{' '.join(map(str, arguments))}: exit status {done.returncode}: {done.stderr}")
    return done.stdout


def kind(value):
    if isinstance(value, list):
        kinds = {kind(item) for item in value} - {"null"}
        return f"[{' or '.join(sorted(kinds))}]"
    return {dict: "object", str: "text", bool: "flag", int: "number", float: "number", type(None): "null"}[type(value)]


class Keys:
    """The keys of JSON documents, by the path of their object."""

    def __init__(self):
        self.facts, self.always = defaultdict(set), {}

    def add(self, path, value):
        if isinstance(value, list):
            for item in value:
                if isinstance(item, (dict, list)):
                    self.add(path + "[]", item)
        elif isinstance(value, dict):
            named = NAMED.fullmatch(path)
            if not named:
                self.always[path] = self.always.get(path, set(value)) & set(value)
            for key, item in value.items():
                key = "*" if named else key
                inner, found = f"{path}.{key}", kind(item)
                if found == "[number]" and FIXED.fullmatch(inner):
                    found = f"[{len(item)} numbers]"
                if found != "[]":
                    self.facts[path].add(f"{key} {found}")
                if found == "text" and item and WORDS.fullmatch(inner):
                    self.facts[inner + " may be"].add(item)
                self.add(ALIKE.sub(".each", inner), item)

    def observation(self):
        return self.facts | {path + " always has": keys for path, keys in self.always.items() if keys}


def stored_kind(dtype):
    if h5py.check_string_dtype(dtype):
        return "text"
    return f"compound of {' '.join(dtype.names)}" if dtype.names else {"f": "real", "i": "integer"}[dtype.kind]


def add_layout(facts, file):
    def visit(name, item):
        name = "/" + re.sub(r"/\d+\b", "/*", name)
        if symbol := re.match(r"/checks/values/([^/]+)", name):
            name = name.replace(symbol[0], "/checks/values/*")
        if isinstance(item, h5py.Dataset):
            facts[name].add(f"{stored_kind(item.dtype)} of rank {item.ndim}")
        for key in item.attrs:
            attribute, value = item.attrs.get_id(key), item.attrs[key]
            meaning = key in ("axes", "indexes", "format") or key == "unit" and not symbol
            facts[name].add(f"@{key} = {value}" if meaning else f"@{key} {stored_kind(attribute.dtype)}")

    visit("", file)
    file.visititems(visit)
    facts["/results/kinds may be"] |= set(file["results/kinds"].asstr())


def numbered(headings):
    return {f"{place:02} {heading}" for place, heading in enumerate(headings, 1)}


def first_row(text):
    return numbered(next(csv.reader(text.lstrip("\ufeff").splitlines())))


def sheets(workbook):
    """The headings of each sheet, by its name."""
    with zipfile.ZipFile(workbook) as parts:
        book = ElementTree.fromstring(parts.read("xl/workbook.xml"))
        names = [sheet.get("name") for sheet in book.iterfind(".//{*}sheet")]
        shared = []
        if "xl/sharedStrings.xml" in parts.namelist():
            shared = ["".join(item.itertext()) for item in ElementTree.fromstring(parts.read("xl/sharedStrings.xml"))]
        for number, name in enumerate(names, 1):
            row = ElementTree.fromstring(parts.read(f"xl/worksheets/sheet{number}.xml")).find(".//{*}row")
            texts = [("".join(cell.itertext()), cell.get("t")) for cell in row]
            yield name, numbered(shared[int(text)] if held == "s" else text for text, held in texts)


def observe_runs(folder):
    keys, layout, rules, tables = Keys(), defaultdict(set), defaultdict(set), {}
    for name in RUNS:
        results = folder / name / "results.h5"
        data = json.loads(output("run", MODELS / f"{name}.yaml", "-o", results.parent, "--no-report", "--stations", 4,
                                 "--threads", 1, "--json", "-"))
        keys.add("run", data)
        with h5py.File(results) as file:
            add_layout(layout, file)
            for symbol in file["checks/values"]:
                layout["/checks/values/* may be"].add(symbol)
        # An entry that only says what was not checked goes away once that is checked.
        for check in data["checks"]:
            if check["status"] != "not_checked" or check.get("values"):
                rules[f"{check['code']} {check['rule']}"] |= {"ratio", *check["values"]}
        for table in SHOWN.get(name, ()):
            text = output("show", results, *table.split(), "--csv")
            tables[f"{name}: show {table}"] = first_row(text)
        if name in ("analyses", "building", "steel"):
            output("convert", results, folder / name / "t.csv")
            output("convert", results, folder / name / "t.xlsx")
            written = {file.stem[2:]: first_row(file.read_text()) for file in (folder / name).glob("t-*.csv")}
            workbook = dict(sheets(folder / name / "t.xlsx"))
            # A heading counts only if the CSV file and the workbook both have it.
            for table, headings in written.items():
                tables[f"{name}: convert {table}"] = headings & workbook.get(table, set())
    for source in ("sheet.yaml", "beam.yaml"):
        keys.add("verify", json.loads(output("verify", MODELS / source, "--json", "-", statuses=(0, 1))))
    keys.add("size", json.loads(output("size", MODELS / "joist.yaml", "-o", folder / "sized.yaml", "--json", "-")))
    return {"json": keys.observation(), "hdf5": layout, "rules": rules, "tables": tables}


def observe_calculators():
    keys, facts = Keys(), defaultdict(set)
    for line in (RELEASED / "calls.txt").read_text().splitlines():
        name = line.split()[0]
        done = portique("calc", *line.split(), "--json", "-")
        if done.returncode not in (0, 1):
            raise AssertionError(f"calc {line}: exit status {done.returncode}: {done.stderr}")
        data = json.loads(done.stdout)
        keys.add("calc", data)
        facts["calc exits with"].add(f"{done.returncode} on {data['status']}")
        for part in ("values", "choices"):
            for key, value in data[part].items():
                facts[f"{name} {part}"].add(f"{key} {kind(value)}")
        # A sheet may claim a step by its symbol.
        for step in data["steps"]:
            facts[f"{name} steps"].add(step["symbol"])
    return {"calculators": facts | keys.observation()}


def read(name):
    facts = defaultdict(set)
    for line in (RELEASED / f"{name}.txt").read_text().splitlines():
        subject, found = line.split(" :: ")
        facts[subject] |= set(found.split(" | "))
    return facts


def lines(observation):
    for subject, facts in sorted(observation.items()):
        line = ""
        for fact in sorted(facts):
            if line and len(line) + len(fact) > 117:
                yield line + "\n"
                line = ""
            line = f"{line} | {fact}" if line else f"{subject} :: {fact}"
        yield line + "\n"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for title, seen in (observe_runs(Path(scratch)) | observe_calculators()).items():
            (Path(sys.argv[1]) / f"{title}.txt").write_text("".join(lines(seen)))
