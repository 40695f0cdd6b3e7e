"""The JSON Schema against the reader, which lists the keys or the words it expects when it meets another."""
import json
import re

import jsonschema

from harness import ACCEPTANCE, CASES, ROOT, InFolder, portique

SCHEMA = json.loads((ROOT / "packaging" / "portique.schema.json").read_text("utf-8"))
STRANGE = "zzzzzzzzzzzz"
BASE = {"portique": 1, "materials": {"m": {"type": "concrete", "fc28": "25 MPa", "fe": "400 MPa"}},
        "sections": {"s": {"shape": "rectangle", "b": 0.3, "h": 0.3}},
        "grid": {"x": [0, 4], "y": [0, 4], "storeys": 3}, "cases": {"G": {"nature": "permanent"}},
        "columns": {"section": "s", "material": "m"}, "beams": {"section": "s", "material": "m"}}


def required(schema):
    """Stand-ins for the keys that tell the reader which kind of map this is."""
    return {key: schema["properties"][key].get("enum", [[]] if key == "record" else [1])[0]
            for key in schema.get("required", [])}


def places(schema, wrap, seen):
    """Each map with set keys and each list of words, once, with what puts a value there in a model."""
    if id(schema) in seen:
        return
    seen.add(id(schema))
    if "properties" in schema or "enum" in schema:
        yield schema, wrap
    for other in schema.get("anyOf", []) + [SCHEMA["$defs"][ref[8:]] for ref in [schema.get("$ref")] if ref]:
        yield from places(other, wrap, seen)
    # A selector is read under groups whatever else the model holds.
    for key, inner in sorted(schema.get("properties", {}).items(), key=lambda item: item[0] != "groups"):
        yield from places(inner, lambda value, key=key: wrap(required(schema) | {key: value}), seen)
    if schema.get("additionalProperties"):
        yield from places(schema["additionalProperties"], lambda value: wrap({"n": value}), seen)
    if "items" in schema:
        yield from places(schema["items"], lambda value: wrap([value]), seen)


def merged(base, more):
    both = isinstance(base, dict) and isinstance(more, dict)
    return base | {key: merged(base.get(key), value) for key, value in more.items()} if both else more


class Schema(InFolder):
    def expected(self, model):
        said = portique("check", self.write("m.json", json.dumps(merged(BASE, model))), cwd=self.folder).stderr
        found = re.search(f"'{STRANGE}'.*; expected (.*)", said)
        return set(re.split(", | or ", found[1])) if found else None

    def test_each_map_has_the_readers_keys_and_each_keyword_its_words(self):
        everything = list(places(SCHEMA, lambda value: value, set()))
        words = {str(word).lower() for schema, _ in everything for word in schema.get("enum", [])}
        for schema, wrap in everything:
            model = wrap(STRANGE if "enum" in schema else required(schema) | {STRANGE: 0})
            with self.subTest(model):
                if "enum" in schema:
                    self.assertLessEqual({word.lower() for word in self.expected(model) or []}, words)
                else:
                    # A table of loads is shared among the cases before the keys are read.
                    unread = {"loads"} if schema is SCHEMA else set()
                    self.assertEqual(set(schema["properties"]) - unread, self.expected(model))

    def test_no_key_in_the_readers_sources_is_missing(self):
        known = {key for schema, _ in places(SCHEMA, None, set()) for key in schema.get("properties", {})}
        for source in (ROOT / "io" / "yaml").glob("read*.cpp"):
            lists = re.findall(r'(?:fields|keys_of)\(\s*\{([^}]*)\}|(?:require\(|\w\[)("\w+")', source.read_text())
            self.assertLessEqual(set(re.findall(r'"([^"]+)"', str(lists))), known, source.name)

    def test_good_models_pass_and_bad_ones_fail(self):
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        validator = jsonschema.Draft202012Validator(SCHEMA)
        for model in [*CASES.glob("*.yaml"), *(ROOT / "tests" / "program").glob("*.yaml"),
                      *ACCEPTANCE.glob("static-*.yaml"), *(ROOT / "io" / "starters").glob("[bp]*.yaml")]:
            self.run_program("convert", model, "m.json")
            errors = validator.iter_errors(json.loads((self.folder / "m.json").read_text("utf-8")))
            self.assertEqual([(list(error.path), error.message[:200]) for error in errors], [], model.name)
        validator.validate(BASE | {"$schema": "s.json", "nodes": ["a.csv", {"A": [0, 0, "3 m"]}], "loads": "l.csv"})
        for fault in ({"suports": {}}, {"space": "4d"}, {"materials": {"m": {"E": -1}}}, {"nodes": {"A": [0]}},
                      {"cases": {"G": {"loads": [{"member": "a", "uniform": "-2,5"}]}}}):
            self.assertFalse(validator.is_valid(BASE | fault), fault)
            self.run_program("check", self.write("m.json", json.dumps(BASE | fault)), status=2)
