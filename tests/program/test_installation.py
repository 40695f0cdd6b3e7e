"""Installs the build outside the checkout, and uses it there as a program, a library and a package."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import ROOT, portique

BUILD = Path(os.environ["PORTIQUE"]).parent


def cached(name):
    return re.search(rf"^{name}:\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE)[1]


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.call("cmake", "--install", BUILD, "--prefix", "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        shutil.copytree(cls.prefix / "share/doc/portique/examples/client", cls.folder / "client")

    @classmethod
    def call(cls, *command):
        done = subprocess.run(list(map(str, command)), cwd=cls.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise AssertionError(done.stdout + done.stderr)
        return done.stdout

    def configure(self, folder, option):
        self.call("cmake", "-S", "client", "-B", folder, "-G", "Ninja", option,
                  *(f"-D{name}={cached(name)}" for name in ("CMAKE_CXX_COMPILER", "CMAKE_CXX_FLAGS")))

    def test_the_program_runs_a_case(self):
        said = self.call(self.prefix / "bin/portique", "run", self.prefix / "share/doc/portique/cases/agadir-beam.yaml")
        self.assertIn("Agadir", said)
        self.assertTrue((self.folder / "agadir-beam-results/report.html").exists())

    def test_a_client_finds_the_package(self):
        self.configure("found", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.call("cmake", "--build", "found")
        self.assertNotIn(str(ROOT), (self.folder / "found/build.ninja").read_text())
        deflection = float(self.call(self.folder / "found/cantilever").split()[2])
        self.assertAlmostEqual(deflection, -10e3 * 4**3 / (3 * 210e9 * 8e-5), 12)

    def test_a_client_compiles_against_the_sources(self):
        # Linking would build every library again.
        self.call("cmake", "-S", "client", "-B", "fetched", "-G", "Ninja", "-DPORTIQUE_URL=unused",
                  f"-DFETCHCONTENT_SOURCE_DIR_PORTIQUE={ROOT}")
        self.call("cmake", "--build", "fetched", "--target", "CMakeFiles/cantilever.dir/cantilever.cpp.o")
        targets = self.call("ninja", "-C", "fetched", "-t", "targets", "all")
        self.assertIn("libportique_solver.a", targets)
        self.assertNotIn("portique_tests", targets)

    def test_the_manual_and_the_completion_know_every_command(self):
        manual = (self.prefix / "share/man/man1/portique.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  portique (\w+)", portique("--help").stdout, re.MULTILINE)
        for command in commands:
            self.assertIn(f'"portique {command} ', manual)
        for command in ("run", "convert"):
            for option in set(re.findall(r"--[a-z-]+", portique(command, "--help").stdout)):
                self.assertIn(option, manual)
        (self.folder / "a b.S2K").touch()
        for words, expected in (('""', [*commands, "--help", "--version"]), ("run --str", ["--strict"]),
                                ("new p", ["portal"]), ("calc cm66-buckling lam", ["lambda="]),
                                ("check 'a '", ["a b.S2K"]), ("report 'a '", [])):
            said = self.call("bash", "-c", f"""source {self.prefix}/share/bash-completion/completions/portique
                COMP_WORDS=({self.prefix}/bin/portique {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
                _portique; printf '%s\\n' "${{COMPREPLY[@]}}" """)
            self.assertCountEqual(filter(None, said.splitlines()), expected)

    @unittest.skipUnless(shutil.which("dpkg-deb"), "not a Debian system")
    def test_the_debian_package(self):
        self.call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "deb",
                  "-D", "CPACK_DEBIAN_PACKAGE_SHLIBDEPS=OFF")   # Looking up the dependencies takes ten seconds.
        package, = (self.folder / "deb").glob("portique_*.deb")
        self.assertIn("Package: portique", self.call("dpkg-deb", "--field", package))
        contents = self.call("dpkg-deb", "--contents", package)
        for file in ("usr/bin/portique", "man1/portique.1", "completions/portique", "portique.schema.json",
                     "portique-config.cmake", "libportique_app.a", "include/portique/model/model.hpp"):
            self.assertIn(file + "\n", contents)
