import unittest

from acceptance import errors, expectation
from harness import ACCEPTANCE, attempt


class Acceptance(unittest.TestCase):
    def test_every_case(self):
        cases = sorted(ACCEPTANCE.glob("*.yaml"))
        self.assertGreaterEqual(len(cases), 31)
        for case in cases:
            spec = expectation(case)
            with self.subTest(case.stem):
                if "expect" in spec:
                    error, where = max(errors(case))
                    self.assertLessEqual(error, spec["tolerance"], where)
                    continue
                done = attempt(case)
                self.assertEqual((done.returncode, done.stdout), (spec["exit"], ""))
                for pattern in spec["mentions"]:
                    self.assertRegex(done.stderr.replace(str(case), ""), "(?i)" + pattern)
