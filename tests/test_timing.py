"""The timing command."""

import support
from support import MODE_KEYS, codes


class Timing(support.Case):
    def test_timing(self):
        solved = self.one("timing", "ew02", "--clock", 74.25, "--refresh", 60)
        self.assertLessEqual(set(MODE_KEYS), set(solved["mode"]))
        self.assertEqual((solved["verdict"], solved["mode"]["clock_khz"]), ("within", 74250))
        self.assertAlmostEqual(solved["refresh_hz"], 60, delta=0.01)
        for clock in (85, 50):
            self.assertEqual(self.one("timing", "ew02", "--clock", clock, status=1)["verdict"], "outside")
        self.assertIn("limit of 80 MHz", self.cli("timing", "ew02", "--refresh", 240, status=1).stdout)
        self.assertEqual(self.one("timing", "pw04", "--clock", 100)["verdict"], "within")
        other = 'Modeline "x" 110 1680 1728 1760 1840 1050 1053 1059 1080'
        self.assertEqual(self.one("timing", "sw02", "--mode", other)["verdict"], "unknown")


if __name__ == "__main__":
    support.main()
