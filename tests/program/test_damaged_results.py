"""A damaged results.h5 gives what the sound one gave, or is refused as damaged. It never crashes or hangs."""
import fcntl
import os
import random
import shutil
import subprocess
import zlib
from pathlib import Path

import h5py
import numpy

from harness import ROOT, InFolder

OLD = ROOT / "tests" / "formats" / "1"
NOBODY = 65534
# The two reactions are 310 kN.
BEAM = """portique: 1
space: 2d
materials: {m: {E: 210 GPa}}
nodes: {A: [0, 0], B: [10, 0]}
members: {AB: {nodes: [A, B], section: IPE 600, material: m}}
supports: {A: pinned, B: [uz]}
cases: {G: {loads: [{member: AB, uniform: -62}]}}
"""
READERS = (("show", "results.h5", "reactions"), ("report", "results.h5"), ("convert", "results.h5", "t.csv"),
           ("convert", "results.h5", "t.yaml"), ("convert", "results.h5", "t.vtu", "--stations", "3"))


def zeroed(data, at, count=512):
    return data[:at] + bytes(len(data[at:at + count])) + data[at + count:]


def flipped(data, at, bit):
    return data[:at] + bytes([data[at] ^ 1 << bit]) + data[at + 1:]


class Stored(InFolder):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "results.h5"

    def store(self, model=BEAM, checksum=True):
        self.run_program("run", self.write("m.yaml", model), "-o", ".", "--no-report", "--stations", 3)
        if not checksum:
            with h5py.File(self.file, "r+") as file:
                del file["state"].attrs["checksum"]
        return self.file.read_bytes()

    def attempt(self, *words, program=os.environ["PORTIQUE"], **options):
        return subprocess.run([program, *words], cwd=self.folder, capture_output=True, text=True, errors="replace",
                              timeout=120, **options)

    def assert_damaged(self, readers=READERS):
        for words in readers:
            done = self.attempt(*words)
            self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
            self.assertIn("damaged", done.stderr)

    def place_of_numbers(self):
        with h5py.File(self.file) as file:
            return file["state/numbers"].id.get_offset(), file["state/numbers"][...]


class Damage(Stored):
    def test_a_zeroed_reaction_is_not_shown(self):
        for checksum in (True, False):
            data = self.store(checksum=checksum)
            self.assertIn("310", self.run_program(*READERS[0]).stdout)
            start, numbers = self.place_of_numbers()
            self.file.write_bytes(zeroed(data, start + 8 * numpy.flatnonzero(numpy.isclose(numbers, 310e3))[0], 8))
            self.assert_damaged()

    def test_a_changed_load_or_material_is_noticed(self):
        for checksum in (True, False):
            data = self.store(checksum=checksum)
            start, numbers = self.place_of_numbers()
            self.file.write_bytes(flipped(data, start + 8 * numpy.flatnonzero(numbers == -62e3)[0] + 6, 0))
            self.assert_damaged(READERS[:1])
            self.file.write_bytes(data.replace(b"210 GPa", b"200 GPa"))
            self.assert_damaged(READERS[:1])

    def test_a_zeroed_heap_of_strings_does_not_hang(self):
        for data in (self.store(), (OLD / "analyses.h5").read_bytes()):
            self.file.write_bytes(zeroed(data, data.index(b"GCOL") + 16))
            self.assert_damaged(READERS[:2])

    def test_a_file_that_is_cut_short(self):
        data = self.store()
        for size in (0, 5, 8, 100, 2000, len(data) // 2, len(data) - 1):
            self.file.write_bytes(data[:size])
            self.assert_damaged(READERS[:1])

    def sweep(self, data, words, count):
        """Damages the file at random: anywhere, in the state, and at the start of its own records."""
        self.file.write_bytes(data)
        sound = self.run_program(*words).stdout
        start, numbers = self.place_of_numbers()
        records = [at for at in range(0, len(data), 8) if data[at:at + 4] in (b"GCOL", b"HEAP", b"TREE", b"SNOD")]
        chance, refused = random.Random(1), 0
        for trial in range(count):
            at = (chance.randrange(len(data)), start + chance.randrange(numbers.nbytes),
                  chance.choice(records) + chance.randrange(48))[trial % 3]
            self.file.write_bytes(zeroed(data, at) if trial % 2 else flipped(data, at, chance.randrange(8)))
            done = self.attempt(*words)
            refused += done.returncode == 2
            with self.subTest(trial=trial, at=at):
                self.assertTrue(done.returncode == 2 and "damaged" in done.stderr or
                                done.returncode == 0 and done.stdout == sound, (done.returncode, done.stderr))
        self.assertGreater(refused, count // 10)

    def test_a_new_file_damaged_anywhere(self):
        self.sweep(self.store((OLD / "analyses.yaml").read_text()), (*READERS[0], "--csv"), 90)

    def test_an_old_file_damaged_anywhere(self):
        self.sweep((OLD / "analyses.h5").read_bytes(), READERS[0], 90)

    def test_no_wrong_index_or_size_in_an_old_state_crashes_the_note(self):
        data = (OLD / "analyses.h5").read_bytes()
        self.file.write_bytes(data)
        start, numbers = self.place_of_numbers()
        chance = random.Random(2)
        for k in chance.sample(list(numpy.flatnonzero((numbers > 0) & (numbers == numbers.round()))), 40):
            wrong = numpy.float64(chance.choice((-1, numbers[k] + 1, 4096, 1e9, numpy.nan))).tobytes()
            self.file.write_bytes(data[:start + 8 * k] + wrong + data[start + 8 * k + 8:])
            self.assertIn(self.attempt(*READERS[1]).returncode, (0, 2), k)


class Editing(Stored):
    def test_the_checksum_is_the_one_that_the_manual_gives(self):
        self.store()
        with h5py.File(self.file) as file:
            texts = [file.attrs["program_version"].encode(), b"3", file["model/text"][()], *file["state/texts"]]
            covered = b"".join(text + b"\0" for text in texts) + file["state/numbers"][...].astype("<f8").tobytes()
            self.assertEqual(file["state"].attrs["checksum"], zlib.crc32(covered))

    def test_what_a_user_adds_or_removes_changes_nothing(self):
        for checksum in (True, False):
            self.store(checksum=checksum)
            with h5py.File(self.file, "r+") as file:
                file["mine/notes"] = ["checked", "twice"]
                file.attrs["author"] = "me"
                del file["results/member_forces"]
                numbers = file["state/numbers"][...]
                del file["state/numbers"]
                file.create_dataset("state/numbers", data=numbers, compression="gzip")
            self.assertIn("310", self.run_program(*READERS[0]).stdout)

    def test_an_edited_model_is_refused(self):
        self.store()
        with h5py.File(self.file, "r+") as file:
            file["model/text"][()] = BEAM.replace("-62", "-70")
        self.assertIn("was edited", self.run_program(*READERS[0], status=2).stderr)


class Opening(Stored):
    def test_a_lock_is_named(self):
        self.store()
        with open(self.file) as held:
            fcntl.flock(held, fcntl.LOCK_SH)
            self.run_program(*READERS[0])
            fcntl.flock(held, fcntl.LOCK_EX)
            for words in READERS:
                self.assertIn("has locked this file", self.run_program(*words, status=4).stderr)

    def test_each_other_cause_is_named(self):
        def said():
            return self.run_program(*READERS[0], status=2).stderr

        self.assertIn("no such file", said())
        self.file.mkdir()
        self.assertIn("is a folder", said())
        self.file.rmdir()
        os.mkfifo(self.file)
        self.assertIn("a pipe", said())
        self.file.unlink()
        with h5py.File(self.file, "w") as other:
            other["x"] = [1]
        self.assertIn("not a results.h5", said())

    def test_a_lack_of_permission_is_named(self):
        self.store()
        self.file.chmod(0)
        self.folder.chmod(0o755)
        program = shutil.copy(Path(os.environ["PORTIQUE"]), self.folder)
        done = self.attempt(*READERS[0], program=program, **{"user": NOBODY} if os.geteuid() == 0 else {})
        self.assertEqual(done.returncode, 4)
        self.assertIn("Permission denied", done.stderr)
