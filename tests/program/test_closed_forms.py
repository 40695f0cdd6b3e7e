import unittest

from closed_forms import CHECKS


class ClosedForms(unittest.TestCase):
    def test_every_feature(self):
        for check in CHECKS:
            with self.subTest(check.__name__):
                rows = list(check())
                self.assertTrue(rows)
                for what, reference, result, tolerance in rows:
                    self.assertLessEqual(abs(result / reference - 1), tolerance, f"{what}: {result}, not {reference}")
