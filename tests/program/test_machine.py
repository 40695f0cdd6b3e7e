"""The answer is right, or the status is 4, whatever BLAS the machine has and however it limits the program."""
import os
import re
import resource
import shutil
import subprocess
import sys
import sysconfig
import unittest
from pathlib import Path

import h5py
from numpy.testing import assert_allclose

from harness import CASES, ROOT, InFolder

sys.path.insert(0, str(ROOT / "benchmarks"))
from building import building  # noqa: E402

PROGRAM = Path(os.environ["PORTIQUE"])
SANITIZED = b"__asan_init" in PROGRAM.read_bytes()
# PORTIQUE_BLAS_ROOT names a folder that Debian's packages were unpacked in, in place of installing them.
LIBRARIES = Path(os.environ.get("PORTIQUE_BLAS_ROOT", "/"), "usr/lib", sysconfig.get_config_var("MULTIARCH") or "")
ON_DEBIAN = Path("/etc/debian_version").exists()
NOBODY = 65534
ARRAYS = ("results/displacements", "results/reactions", "modal/periods")
# It is large enough for several threads, and too large for the hand methods, which would take most of the time.
FRAME = list(building(7, 7, 12, modes=4))


class OnMachine(InFolder):
    def blas(self, name):
        """The environment that selects a build."""
        folder = LIBRARIES / name
        self.assertTrue(folder.is_dir(), f"{folder} is missing: sh cmake/install-packages.sh test")
        return os.environ | {"LD_LIBRARY_PATH": f"{folder}:{LIBRARIES}"}

    def builds(self):
        return [os.environ, *(map(self.blas, ("openblas-serial", "openblas-openmp")) if ON_DEBIAN else ())]

    def stored(self):
        with h5py.File(self.folder / "out" / "results.h5") as file:
            return {name: file[name][...] for name in ARRAYS if name in file}

    def without_blas(self, lines):
        """Writes a model, and solves it by the back end that factorises without a BLAS."""
        self.write("m.yaml", "\n".join(lines))
        self.solve = ("run", "m.yaml", "-o", "out", "--no-report", "--stations", "2")
        self.run_program(*self.solve, "--solver", "eigen", "--threads", 1)
        self.expected = self.stored()

    def assert_right(self):
        found = self.stored()
        for name, values in self.expected.items():
            assert_allclose(found[name], values, rtol=0, atol=1e-8 * abs(values).max(), err_msg=name)


@unittest.skipUnless(ON_DEBIAN, "these builds are Debian's")
class Blas(OnMachine):
    def test_the_serial_build_is_loaded_when_asked_for(self):
        loaded = subprocess.run(["ldd", PROGRAM], env=self.blas("openblas-serial"), capture_output=True, text=True)
        self.assertIn("openblas-serial/libopenblas.so.0", loaded.stdout)

    def test_threads_that_share_the_serial_build_get_the_right_answer(self):
        self.without_blas(building(9, 9, 12, modes=8))
        for threads in (2, 2, 2, 3, 4, 8):
            self.run_program(*self.solve, "--threads", threads, env=self.blas("openblas-serial"))
            self.assert_right()

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory would count")
    def test_no_two_threads_are_ever_inside_the_serial_build(self):
        # A wrong answer takes bad luck, but OpenBLAS maps 128 MB more whenever one call overlaps another.
        def megabytes_mapped(threads):
            command = [PROGRAM, "run", "m.yaml", "--no-report", "--stations", "2", "--json", "-", "--threads", threads]
            with subprocess.Popen(command, cwd=self.folder, env=self.blas("openblas-serial"), stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL) as process:
                self.assertEqual(process.stdout.read(1), b"{")
                status = Path(f"/proc/{process.pid}/status").read_text()
                process.kill()
            return int(re.search(r"VmData:\s*(\d+)", status)[1]) / 1024

        self.write("m.yaml", "\n".join(building(9, 9, 12, modes=8)))
        # The second thread takes 40 MB for its stack and its heap.
        self.assertLess(megabytes_mapped("2") - megabytes_mapped("1"), 100)

    def test_each_back_end_is_right_on_each_build(self):
        self.without_blas(FRAME)
        others = [name for name in ("blas", "atlas", "blis-serial", "blis-pthread", "blis-openmp")
                  if (LIBRARIES / name).is_dir()]
        for name in ("openblas-serial", "openblas-openmp", *others):
            for solver in ("panels", "cholmod", "mumps"):
                with self.subTest(blas=name, solver=solver):
                    self.run_program(*self.solve, "--solver", solver, "--threads", 3, env=self.blas(name))
                    self.assert_right()


@unittest.skipIf(SANITIZED, "the sanitizer's own memory and threads would count")
class Limits(OnMachine):
    def limited(self, limit, value, *words, program=PROGRAM, **options):
        done = subprocess.run([program, *words], cwd=self.folder, capture_output=True, text=True, timeout=120,
                              preexec_fn=lambda: resource.setrlimit(limit, (value, value)), **options)
        if "error while loading shared libraries" not in done.stderr:
            self.assertIn(done.returncode, (0, 4), done.stderr)
        if done.returncode == 4:
            self.assertRegex(done.stderr, r"error: .*(memory|cannot start)")
        return done

    def test_200_megabytes_cannot_hold_the_solver_but_are_enough_to_read(self):
        beam, limit = CASES / "agadir-beam.yaml", (resource.RLIMIT_AS, 200_000 * 1024)
        self.run_program("run", beam, "-o", "out")
        before = {file: file.read_bytes() for file in (self.folder / "out").iterdir()}
        self.assertIn("ulimit -v", self.limited(*limit, "run", beam, "-o", "out").stderr)
        self.assertEqual({file: file.read_bytes() for file in (self.folder / "out").iterdir()}, before)
        self.assertEqual(self.limited(*limit, "check", beam).returncode, 0)
        self.assertEqual(self.limited(*limit, "show", "out/results.h5", "reactions").returncode, 0)

    def test_any_limit_on_memory_gives_the_answer_or_status_4(self):
        self.without_blas(FRAME)
        solvers = ("panels", "cholmod", "mumps")
        for limit, least in ((resource.RLIMIT_AS, 80), (resource.RLIMIT_DATA, 10)):
            for b, build in enumerate(self.builds()):
                for k, more in enumerate((0, 60, 135, 145, 160, 200, 290, 420, 560, 2000)):
                    with self.subTest(limit=limit, megabytes=least + more, build=b):
                        done = self.limited(limit, (least + more) << 20, *self.solve, "--threads", "3", "--solver",
                                            solvers[(b + k) % 3], env=build)
                        if done.returncode == 0:
                            self.assert_right()
                self.assertEqual(done.returncode, 0)

    def test_a_run_goes_on_with_the_threads_that_it_can_start(self):
        self.without_blas(FRAME)
        shutil.rmtree(self.folder / "out")
        self.folder.chmod(0o777)
        # The limit does not bind root.
        user = {"user": NOBODY, "program": shutil.copy(PROGRAM, self.folder)} if os.geteuid() == 0 else {}
        for build in self.builds():
            for solver in ("panels", "cholmod", "mumps"):
                done = self.limited(resource.RLIMIT_NPROC, 1, *self.solve, "--threads", "4", "--solver", solver,
                                    env=build, **user)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assert_right()
        done = self.limited(resource.RLIMIT_NPROC, 1, "show", "out/results.h5", "reactions", **user)
        self.assertIn("cannot start the process", done.stderr)
