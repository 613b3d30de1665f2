"""EDID export and bring-up snippets, judged by edid-decode, dtc and the compiler."""

import json
import re

import support
from support import PANELS, SHARED, SPECS, codes, judge, judged_modes, needs, needs_shared, tool

# Each datasheet's first detailed timing, as edid-decode reads the printed table.
INTENDED = {
    "B154EW02 V1": [71110, 1280, 48, 32, 80, 800, 3, 6, 14],
    "B154EW08 V1": [71110, 1280, 48, 32, 80, 800, 3, 6, 14],
}
FAULTS = support.ROOT / "tests/faults"
WXGA = "71.11 1280 1328 1360 1440 800 803 809 823"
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
        self.assertRegex(self.generate(mode, status=1, edid={"name": "ABCDEFGHIJKLMN"}), "13")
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
        self.assertIn("32768", self.generate("900 1280 41280 41300 41400 800 803 809 823", status=1))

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


def message(result, code):
    (found,) = [each["message"] for each in result["findings"] if each["code"] == code]
    return found


def first_timing(data):
    """The clock in kHz, the active counts and the totals, by table 3.21 of E-EDID 1.4."""
    d = data[54:72]
    width, height = d[2] | d[4] >> 4 << 8, d[5] | d[7] >> 4 << 8
    return [10 * (d[0] | d[1] << 8), width, height, width + (d[3] | (d[4] & 15) << 8), height + (d[6] | (d[7] & 15) << 8)]


@needs("edid-decode")
class AnyPanel(support.Case):
    def make(self, *arguments):
        result = self.one("edid", *arguments, "-o", "out.bin")
        self.data = (self.folder / "out.bin").read_bytes()
        return result, judge(self.folder / "out.bin")

    def plain(self, model="PLAIN", **groups):
        spec = {"model": model, "general": {"width_px": 1024, "height_px": 600},
                "timing": {"clock_mhz": 51.2, "h_total_clocks": 1344, "v_total_lines": 635}}
        for key, value in groups.items():
            spec[key] = {**spec.get(key, {}), **value} if isinstance(value, dict) else value
        return self.write("plain.json", json.dumps(spec))

    def test_a_stand_in_identity(self):
        result, report = self.make(self.plain())
        self.assertRegex(report, r"Manufacturer: LNX\s+Model: 0\n")
        self.assertIn("stand-in", message(result, "edid-identity-not-stated"))
        self.assert_clean(self.folder / "out.bin")
        result, report = self.make(self.plain(edid={"maker_code": "fic"}))
        self.assertIn("Manufacturer: FIC", report)
        self.assertIn("product code", message(result, "edid-identity-not-stated"))

    def test_codes_and_name_by_option(self):
        for panel in (self.plain(), "ew02"):
            for product in ("4660", "0x1234"):
                result, report = self.make(panel, "--maker-code", "abc", "--product-code", product, "--name", "My panel")
                self.assertRegex(report, r"Manufacturer: ABC\s+Model: 4660\n")
                self.assertIn("Name: 'My panel'", report)
                self.assertNotIn("edid-identity-not-stated", codes(result))

    def test_mistyped_options(self):
        for options, cause in [(["--maker-code", "A1C"], "A1C"), (["--product-code", "65536"], "65535"),
                               (["--product-code", "-1"], "65535"), (["--name", "14 characters."], "13"),
                               (["--name", "Größe"], "ASCII"), (["--factory", "--name", "X"], "--factory")]:
            self.assertIn(cause, self.cli("edid", "ew02", *options, "-o", "out.bin", status=2).stderr)
            self.assertFalse((self.folder / "out.bin").exists())

    def test_a_mode_needs_no_panel(self):
        result, report = self.make("--mode", WXGA)
        self.assertEqual(judged_modes(report), [[71110, 1280, 48, 32, 80, 800, 3, 6, 14]])
        self.assertEqual(codes(result, "warning"), [])
        self.assertIn("--mode", self.cli("edid", "-o", "out.bin", status=2).stderr)

    def test_odd_models(self):
        for model, name in [("UE050WV-RB40-L070A", "UE050WV-RB40"), ("Écran 7", "Ecran 7"), ("液晶", "Panel"),
                            ("液晶 TFT70", "TFT70"), ("ABCDEFGHIJKL MNO", "ABCDEFGHIJKL")]:
            result, report = self.make(self.plain(model))
            self.assertIn(f"Name: '{name}'", report)
            self.assertIn(name, message(result, "edid-name-shortened"))
            self.assert_clean(self.folder / "out.bin")

    def test_under_10_mhz(self):
        for version in ("1.3", "1.4"):
            result, _ = self.make(FAULTS / "slow-9mhz.json", "--edid-version", version)
            self.assertEqual(first_timing(self.data), [9000, 480, 272, 525, 286])
            self.assertIn("edid-decode", message(result, "edid-slow-timing"))
            self.assertEqual([mode["clock_khz"] for mode in self.one("inspect", "out.bin")["modes"]], [9000])

    def test_rounding_stays_inside_the_limits(self):
        self.make(self.plain(timing={"clock_mhz": {"min": 40, "typ": 51.206, "max": 51.206}}))
        self.assertEqual(first_timing(self.data)[0], 51200)

    def test_a_porch_of_zero(self):
        result, report = self.make("--mode", "71.11 1280 1280 1360 1440 800 803 809 823")
        self.assertEqual(judged_modes(report), [[71110, 1280, 0, 80, 80, 800, 3, 6, 14]])
        self.assertEqual(codes(result, "warning"), ["edid-timing-zero"])

    def test_a_wide_aspect_is_capped(self):
        result, report = self.make(FAULTS / "wide-3840x1080.json")
        self.assertEqual([mode[0] for mode in judged_modes(report)], [576000, 691200])
        self.assertIn("3.55", report)
        self.assertIn("edid-aspect-capped", codes(result, "note"))

    def test_past_4095_pixels(self):
        mode = "292.75 5120 5360 5888 6656 1440 1443 1453 1468"
        result, report = self.make(FAULTS / "wide-5120.json", "--mode", mode)
        base, native = judged_modes(report)
        self.assertEqual((base[1], base[5], native), (3840, 1080, [292750, 5120, 240, 528, 768, 1440, 3, 10, 15]))
        self.assertIn("conformity: PASS", report)
        self.assertIn("edid-base-mode-smaller", codes(result, "warning"))
        self.cli("inspect", "out.bin", "--against", FAULTS / "wide-5120.json")

    def test_under_64_lines(self):
        self.assertIn("64", message(self.make(FAULTS / "strip-60-lines.json")[0], "edid-timing-tiny"))

    def test_displayid_signals(self):
        self.assertRegex(self.make(FAULTS / "lvds-displayid.json")[1], r"LVDS DE Polarity Active Low\s+.*Rising Edge")
        timing = {"de_polarity": "negative", "v_total_lines": 700, "v_front_lines": 80}
        spec = self.plain(interface={"kind": "rgb", "clock_edge": "rising"}, timing=timing)
        self.assertRegex(self.make(spec)[1], r"PDI DE Polarity Active Low\s+.*Rising Edge")

    def test_a_draft_keeps_depth_and_link(self):
        self.cli("import", FAULTS / "edp-8-bit.hex", "-o", "draft.json")
        self.assertRegex(self.make("draft.json")[1], r"color channel: 8\s+DisplayPort interface")

    def test_what_a_new_edid_lacks(self):
        result, _ = self.make("ew02", "--mode", "64 1280 1328 1360 1440 800 803 809 823")
        self.assertIn("edid-left-out", codes(result, "warning"))
        self.assertIn("60 Hz", message(result, "edid-left-out"))
        modes = [{"name": "Saver", "clock_mhz": 34.14, "h_total_clocks": 1344, "v_total_lines": 635},
                 {"name": "Unknown", "width_px": 800, "height_px": 480}]
        self.assertIn("Unknown", message(self.make(self.plain(modes=modes))[0], "edid-left-out"))
        self.assertEqual([mode[0] for mode in judged_modes(self.make("plain.json", "--mode", "Saver")[1])], [34140, 51200])
        self.assertEqual(first_timing(self.data), [34140, 1024, 600, 1344, 635])

    def test_chosen_porches_are_named(self):
        self.assertIn("porch", message(self.make(self.plain())[0], "timing-chosen"))

    def test_steps_only_where_they_work(self):
        for kind in ("lvds", "edp", "dsi", "rgb", "spi", "8080"):
            said = self.cli("edid", self.plain(interface={"kind": kind}), "--mode", "51.2 1024 1184 1204 1344 600 612 615 635",
                            "-o", "out.bin").stderr
            self.assertEqual("drm.edid_firmware" in said, kind in ("lvds", "edp"), kind)
            self.assertEqual("Linux ignores" in said, kind not in ("lvds", "edp"), kind)
        unannounced = self.export("ew02") + support.with_checksum(b"\2\3\4" + bytes(124))
        said = self.cli("edid", self.write("long.bin", unannounced), "--factory", "-o", "out.bin").stderr
        self.assertNotIn("drm.edid_firmware", said)
        self.assertIn("would refuse", said)

    def test_sizes_shapes_and_depths(self):
        result, report = self.make(self.plain(mechanical={"active_width_mm": 154.08, "active_height_mm": 85.92}))
        self.assertIn("(154 mm x 86 mm)", report)
        self.assertIn("1.05", message(result, "edid-pixels-not-square"))
        result, report = self.make(self.plain(general={"width_px": 600, "shape": "round"}, mechanical={"active_width_mm": 53}))
        self.assertIn("(53 mm x 53 mm)", report)
        self.assertIn("edid-round", codes(result, "note"))
        self.assertIn("(7 mm x 4 mm)", self.make(self.plain(mechanical={"active_width_mm": 7.2, "active_height_mm": 4.2}))[1])
        for bits in (1, 5, 7):
            result, report = self.make(self.plain(interface={"bits_per_color": bits}))
            self.assertIn("Color depth is undefined", report)
            self.assertIn("edid-depth-left-open", codes(result, "note"))

    def test_a_doubt_is_named_once(self):
        spec = self.plain(timing={"clock_mhz": {"typ": 51.2, "doubt": "faint"}},
                          mechanical={"active_width_mm": {"typ": 154, "doubt": "faint"}, "active_height_mm": 90})
        self.assertRegex(message(self.make(spec)[0], "rests-on-doubt"), "(?i)clock.*width")
        unused = self.plain(mechanical={"thickness_mm": {"typ": 3, "doubt": "faint"}})
        self.assertNotIn("rests-on-doubt", codes(self.make(unused)[0]))

    def test_json_beside_bytes_on_standard_output(self):
        done = self.cli("edid", "ew02", "--format", "hex", "--json", "-o", "-")
        self.assertEqual(bytes.fromhex(done.stdout), self.export("ew02"))
        self.assertTrue(json.loads(done.stderr)["written"])
        done = self.cli("edid", "ew02", "--mode", "200" + WXGA[5:], "--json", "-o", "-", status=1)
        self.assertEqual((done.stdout, json.loads(done.stderr)["written"]), ("", False))

    @needs_shared
    def test_real_panels_of_other_makers(self):
        for label in sorted((SHARED / "pdf/labels").glob("*.json")):
            if not {"clock_mhz", "h_total_clocks"} & set(json.loads(label.read_text()).get("timing", {})):
                continue
            with self.subTest(label.name):
                mode = support.numbers(self.one("timing", label, status=(0, 1))["mode"])
                _, report = self.make(label)
                if mode[0] < 10000:
                    self.assertEqual(first_timing(self.data)[1:], [mode[1], mode[5], sum(mode[1:5]), sum(mode[5:])])
                    self.assertAlmostEqual(first_timing(self.data)[0], mode[0], delta=9)
                    continue
                self.assertIn("conformity: PASS", report)
                self.assertEqual(judged_modes(report)[-1][1:], mode[1:])
                self.assertAlmostEqual(judged_modes(report)[-1][0], mode[0], delta=9)


class FactoryReview(support.Case):
    def review(self, code, maker, **groups):
        data = self.export("ew02", "--maker-code", code, "--name", "T100")
        spec = {"model": "T100", "identity": {"maker": maker}, "factory_edids": [{"hex": data.hex()}], **groups}
        return self.one("review", self.write("spec.json", json.dumps(spec)))

    def test_a_maker_under_any_of_its_names(self):
        for code, maker in [("CMN", "Innolux"), ("CMO", "InnoLux Corp."), ("INL", "Chi Mei"), ("LPL", "LG Display"),
                            ("LGD", "LG.Philips LCD"), ("SEC", "Samsung Electronics"), ("QDS", "AUO"), ("HYD", "BOE"),
                            ("CSO", "TCL China Star"), ("LCD", "Japan Display"), ("MEI", "Panasonic"),
                            ("SHP", "SHARP Corporation"), ("TMX", "Shanghai Tianma"), ("QZQ", "Nobody Known")]:
            self.assertNotIn("edid-maker-differs", codes(self.review(code, maker)), (code, maker))

    def test_another_company(self):
        for code, maker, company in [("LEN", "HYDIS Technologies", "Lenovo"), ("CMN", "LG Display", "Innolux"),
                                     ("LGD", "Japan Display", "LG")]:
            self.assertIn(company, message(self.review(code, maker), "edid-maker-differs"))

    def test_other_colors_are_one_finding(self):
        color = {"red_x": 0.7, "red_y": 0.29, "green_x": 0.17, "green_y": 0.79, "blue_x": 0.13, "blue_y": 0.05}
        self.assertRegex(message(self.review("AUO", "AUO", color=color), "edid-color-differs"), "red.*green.*blue")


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
