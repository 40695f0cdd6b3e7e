import unittest

from acceptance import departures, errors, expectation
from harness import ACCEPTANCE, attempt, solve


class Acceptance(unittest.TestCase):
    def test_every_case(self):
        cases = sorted(ACCEPTANCE.glob("*.yaml"))
        self.assertGreaterEqual(len(cases), 94)
        for case in cases:
            spec = expectation(case)
            with self.subTest(case.stem):
                self.assertTrue(spec.keys() & {"expect", "verdicts", "mentions"})
                if "expect" in spec:
                    error, where = max(errors(case))
                    self.assertLessEqual(error, spec["tolerance"], where)
                if "verdicts" in spec:
                    checks = solve(case)["checks"]
                    self.assertEqual([why for verdict in spec["verdicts"] for why in departures(verdict, checks)], [])
                if "mentions" in spec:
                    done = attempt(case)
                    self.assertEqual((done.returncode, done.stdout == ""), (spec.get("exit", 0), "exit" in spec))
                    for pattern in spec["mentions"]:
                        self.assertRegex(done.stderr.replace(str(case), ""), "(?i)" + pattern)

    def test_a_wrong_verdict_is_noticed(self):
        checks = [{"member": "A", "status": "pass", "ratio": 0.5, "values": {"N": -30}},
                  {"member": "A", "status": "not_checked", "ratio": None},
                  {"member": "AB", "status": "fail", "ratio": 2}]
        right = {"of": {"member": "A"}, "is": ["not_checked"], "ratio": [0.4, 0.6], "values": {"N": [29, 31]}}
        self.assertEqual(list(departures(right, checks)), [])
        for change in ({"is": ["pass"]}, {"of": {}}, {"of": {"member": "B"}}, {"ratio": [0.6, 1]},
                       {"values": {"N": [0, 29]}}, {"values": {"M": [0, 1]}}):
            self.assertTrue(list(departures(right | change, checks)), change)
