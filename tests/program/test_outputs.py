"""What is written is whole and belongs together, or the status is 4 and the earlier files stay."""
import fcntl
import json
import os
import resource
import select
import subprocess
import time
import urllib.parse
import zipfile
from xml.etree import ElementTree

import h5py
import openpyxl

from harness import CASES, InFolder

PROGRAM = os.environ["PORTIQUE"]
PORTAL = """portique: 1
title: First
space: 2d
materials: {steel: {type: steel, grade: E24}}
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members:
  AB: {nodes: [A, B], section: HEB 200, material: steel, design: {lfz: 4}}
  BC: {nodes: [B, C], section: IPE 300, material: steel, design: {lfz: 1.5, laterally_held: true}}
  DC: {nodes: [D, C], section: HEB 200, material: steel, design: {lfz: 4}}
supports: {A: fixed, D: fixed}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: BC, uniform: -15}]}
combinations:
  ULS: {G: 1.333}
"""
SIZING = "sizing: {beam: {members: [BC], family: IPE}}\n"
BENDING = ("calc", "bael-bending", "b=25cm", "h=50cm", "Mu=120", "fc28=25MPa", "fe=500MPa")
SHEET = CASES / "sheets" / "caquot-envelope.yaml"


def size_limit(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


class Written(InFolder):
    def setUp(self):
        super().setUp()
        self.write("m.yaml", PORTAL)
        self.out = self.folder / "out"
        self.out.mkdir()

    def contents(self):
        return {file.name: file.read_bytes() for file in self.out.iterdir()}

    def start(self, *words, **options):
        streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE} | options
        process = subprocess.Popen([PROGRAM, *map(str, words)], cwd=self.folder, text=True, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def end_of(self, process):
        said = process.communicate(timeout=120)[1]
        return process.returncode, said


class FailedWrites(Written):
    def test_each_writer_under_limits_of_size(self):
        self.write("s.yaml", PORTAL + SIZING)
        self.run_program("run", "m.yaml")
        for words in (*(("convert", "m.yaml", f"out/x.{ending}")
                        for ending in "xlsx csv vtk vtu json yaml s2k tcl py".split()),
                      ("run", "m.yaml", "-o", "out", "--json", "out/x.json"),
                      ("report", "m-results/results.h5", "-o", "out/x.html"),
                      ("size", "s.yaml", "-o", "out/x.yaml", "--json", "out/x.json"),
                      (*BENDING, "--report", "out/x.html", "--json", "out/x.json"),
                      ("verify", SHEET, "--report", "out/x.html", "--json", "out/x.json")):
            self.assertIn(self.end_of(self.start(*words))[0], (0, 1), words)
            sizes = [len(data) for data in self.contents().values()]
            for file in self.out.iterdir():
                file.write_text("earlier")
            before = self.contents()
            # The dates in a workbook may compress to a few bytes less.
            for size in {0, min(sizes) // 2, max(sizes) // 2, max(sizes) - 30}:
                with self.subTest(words=words, size=size):
                    self.assertIn("cannot be written", self.run_program(*words, status=4, **size_limit(size)).stderr)
                    self.assertEqual(self.contents(), before)
            for file in self.out.iterdir():
                file.unlink()
        self.run_program("new", "portal", "out/x.yaml", status=4, **size_limit(100))
        self.assertEqual(self.contents(), {})

    def test_a_workbook_whose_temporary_files_are_cut_short(self):
        words = ("convert", "m.yaml", "out/x.xlsx", "--stations", 200)
        self.run_program(*words)
        before = self.contents()
        with zipfile.ZipFile(self.out / "x.xlsx") as book:
            largest = max(part.file_size for part in book.infolist())
        self.assertLess(len(before["x.xlsx"]), largest // 2)
        for size in (largest // 2, largest - 5000, largest - 500, largest - 50, largest - 1):
            self.assertIn("TMPDIR", self.run_program(*words, status=4, **size_limit(size)).stderr)
            self.assertEqual(self.contents(), before)
        self.run_program(*words, **size_limit(largest))
        self.assertEqual(openpyxl.load_workbook(self.out / "x.xlsx")["member_forces"].max_row, 1 + 2 * 3 * 200)

    def test_standard_output_that_is_full_or_has_no_reader(self):
        self.run_program("run", "m.yaml")
        reader, writer = os.pipe()
        os.close(reader)
        with open("/dev/full", "w") as full, open(writer, "w") as unread:
            for words in (("run", "m.yaml", "--json", "-"), ("show", "m-results/results.h5", "reactions"), BENDING,
                          ("new", "beam", "-"), ("check", "m.yaml"), ("verify", SHEET), ("--version",)):
                for stream in (full, unread):
                    status, said = self.end_of(self.start(*words, stdout=stream))
                    self.assertEqual(status, 4, words)
                    self.assertIn("standard output: cannot be written", said)

    def test_what_is_printed_on_a_closed_stream_goes_into_no_file(self):
        for stream, status in ((1, 4), (2, 0)):
            self.run_program("run", "m.yaml", "-o", "out", "--timings", status=status,
                             preexec_fn=lambda: os.close(stream))
            with h5py.File(self.out / "results.h5") as file:
                self.assertEqual(file.attrs["title"], "First")


class TwoAtOnce(Written):
    def hold_folder(self):
        """Stands for another run that is putting its files in place."""
        lock = open(self.out / ".portique-lock", "w")
        self.addCleanup(lock.close)
        fcntl.lockf(lock, fcntl.LOCK_EX)
        return lock

    def wait_until_queued(self, lock, processes):
        inode = f":{os.fstat(lock.fileno()).st_ino} "
        for _ in range(12000):
            with open("/proc/locks") as locks:
                if sum("->" in line and inode in line for line in locks) == len(processes):
                    return
            self.assertEqual([process.poll() for process in processes], [None] * len(processes))
            time.sleep(0.01)
        self.fail("they do not wait for the folder")

    def test_runs_that_end_together_leave_one_set(self):
        titles = ("First", "Second", "Third")
        for _ in range(4):
            before, lock = self.contents(), self.hold_folder()
            runs = [self.start("run", self.write(f"{title}.yaml", PORTAL.replace("First", title)), "-o", "out",
                               "--json", "out/r.json") for title in titles]
            self.wait_until_queued(lock, runs)
            self.assertEqual({name: (self.out / name).read_bytes() for name in before}, before)
            lock.close()
            self.assertEqual([self.end_of(run)[0] for run in runs], [0, 0, 0])
            self.assertEqual(sorted(self.contents()), ["r.json", "report.html", "results.h5"])
            with h5py.File(self.out / "results.h5") as file:
                title = file.attrs["title"]
            self.assertEqual(json.loads((self.out / "r.json").read_text())["title"], title)
            self.assertIn(f"<title>{title}", (self.out / "report.html").read_text())

    def test_the_other_sets_wait_for_the_folder_too(self):
        self.write("s.yaml", PORTAL + SIZING)
        lock = self.hold_folder()
        processes = [self.start("convert", "m.yaml", "out/t.csv"),
                     self.start("size", "s.yaml", "-o", "out/s.yaml", "--json", "out/s.json"),
                     self.start(*BENDING, "--report", "out/c.html", "--json", "out/c.json"),
                     self.start("run", self.write("loose.yaml", PORTAL.replace("fixed", "[uz]")), "-o", "out")]
        self.wait_until_queued(lock, processes)
        self.assertEqual([name for name in os.listdir(self.out) if name[0] != "."], [])
        lock.close()
        self.assertEqual([self.end_of(process)[0] for process in processes], [0, 1, 0, 3])

    def test_a_note_is_not_put_beside_results_that_were_replaced_meanwhile(self):
        self.run_program("run", "m.yaml", "-o", "out", "--no-report")
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", "other", "--no-report")
        lock = self.hold_folder()
        report = self.start("report", "out/results.h5")
        self.wait_until_queued(lock, [report])
        (self.folder / "other" / "results.h5").replace(self.out / "results.h5")
        lock.close()
        self.assertEqual(self.end_of(report)[0], 4)
        self.assertEqual(list(self.contents()), ["results.h5"])

    def test_a_set_is_taken_back_if_its_last_file_cannot_be_put_in_place(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", "out", "--no-report")
        before, lock = self.contents(), self.hold_folder()
        run = self.start("run", "m.yaml", "-o", "out", "--json", "out/r.json")
        self.wait_until_queued(lock, [run])
        (self.out / "r.json").mkdir()
        lock.close()
        self.assertEqual(self.end_of(run)[0], 4)
        (self.out / "r.json").rmdir()
        self.assertEqual(self.contents(), before)

    def test_a_table_left_by_another_model_is_named(self):
        self.write("out/t-modes.csv", "earlier")
        self.assertIn("t-modes.csv: this table is not", self.run_program("convert", "m.yaml", "out/t.csv").stderr)


class LongNames(Written):
    NAMES = ("ELU 1.35 G + 1.5 Q " * 8, "a" * 300 + "1" + "a" * 300, "a" * 300 + "2" + "a" * 300, "é%ع" * 90,
             "x y", "x\ty")

    def setUp(self):
        super().setUp()
        self.write("m.yaml", PORTAL + "".join(f"  {json.dumps(name, ensure_ascii=False)}: {{G: {k + 2}}}\n"
                                              for k, name in enumerate(self.NAMES)))

    def test_vtk_has_a_distinct_name_that_it_can_read_for_each_array(self):
        self.run_program("convert", "m.yaml", "x.vtk")
        self.run_program("convert", "m.yaml", "x.vtu")
        lines = (self.folder / "x.vtk").read_bytes().splitlines()
        legacy = [lines[k + 1].split()[0] for k, line in enumerate(lines) if line.startswith(b"FIELD")]
        self.assertLessEqual(max(map(len, legacy)), 255)
        xml = [array.get("Name") for array in ElementTree.parse(self.folder / "x.vtu").iterfind(".//PointData/*")]
        for names in ([urllib.parse.unquote(name.decode()) for name in legacy[3:]], xml):
            self.assertEqual(len(set(names)), 7 * (2 + len(self.NAMES)))
            self.assertLessEqual({"ULS My", "x y My"}, set(names))
        self.assertIn(self.NAMES[1] + " N", xml)

    def test_the_other_formats_keep_them_whole(self):
        long = self.NAMES[:4]
        self.run_program("run", "m.yaml", "-o", "out", "--no-report")
        with h5py.File(self.out / "results.h5") as file:
            self.assertLessEqual(set(long), set(file["results/names"].asstr()))
        self.run_program("convert", "out/results.h5", "x.xlsx")
        book = openpyxl.load_workbook(self.folder / "x.xlsx")
        self.assertLessEqual(set(long), {cell.value for cell in book["reactions"]["A"]})
        self.write("m.yaml", (self.folder / "m.yaml").read_text().replace("x\\ty", "z"))
        for ending in ("s2k", "tcl", "py"):
            self.run_program("convert", "m.yaml", f"x.{ending}")
            text = (self.folder / f"x.{ending}").read_text(errors="replace")
            self.assertEqual([name for name in long[:3] if name not in text], [])

    def test_what_xml_cannot_hold_spoils_no_file(self):
        model = self.write(os.fsdecode(b"caf\xe9.yaml"), Warnings.MODEL.replace("ULS", '"U\\uFFFF"'))
        for ending in ("xlsx", "vtu"):
            self.run_program("convert", model, f"x.{ending}", errors="replace")
        self.assertIn("caf\ufffd.yaml", str(list(openpyxl.load_workbook(self.folder / "x.xlsx")["warnings"].values)))
        self.assertIsNotNone(ElementTree.parse(self.folder / "x.vtu").find(".//*[@Name='U\ufffd\ufffd\ufffd My']"))

    def test_a_name_that_no_cell_can_hold_is_refused(self):
        self.write("m.yaml", PORTAL + f"  ? {'a' * 32768}\n  : {{G: 1}}\n")
        self.assertIn("32767", self.run_program("convert", "m.yaml", "out/x.xlsx", status=2).stderr)
        self.assertEqual(self.contents(), {})

    def test_the_longest_name_of_a_file(self):
        self.run_program("convert", "m.yaml", "out/" + "n" * 251 + ".vtk")
        self.assertIn("too long", self.run_program("convert", "m.yaml", "out/" + "n" * 245 + ".csv", status=4).stderr)
        self.assertEqual(list(self.contents()), ["n" * 251 + ".vtk"])


class Warnings(Written):
    """A node that no member reaches is worth a warning."""
    MODEL = PORTAL.replace("D: [6, 0]", "D: [6, 0], Lonely: [9, 9]") + SIZING + \
        "claims: {R: {result: G, node: A, reaction: fz, claimed: 48.7}}\n"

    def test_the_readers_come_once_and_reach_the_files(self):
        self.write("m.yaml", self.MODEL)
        for words in (("run", "m.yaml", "-o", "out", "--json", "out/r.json"), ("size", "m.yaml"), ("verify", "m.yaml"),
                      ("convert", "m.yaml", "x.csv"), ("convert", "m.yaml", "x.s2k"), ("check", "m.yaml")):
            self.assertEqual(self.end_of(self.start(*words))[1].count("Lonely"), 1, words)
        with h5py.File(self.out / "results.h5") as file:
            for warnings in (file["warnings"].asstr(), json.loads((self.out / "r.json").read_text())["warnings"]):
                self.assertEqual(sum("Lonely" in str(warning) for warning in warnings), 1)
        self.assertIn("node &#39;Lonely&#39;", (self.out / "report.html").read_text())
        self.assertIn("Lonely", (self.folder / "x-warnings.csv").read_text())

    def test_they_come_before_the_work(self):
        self.write("m.yaml", self.MODEL)
        # Each command stops at opening a pipe that nothing reads; the first two do so before they solve.
        os.mkfifo(self.folder / "pipe.vtk")
        for words in (("run", "m.yaml", "--json", "pipe.vtk"), ("size", "m.yaml", "--json", "pipe.vtk"),
                      ("convert", "m.yaml", "pipe.vtk")):
            process = self.start(*words)
            self.assertTrue(select.select([process.stderr], [], [], 120)[0], words)
            self.assertIn("Lonely", process.stderr.readline())
            process.kill()
