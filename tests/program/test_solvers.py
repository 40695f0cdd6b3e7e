"""Every back end, on any number of threads or ranks, against CHOLMOD's own factorisation."""
import json
import os
import resource
import subprocess
import sys
import time
import unittest
from pathlib import Path

import h5py
from numpy.testing import assert_allclose

from harness import ACCEPTANCE, CASES, ROOT, InFolder, portique

sys.path.insert(0, str(ROOT / "benchmarks"))
from building import building  # noqa: E402
from shapes import plane_frame, space_truss  # noqa: E402

EVERYTHING = Path(__file__).with_name("everything.yaml")
ACROSS_RANKS = Path(os.environ["PORTIQUE"] + "-mpi")
SANITIZED = b"__asan_init" in Path(os.environ["PORTIQUE"]).read_bytes()


class Compared(InFolder):
    def model(self, lines):
        return self.write("m.yaml", "\n".join(lines))

    def stored(self, folder):
        with h5py.File(self.folder / folder / "results.h5") as file:
            names = ("results/displacements", "results/reactions", "results/member_forces", "modal/periods",
                     "modal/shapes", "envelopes/members/values", "buckling/0/factors")
            return {name: file[name][...] for name in names if name in file}

    def results(self, model, *options, **more):
        self.run_program("run", model, "-o", "out", "--no-report", "--stations", 3, *options, **more)
        return self.stored("out")

    def assert_agree(self, found, expected, tolerance=1e-8):
        self.assertEqual(found.keys(), expected.keys())
        for name, values in expected.items():
            assert_allclose(found[name], values, rtol=0, atol=tolerance * abs(values).max(), err_msg=name)


class BackEnds(Compared):
    def test_they_agree_on_three_shapes(self):
        for lines in (building(8, 7, 12, modes=6), building(6, 6, 5, modes=6, diaphragms=True), plane_frame(12, 40),
                      space_truss(10)):
            model = self.model(lines)
            plain = self.results(model, "--solver", "cholmod")
            for solver in ("panels", "mumps"):
                with self.subTest(solver):
                    self.assert_agree(self.results(model, "--solver", solver), plain)

    def test_they_agree_on_every_analysis(self):
        plain = self.results(EVERYTHING, "--solver", "cholmod")
        for solver in ("panels", "mumps"):
            self.assert_agree(self.results(EVERYTHING, "--solver", solver), plain)

    def test_they_agree_on_any_number_of_cases(self):
        for count in (1, 3, 6, 11, 16, 21):
            more = [f"  P{i}: {{loads: [{{node: n{i % 9}_{i % 8}_12, fx: {i + 1}, my: 5}}]}}" for i in range(count)]
            lines = list(building(8, 7, 12))
            model = self.model(lines[:lines.index("cases:") + 1] + more)
            self.assert_agree(self.results(model), self.results(model, "--solver", "cholmod"))

    def test_threads_change_no_bit(self):
        model = self.model(building(10, 10, 14, modes=3))
        alone = self.results(model, "--threads", 1)
        for threads in (2, 7):
            self.assert_agree(self.results(model, "--threads", threads), alone, tolerance=0)

    def test_each_refuses_a_mechanism(self):
        sliding = self.model(line.replace("fixed", "[uz]") for line in building(8, 8, 10))
        for model in (sliding, *ACCEPTANCE.glob("refuse-*.yaml")):
            expected = portique("run", self.folder / model, "-o", self.folder, "--no-report", "--solver", "cholmod")
            for solver in ("panels", "mumps") if expected.returncode == 3 else ():
                with self.subTest(model=model, solver=solver):
                    done = self.run_program("run", model, "--no-report", "--solver", solver, "--threads", 3, status=3)
                    self.assertEqual("mechanism" in done.stderr, "mechanism" in expected.stderr)


class Memory(Compared):
    """The factor of this building takes 0.14 GB."""

    def setUp(self):
        super().setUp()
        if SANITIZED:
            self.skipTest("the sanitizer's own memory would count")
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()
        self.variables = os.environ | {"TMPDIR": str(self.scratch)}
        self.big = self.model(building(16, 16, 22))
        self.tight = ("run", self.big, "-o", "out", "--no-report", "--stations", "3", "--threads", "2", "--memory",
                      "220")

    def test_a_factor_that_does_not_fit_goes_to_disk(self):
        self.assertIn("on disk", self.run_program(*self.tight, env=self.variables).stderr)
        self.assert_agree(self.stored("out"), self.results(self.big, "--solver", "cholmod"))
        self.assertEqual(os.listdir(self.scratch), [])

    def test_what_cannot_fit_is_refused_before_the_work(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_DATA, (700_000_000,) * 2)

        for options, more in ((("--memory", 100), {}), (("--memory", 220, "--solver", "panels"), {}),
                              (("--solver", "eigen"), {"preexec_fn": limit})):
            said = self.run_program("run", self.big, *options, status=4, env=os.environ | {"OPENBLAS_NUM_THREADS": "2"},
                                    **more).stderr
            self.assertRegex(said, r"out of memory: 38148 unknowns need 0\.\d\d GB, and 0\.\d\d GB can be had")
            self.assertNotIn("factorising", said)
        said = self.run_program(*self.tight, status=4, env=os.environ | {"TMPDIR": "missing"}).stderr
        self.assertIn("set TMPDIR", said)

    def test_a_killed_run_leaves_no_scratch(self):
        with subprocess.Popen([os.environ["PORTIQUE"], *self.tight], cwd=self.folder, env=self.variables,
                              stderr=subprocess.DEVNULL) as process:
            while not list(self.scratch.glob("*/*")):
                self.assertIsNone(process.poll())
                time.sleep(0.01)
            process.kill()
        for _ in range(3000):
            if not os.listdir(self.scratch):
                return
            time.sleep(0.01)
        self.fail("the scratch folder is still there")


@unittest.skipUnless(ACROSS_RANKS.exists(), "portique-mpi is not built")
class Ranks(Compared):
    def run_ranks(self, *words, status=0, second=()):
        root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
        command = [ACROSS_RANKS, "run", *words, "-o", "ranks", "--no-report", "--stations", "3"]
        done = subprocess.run(["mpirun", *root, "--oversubscribe", "--mca", "btl", "self,vader", "-n", "1", *command,
                               ":",
                               "-n", "1", *second, *command], cwd=self.folder, capture_output=True, text=True,
                              timeout=600,
                              env=os.environ | {"ASAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_two_ranks_give_cholmods_answers(self):
        for model in (self.model(building(8, 7, 12, modes=6)), CASES / "guelma-offices.yaml", EVERYTHING):
            with self.subTest(model):
                done = self.run_ranks(model, "--json", "-")
                self.assertEqual(json.loads(done.stdout)["portique"], 1)
                self.assert_agree(self.stored("ranks"), self.results(model, "--solver", "cholmod"))

    def test_a_failure_of_the_first_rank_ends_both(self):
        self.assertEqual(self.run_ranks(self.write("bad.yaml", "portique: 7"), status=2).stderr.count("version"), 1)
        said = self.run_ranks(ACCEPTANCE / "refuse-sliding.yaml", status=3).stderr
        self.assertEqual(said.count("the structure is a mechanism"), 1)

    def test_a_failure_of_the_second_rank_ends_both(self):
        if SANITIZED:
            self.skipTest("the sanitizer's own memory would count")
        said = self.run_ranks(self.model(building(16, 16, 22)), "--memory", "400", status=4,
                              second=("env", "TMPDIR=missing")).stderr
        self.assertRegex(said, "error: rank 1: .*set TMPDIR")
        self.assertFalse((self.folder / "ranks" / "results.h5").exists())
