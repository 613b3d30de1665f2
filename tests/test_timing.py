"""Modes: the timing command, and what review, replacement, figures and snippets make of a timing."""

import json

import support
from support import MODE_KEYS, codes, needs, needs_shared, numbers, tool

XGA = {"sync_mode": "de", "refresh_hz": {"min": 55, "typ": 60, "max": 65},
       "clock_mhz": {"min": 52, "typ": 60, "max": 80},
       "h_total_clocks": {"min": 1114, "typ": 1240, "max": 1400},
       "v_total_lines": {"min": 778, "typ": 806, "max": 845}}
FAST = {"name": "Fast 90", "refresh_hz": {"min": 88, "typ": 90, "max": 92},
        "clock_mhz": {"min": 85, "typ": 86.4, "max": 95},
        "h_total_clocks": {"min": 1150, "typ": 1200, "max": 1250},
        "v_total_lines": {"min": 790, "typ": 800, "max": 810}}
SMALL = {"name": "SVGA", "width_px": 800, "height_px": 600, "clock_mhz": 40, "h_total_clocks": 1056,
         "v_total_lines": 628}


def label(name):
    (path,) = (support.SHARED / "pdf/labels").glob(f"{name}*.json")
    return path


def message(result, code):
    (found,) = [each["message"] for each in result["findings"] if each["code"] == code]
    return found


class Case(support.Case):
    def panel(self, timing, size=(1024, 768), name="panel.json", **groups):
        general = {"width_px": size[0], "height_px": size[1]}
        return self.write(name, json.dumps({"model": name[:-5], "general": general, "timing": timing, **groups}))


class Timing(Case):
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

    def test_a_rate_keeps_the_porches(self):
        panel = self.panel({"clock_mhz": 9.6, "h_front_clocks": 20, "h_sync_clocks": 30, "h_back_clocks": 38,
                            "v_front_lines": 4, "v_sync_lines": 3, "v_back_lines": 15}, (320, 240))
        for option, value, clock in (("--refresh", 60, 6414), ("--clock", 7, 7000)):
            self.assertEqual(numbers(self.one("timing", panel, option, value)["mode"]),
                             [clock, 320, 20, 30, 38, 240, 4, 3, 15])

    def test_a_clock_alone_takes_any_allowed_rate(self):
        panel = self.panel(XGA)
        result = self.one("timing", panel, "--clock", 74.25)
        self.assertEqual((result["verdict"], round(result["refresh_hz"], 2)), ("within", 62.76))
        for more in (["--clock", 74.25, "--refresh", 60], ["--clock", 80]):
            self.assertEqual(codes(self.one("timing", panel, *more, status=1)), ["timing-unreachable"])

    def test_porches_are_not_crushed_for_a_rate_out_of_reach(self):
        result = self.one("timing", "sw02", "--clock", 100)
        self.assertEqual((result["verdict"], numbers(result["mode"])[2:5]), ("unknown", [48, 32, 80]))

    def test_a_bare_resolution_gets_reduced_blanking(self):
        panel = self.panel({}, (1920, 1200))
        self.assertIsNone(self.one("timing", panel)["mode"])
        result = self.one("timing", panel, "--refresh", 60)
        self.assertEqual((result["verdict"], numbers(result["mode"])),
                         ("unknown", [154000, 1920, 48, 32, 80, 1200, 3, 6, 26]))
        self.assertIn("CVT reduced blanking, not from the datasheet", message(result, "timing-chosen"))
        self.assertIn("CVT", self.cli("timing", panel, "--refresh", 60, "--format", "drm").stdout)

    def test_a_clock_in_khz(self):
        done = self.cli("timing", "ew02", "--mode", "72000 1366 1380 1436 1500 768 769 772 800", status=2)
        self.assertIn("looks like kHz", done.stderr)

    def test_one_cause_gives_one_finding(self):
        for panel, mode in (("ew02", "80 1280 1328 1360 1440 800 803 809 1030"),
                            (self.panel({**XGA, "clock_mhz": {"max": 62}}), "90 1024 1040 1080 1240 768 771 777 806")):
            self.assertEqual(codes(self.one("timing", panel, "--mode", mode, status=1)), ["timing-above-maximum"])

    def test_line_limits(self):
        for limit in ({"line_rate_khz": {"min": 40, "max": 50}}, {"line_period_us": {"min": 20, "max": 25}}):
            panel = self.panel({**XGA, **limit})
            too_fast = self.one("timing", panel, "--mode", "64 1024 1040 1080 1240 768 771 777 806", status=1)
            self.assertEqual([each["field"] for each in too_fast["findings"]], [f"timing.{key}" for key in limit])
            for asked in (["--refresh", 64], ["--refresh", 64, "--clock", 66]):
                solved = self.one("timing", panel, *asked)
                self.assertEqual(solved["verdict"], "within")
                self.assertAlmostEqual(solved["refresh_hz"], 64, delta=0.1)
                self.assertLessEqual(solved["mode"]["clock_khz"] / sum(numbers(solved["mode"])[1:5]), 50)
            self.assertIn("limit of 50 kHz", self.cli("timing", panel, "--refresh", 65, status=1).stdout)

    def test_a_doubt_is_never_a_plain_within(self):
        panel = self.panel({**XGA, "clock_mhz": {**XGA["clock_mhz"], "doubt": "Smudged"}})
        for more, verdict, status in (([], "unknown", 0), (["--refresh", 61], "unknown", 0),
                                      (["--clock", 90], "outside", 1)):
            result = self.one("timing", panel, *more, status=status)
            self.assertEqual(result["verdict"], verdict)
            self.assertIn("Clock", message(result, "rests-on-doubt"))
        self.assertIn("in doubt", self.cli("timing", panel, "--format", "dts").stdout)
        swap = self.one("replace", self.panel(XGA, name="old.json"), panel)
        self.assertIn("rests-on-doubt", codes(swap))
        self.assertNotIn("replace-timing", codes(swap))

    def test_a_bus_panel_has_no_video_timing(self):
        for kind in ("spi", "8080"):
            panel = self.panel({"refresh_hz": 60}, (240, 320), interface={"kind": kind})
            for more in ([], ["--refresh", 60]):
                result = self.one("timing", panel, *more)
                self.assertEqual((result["verdict"], result["mode"]), ("unknown", None))
                self.assertIn("no video timing", message(result, "timing-not-stated"))
            mode = "6 240 250 260 270 320 330 340 350"
            self.assertEqual(self.cli("timing", panel, "--mode", mode, "--format", "dts", status=1).stdout, "")


class FurtherModes(Case):
    def setUp(self):
        super().setUp()
        self.path = self.panel(XGA, modes=[FAST, SMALL])

    def test_they_are_listed_and_named(self):
        listed = self.one("timing", self.path)["modes"]
        self.assertEqual([(each["name"], each["mode"]["clock_khz"]) for each in listed],
                         [("default", 60000), ("Fast 90", 86400), ("SVGA", 40000)])
        self.assertRegex(self.cli("timing", self.path).stdout, "SVGA +800 × 600 at 60.32 Hz")
        named = self.one("timing", self.path, "--mode", "fast-90")
        self.assertEqual((named["verdict"], named["refresh_hz"]), ("within", 90))
        self.assertIn("“Fast 90”, “SVGA”", self.cli("timing", self.path, "--mode", "slow", status=2).stderr)
        self.cli("draw", "timing", self.path, "--mode", "SVGA", "-o", "svga.svg")

    def test_any_of_them_will_do(self):
        result = self.one("timing", self.path, "--mode", "87 1024 1040 1080 1210 768 771 777 800")
        self.assertEqual(result["verdict"], "within")
        self.assertIn("Fast 90", message(result, "timing-further-mode"))
        self.assertEqual(self.one("timing", self.path, "--refresh", 91)["verdict"], "within")
        self.assertEqual(self.one("timing", self.path, "--refresh", 60)["mode"]["hactive"], 1024)
        between = self.one("timing", self.path, "--refresh", 75, status=1)
        self.assertEqual((between["verdict"], between["mode"]["hactive"]), ("outside", 1024))

    def test_one_without_limits_excuses_only_its_own_rate(self):
        panel = self.panel(XGA, modes=[{"name": "120", "refresh_hz": 120}])
        self.assertEqual(self.one("timing", panel, "--refresh", 120)["verdict"], "unknown")
        for more in (["--refresh", 200], ["--mode", "200 1024 1040 1080 1200 768 771 777 800"]):
            self.assertEqual(self.one("timing", panel, *more, status=1)["verdict"], "outside")

    def test_the_first_stands_in_for_an_empty_group(self):
        self.assertEqual(self.one("timing", self.panel({}, modes=[FAST]))["refresh_hz"], 90)

    def test_each_is_reviewed(self):
        panel = self.panel(XGA, modes=[{**FAST, "v_total_lines": 700}, FAST])
        result = self.one("review", panel, status=1)
        self.assertIn("Mode “Fast 90”", message(result, "total-below-active"))
        self.assertIn("mode-twice", codes(result))

    def test_a_replacement_that_lacks_one(self):
        result = self.one("replace", self.path, self.panel(XGA, name="new.json", modes=[SMALL]))
        self.assertIn("“Fast 90”", message(result, "replace-timing"))


class Review(Case):
    def test_a_total_under_the_active_count(self):
        for total, severity in (({"min": 760, "typ": 806}, "warning"), ({"typ": 760}, "error")):
            result = self.one("review", self.panel({**XGA, "v_total_lines": total}), status=(0, 1))
            self.assertEqual((codes(result), codes(result, severity)), (["total-below-active"],) * 2)

    def test_a_sync_longer_than_its_sum(self):
        panel = self.panel({**XGA, "h_sync_clocks": 170, "h_sync_plus_back_clocks": 46})
        self.assertRegex(message(self.one("review", panel), "porch-exceeds-sum"), "170 .* 46 .* swapped")
        pulsed = self.panel({**XGA, "sync_mode": "sync", "h_sync_clocks": 170, "h_sync_plus_back_clocks": 46})
        self.assertIn("contradicts itself", message(self.one("timing", pulsed), "timing-not-typical"))

    def test_a_back_porch_that_holds_the_sync(self):
        panel = self.panel({"sync_mode": "sync", "clock_mhz": 33.3, "h_total_clocks": 1056, "v_total_lines": 525,
                            "h_front_clocks": 210, "h_sync_clocks": {"min": 1, "max": 40},
                            "h_back_clocks": {"min": 46, "max": 46}}, (800, 480))
        self.assertRegex(message(self.one("review", panel), "back-porch-holds-sync"),
                         r"800 \+ 210 \+ 46 .*h_sync_plus_back_clocks")
        mode = self.one("timing", panel)["mode"]
        self.assertEqual((mode["hfront"], mode["hsync"] + mode["hback"]), (210, 46))

    def test_a_line_rate_that_does_not_follow(self):
        self.assertEqual(codes(self.one("review", self.panel({**XGA, "line_period_us": 20.67}))), [])
        result = self.one("review", self.panel({**XGA, "line_rate_khz": 31.5}))
        self.assertIn("48.39 kHz", message(result, "line-rate-mismatch"))


class Replacement(Case):
    def test_limits_that_narrow(self):
        result = self.one("replace", "ew02", "ew01", status=(0, 1))
        self.assertIn("replace-timing-limits", codes(result, "note"))
        self.assertIn("from 1023 to 832 lines", message(result, "replace-timing-limits"))
        self.assertNotIn("replace-timing-limits", codes(self.one("replace", "ew02", "ew08", status=(0, 1))))

    def test_porches_of_our_choice_rule_nothing_out(self):
        new = self.panel({**XGA, "h_front_clocks": {"min": 100, "max": 120}}, name="new.json")
        self.assertIn("replace-timing", codes(self.one("replace", self.panel(XGA), new), "warning"))


class Snippets(Case):
    def snippet(self, form, timing=XGA, **interface):
        text = self.cli("timing", self.panel(timing, interface=interface), "--format", form).stdout
        if form == "dts":
            tool("dtc", "-O", "dts", "-", input="/dts-v1/;\n/ {\n" + text + "};\n")
        return text

    @needs("dtc")
    def test_what_is_chosen_is_marked(self):
        timing = {**XGA, "h_front_clocks": 24, "hsync_polarity": "negative"}
        text = self.snippet("dts", timing)
        for line in ("hfront-porch = <24>;\n", "hsync-active = <0>;\n", "vsync-active = <0>; /* chosen */"):
            self.assertIn(line, text)
        for form in ("modeline", "drm", "fbmodes"):
            self.assertIn("Chosen, not from the datasheet: hsync, hback, vfront", self.snippet(form, timing))
        self.assertNotIn("hosen", self.cli("timing", "ew08", "--format", "dts").stdout)

    @needs("dtc")
    def test_mappings(self):
        self.assertIn("MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA", self.snippet("drm", kind="lvds", mapping="jeida-30"))
        self.assertIn('data-mapping = "vesa-30";', self.snippet("dts", kind="lvds", mapping="vesa-30"))
        strapped = {"kind": "lvds", "mapping_pin": "SEL */", "mapping_low": "vesa-24", "mapping_high": "jeida-24"}
        text = self.snippet("dts", **strapped)
        self.assertIn("vesa-24 with the pin SEL low; high, it is jeida-24", text)
        self.assertIn('data-mapping = "vesa-24"; /* chosen */', text)
        self.assertIn("jeida-24 with the pin SEL high", self.snippet("drm", mapping="jeida-24", **strapped))

    @needs("dtc")
    def test_two_dsi_ports(self):
        text = self.snippet("dts", kind="dsi", channels=2)
        self.assertIn("each of the 2 DSI ports carries 512 pixels", text)
        self.assertIn("clock-frequency = <60000000>;", text)
        self.assertNotIn("dual-lvds", text)


@needs_shared
class OtherMakers(Case):
    def test_the_typical_sync_is_kept(self):
        self.assertEqual(numbers(self.one("timing", label("Innolux_AT043"))["mode"])[2:5], [2, 41, 2])

    def test_margins(self):
        text = self.cli("timing", label("Feigeda")).stdout
        self.assertRegex(text, r"Horizontal sync +10 +1 +– +– +\+9 ")
        self.assertRegex(text, r"Frame rate .* implied")
        self.assertNotIn("[unknown]", text)

    def test_review(self):
        self.assertIn("1525", message(self.one("review", label("LG"), status=(0, 1)), "total-below-active"))
        self.assertIn("210", message(self.one("review", label("Yongda"), status=(0, 1)), "porch-exceeds-sum"))

    def test_every_table_gives_a_mode_that_breaks_no_limit(self):
        for path in (support.SHARED / "pdf/labels").glob("*.json"):
            with self.subTest(path.name):
                has_counts = any(key.startswith("h_") for key in json.loads(path.read_text()).get("timing", {}))
                self.assertEqual(self.one("timing", path)["mode"] is not None, has_counts)
                self.assertAlmostEqual(self.one("timing", path, "--refresh", 60)["refresh_hz"], 60, delta=0.6)


if __name__ == "__main__":
    support.main()
