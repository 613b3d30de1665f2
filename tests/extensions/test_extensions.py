"""Extension blocks in composed EDIDs. The figures follow from CTA-861, DisplayID and drm_edid.c of Linux 6.12."""

import json
import re

import support
from compose import FEATURES, FHD_144, HDMI, HDR, MONITOR, NOTEBOOK, PANEL_1_3, PARAMETERS_2, SELECTABLE_RANGE, TILE
from compose import block, cta, detailed, displayid, edid, part, sealed, wide
from support import codes, needs

TIMING = part(0x22, wide(FHD_144))


def spoiled(extension, at, value):
    return sealed(extension[:at] + bytes([value]) + extension[at + 1 : 127])


def hdmi(*blocks):
    return edid(cta(SELECTABLE_RANGE, *blocks), revision=3)


class Case(support.Case):
    def inspect(self, edids, *options):
        files = [self.write(f"{at}.bin", each) for at, each in enumerate(edids)]
        return self.lines("inspect", *files, *options, status=(0, 1))

    def rows(self, *edids):
        """What inspect prints, with one space between the columns."""
        files = [self.write(f"{at}.bin", each) for at, each in enumerate(edids)]
        return [" ".join(line.split()) for line in self.cli("inspect", *files, status=(0, 1)).stdout.splitlines()]


class Decoding(Case):
    def test_fields_and_their_addresses(self):
        rows = self.rows(edid(MONITOR, revision=3), edid(NOTEBOOK), edid(FEATURES), edid(PANEL_1_3))
        for row in [
            "Video code 16 1920 × 1080 at 60 Hz, 148.5 MHz, H 88/44/148 +, V 4/5/36 +, native 85",
            "AC-3 6 channels; 44.1, 48 kHz; up to 640 kbit/s 8E",
            "Speakers FL/FR, LFE1, FC, BL/BR 95",
            "Physical address 2.1.0.0 9C",
            "Video latency 20 ms A1",
            "HDMI code 1 3840 × 2160 at 30 Hz, 297 MHz, H 176/88/296 +, V 8/10/72 + A7",
            "Fixed-rate link 4 × 10 Gbit/s B0",
            "Variable refresh 40–300 Hz B2",
            "Color spaces BT.2020 YCC, BT.2020 RGB, DCI-P3 BC",
            "Maximum frame average 400 cd/m² C3",
            "Minimum luminance 0.0951 cd/m² C4",
            "Video codes also in 4:2:0 97 D0",
            "Product name “ABC” 93",
            "Red 0.6399, 0.3298 A3",
            "Maximum luminance, a tenth of it 600 cd/m² B1",
            "Native bits per color 10 B5",
            "Refresh range 48–300 Hz D7",
            "A frame may grow by 2 ms DE",
            "Bits per color in RGB 8, 10 88",
            "Tile column 2 of 2, row 1 of 1 96",
            "Segments (MSO) 2 CE",
            "CVT timing 2560 × 1440 at 300 Hz DF",
            "Maximum refresh, from version 3 300 Hz F7",
            "Native resolution 3840 × 2160 9B",
            "Maximum clock 1200 MHz C0",
            "Bit mapping JEIDA D7",
            "T6, at least 500 ms E1",
        ]:
            self.assertIn(row, rows)

    def test_summary(self):
        rows = self.rows(edid(NOTEBOOK, bits=10, established=b"\x20\0\0", standard=b"\xd1\xc0\x77\xc0"))
        self.assertEqual(
            rows[rows.index("Summary At") + 1 : rows.index("Identity At")],
            [
                "Preferred mode 1920 × 1080 at 144.07 Hz; also 1920 × 1080 at 60 Hz BA",
                "Refresh range 23–255 Hz (range limits) 4C",
                "Refresh range 48–300 Hz (DisplayID dynamic range) D7",
                "Refresh range 48–144 Hz (Adaptive-Sync) DF",
                "Bits per color 10 14",
                "Peak luminance 604 cd/m² (HDR metadata) EA",
                "",
                "Modes At",
                "1920 × 1080 at 144.07 Hz preferred, 333.22 MHz (Timing 2) BA",
                "1920 × 1080 at 60 Hz preferred, 148.5 MHz (Timing 1, Standard timing) 36",
                "1200 × 675 at 60 Hz by formula (Standard timing) 28",
                "640 × 480 at 59.94 Hz 25.175 MHz (Established timing) 23",
                "",
            ],
        )

    def test_json(self):
        unknown = [block(3, "563412 01"), block(7, "06 01"), block(7, "60 01")]
        both, bare = self.inspect([edid(cta(block(2, "90 04"), *unknown, block(2, "c2 e1")), FEATURES), edid()])
        blocks = [[each[key] for key in ("block", "offset", "length", "decoded")] for each in both["data_blocks"]]
        self.assertEqual(blocks[:5], [[1, 4, 3, True], [1, 7, 5, False], [1, 12, 3, False], [1, 15, 3, False], [1, 18, 3, True]])
        self.assertEqual(blocks[-2:], [[2, 102, 22, True], [2, 105, 19, True]])
        self.assertEqual(both["data_blocks"][1]["name"], "Vendor-Specific")
        self.assertEqual(both["video_codes"], [16, 4, 194, 225])
        self.assertIn({"source": "amd", "min_hz": 48, "max_hz": 300}, both["refresh_ranges"])
        self.assertIsNone(both["max_luminance_cd_m2"])
        self.assertEqual((bare["data_blocks"], bare["video_codes"], bare["max_luminance_cd_m2"]), ([], [], None))

    @needs("edid-decode")
    def test_every_coded_timing(self):
        """All video codes and DMT numbers against edid-decode's tables."""
        video = [*range(1, 128), *range(193, 220)]
        extensions = [cta(block(2, bytes(video[at : at + 31]).hex())) for at in range(0, len(video), 31)]
        path = self.write("all.bin", edid(*extensions, displayid(part(0x23, bytes(range(1, 0x59))))))
        pattern = r"(?:VIC +|DMT )(\w+): +(\d+)x(\d+i?) +([\d.]+) Hz.*? ([\d.]+) MHz.*\n.*?" + r".*\n.*?".join(
            [r"front +(\d+) .sync +(\d+) .back +(\d+) .pol (.)"] * 2
        )
        judged = re.findall(pattern, support.tool("edid-decode", "--long-timings", path))
        rows = "\n".join(self.rows(path.read_bytes()))
        self.assertEqual(len(judged), len(video) + 0x58)
        for code, width, height, hz, mhz, *axes in judged:
            across, down = ["/".join(axis[:3]) + {"P": " +", "N": " −"}[axis[3]] for axis in (axes[:4], axes[4:])]
            label = f"DMT 0x{code[2:].upper()}" if code.startswith("0x") else f"Video code {code}"
            found = re.search(rf"{label} {width} × {height} at (\S+) Hz, (\S+) MHz, H (.*), V (.* [+−])", rows)
            self.assertEqual((float(found[2]), found[3], found[4]), (float(mhz), across, down), label)
            self.assertAlmostEqual(float(found[1]), float(hz), delta=0.0051)


class Checks(Case):
    def test_sound_blocks_raise_nothing(self):
        sound = [
            edid(cta(block(2, "90 04"), block(1, "090707"), block(4, "010000"), HDR, timings=detailed(FHD_144))),
            hdmi(HDMI, block(2, "61"), block(7, "0f 01")),
            edid(displayid(PARAMETERS_2, TIMING, part(0x2B, "27 08 30 8f 00 04")), bits=10),
            edid(displayid(TIMING, use=0, further=1), displayid(TIMING, use=0)),
            edid(displayid(part(0x23, "52"))),
        ]
        self.assertEqual([codes(each) for each in self.inspect(sound)], [[]] * len(sound))

    def test_each_fault_gives_one_finding(self):
        interlaced = wide((74250, 1920, 88, 44, 148, 1080, 4, 10, 31), options=0x14)
        negative = wide((333220, 1920, 48, 32, -8, 1080, 3, 5, 24))
        cases = [
            ("warning data-block-length", 4, edid(cta(block(4, "01")))),
            ("warning data-block-length", 4, edid(cta(block(1, "090707 09")))),
            ("warning data-block-length", 4, edid(spoiled(cta(block(7, "06 05 01 00 00")), 2, 8))),
            ("warning data-block-length", 7, hdmi(block(3, "030c00 1000 00 00 80"))),
            ("warning data-block-length", 5, edid(displayid(part(0x29, "00" * 17)))),
            ("note data-block-unknown", 4, edid(cta(block(7, "60 01")))),
            ("warning reserved-code", 6, edid(cta(block(2, "10 e1")))),
            ("warning reserved-value", 11, edid(displayid(part(0x22, wide(FHD_144, options=9) * 2)))),
            ("note reserved-bits", 6, edid(cta(block(7, "06 41 01")))),
            ("note code-repeated", 6, edid(cta(block(2, "90 10")))),
            ("warning cta-version", 1, edid(cta(HDR, version=1))),
            ("warning padding", 4, edid(spoiled(cta(), 100, 1))),
            ("warning padding", 28, edid(spoiled(displayid(TIMING), 100, 1))),
            ("note cta-native", 3, edid(cta(block(2, "84"), flags=0xC1))),
            ("note cta-audio", 3, edid(cta(block(4, "010000"), flags=0x80))),
            ("note cta-scan", 6, edid(cta(block(7, "00 45")))),
            ("warning 420-map", 8, edid(cta(block(2, "10"), block(7, "0f 02")))),
            ("warning luminance-order", 8, edid(cta(block(7, "06 05 01 60 73")))),
            ("warning hdmi-clock", 14, hdmi(block(3, "030c00 1000 00 78"))),
            ("warning hdmi-vrr", 16, hdmi(block(3, "d85dc4 01 78 80 00 00 30 3c"))),
            ("note hdmi-version", 4, edid(cta(HDMI))),
            ("warning above-tmds", 14, hdmi(HDMI, block(2, "61"))),
            ("note rgb-range", 13, edid(cta(HDMI, block(2, "10")), revision=3)),
            ("warning range-order", 10, edid(cta(block(3, "1a0000 01 01 90 30 00")))),
            ("note refresh-differs", 10, edid(cta(block(3, "1a0000 01 01 30 90 00")), limits=(50, 75, 15, 255, 255))),
            ("note outside-range", 77, edid(cta(block(2, "3f")), limits=(50, 75, 15, 255, 255))),
            ("note extension-size", 16, edid(cta(timings=detailed(FHD_144, (160, 90))))),
            ("warning extension-size", 8, edid(displayid(part(0x01, "b80b 9407 8007 3804 00 78 4e 77"), version=0x13))),
            ("warning native-differs", 12, edid(displayid(part(0x01, "700d 9407 000a 4006 00 78 4e 77"), version=0x13))),
            ("note depth-differs", 35, edid(displayid(PARAMETERS_2))),
            ("warning displayid-version", 5, edid(displayid(TIMING, version=0x13))),
            ("note displayid-count", 4, edid(displayid(TIMING, further=1))),
            ("note displayid-use", 3, edid(displayid(TILE, use=0))),
            ("warning tile", 9, edid(displayid(TILE[:5] + b"\x20" + TILE[6:]))),
            ("warning block-unknown", 0, edid(sealed(b"\x33\1"))),
            ("warning block-map", 1, edid(sealed(b"\xf0\x02"), displayid(TIMING))),
            ("error negative-back-porch", 8, edid(displayid(part(0x22, negative)))),
            ("warning linux-timing-size", 5, edid(displayid(part(0x22, wide(FHD_144) + b"\0", flags=0x10)))),
            ("warning linux-interlaced", 11, edid(displayid(part(0x22, interlaced)))),
            ("note linux-unread", 5, edid(displayid(part(0x24, "02 ff09 9f05 77")))),
            ("note linux-unread", 4, edid(cta(block(7, "22 02" + wide(FHD_144).hex())))),
            ("note linux-unread", 4, edid(cta(block(7, "2a 00 02 ff09 9f05 77")))),
            ("note linux-420", 6, edid(cta(block(7, "0e 61")))),
            ("note linux-variable-refresh", 10, edid(displayid(part(0x2B, "27 08 30 8f 00 04")), revision=3)),
        ]
        for (expected, offset, _), result in zip(cases, self.inspect([case[2] for case in cases]), strict=True):
            found = [(f"{each['severity']} {each['code'][5:]}", each["offset"]) for each in result["findings"]]
            with self.subTest(expected):
                self.assertEqual(found, [(expected, offset)])

    def test_the_summary_says_why_linux_drops_a_mode(self):
        wrong_sum = displayid(TIMING)[:127] + b"\1"
        cases = [
            ("a DisplayID section has a wrong checksum", edid(displayid(further=1, skew=1), displayid(TIMING))),
            ("its block has a wrong checksum", edid(wrong_sum)),
            ("its data block has a wrong length", edid(displayid(part(0x22, wide(FHD_144) + b"\0")))),
            ("it is marked as stereo", edid(cta(timings=detailed(FHD_144)[:17] + b"\x3e"))),
            (None, edid(cta(timings=detailed(FHD_144))[:127] + b"\1")),
        ]
        rows = [row for row in self.rows(*[case[1] for case in cases]) if row.startswith("1920 × 1080 at 144")]
        for (reason, _), row in zip(cases, rows, strict=True):
            self.assertIn(f"Linux drops it: {reason}" if reason else "(Timing 2) 84", row)


class Panels(Case):
    def draft(self, content):
        self.cli("import", self.write("dump.bin", content), "-o", "draft.json")
        return json.loads((self.folder / "draft.json").read_text())

    def test_a_draft_takes_modes_range_and_luminance(self):
        content = edid(cta(block(2, "10 04 05"), HDR, timings=detailed(FHD_144)), limits=(48, 144, 15, 255, 255))
        spec = self.draft(content)
        self.assertEqual([spec["timing"]["refresh_hz"][key] for key in ("min", "max")], [48, 144])
        self.assertEqual(spec["optical"]["luminance_cd_m2"]["typ"], 604)
        modes = [(mode["width_px"], mode["clock_mhz"], mode["h_total_clocks"]) for mode in spec["modes"]]
        self.assertEqual(modes, [(1920, 333.22, 2080), (1280, 74.25, 1650)])

    def test_a_draft_takes_the_mode_that_the_base_block_cannot_hold(self):
        spec = self.draft(edid(PANEL_1_3))
        self.assertEqual((spec["general"]["width_px"]["value"], spec["timing"]["clock_mhz"]["typ"]), (3840, 1075.8))
        self.assertEqual(spec["modes"][0]["width_px"], 1920)

    def test_coded_modes_are_held_against_the_limits(self):
        timing = {"clock_mhz": {"min": 130, "max": 160}, "refresh_hz": {"min": 50, "max": 65}}
        timing |= {"h_total_clocks": {"min": 2100, "max": 2700}, "v_total_lines": {"min": 1100, "max": 1200}}
        timing |= {"clock_basis": "pixel", "horizontal_basis": "pixel"}
        spec = {"format": 1, "model": "FHD", "general": {"width_px": 1920, "height_px": 1080}, "timing": timing}
        path = self.write("panel.json", json.dumps(spec))
        many = edid(cta(block(2, "10 1f 3f")), established=b"\x21\0\0", standard=b"\x77\xc0")
        within, outside, formula = self.inspect([edid(cta(block(2, "10 1f"))), many, edid(standard=b"\xd1\xc2")], "--against", path)
        self.assertEqual(codes(within), [])
        self.assertEqual(codes(outside), ["edid-listed-modes-outside"])
        self.assertEqual((outside["findings"][0]["severity"], outside["findings"][0]["offset"]), ("error", 0x23))
        self.assertRegex(outside["findings"][0]["message"], "^4 modes.*640 × 480")
        self.assertEqual(codes(formula), ["edid-listed-modes-unknown"])


if __name__ == "__main__":
    support.main()
