"""Models and results that a release stored must open, whole, in every later one. The files are never rewritten."""
import csv

import h5py
from numpy.testing import assert_allclose

from harness import ROOT, InFolder

MODELS = sorted((ROOT / "tests" / "formats").glob("*/*.yaml"))
ARRAYS = {"displacements": 2, "reactions": 2, "member_forces": 3}  # with the columns before their numbers


def datasets(file):
    found = []
    file.visititems(lambda name, item: found.append(name) if isinstance(item, h5py.Dataset) else None)
    return set(found)


def assert_same(found, stored):
    assert_allclose(found, stored, rtol=1e-7, atol=1e-7 * abs(stored[...]).max())


class Formats(InFolder):
    def test_the_current_version_has_its_files(self):
        self.run_program("run", MODELS[-1], "-o", "out", "--no-report")
        with h5py.File(self.folder / "out" / "results.h5") as written:
            self.assertIn(str(written.attrs["format_version"]), {model.parent.name for model in MODELS})

    def test_a_stored_model_means_what_it_meant(self):
        for model in MODELS:
            self.run_program("run", model, "-o", "out", "--no-report", "--stations", 3)
            with self.subTest(model), h5py.File(model.with_suffix(".h5")) as old, \
                    h5py.File(self.folder / "out" / "results.h5") as new:
                self.assertEqual(datasets(old) - datasets(new), set())
                self.assertEqual(list(new["results/names"]), list(old["results/names"]))
                for name in ("modal/periods", *(f"results/{array}" for array in ARRAYS)):
                    assert_same(new[name], old[name])

    def test_stored_results_give_back_their_numbers(self):
        for model in MODELS:
            self.run_program("convert", model.with_suffix(".h5"), "t.csv")
            with self.subTest(model), h5py.File(model.with_suffix(".h5")) as old:
                names = list(old["results/names"].asstr())
                for array, skipped in ARRAYS.items():
                    rows = list(csv.reader((self.folder / f"t-{array}.csv").read_text().splitlines()))[1:]
                    rows.sort(key=lambda row: names.index(row[0]))
                    assert_same([[float(cell) for cell in row[skipped:]] for row in rows],
                                old[f"results/{array}"][...].reshape(-1, 6))

    def test_stored_results_give_a_note_and_their_model(self):
        for model in MODELS:
            stored = model.with_suffix(".h5")
            self.run_program("report", stored, "-o", "note.html")
            self.run_program("convert", stored, "again.yaml")
            self.run_program("check", "again.yaml")
            with self.subTest(model), h5py.File(stored) as old:
                note = (self.folder / "note.html").read_text()
                self.assertEqual([name for name in old["results/names"].asstr() if name not in note], [])
