"""The folders can be read in an order, and keep to their jobs. The linker holds only the layers to that."""
import re
import unittest
from graphlib import TopologicalSorter

from harness import ROOT

LAYERS = re.findall(r"portique_layer\((\w+)", (ROOT / "CMakeLists.txt").read_text())
INCLUDES = [(file.relative_to(ROOT), (ROOT / header).relative_to(ROOT))
            for layer in LAYERS for file in (ROOT / layer).rglob("*.[ch]pp")
            for header in re.findall(r"#include <portique/(.+)>", file.read_text())]


def included_by(folder):
    return {str(header) for file, header in INCLUDES
            if file.is_relative_to(folder) and not header.is_relative_to(folder)}


class Folders(unittest.TestCase):
    def test_no_folders_include_one_another(self):
        needs = {}
        for file, header in INCLUDES:
            if file.parent != header.parent:
                needs.setdefault(str(file.parent), set()).add(str(header.parent))
        order = list(TopologicalSorter(needs).static_order())
        self.assertEqual([folder for folder in order if folder.startswith("solver/")],
                         ["solver/algebra", "solver/assembly", "solver/analyses", "solver/recovery"])

    def test_the_algebra_knows_no_structure(self):
        self.assertEqual(included_by("solver/algebra"), {"model/error.hpp", "model/parallel.hpp"})

    def test_a_code_includes_neither_another_code_nor_the_analysis(self):
        codes = [folder.relative_to(ROOT) for folder in (ROOT / "design" / "codes").iterdir() if folder.is_dir()]
        self.assertGreaterEqual(len(codes), 5)
        for code in codes:
            folders = {header.rpartition("/")[0] for header in included_by(code)}
            self.assertLessEqual(folders, {"model", "design/codes"}, code)
