import json
import re
import resource
import sys
from pathlib import Path

import h5py
import numpy
from numpy.testing import assert_allclose

from harness import CASES, ROOT, InFolder

sys.path.insert(0, str(ROOT / "benchmarks"))
from building import building  # noqa: E402

EVERYTHING = Path(__file__).with_name("everything.yaml")
FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")


def texts(dataset):
    return list(dataset.asstr())


class ResultsFiles(InFolder):
    def results(self, model, *arguments):
        self.run_program("run", model, "-o", "out", "--json", "out/results.json", *arguments)
        stored = h5py.File(self.folder / "out" / "results.h5")
        self.addCleanup(stored.close)
        return stored, json.loads((self.folder / "out" / "results.json").read_text())

    def test_hdf5_describes_itself(self):
        stored, _ = self.results(EVERYTHING)
        self.assertEqual((stored.attrs["format"], stored.attrs["format_version"]), ("portique-results", 1))
        self.assertEqual((stored.attrs["force_unit"], stored.attrs["length_unit"]), ("daN", "cm"))
        self.assertEqual(stored["model/text"].asstr()[()], EVERYTHING.read_text())
        self.assertEqual(texts(stored["model/nodes/names"]), ["A", "B", "Nœud/C", "D"])
        assert_allclose(stored["model/nodes/coordinates"][2], [600, 0, 400])
        self.assertEqual(stored["results/member_forces"].attrs["unit"], "daN, daN.cm")

    def test_the_manual_names_every_dataset(self):
        manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
        names = []
        for model in (EVERYTHING, *CASES.glob("*.yaml")):
            self.run_program("run", model, "-o", "out", "--no-report", "--stations", 2)
            with h5py.File(self.folder / "out" / "results.h5") as stored:
                stored.visititems(lambda name, item: names.append(name) if isinstance(item, h5py.Dataset) else None)
        for name in names:
            if not name.startswith("checks/values/"):
                self.assertRegex(manual, rf"`[\w/]*\b{name.split('/')[-1]}`")

    def test_hdf5_and_json_hold_the_same_numbers(self):
        stored, data = self.results(EVERYTHING, "--stations", 4)
        self.assertEqual(texts(stored["results/names"]), list(data["results"]))
        for r, result in enumerate(data["results"].values()):
            assert_allclose(stored["results/displacements"][r], list(result["displacements"].values()))
            assert_allclose(stored["results/reactions"][r], list(result["reactions"].values()))
            for m, member in enumerate(result["members"].values()):
                assert_allclose(stored["model/members/stations"][m], member["x"])
                assert_allclose(stored["results/member_forces"][r, m].T, [member[q] for q in FORCES])
                assert_allclose(stored["results/member_displacements"][r, m].T, [member[q] for q in FREEDOMS])
                assert_allclose(stored["results/member_extremes"][r, m, 4], list(member["extremes"]["My"].values()))
            assert_allclose(stored["results/bed_reactions"][r, 3, :, 2], result["members"]["<script>"]["pz"])
        envelope = data["envelopes"]["members"]["BC"]["My"]["max"]
        assert_allclose(stored["envelopes/members/forces"][1, 4, 1], envelope["forces"])
        self.assertEqual(texts(stored["envelopes/names"])[stored["envelopes/members/governing"][1, 4, 1]],
                         envelope["combination"])
        assert_allclose(stored["modal/periods"], data["modal"]["periods"])
        assert_allclose(stored["modal/shapes"][1], list(data["modal"]["shapes"][1].values()))
        assert_allclose(stored["buckling/0/shapes"][0], list(data["buckling"]["ULS"]["shapes"][0].values()))
        assert_allclose(stored["seismic/weight"][1], data["seismic"]["y"]["weight"])
        crane, pulse = data["moving_loads"]["crane"], data["time_histories"]["pulse"]
        assert_allclose(stored["moving_loads/0/influence"][0], crane["influence"]["middle"])
        assert_allclose(stored["moving_loads/0/max/member_forces"][1, :, 4], crane["members"]["BC"]["My"]["max"])
        assert_allclose(stored["time_histories/0/probes"][0], pulse["probes"]["sway"])
        assert_allclose(stored["time_histories/0/peak_time/reactions"][0], pulse["reactions"]["A"]["time"])
        assert_allclose(stored["checks/ratio"], numpy.array([check["ratio"] for check in data["checks"]], float))

    def test_members_written_by_several_threads_are_each_in_their_place(self):
        # The jumps fall on a station, between two, and past the first twelve.
        loads = "".join(f"\n      - {{member: b{i}, point: -{i + 1}, at: {at}}}" for i in range(0, 200, 7)
                        for at in (1, 1.1, 3.9))
        text = "\n".join(building(5, 5, 5, combinations=2)).replace("  Q:\n    loads:", "  Q:\n    loads:" + loads)
        stored, data = self.results(self.write("m.yaml", text), "--no-report", "--stations", 21, "--threads", 3)
        results = [list(result["members"].values()) for result in data["results"].values()]
        for name, quantities in (("member_forces", FORCES), ("member_displacements", FREEDOMS)):
            expected = [[[member[q] for q in quantities] for member in members] for members in results]
            assert_allclose(stored["results"][name], numpy.swapaxes(expected, 2, 3), rtol=1e-14)
        assert_allclose(stored["results/member_extremes"], [
            [[list(member["extremes"][q].values()) for q in FORCES] for member in members] for members in results])
        envelopes = [member[q][end] for member in data["envelopes"]["members"].values() for q in FORCES
                     for end in ("min", "max")]
        for name, key in (("values", "value"), ("x", "x"), ("forces", "forces")):
            assert_allclose(stored["envelopes/members"][name][...].ravel(), numpy.ravel([e[key] for e in envelopes]))
        names = texts(stored["envelopes/names"])
        self.assertEqual([names[i] for i in stored["envelopes/members/governing"][...].ravel()],
                         [envelope["combination"] for envelope in envelopes])

    def test_a_write_that_fails_on_any_thread_fails_the_run(self):
        model = self.write("m.yaml", "\n".join(building(6, 6, 10)))
        self.run_program("run", model, "-o", "out", "--no-report")
        before = (self.folder / "out" / "results.h5").read_bytes()
        for size in (len(before) // 3, len(before) * 4 // 5, len(before) - 10000):
            done = self.run_program("run", model, "-o", "out", "--no-report", "--threads", 3, status=4,
                                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
            self.assertEqual(done.stderr.splitlines()[-1], "error: out/results.h5: cannot be written: File too large")
            self.assertEqual([file.read_bytes() for file in (self.folder / "out").iterdir()], [before])

    def test_mode_shapes_have_unit_mass_in_the_units_of_the_model(self):
        _, data = self.results(self.write("post.yaml", """
            portique: 1
            space: 2d
            units: {force: daN, length: cm}
            nodes: {A: [0, 0], B: [0, 300]}
            materials: {m: {E: 210 GPa}}
            members: {AB: {nodes: [A, B], section: IPE 200, material: m}}
            supports: {A: fixed}
            mass: {nodes: {B: 4}}
            modal: {modes: 1}"""))
        self.assertAlmostEqual(abs(data["modal"]["shapes"][0]["B"][0]), 0.5)
        self.assertAlmostEqual(abs(data["modal"]["participation"]["x"][0]), 2)
        self.assertAlmostEqual(data["modal"]["total_mass"], 4)

    def test_large_results_keep_cases_and_factors_in_place_of_sums(self):
        model = (CASES / "agadir-beam.yaml").read_text() + "".join(f"  c{i}: {{G: {i}, Q: 2}}\n" for i in range(40))
        self.run_program("run", self.write("many.yaml", model), "--stations", 10001)
        with h5py.File(self.folder / "many-results" / "results.h5") as stored:
            self.assertEqual(texts(stored["results/names"]), ["G", "Q"])
            self.assertTrue(all(stored["combinations/superposed"]))
            moments = numpy.tensordot(stored["combinations/factors"], stored["results/member_forces"][:, 0, :, 4], 1)
            assert_allclose(moments.min(), stored["envelopes/members/values"][0, 4, 0])

    def test_what_was_not_checked_has_a_reason_and_no_ratio(self):
        _, data = self.results(CASES / "guelma-offices.yaml", "--stations", 2)
        self.assertLessEqual(set(data["results"]["G"]["members"]), {check["member"] for check in data["checks"]})
        for check in data["checks"]:
            if check["status"] == "not_checked":
                self.assertTrue(check["reason"] and check["ratio"] is None)
            else:
                self.assertEqual(check["status"] == "pass", check["ratio"] <= 1)
                self.assertFalse(check["confirmed"])

    def test_the_note_is_written_in_both_languages_with_names_as_text(self):
        for language, word in (("en", "flexural buckling"), ("fr", "flambement")):
            for model in (CASES / "guelma-offices.yaml", EVERYTHING):
                self.run_program("run", model, "-o", "out", "--lang", language)
                note = (self.folder / "out" / "report.html").read_text()
                self.assertIn(word, note)
                self.assertIsNone(re.search(r"<b>Portal|https?://(?!www\.w3\.org/)|\bnan\b", note))
            self.assertIn("&#60;script&#62;", note)
