import math
import subprocess
import sys

import h5py
from numpy.testing import assert_allclose

from harness import ROOT, InFolder


class BenchmarkBuilding(InFolder):
    def test_20_by_20_by_40_gives_the_values_of_opensees(self):
        with open(self.folder / "big.yaml", "w") as model:
            subprocess.run([sys.executable, ROOT / "benchmarks" / "building.py", "20", "20", "40", "--modes", "12"],
                           stdout=model, check=True)
        done = self.run_program("run", "big.yaml", "--no-report", "--stations", 2)
        self.assertIn("105840 unknowns", done.stdout)
        self.assertIn("factorising", done.stderr)
        with h5py.File(self.folder / "big-results" / "results.h5") as results:
            corner = results["results/displacements"][:, -1]
            assert_allclose([corner[0, 2], corner[2, 0]], [-0.042322934, 0.045675647], rtol=2e-8)
            assert_allclose((2 * math.pi / results["modal/periods"][:]) ** 2,
                            [2.2848774, 2.5483096, 2.5999447, 9.7657872, 16.103065, 20.755479, 22.880532, 23.514111,
                             23.694490, 29.282279, 32.987153, 37.372802], rtol=5e-8)
