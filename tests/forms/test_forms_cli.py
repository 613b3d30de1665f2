"""Timings on the command line. test-forms.c tests the reading itself."""

import json
import random

import support
from support import SHARED, SPECS, judged_modes, numbers

RGB = SPECS / "fictional-rgb.json"
NODE = """panel {
    compatible = "fict,lv070", "panel-lvds";
    width-mm = <154>; height-mm = <86>; data-mapping = "vesa-24";
    display-timings {
        native-mode = <&usual>;
        slow: timing0 {
            clock-frequency = <27720000>; hactive = <800>; vactive = <480>;
            hfront-porch = <210>; hsync-len = <20>; hback-porch = <26>;
            vfront-porch = <22>; vsync-len = <3>; vback-porch = <20>;
        };
        usual: timing1 {
            clock-frequency = <26400000 33300000 46800000>; hactive = <800>; vactive = <480>;
            hfront-porch = <16 210 354>; hsync-len = <20>; hback-porch = <26>;
            vfront-porch = <22>; vsync-len = <3>; vback-porch = <20>;
            hsync-active = <0>; vsync-active = <0>;
        };
    };
};
"""
USUAL = [33300, 800, 210, 20, 26, 480, 22, 3, 20]


class Modes(support.Case):
    def test_choosing_among_several(self):
        self.write("board.dts", NODE)
        listed = self.cli("timing", RGB, "--mode", "@board.dts", status=2).stderr
        self.assertRegex(listed, r"#1 slow: .*50 Hz.*\n#2 usual: .*preferred\n.*@board.dts#1")
        for choice in ("2", "usual"):
            self.assertEqual(numbers(self.one("timing", RGB, "--mode", f"@board.dts#{choice}")["mode"]), USUAL)
        self.assertIn("polarities are not stated", self.cli("timing", RGB, "--mode", "@-#1", stdin=NODE.encode("utf-16"), status=(0, 1)).stderr)
        self.assertIn("“3”", self.cli("timing", RGB, "--mode", "@board.dts#3", status=2).stderr)
        self.assertIn("none.dts", self.cli("timing", RGB, "--mode", "@none.dts", status=2).stderr)

    def test_our_json_reads_back(self):
        chance = random.Random(15)
        for interlace in ("", "", "", "interlace", "interlace"):
            positions = [size + step for size in (800, 480) for step in [0, *sorted(chance.sample(range(2, 200, 2), 3))]]
            line = f"{chance.randrange(20000, 60000) / 1000} {' '.join(map(str, positions))} {chance.choice('+-')}hsync {chance.choice('+-')}vsync {interlace}"
            first = self.one("timing", RGB, "--mode", line, status=(0, 1))
            self.assertEqual(self.one("timing", RGB, "--mode", json.dumps(first), status=(0, 1))["mode"], first["mode"])

    @support.needs("edid-decode")
    def test_an_edid_from_a_timing_alone(self):
        self.write("board.dts", NODE)
        self.export("--mode", "@board.dts#usual", "--maker-code", "ABC", "--product-code", "7", "--name", "Seven")
        report = self.assert_clean(self.folder / "exported.bin")
        self.assertEqual(judged_modes(report), [USUAL])
        self.assertRegex(report, r"(?s)ABC.*Model: 7.*'Seven'")

    @support.needs_shared
    def test_timings_from_public_reports(self):
        expected = {
            "fbset.txt": [149990, 1920, 100, 18, 20, 1200, 6, 2, 4],
            "dpi-timings.txt": [9600, 320, 20, 30, 38, 240, 4, 3, 15],
            "panel-timing.dts": [40000, 800, 40, 128, 88, 600, 1, 4, 23],
            "modetest.txt": [72000, 1366, 14, 56, 64, 768, 1, 3, 28],
            "modeline-semicolon.txt": [70000, 1366, 36, 48, 42, 768, 3, 5, 6],
        }
        for name, mode in expected.items():
            with self.subTest(name):
                self.cli("import", SHARED / "timings" / name, "-o", "spec.json")
                self.assertEqual(numbers(self.one("timing", "spec.json")["mode"]), mode)


class Import(support.Case):
    def test_a_draft_with_limits_and_further_modes(self):
        self.assertIn("1 further mode", self.cli("import", self.write("board.dts", NODE), "-o", "spec.json").stdout)
        spec = json.loads((self.folder / "spec.json").read_text())
        self.assertEqual(spec["model"], "lv070")
        self.assertEqual(spec["timing"]["clock_mhz"], {"min": 26.4, "typ": 33.3, "max": 46.8})
        self.assertEqual(spec["mechanical"], {"active_width_mm": 154, "active_height_mm": 86})
        self.assertEqual(spec["interface"]["mapping"], "vesa-24")
        self.assertEqual(numbers(self.one("timing", "spec.json")["mode"]), USUAL)
        self.assertEqual(self.one("timing", "spec.json", "--mode", "slow")["mode"]["clock_khz"], 27720)

    def test_our_own_snippets(self):
        for target in ("modeline", "dts", "drm", "fbmodes", "zephyr", "esp-idf", "stm32", "rpi", "verilog"):
            with self.subTest(target):
                snippet = self.cli("timing", RGB, "--mode", NODE.replace("slow: timing0 {", "/*").replace("usual: ", "*/"), "--format", target).stdout
                self.cli("import", self.write("snippet", snippet), "-o", "spec.json")
                self.assertEqual(numbers(self.one("timing", "spec.json")["mode"]), USUAL)

    def test_an_unusable_timing_writes_nothing(self):
        path = self.write("board.dts", NODE.replace("hsync-len", "hsync-length"))
        self.assertIn("line 7: it lacks hsync-len", self.cli("import", path, "-o", "spec.json", status=2).stderr)
        self.assertFalse((self.folder / "spec.json").exists())
        self.assertIn("itself", self.cli("import", self.write("board.dts", NODE), "-o", "board.dts", status=2).stderr)

    def test_datasheets_and_edids_stay_what_they_are(self):
        modeline = '\nModeline "svga" 40 800 840 968 1056 600 601 605 628 +hsync +vsync\n'
        sheet = (support.ROOT / "tests/fuzz/datasheet.txt").read_text()
        for text, model in ((sheet, "FICT070TX01"), (self.export(RGB).hex("\n", 16), "FICT-RGB070")):
            self.assertEqual(json.loads(self.cli("import", self.write("in.txt", text + modeline), "-o", "-").stdout)["model"], model)


if __name__ == "__main__":
    support.main()
