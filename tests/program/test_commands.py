import json
import os
import resource
import subprocess
import time
from pathlib import Path

from harness import ACCEPTANCE, CASES, InFolder, solve

BEAM = CASES / "agadir-beam.yaml"
OFFICES = CASES / "guelma-offices.yaml"
EVERYTHING = Path(__file__).with_name("everything.yaml")


class Run(InFolder):
    def contents(self):
        return {path.name: path.read_bytes() for path in (self.folder / "out").iterdir()}

    def test_results_go_beside_the_current_folder_and_the_summary_says_where(self):
        done = self.run_program("run", OFFICES)
        self.assertEqual(sorted(os.listdir(self.folder / "guelma-offices-results")), ["report.html", "results.h5"])
        for words in ("250 members", "Equilibrium", "Period", "Static V", "brace-", "offices-results/results.h5"):
            self.assertIn(words, done.stdout)

    def test_strict_turns_a_failed_check_into_status_1(self):
        self.run_program("run", OFFICES, "--strict", status=1)
        self.run_program("run", BEAM, "--strict")

    def test_threads_change_no_check(self):
        one, two = ([check["ratio"] or 0 for check in solve(OFFICES, "--threads", n, "--stations", 2)["checks"]]
                    for n in (1, 3))
        self.assertLess(max(abs(a - b) for a, b in zip(one, two, strict=True)), 1e-9)

    def test_bad_usage_is_status_2(self):
        for arguments, cause in (((), "portique run"), (("runn",), "did you mean 'run'"), (("run",), "usage"),
                                 (("run", "none.yaml"), "none.yaml: cannot be read"),
                                 (("run", BEAM, "--station", 3), "did you mean '--stations'"),
                                 (("run", BEAM, "--stations", 1), "from 2 to"), (("run", BEAM, "--lang", "de"), "fr"),
                                 (("run", BEAM, "--solver", "pardiso"), "cholmod"),
                                 (("run", BEAM, "--json", "--strict"), "--json"),
                                 (("run", BEAM, "--json", BEAM), "would replace the model")):
            self.assertIn(cause, self.run_program(*arguments, status=2).stderr)
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_failed_run_leaves_the_earlier_results(self):
        self.run_program("run", BEAM, "-o", "out", "--json", "out/results.json")
        before = self.contents()
        self.run_program("run", ACCEPTANCE / "refuse-sliding.yaml", "-o", "out", "--json", "out/results.json", status=3)
        (self.folder / "out" / "mechanism.html").unlink()
        self.run_program("run", OFFICES, "-o", "out", "--json", "missing/results.json", status=4)
        for size in (100, 50_000, 2_000_000, 6_000_000):
            done = self.run_program("run", OFFICES, "-o", "out", "--json", "out/results.json", status=4,
                                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)))
            self.assertIn("cannot be written: File too large", done.stderr)
        self.assertEqual(self.contents(), before)

    def test_a_killed_run_leaves_the_earlier_results_and_the_next_one_tidies_up(self):
        self.run_program("run", BEAM, "-o", "out")
        before = self.contents()
        # The run stops at opening the pipe, which nothing reads, after it has started its other files.
        os.mkfifo(self.folder / "pipe")
        with subprocess.Popen([os.environ["PORTIQUE"], "run", OFFICES, "-o", "out", "--json", "pipe"],
                              cwd=self.folder) as process:
            while len(os.listdir(self.folder / "out")) < 4 and process.poll() is None:
                time.sleep(0.01)
            process.kill()
        self.assertEqual({name: data for name, data in self.contents().items() if name in before}, before)
        self.assertIn("from an earlier run", self.run_program("run", BEAM, "-o", "out", "--no-report").stderr)
        self.assertEqual(self.contents().keys(), before.keys())

    def test_encodings(self):
        text = BEAM.read_text().replace("Agadir continuous beam", "Poutre à Agadir").replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.assertIn("Poutre à Agadir", self.run_program("run", self.write("m.yaml", text, encoding)).stdout)


class Records(InFolder):
    def spectrum(self, name, text, unit=""):
        model = EVERYTHING.read_text().replace("[[0, 0], [0.1, 0.2], [0.2, 0], [2, 0]]\n    unit: g", name + unit)
        self.write(name, text)
        return solve(self.folder / self.write("model.yaml", model))["time_histories"]["pulse"]["spectrum"]["Sa_g"]

    def test_every_form_of_one_record_reads_the_same(self):
        peer = ("PEER NGA STRONG MOTION DATABASE RECORD\nMade up, 1/1/2000\nACCELERATION TIME SERIES IN UNITS OF G\n"
                "NPTS=    4, DT=   .1000 SEC\n  .0000000E+00  .2000000E+00-.1000000E+00\n  .5000000E-01\n")
        expected = self.spectrum("a.AT2", peer)
        self.assertAlmostEqual(expected[0], 0.2)
        for text, unit in (("0 0\n0.1 0.2\n0.2 -0.1\n0.3 0.05", "g"),
                           ("t,a\r\n0,0\r\n0.1,1.962\r\n0.2,-0.981\r\n\r\n0.3,0.4905\r\n", "m/s2"),
                           ("# note\ntemps;a\n0;0\n0,1;196,2\n0,2;-98,1\n0,3;49,05\n", "cm/s2")):
            for value, wanted in zip(self.spectrum("a.txt", text, "\n    unit: " + unit), expected, strict=True):
                self.assertAlmostEqual(value, wanted)
        for name, text, cause in (("a.AT2", peer.replace("4,", "5,"), "a.AT2:4: NPTS is 5"),
                                  ("a.AT2", peer.replace("ACCELERATION", "VELOCITY"), "a.AT2:3:"),
                                  ("a.txt", "0 0\n0.1 1\n0.1 2", "a.txt:3: times must increase"),
                                  ("a.txt", "0 0\n0.1 1 3", "a.txt:2: expected a time"),
                                  ("a.txt", "0 0\n0.1 1", "say what the accelerations are in")):
            with self.assertRaisesRegex(AssertionError, cause):
                self.spectrum(name, text)


class OtherCommands(InFolder):
    def values(self, line, status=0):
        return json.loads(self.run_program("calc", *line.split(), "--json", "-", status=status).stdout)["values"]

    def test_check_reads_but_does_not_solve(self):
        self.assertIn("no errors", self.run_program("check", ACCEPTANCE / "refuse-sliding.yaml").stdout)
        self.run_program("check", ACCEPTANCE / "refuse-misspelt-key.yaml", status=2)
        self.assertEqual(os.listdir(self.folder), [])

    def test_convert_changes_no_result(self):
        for model in (EVERYTHING, BEAM):
            self.run_program("convert", model, "a.json")
            self.run_program("convert", "a.json", "b.yaml")
            self.assertEqual(json.loads((self.folder / "a.json").read_text())["portique"], 1)
            self.assertEqual(solve(self.folder / "b.yaml")["results"], solve(model)["results"])
        self.assertIn("ending", self.run_program("convert", BEAM, "a.txt", status=2).stderr)
        self.assertIn("replace the input", self.run_program("convert", "b.yaml", "b.yaml", status=2).stderr)

    def test_calculators_give_the_worked_examples_in_kn_and_m(self):
        for line, key, expected in (
                ("bael-bending b=25cm h=0.5 d=0.45 Mu=120.51 fc28=25MPa fe=500000", "As", 6.7877e-4),
                ("bael-column a=0.25 b=0.4 lf=3.1815 Nu=854.4 fc28=25MPa fe=500MPa", "alpha", 0.64526),
                ("cm66-buckling lambda=109 sigma_e=24daN/mm2", "k", 2.1480),
                ("rpa-spectrum code=rpa99-2003 zone=IIa group=2 site=S3 damping=4 R=4 Q=1.2 CT=0.05 T=1", "Sa_g",
                 0.095686)):
            self.assertAlmostEqual(self.values(line)[key] / expected, 1, 4)
            self.assertIn(key, self.run_program("calc", *line.split(), "--lang", "fr").stdout)
            self.assertIn("required", self.run_program("calc", line.split()[0], "--help").stdout)
            self.assertIn(line.split()[0], self.run_program("calc").stdout)
        moments = self.values("caquot spans=4,5,6 g=23.765 q=3")
        self.assertEqual([round(m, 2) for m in moments["support_moments"]], [0, -68.86, -120.51, 0])
        self.assertEqual([round(m, 2) for m in moments["span_moments"]], [44.42, 28.55, 111.27])

    def test_calculators_refuse_bad_input_and_report_failures(self):
        self.assertNotIn("As", self.values("bael-column a=0.2 b=0.4 lf=6 Nu=100 fc28=25MPa fe=500MPa", status=1))
        self.values("bael-bending b=0.2 h=0.3 Mu=400 fc28=25MPa fe=500MPa", status=1)
        done = self.run_program("calc", *"bael-bending b=25 h=0.5 Muu=1 fc28=25 fe=500MPa".split(), status=2)
        for cause in ("did you mean 25cm?", "did you mean 'Mu'?", "did you mean 25 MPa?"):
            self.assertIn(cause, done.stderr)
