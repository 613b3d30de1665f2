"""EDID export and bring-up snippets, judged by edid-decode, dtc and the compiler."""

import re

import support
from support import PANELS, SHARED, SPECS, judge, judged_modes, needs, needs_shared, tool

# Each datasheet's first detailed timing, as edid-decode reads the printed table.
INTENDED = {
    "B154EW02 V1": [71110, 1280, 48, 32, 80, 800, 3, 6, 14],
    "B154EW08 V1": [71110, 1280, 48, 32, 80, 800, 3, 6, 14],
}
HOSTILE = 'a"; }; */ \\ \n#include <x>\n$(id) `id` ??/'


@needs("edid-decode")
class Edid(support.Case):
    def generate(self, mode, *more, status=0, **changes):
        width, height = int(mode.split()[1]), int(mode.split()[5])
        spec = self.spec(
            "tiny",
            general={"width_px": width, "height_px": height},
            mechanical={"active_width_mm": 320, "active_height_mm": 200, "width_mm": 340, "height_mm": 220},
            **changes,
        )
        done = self.cli("edid", spec, "--mode", mode, *more, "-o", "out.bin", status=status)
        self.assertEqual((self.folder / "out.bin").exists(), status == 0)
        return done.stderr if status else judge(self.folder / "out.bin")

    def assert_reads_back(self, mode, *more):
        report = self.generate(mode, *more)
        self.assert_clean(self.folder / "out.bin")
        h, v = [list(map(int, mode.split()[at : at + 4])) for at in (1, 5)]
        parts = [[axis[0]] + [b - a for a, b in zip(axis, axis[1:])] for axis in (h, v)]
        self.assertEqual(judged_modes(report)[0], [round(float(mode.split()[0]) * 1000), *parts[0], *parts[1]])
        (self.folder / "out.bin").unlink()
        return report

    @needs_shared
    def test_factory_bytes(self):
        for panel in PANELS:
            printed = SHARED / "edid/factory" / f"{panel.replace(' ', '-')}.bin"
            self.assertEqual(self.export(panel, "--factory"), printed.read_bytes())

    def test_generated_are_clean_and_keep_the_identity(self):
        for panel in PANELS:
            factory = self.export(panel, "--factory")
            factory_mode = judged_modes(judge(self.folder / "exported.bin"))[0]
            within = "outside" not in self.cli("inspect", "exported.bin", "--against", panel, status=(0, 1)).stdout
            for version in ("1.3", "1.4"):
                with self.subTest(panel=panel, version=version):
                    data = self.export(panel, "--edid-version", version)
                    report = self.assert_clean(self.folder / "exported.bin")
                    self.assertIn(f"Revision: {version}", report)
                    self.assertIn(f"Name: '{panel}'", report)
                    self.assertEqual(data[8:12], factory[8:12])
                    self.assertEqual(judged_modes(report)[0], support.numbers(self.one("timing", panel)["mode"]))
                    if within:
                        self.assertEqual(judged_modes(report)[0], INTENDED.get(panel, factory_mode))

    def test_other_kinds_of_panel(self):
        for kind, version in [("edp", "1.4"), ("lvds8", "1.3"), ("lvds8", "1.4"), ("rgb", "1.3"), ("rgb", "1.4")]:
            self.export(SPECS / f"fictional-{kind}.json", "--edid-version", version)
            self.assertIn("conformity: PASS", judge(self.folder / "exported.bin"), kind)

    def test_a_line_rate_past_the_range_limits_of_1_3(self):
        done = self.cli("edid", SPECS / "fictional-edp.json", "--edid-version", "1.3", "-o", "out.bin", status=1)
        self.assertIn("255", done.stderr)

    def test_a_missing_white_point_warns(self):
        spec = self.spec("lvds8", color={"white_x": None, "white_y": None})
        self.assertIn("edid-white-left-open", support.codes(self.one("edid", spec, "-o", "out.bin"), "warning"))

    def test_wide_sync(self):
        self.assert_reads_back("146.77 1280 1314 1574 1728 960 961 964 1011")

    def test_high_bits_of_the_vertical_porch(self):
        for porch in (15, 16, 63):
            self.assert_reads_back(f"75 1280 1328 1360 1440 800 {800 + porch} {806 + porch} 880")

    def test_polarity_and_range_limits(self):
        report = self.assert_reads_back(
            "103.50 1088 1160 1272 1456 816 819 823 859 -hsync +vsync", "--edid-version", "1.3"
        )
        self.assertRegex(report, r"Hpol N\n.*Vpol P")
        low, high = map(int, re.search(r"(\d+)-(\d+) Hz V", report).groups())
        self.assertTrue(low <= 82.7 <= high)

    def test_width_with_a_low_byte_of_zero(self):
        self.assert_reads_back("241.5 2560 2608 2640 2720 1440 1443 1448 1481")
        self.assert_reads_back("533.25 3840 3888 3920 4000 2160 2163 2168 2222")

    def test_name_lengths(self):
        mode = "71.11 1280 1328 1360 1440 800 803 809 823"
        self.assertRegex(self.generate(mode, status=1, model="ABCDEFGHIJKLMN"), "13")
        for name in ("ABCDEFGHIJKL", "ABCDEFGHIJKLM"):
            self.assertIn(f"Name: '{name}'", self.generate(mode, model=name))
            self.assert_clean(self.folder / "out.bin")
            self.assertEqual((self.folder / "out.bin").stat().st_size, 128)

    def test_negative_back_porch_is_refused(self):
        self.assertIn("back porch", self.generate("71.11 1280 1424 1456 1440 800 803 809 823", status=(1, 2)))

    def test_displayid_holds_what_the_base_block_cannot(self):
        for mode, expected in [
            ("667.9 2560 2608 2640 2720 1440 1443 1448 1488", [667900, 2560, 48, 32, 80, 1440, 3, 5, 40]),
            ("76 1280 1328 1360 1440 800 864 870 880", [76000, 1280, 48, 32, 80, 800, 64, 6, 10]),
        ]:
            report = self.generate(mode)
            self.assertIn("conformity: PASS", report)
            self.assertEqual(judged_modes(report)[1:], [expected])
            self.assertEqual((self.folder / "out.bin").stat().st_size, 256)

    def test_what_cannot_be_held_is_refused_with_what_would_fit(self):
        self.assertIn("4095", self.generate("938.25 5120 5168 5200 5280 2880 2883 2888 2962", status=1))

    def test_a_refusal_leaves_the_old_file(self):
        old = self.write("out.bin", "old")
        self.cli("edid", "ew02", "--mode", "85 1280 1328 1360 1440 800 803 809 823", "-o", old, status=1)
        self.assertEqual(old.read_text(), "old")

    def test_no_stated_limits_warn(self):
        mode = "110 1680 1728 1760 1840 1050 1053 1059 1080"
        self.assertIn("warning", self.cli("edid", "sw02", "--mode", mode, "-o", "out.bin").stderr.lower())

    @needs("objcopy", "cc", "xxd")
    def test_formats_hold_the_same_bytes(self):
        data = self.export("ew08")
        for form in ("hex", "ihex", "c"):
            self.cli("edid", "ew08", "--format", form, "-o", f"out.{form}")
        tool("xxd", "-r", "-p", "out.hex", "hex.bin", cwd=self.folder)
        tool("objcopy", "-I", "ihex", "-O", "binary", "out.ihex", "ihex.bin", cwd=self.folder)
        tool("cc", "-O0", "-c", "out.c", cwd=self.folder)
        for name in ("hex.bin", "ihex.bin"):
            self.assertEqual((self.folder / name).read_bytes(), data)
        self.assertIn(data, (self.folder / "out.o").read_bytes())


class Snippets(support.Case):
    def test_modeline(self):
        self.assertIn(
            'Modeline "1280x800_60.00" 71.110 1280 1328 1360 1440 800 803 809 823 -HSync -VSync',
            self.cli("timing", "ew08", "--format", "modeline").stdout,
        )

    def test_fbmodes(self):
        text = self.cli("timing", "ew08", "--format", "fbmodes").stdout
        self.assertRegex(text, r"timings 14063 80 48 14 3 32 6\b")
        self.assertRegex(text, r"hsync low\s+vsync low")

    def compile_tree(self, panel):
        self.write("panel.dts", "/dts-v1/;\n/ {\n" + self.cli("timing", panel, "--format", "dts").stdout + "};\n")
        tool("dtc", "-O", "dtb", "-o", "panel.dtb", "panel.dts", cwd=self.folder)
        return tool("dtc", "-I", "dtb", "-O", "dts", "panel.dtb", cwd=self.folder)

    @needs("dtc")
    def test_device_trees(self):
        single = self.compile_tree("ew08")
        for line in ('data-mapping = "jeida-18"', f"clock-frequency = <{71110000:#x}>", "hsync-active = <0x00>",
                     "hfront-porch = <0x30>", "vback-porch = <0x0e>", "width-mm = <0x14b>"):
            self.assertIn(line, single)
        self.assertNotIn("dual-lvds", single)
        for line in ("dual-lvds-odd-pixels", "dual-lvds-even-pixels", f"hactive = <{1440:#x}>"):
            self.assertIn(line, self.compile_tree("pw04"))
        for kind in ("edp", "lvds8", "rgb", "dsi"):
            self.assertIn("hactive", self.compile_tree(SPECS / f"fictional-{kind}.json"))

    def test_drm_mode(self):
        text = re.sub(r"\s+", " ", self.cli("timing", "ew08", "--format", "drm").stdout)
        for part in (".clock = 71110", "DRM_MODE_FLAG_NHSYNC", "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", ".enable = 200"):
            self.assertIn(part, text)

    @needs("dtc", "cc")
    def test_text_cannot_break_out(self):
        spec = self.spec("lvds8", model=HOSTILE, identity={"maker": HOSTILE, "description": HOSTILE})
        self.assertNotIn("include", re.sub(r'".*"', "", self.compile_tree(spec)))
        code = tool("cc", "-E", "-P", "-trigraphs", "-x", "c", "-",
                    input=self.cli("timing", spec, "--format", "drm").stdout)
        self.assertNotRegex(code, r"[#$`\"]")
        shell = [line for line in self.cli("timing", spec, "--format", "modeline").stdout.split("\n")
                 if not line.startswith("#")]
        self.assertNotIn("id", "".join(shell))


if __name__ == "__main__":
    support.main()
