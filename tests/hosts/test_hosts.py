"""Hosts and bridges on the command line."""

import json

import support
from support import ROOT, codes

BUNDLED = ["sn65dsi83", "sn65dsi84", "sn65dsi86", "tc358775", "icn6211", "imx6-ldb", "imx8mp-ldb", "rpi4-hdmi",
           "rpi4-dpi", "stm32-ltdc", "esp32-s3", "sunxi-tcon0"]
SLOW = json.dumps({"title": "Slow", "outputs": {"interface": "lvds"}, "limits": {"clock_mhz": {"max": 65}}})


class Hosts(support.Case):
    def test_each_is_listed_with_its_source(self):
        self.assertCountEqual([host["name"] for host in self.lines("hosts")], BUNDLED)
        self.assertCountEqual([path.stem for path in (ROOT / "data/hosts").iterdir()], BUNDLED)
        for name in BUNDLED:
            self.assertRegex(self.cli("hosts", name).stdout, r"(?m)^  Source +\S")

    def test_the_users_own(self):
        self.write("copy.json", self.cli("hosts", "tc358775", "--file").stdout)
        self.cli("timing", "B154EW01 V1", "--host", "copy.json", status=1)
        self.write(".data/panelscope/hosts/slow.json", SLOW)
        self.write(".data/panelscope/hosts/broken.json", '{\n"outputs": 5}')
        listing = self.cli("hosts")
        self.assertIn("slow", listing.stdout)
        self.assertIn("broken.json:2: outputs:", listing.stderr)
        self.assertIn("broken.json:2:", self.cli("timing", "B154EW02 V1", "--host", "broken", status=2).stderr)
        self.assertIn("rpi4-hdmi", self.cli("timing", "B154EW02 V1", "--host", "pi", status=2).stderr)
        result = self.one("timing", "B154EW02 V1", "--host", "slow", "--refresh", "60")
        self.assertLessEqual(result["mode"]["clock_khz"], 65000)
        self.assertAlmostEqual(result["refresh_hz"], 60, 1)
        self.assertEqual(result["verdict"], "unknown")

    def test_a_factory_mode_is_judged_and_a_rate_is_solved(self):
        """The factory EDID has porches of 21 and 75."""
        result = self.one("timing", "B154EW01 V1", "--host", "tc358775", status=1)
        self.assertEqual((result["verdict"], codes(result, "error")), ("outside", ["host-multiple"]))
        self.assertIn("host-suggestion", codes(result))
        self.assertEqual(self.cli("timing", "B154EW01 V1", "--host", "tc358775", "--format", "dts", status=1).stdout, "")
        result = self.one("timing", "B154EW01 V1", "--host", "tc358775", "--refresh", "60")
        self.assertEqual((result["verdict"], result["host_verdict"]), ("within", "within"))
        self.assertEqual([result["mode"][key] % 2 for key in ("hfront", "hsync", "hback")], [0, 0, 0])

    def test_a_porch_of_our_own_choice_is_chosen_again(self):
        spec = self.write("spec.json", json.dumps({
            "format": 1, "model": "X", "general": {"width_px": 800, "height_px": 480}, "interface": {"kind": "lvds"},
            "timing": {"clock_mhz": 33, "h_total_clocks": 1050, "v_total_lines": 525}}))
        self.assertEqual(self.one("timing", spec)["mode"]["hfront"] % 2, 1)
        mode = self.one("timing", spec, "--host", "tc358775")["mode"]
        self.assertEqual((mode["hfront"] % 2, mode["hfront"] + mode["hsync"] + mode["hback"]), (0, 250))

    def test_a_valid_edid_fails_on_the_board(self):
        edid = ROOT / "tests/faults/odd-porch.hex"
        self.cli("inspect", edid)
        result = self.one("inspect", edid, "--host", "rpi4-hdmi", status=1)
        (error,) = [each for each in result["findings"] if each["severity"] == "error"]
        self.assertRegex(error["message"], "even.*front porch is 123")
        self.cli("inspect", edid, "--host", "rpi4-dpi")

    def test_link_budget(self):
        """Its 152.84 MHz at 18 bits is a little too much for two lanes of RBR."""
        link = self.one("timing", "N156HGE-EAL")["link"]
        self.assertEqual((link["lanes"], link["link_rate_mbit_s"]), (2, 2700))
        self.assertAlmostEqual(link["lane_mbit_s"], 152.84 * 18 / 0.8 / 2, 2)
        self.assertIn("2.7 Gbit/s", self.cli("timing", "N156HGE-EAL").stdout)


if __name__ == "__main__":
    support.main()
