"""The bring-up targets, judged by iverilog, dtc and the compiler."""

import json
import re
import subprocess
from collections import Counter
from pathlib import Path

import support
from support import ROOT, SPECS, needs, tool

HERE = Path(__file__).resolve().parent
TARGETS = ["modeline", "dts", "drm", "fbmodes", "edp", "zephyr", "esp-idf", "stm32", "rpi", "verilog"]
HOSTILE = 'x*/ "; $(id) `id` ??/ \\\n#include <x>\ndtoverlay=evil // endmodule'
# Every count differs from every other: 480 + 8 + 41 + 2 across, and 272 + 4 + 10 + 3 down.
MODE = "9 480 488 529 531 272 276 286 289"
INTERLACED = "74.25 1920 2008 2052 2200 1080 1084 1094 1125 Interlace"


def interval(start, end, least=None, most=None):
    time = {key: value for key, value in (("min", least), ("max", most)) if value is not None}
    return {"from": start, "to": end, **({"time_ms": time} if time else {})}


RISE = interval("supply.rising", "supply.on", 0.5, 10)
FALL = interval("supply.off", "supply.down", 0, 10)


class Case(support.Case):
    def panel(self, kind="rgb", timing=None, interface=None, **groups):
        """A panel with no limits, so that it takes any mode."""
        spec = {"format": 1, "model": "P", "identity": {"maker": "Acme"}, "timing": timing or {},
                "interface": {"kind": kind, **(interface or {})}, **groups}
        return self.write("p.json", json.dumps(spec))

    def snippet(self, panel, target, mode=None):
        return self.cli("timing", panel, "--format", target, *(["--mode", mode] if mode else [])).stdout

    def assert_says(self, text, words):
        self.assertIn(words, re.sub(r"\s*\n\s*[*#] ", " ", text))

    def evaluate(self, text, *expressions):
        """What the compiler makes of some expressions. The snippet's last constant is called S."""
        rows = "".join(re.findall(r"(?m)^EDP_PANEL_ENTRY.*", text))
        name = re.findall(r"(?m)^static const .* (\w+) =", text)[-1]
        self.write("main.c", "\n".join([
            '#include <stdio.h>\n#include <string.h>\n#include "ltdc.h"\n#include "panel-drivers.h"',
            text.replace(rows, ""), f"#define S {name}",
            f"static const struct edp_panel_entry entries[] = {{{rows}}};" if rows else "",
            "int main(void) {", *(f'printf("%lld\\n", (long long)({each}));' for each in expressions), "}"]))
        tool("cc", "-trigraphs", "-Wall", "-Werror", "-Wno-unused-const-variable", "-I", HERE / "include",
             "-o", "main", "main.c", cwd=self.folder)
        return [int(line) for line in tool(self.folder / "main").split()]

    def members(self, text, prefix, names):
        return self.evaluate(text, *(prefix + name for name in names.split()))

    def tree(self, text):
        """What dtc makes of it, as a function from a node's path and a property to the value."""
        self.write("tree.dts", "/dts-v1/;\n/ {\n" + text + "};\n")
        done = subprocess.run(["dtc", "-o", "tree.dtb", "tree.dts"], cwd=self.folder, capture_output=True)
        self.assertEqual((done.returncode, done.stderr), (0, b""))

        def get(node, names):
            pairs = [part for name in names.split() for part in (node, name)]
            values = tool("fdtget", "-d", "none", "tree.dtb", *pairs, cwd=self.folder).splitlines()
            return [int(value) if value.isdigit() else value for value in values]

        return get


@needs("cc")
class PanelSimple(Case):
    def delays(self, panel, mode=None):
        return self.members(self.snippet(panel, "drm", mode), "S.delay.", "prepare enable disable unprepare")

    def sequence(self, *intervals):
        return self.panel("lvds", power_sequence=list(intervals))

    def test_delays_count_from_the_regulator(self):
        self.assertEqual(self.delays("B154PW04 V4"), [15, 200, 200, 410])
        self.assert_says(self.snippet("B154PW04 V4", "drm"), "off within 50 ms of the video")

    def test_a_wait_from_the_ramps_start_holds_the_ramp(self):
        panel = self.sequence(RISE, interval("supply.rising", "video.on", 40), interval("supply.on", "backlight.on", 500))
        self.assertEqual(self.delays(panel, MODE), [40, 10 + 500 - 40, 0, 0])

    def test_chains(self):
        panel = self.sequence(
            RISE, interval("supply.on", "avdd.rising", 1), interval("avdd.rising", "avdd.on", 0.1, 2.5),
            interval("avdd.on", "video.on", 20), interval("video.on", "led-supply.on", 200),
            interval("led-supply.on", "pwm.on", 20), interval("backlight.off", "supply.off", 300),
            interval("video.off", "supply.off", 50), FALL, interval("supply.off", "supply.next", 500))
        self.assertEqual(self.delays(panel, MODE), [34, 220, 250, 500])
        self.assert_says(self.snippet(panel, "drm", MODE), "the rest of the power sequence: avdd.")

    def test_a_late_backlight_holds_the_video_back(self):
        panel = self.sequence(RISE, interval("supply.on", "backlight.on", 500), interval("video.on", "backlight.on", 0, 300))
        self.assertEqual(self.delays(panel, MODE)[:2], [210, 300])

    def test_waits_in_frames(self):
        panel = self.sequence({"from": "video.on", "to": "backlight.on", "time_frames": {"min": 10}})
        self.assertEqual(self.delays(panel, MODE)[1], 171)

    def test_what_is_not_stated_is_left_out(self):
        text = self.snippet(self.sequence(RISE, FALL, interval("video.on", "backlight.on")), "drm", MODE)
        self.assertNotRegex(text, r"\.(prepare|enable|disable|unprepare|bpc|bus_format|bus_flags) =")
        text = self.snippet(self.sequence(interval("supply.on", "video.on", 5)), "drm", MODE)
        self.assert_says(text, "add the supply's ramp")

    def test_no_delay_suits_every_ramp(self):
        panel = self.sequence(interval("supply.rising", "supply.on", 1, 100), interval("supply.on", "video.on", 0, 20))
        self.assert_says(self.snippet(panel, "drm", MODE), "at most 21 ms after the fastest ramp")

    def test_a_contradiction_gives_no_delays(self):
        panel = self.sequence(interval("video.on", "backlight.on", 200), interval("backlight.on", "video.on", 10))
        self.assertEqual(self.delays(panel, MODE), [0, 0, 0, 0])
        self.assert_says(self.snippet(panel, "drm", MODE), "contradict each other")

    def test_bpc_follows_the_bus(self):
        for kind, interface, bpc, bus in (
                ("lvds", {"mapping": "jeida-18", "bits_per_color": 8}, 6, "RGB666_1X7X3_SPWG"),
                ("lvds", {"mapping": "vesa-24", "bits_per_color": 6}, 8, "RGB888_1X7X4_SPWG"),
                ("lvds", {"mapping": "jeida-24"}, 8, "RGB888_1X7X4_JEIDA"),
                ("lvds", {"lanes": 3}, 6, "RGB666_1X7X3_SPWG"),
                ("rgb", {"bus_bits": 18, "bits_per_color": 8}, 6, "RGB666_1X18")):
            text = self.snippet(self.panel(kind, interface=interface), "drm", MODE)
            self.assertEqual(self.evaluate(text, "S.bpc", f"S.bus_format == MEDIA_BUS_FMT_{bus}"), [bpc, 1])

    def test_dsi_and_edp(self):
        text = self.snippet(SPECS / "fictional-dsi.json", "drm")
        self.assertEqual(self.members(text, "S.", "lanes desc.bpc desc.delay.prepare"), [4, 8, 132])
        self.assertNotIn("panel_desc", self.snippet(SPECS / "fictional-edp.json", "drm"))


@needs("cc")
class PanelEdp(Case):
    FIELDS = "hpd_absent unprepare enable disable prepare_to_enable powered_on_to_enable"

    def delays(self, *intervals):
        return self.members(self.snippet(self.panel("edp", power_sequence=list(intervals)), "edp", MODE), "S.", self.FIELDS)

    def test_a_datasheets_delays(self):
        text = self.snippet("N156HGE-EAL", "edp")
        self.assertEqual(self.members(text, "S.", self.FIELDS), [10 + 200, 10 + 500, 80, 50, 0, 0])
        self.assertIn("""EDP_PANEL_ENTRY('C', 'M', 'N', 0x15d2, &innolux_n156hge_eal_delay, "N156HGE-EAL"),""", text)

    def test_enable_is_t6_and_the_longer_of_t7_and_t8(self):
        t6, t7 = interval("link.on", "video.on", 5), interval("video.on", "display.on", 0, 50)
        self.assertEqual(self.delays(t6, t7, interval("video.on", "backlight.on", 30))[2], 55)
        self.assertEqual(self.delays(t6, t7, interval("video.on", "backlight.on", 80))[2], 85)

    def test_waits_from_hpd_and_from_the_supply(self):
        self.assertEqual(self.delays(
            RISE, interval("hpd.on", "link.rising", 50), interval("link.on", "video.on", 0),
            interval("video.on", "backlight.on", 200), interval("supply.on", "backlight.on", 400))[4:], [250, 410])

    def test_a_bare_edid_gets_the_drivers_fallback(self):
        self.cli("edid", SPECS / "fictional-lvds8.json", "-o", "bare.bin")
        text = self.snippet("bare.bin", "edp")
        self.assertEqual(self.members(text, "entries->", "product delay->unprepare delay->enable mode"), [2, 2000, 200, 0])
        self.assertIn("'F', 'I', 'C'", text)
        for line in re.findall(r"(?m)^\t\.\w+ = .*", text):
            self.assertIn("not stated", line)

    def test_a_tuned_mode_overrides_the_edids(self):
        text = self.cli("timing", SPECS / "fictional-edp.json", "--refresh", "120", "--format", "edp").stdout
        self.assertEqual(self.members(text, "entries->mode->", "hdisplay vdisplay"), [3840, 2400])

    def test_no_identity_is_made_up(self):
        self.assertNotRegex(self.snippet(self.panel("edp"), "edp", MODE), r"(?m)^EDP_PANEL_ENTRY")


@needs("dtc", "fdtget")
class DeviceTree(Case):
    def test_supply_and_backlight(self):
        text = self.snippet("B154PW04 V4", "dts")
        get = self.tree(text)
        self.assertEqual(get("/panel", "power-supply backlight"),
                         get("/regulator-panel", "phandle") + get("/backlight", "phandle"))
        self.assertEqual(get("/regulator-panel", "regulator-min-microvolt startup-delay-us off-on-delay-us"),
                         [3300000, 15000, 410000])
        self.assert_says(text, "nothing keeps the 200 ms from video to backlight on and the 200 ms from backlight off")
        self.assert_says(text, "rejects it for a panel with a fixed mode")

    def test_no_backlight(self):
        get = self.tree(self.snippet(self.panel(backlight={"kind": "none"}), "dts", MODE))
        self.assertEqual(get("/panel", "backlight"), ["none"])

    @needs("cc")
    def test_interlaced_totals_agree(self):
        panel = self.panel("lvds")
        counts = self.tree(self.snippet(panel, "dts", INTERLACED))(
            "/panel/panel-timing", "vactive vfront-porch vsync-len vback-porch")
        sums = [sum(counts[:i + 1]) for i in range(4)]
        self.assertEqual(sums, [1080, 1084, 1094, 1125])
        self.assertEqual(self.members(self.snippet(panel, "drm", INTERLACED), "S.modes->",
                                      "vdisplay vsync_start vsync_end vtotal"), sums)

    def test_an_edp_panel_has_no_timing(self):
        get = self.tree(self.snippet(SPECS / "fictional-edp.json", "dts"))
        self.assertEqual(get("/aux-bus/panel", "compatible hpd-absent-delay-ms"), ["edp-panel", 210])
        self.assertEqual(get("/aux-bus/panel/panel-timing", "hactive"), ["none"])


class Microcontrollers(Case):
    """Each is tried with all four polarities one way, and with all the other way."""

    def both(self, target):
        usual = self.panel(timing={"de_polarity": "positive"}, interface={"clock_edge": "falling", "bus_bits": 24})
        yield self.snippet(usual, target, MODE + " -HSync -VSync")
        other = self.panel(timing={"de_polarity": "negative"}, interface={"clock_edge": "rising", "bus_bits": 16})
        yield self.snippet(other, target, MODE + " +HSync +VSync")

    @needs("dtc", "fdtget")
    def test_zephyr(self):
        for text, levels in zip(self.both("zephyr"), ([0, 0, 1, 1], [1, 1, 0, 0])):
            get = self.tree(text)
            self.assertEqual(get("/", "width height"), [480, 272])
            self.assertEqual(get("/display-timings", "compatible clock-frequency hfront-porch hsync-len hback-porch "
                                 "vfront-porch vsync-len vback-porch hsync-active vsync-active de-active pixelclk-active"),
                             ["zephyr,panel-timing", 9000000, 8, 41, 2, 4, 10, 3, *levels])

    COUNTS = "hsync_front_porch hsync_pulse_width hsync_back_porch vsync_front_porch vsync_pulse_width vsync_back_porch"

    @needs("cc")
    def test_esp_idf_rgb(self):
        for text, flag in zip(self.both("esp-idf"), (0, 1)):
            self.assertEqual(
                self.members(text, "S.", f"pclk_hz h_res v_res {self.COUNTS} flags.hsync_idle_low flags.vsync_idle_low "
                             "flags.de_idle_high flags.pclk_active_neg"),
                [9000000, 480, 272, 8, 41, 2, 4, 10, 3, *[flag] * 4])

    @needs("cc")
    def test_esp_idf_dsi(self):
        def evaluate(clock, limits=None, **interface):
            panel = self.panel("dsi", {"clock_mhz": limits} if limits else None, {"lanes": 2, "bits_per_color": 8, **interface})
            text = self.snippet(panel, "esp-idf", f"{clock} {MODE[2:]}")
            self.assertEqual(self.members(text, "S.video_timing.", f"h_size v_size {self.COUNTS}"), [480, 272, 8, 41, 2, 4, 10, 3])
            return self.evaluate(text, "S.dpi_clock_freq_mhz", "acme_p_bus.num_data_lanes", "acme_p_bus.lane_bit_rate_mbps")

        # 10 MHz of 24 bits on two lanes are 120 Mbit/s, and a fifth is added.
        self.assertEqual(evaluate(9.6), [10, 2, 144])
        self.assertEqual(evaluate(9.6, {"min": 8, "max": 9.7})[0], 9)
        self.assertEqual(evaluate(10, lane_rate_mbit_s={"min": 80, "max": 130})[2], 130)
        self.assertEqual(evaluate(10, lane_rate_mbit_s={"min": 200, "max": 500})[2], 200)

    @needs("cc")
    def test_stm32(self):
        # Linux sets the four bits for syncs active high, DE active low, and data driven on the falling edge.
        for text, bits in zip(self.both("stm32"), (0x0, 0xf)):
            self.assertEqual(self.members(text, "S.", "HorizontalSync AccumulatedHBP AccumulatedActiveW TotalWidth "
                                          "VerticalSync AccumulatedVBP AccumulatedActiveH TotalHeigh"),
                             [40, 42, 522, 530, 9, 12, 284, 288])
            self.assertEqual(self.evaluate(text, "(S.HSPolarity | S.VSPolarity | S.DEPolarity | S.PCPolarity) >> 28",
                                           "ACME_P_PIXEL_CLOCK_HZ"), [bits, 9000000])

    def test_raspberry_pi(self):
        counts = "clock-frequency=9000000 hactive=480 hfp=8 hsync=41 hbp=2 vactive=272 vfp=4 vsync=10 vbp=3".split()
        for text, flags in zip(self.both("rpi"), (["hsync-invert", "vsync-invert", "rgb888"], ["de-invert", "pixclk-invert", "rgb565"])):
            _, parameters = text.split("dtoverlay=vc4-kms-dpi-generic\n")
            self.assertCountEqual(",".join(re.findall(r"(?m)^dtparam=(.*)", parameters)).split(","), counts + flags)

    def test_config_txt_lines_are_short(self):
        panel = self.panel(timing={"de_polarity": "negative"}, interface={"clock_edge": "rising"}, model="M" * 100)
        text = self.snippet(panel, "rpi", "4000 16000 26000 36000 46000 16000 26000 36000 46000")
        self.assertLessEqual(max(map(len, text.splitlines())), 78)

    def test_a_mode_past_the_registers_is_named(self):
        for target, mode in (("stm32", "60 4000 4040 4080 4100 272 276 286 289"), ("esp-idf", "9 480 488 688 700 272 276 286 289")):
            self.assert_says(self.snippet(self.panel(), target, mode), "breaks a limit of the host")
            self.assertNotIn("breaks", self.snippet(self.panel(), target, MODE))

    def test_what_is_not_stated_is_marked(self):
        for target, lines in {"zephyr": ["de-active", "pixelclk-active"], "esp-idf": ["de_idle_high", "pclk_active_neg"],
                              "stm32": ["DEPolarity", "PCPolarity"], "rpi": ["DE is", "edge is"],
                              "verilog": ["localparam DE_POLARITY", "edge is"]}.items():
            text = self.snippet(self.panel(), target, MODE)
            for line in lines:
                self.assertRegex(text, line + ".* not stated")
            for stated in self.both(target):
                self.assertNotRegex(stated, "(" + "|".join(lines) + ").* not stated")


@needs("iverilog", "vvp")
class Verilog(Case):
    def simulate(self, text, clocks, pixels=1):
        self.write("dut.v", text)
        tool("iverilog", "-g2005", "-o", "bench", f"-DDUT={re.search(r'(?m)^module ([a-z0-9_]+)', text)[1]}",
             f"-DCLOCKS={clocks}", f"-DPIXELS={pixels}", "dut.v", HERE / "bench.v", cwd=self.folder)
        return [list(map(int, line.split())) for line in tool("vvp", "bench", cwd=self.folder).splitlines()]

    def check(self, text, across, down, levels, pixels=1):
        """Over a frame and the start of the next. An axis is its active, front, sync and back."""
        width, front, sync, back = (count // pixels for count in across)
        line, lines = sum(across) // pixels, sum(down)
        changes = self.simulate(text, line * (lines + down[2]) + 2, pixels)
        self.assertEqual(changes[0][1:4], [1 - level for level in levels], "idle in reset")

        def edges(signal, active):
            return [now for before, now in zip(changes, changes[1:])
                    if now[signal] != before[signal] and (now[signal] == levels[signal - 1]) == active]

        def pulses(signal):
            return [(start[0], end[0] - start[0]) for start, end in zip(edges(signal, True), edges(signal, False))]

        (start, length), second = pulses(2)
        self.assertEqual((length, second), (down[2] * line, (start + lines * line, length)))
        self.assertEqual(pulses(1)[:lines + 1], [(start + i * line, sync) for i in range(lines + 1)])
        self.assertEqual(Counter(length for _, length in pulses(3)), {width: down[0]})
        self.assertEqual([time for time, _ in pulses(3)],
                         [start + (down[2] + down[3] + i) * line + sync + back for i in range(down[0])])
        self.assertEqual([change[4:6] for change in edges(3, True)], [[0, y] for y in range(down[0])])
        self.assertEqual([change[6:8] for change in edges(3, False)], [[across[0] - pixels, y] for y in range(down[0])])

    def test_a_real_panel(self):
        self.check(self.snippet("B154EW08 V1", "verilog"), (1280, 48, 32, 80), (800, 3, 6, 14), (0, 0, 1))

    def test_the_other_polarities_and_totals_that_fill_their_counters(self):
        text = self.snippet(self.panel(timing={"de_polarity": "negative"}), "verilog", "1 32 32 40 64 16 16 19 32 +HSync +VSync")
        self.check(text, (32, 0, 8, 24), (16, 0, 3, 13), (1, 1, 0))

    def test_two_pixels_a_clock(self):
        text = self.snippet(self.panel("lvds", interface={"channels": 2}), "verilog", "9 64 68 76 88 20 21 23 27 -HSync +VSync")
        self.assert_says(text, "set PIXELS_PER_CLOCK to 2 and run clk at 4.500 MHz")
        self.check(text, (64, 4, 8, 12), (20, 1, 2, 4), (0, 1, 1), pixels=2)


class Registry(Case):
    def test_the_help_names_every_target(self):
        self.assertIn(", ".join(TARGETS), " ".join(self.cli("timing", "--help").stdout.split()))

    def test_the_manual_names_every_target(self):
        for target in TARGETS:
            self.assertIn(f"| `{target}` |", (ROOT / "docs/bring-up.md").read_text())

    def test_refusals_are_explained(self):
        for target, mode, reason in (("edp", MODE, "is for eDP panels"), ("stm32", INTERLACED, "no interlaced mode"),
                                     ("zephyr", "5000 7680 7688 7720 7760 4320 4323 4328 4400", "above 4294 MHz")):
            done = self.cli("timing", self.panel(), "--format", target, "--mode", mode, status=1)
            self.assertEqual(done.stdout, "")
            self.assertIn(reason, done.stderr)

    def test_doubts_are_named(self):
        panel = self.panel("lvds", interface={"mapping": {"value": "vesa-24", "doubt": "Read from a drawing"}},
                           power_sequence=[{**RISE, "doubt": "Read from a drawing"}])
        for words in ("the interface's values are in doubt", "The power sequence is in doubt"):
            self.assert_says(self.snippet(panel, "drm", MODE), words)

    def test_a_target_that_does_not_suit_says_so(self):
        self.assert_says(self.snippet("B154EW08 V1", "rpi"), "only through a bridge")

    @needs("cc", "dtc", "fdtget", "iverilog")
    def test_text_stays_text(self):
        panel = self.panel("edp", model=HOSTILE, identity={"maker": HOSTILE},
                           edid={"maker_code": "ABC", "product_code": 1, "name": '"),*/\\'},
                           interface={"command_bus": "spi", "driver_ic": HOSTILE, "mapping_pin": HOSTILE})
        for target in TARGETS:
            text = self.snippet(panel, target, MODE)
            self.assertNotRegex(text, r"[`\\]|\$\(|\?\?|<x>|=evil", target)
            if target in ("drm", "edp", "esp-idf", "stm32"):
                self.assertEqual(self.evaluate(text, "sizeof S > 0"), [1])
            elif target in ("dts", "zephyr"):
                self.tree(text)
            elif target == "verilog":
                tool("iverilog", "-g2005", "-o", "dut", self.write("dut.v", text), cwd=self.folder)

    def test_the_locale_changes_nothing(self):
        panel = self.panel("edp", power_sequence=[RISE, interval("supply.on", "hpd.on", 0, 200.5)])
        before = [self.snippet(panel, target, "9.25" + MODE[1:]) for target in TARGETS]
        self.use_german()
        self.assertEqual([self.snippet(panel, target, "9.25" + MODE[1:]) for target in TARGETS], before)


if __name__ == "__main__":
    support.main()
