"""Each header that a release made public still exists, and compiles without any other before it."""
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT, InFolder

PUBLIC_HEADERS = ("model/model.hpp", "io/yaml/reader.hpp", "app/pipeline.hpp", "io/study.hpp", "solver/results.hpp",
                  "solver/response.hpp", "solver/options.hpp", "io/hdf5/results.hpp", "io/json/results.hpp",
                  "model/error.hpp", "model/geometry.hpp", "model/loads.hpp", "model/material.hpp", "model/member.hpp",
                  "model/requests.hpp", "model/section.hpp", "model/units.hpp")


class Headers(InFolder):
    def test_each_public_header_compiles_alone(self):
        (self.folder / "portique").symlink_to(ROOT)

        command = [os.environ.get("CXX", "c++"), "-std=c++20", "-fsyntax-only", "-I", self.folder, "-xc++", "-"]

        def errors(header):
            done = subprocess.run(command, input=f"#include <portique/{header}>\n", capture_output=True, text=True)
            return done.returncode, done.stderr

        with ThreadPoolExecutor(2) as pool:
            for header, (status, said) in zip(PUBLIC_HEADERS, pool.map(errors, PUBLIC_HEADERS)):
                self.assertEqual(status, 0, f"{header}: {said}")
