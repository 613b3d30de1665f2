"""`patch`, and generated EDIDs with several modes, judged by edid-decode."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor

import support
from support import SHARED, codes, judge, judged_modes, needs, needs_shared, with_checksum

FAULTS = support.ROOT / "tests/faults"
TWO_RATES = FAULTS / "two-rates.hex"
NINETY = "521.48 2880 2928 2960 3040 1800 1803 1809 1906 -hsync -vsync"


def wxga(rate):
    return f"{1440 * 823 * rate / 1e6:.2f} 1280 1328 1360 1440 800 803 809 823 -hsync -vsync"


def rates(report):
    return [round(float(rate)) for rate in re.findall(r"DTD *\d*: +\S+ +([\d.]+) Hz", report)]


def failures(report):
    """Without the numbers of blocks and timings, which a patch may change."""
    lines = report.partition("\nFailures:\n")[2].split("\n")
    return {re.sub(r"#\d+", "", line) for line in lines if re.match(r"  \S", line)}


@needs("edid-decode")
class Patching(support.Case):
    def patch(self, source, *options):
        self.result = self.one("patch", source, *options, "-o", "out.bin")
        self.data = (self.folder / "out.bin").read_bytes()
        return judge(self.folder / "out.bin")

    def plain(self, *options, count=1):
        """A clean EDID with `count` modes, from 60 Hz down."""
        self.write("in.bin", self.export("--mode", wxga(60), *options))
        if count > 1:
            self.patch("in.bin", *[f"--add-mode={wxga(60 - at)}" for at in range(1, count)], *["--set=range=fit"] * bool(options))
            self.write("in.bin", self.data)
        return (self.folder / "in.bin").read_bytes()

    def with_cta(self, data_blocks, version="1.4"):
        """With the 640 × 480 mode and the capability block that CTA-861 demands."""
        base = bytearray(self.plain("--edid-version", version))
        base[0x23], base[126] = 0x20, 1
        data_blocks += b"\xe2\x00\x4a"
        cta = bytes([2, 3, 4 + len(data_blocks), 0x80]) + data_blocks
        self.write("in.bin", with_checksum(base) + with_checksum(cta.ljust(128, b"\0")))


class Modes(Patching):
    def test_an_edid_that_a_file_prints_twice_is_one(self):
        twice = self.write("twice.txt", f"{TWO_RATES.read_text()}\nAgain:\n{TWO_RATES.read_text()}")
        self.cli("patch", twice, "--add-mode", NINETY, "-o", "out.bin")
        self.assertEqual(set(rates(judge(self.folder / "out.bin"))), {60, 90, 120})

    def test_90_hz_beside_60_and_120(self):
        before = bytes.fromhex(TWO_RATES.read_text())
        report = self.patch(TWO_RATES, "--add-mode", NINETY)
        self.assertEqual(rates(report), [60, 120, 90])
        self.assertEqual(failures(report), failures(judge(TWO_RATES)))
        # The data block's length, the 20 bytes after its timing, and the section's checksum.
        self.assertLessEqual(set(self.result["differing_offsets"]), {0x87, *range(0x9C, 0xB0), 0xFE})
        self.assertEqual((len(self.data), self.data[:128]), (256, before[:128]))

    def test_free_descriptors_then_a_new_block(self):
        for count, size in [(3, 128), (4, 256), (9, 256), (10, 384)]:
            self.assertEqual(len(self.plain(count=count)), size)
            report = self.assert_clean(self.folder / "in.bin")
            self.assertEqual(rates(report), list(range(60, 60 - count, -1)))
            self.assertIn("Name: '1280x800'", report)

    def test_removing_undoes_adding(self):
        for count in (3, 9):
            before = self.plain(count=count)
            self.plain(count=count + 1)
            self.patch("in.bin", "--remove-mode", count + 1)
            self.assertEqual(self.data, before)

    def test_displayid_for_a_fast_mode_keeps_the_preferred_one(self):
        self.plain()
        report = self.patch("in.bin", "--add-mode", wxga(600))
        self.assertIn("conformity: PASS", report)
        self.assertEqual(rates(report), [60, 600, 60])
        self.assertRegex(report, r" 60\.\d+ Hz.*preferred")
        self.assertNotRegex(report, r"(599|600)\.\d+ Hz.*preferred")
        report = self.patch("in.bin", "--add-mode", wxga(600), "--prefer-mode", 2)
        self.assertEqual(rates(report), [60, 600])
        self.assertRegex(report, r"(599|600)\.\d+ Hz.*preferred")
        self.assertIn("conformity: PASS", report)

    def test_a_second_displayid_block(self):
        self.plain()
        report = self.patch("in.bin", *[f"--add-mode={wxga(rate)}" for rate in range(600, 650, 10)])
        self.assertEqual((len(self.data), rates(report)), (384, [60, 600, 610, 620, 630, 640, 60]))
        self.assertIn("conformity: PASS", report)

    def test_numbers_are_those_of_the_input(self):
        self.plain(count=5)
        self.assertRegex(self.cli("inspect", "in.bin").stdout, r"Timing 4\b[^\n]*\n[^\n]*57\.00 Hz")
        report = self.patch("in.bin", "--remove-mode", 1, "--remove-mode", 3, "--replace-mode", f"4={wxga(40)}",
                            "--prefer-mode", 5)
        self.assertEqual(rates(report), [56, 40, 59])
        self.assertEqual(rates(self.patch("in.bin", "--order-modes", "5,2")), [56, 59, 60, 58, 57])
        self.assert_clean(self.folder / "out.bin")

    def test_the_base_block_keeps_a_timing(self):
        self.assertEqual(rates(self.patch(TWO_RATES, "--remove-mode", 1, "--add-mode", NINETY)), [90, 120])
        for options in (["--remove-mode", 1], ["--order-modes", 2], ["--replace-mode", f"1={wxga(600)}"]):
            self.assertIn("refused", self.cli("patch", TWO_RATES, *options, "-o", "no.bin", status=1).stderr)
            self.assertFalse((self.folder / "no.bin").exists())

    def test_a_mode_that_is_there_is_not_added(self):
        self.plain(count=2)
        self.assertEqual(rates(self.patch("in.bin", "--add-mode", wxga(59), "--prefer-mode", 3)), [59, 60])

    def test_a_mode_from_a_file(self):
        self.write("mode.txt", f'Modeline "x" {NINETY}\n')
        self.assertEqual(rates(self.patch(TWO_RATES, "--replace-mode", "2=@mode.txt")), [60, 90])
        self.export("--mode", "@mode.txt")
        self.assertEqual(rates(judge(self.folder / "exported.bin")), [90])

    def test_room_in_a_cta_block(self):
        self.with_cta(b"")
        report = self.patch("in.bin", *[f"--add-mode={wxga(rate)}" for rate in range(41, 52)])
        self.assertEqual(sorted(rates(report)), [*range(41, 52), 60])
        self.assertEqual(self.data[128::128], b"\2\2")
        self.assertIn("conformity: PASS", report)

    def test_edid_1_3_gets_a_block_map(self):
        self.with_cta(b"", "1.3")
        cta = (self.folder / "in.bin").read_bytes()[128:]
        report = self.patch("in.bin", "--add-mode", "700 2560 2608 2640 2800 1440 1443 1448 1600", "--set", "range=fit")
        self.assertEqual((self.data[126], self.data[128:132], self.data[256:384]), (3, b"\xf0\2\x70\0", cta))
        self.assertLessEqual(failures(report), failures(judge(self.folder / "in.bin")))

    def test_the_hdmi_override_counts_the_blocks(self):
        self.with_cta(b"\xe2\x78\x01", "1.3")
        self.patch("in.bin", "--add-mode", wxga(600))
        self.assertEqual((self.data[126], self.data[134], self.data[128::128]), (1, 2, b"\2\x70"))

    def test_spwg_stays_spwg(self):
        self.write("in.bin", bytes.fromhex((FAULTS / "spwg-polarity.hex").read_text()))
        before = judge(self.folder / "in.bin")
        for options in (["--remove-mode", 1], ["--remove-mode", 2], ["--prefer-mode", 2]):
            self.assertEqual(failures(self.patch("in.bin", *options)), failures(before))
            self.assertEqual(self.data[0x59:127], (self.folder / "in.bin").read_bytes()[0x59:127])


class Fields(Patching):
    def test_identity_and_size_reach_displayid(self):
        self.write("in.bin", self.export(support.SPECS / "fictional-edp.json"))
        report = self.patch("in.bin", "--set", "maker-code=abc", "--set", "product_code=0x1234", "--set", "name=Bench 1",
                            "--set", "serial=77", "--set", "week=9", "--set", "year=2021", "--set", "size_mm=301.5x188")
        for line in ("Manufacturer: ABC", "Model: 4660", "Product Code: 4660", "Name: 'Bench 1'", "Product ID: Bench 1",
                     "Made in: week 9 of 2021", "2021, Week 9", "30 cm x 19 cm", "(302 mm x 188 mm)", "301.5 mm x 188.0 mm",
                     "conformity: PASS"):
            self.assertIn(line, report)
        self.assertEqual(report.count("Serial Number: 77"), 2)

    def test_a_mode_outside_the_range_limits(self):
        self.plain("--edid-version", "1.3")
        self.assertIn("out of range", self.patch("in.bin", "--add-mode", wxga(75)))
        (warning,) = [each for each in self.result["findings"] if "range" in each["code"]]
        self.assertRegex(warning["message"], r"Timing 2 .*75 Hz is not within 6.*range=fit")
        self.patch("in.bin", "--add-mode", wxga(75), "--set", "range=fit")
        self.assertRegex(self.assert_clean(self.folder / "out.bin"), r"60-75 Hz V")
        self.assertEqual(codes(self.result, "warning"), [])

    def test_range_limits_past_255(self):
        self.plain()
        report = self.patch("in.bin", "--set", "refresh_hz=48-360", "--set", "line_khz=40-400", "--set", "max_clock_mhz=900")
        self.assertIn("48-360 Hz V, 40-400 kHz H, max dotclock 900 MHz", report)
        self.plain("--edid-version", "1.3")
        self.assertIn("255", self.cli("patch", "in.bin", "--set", "refresh_hz=48-360", "-o", "no.bin", status=1).stderr)

    def test_variable_refresh(self):
        self.with_cta(b"\x68\x1a\0\0\1\1\x30\x3c\0" + b"\x6a\xd8\x5d\xc4\1\0\0\0\0\x30\x3c")
        report = self.patch("in.bin", "--set", "variable_refresh_hz=40-144")
        self.assertRegex(report, r"Minimum Refresh Rate: 40 Hz\s+Maximum Refresh Rate: 144 Hz")
        self.assertRegex(report, r"VRRmin: 40 Hz\s+VRRmax: 144 Hz")

    def test_a_string_makes_room(self):
        self.write("in.bin", self.export("ew02", "--factory"))
        self.assertIn("no free", self.cli("patch", "in.bin", "--set", "name=Mine", "-o", "no.bin", status=1).stderr)
        self.assertIn("Name: 'Mine'", self.patch("in.bin", "--set", "text=", "--set", "name=Mine"))


class Safety(Patching):
    def test_the_difference_is_shown_and_a_dry_run_writes_nothing(self):
        shown = self.cli("patch", TWO_RATES, "--add-mode", NINETY, "--set", "name=New", "--dry-run", "-o", "no.bin").stdout
        self.assertRegex(shown, r"Timing 3 +– +2880 × 1800 at 90 Hz")
        self.assertRegex(shown, r"SAMPLE +New")
        self.assertRegex(shown, r"0x87 +14 +28")
        self.assertFalse((self.folder / "no.bin").exists())

    def test_the_input_is_never_the_output(self):
        before = self.plain()
        (self.folder / "link.bin").symlink_to("in.bin")
        for name in ("in.bin", "link.bin"):
            self.assertIn("input", self.cli("patch", "in.bin", "--set", "week=3", "-o", name, status=2).stderr)
        self.assertEqual((self.folder / "in.bin").read_bytes(), before)

    def test_mistakes_name_their_cause(self):
        for option, cause in [("--set=colour=red", "maker_code"), ("--set=name", "KEY=VALUE"), ("--set=year=1900", "1990"),
                              ("--set=name=14 characters.", "13"), ("--set=refresh_hz=90-48", "minimum"),
                              ("--set=size_mm=big", "344x194"), ("--remove-mode=3", "has 2"), ("--remove-mode=0", "from 1"),
                              ("--replace-mode=1", "N=MODE"), ("--order-modes=1,1", "twice"), ("--add-mode=@none", "none")]:
            self.assertIn(cause, self.cli("patch", TWO_RATES, option, "-o", "no.bin", status=2).stderr)
            self.assertFalse((self.folder / "no.bin").exists())

    def test_old_faults_are_told_apart(self):
        broken = bytearray(self.plain())
        broken[0x3E] = 0x90  # a front porch of 144 in a blanking of 160
        self.write("in.bin", with_checksum(broken))
        self.patch("in.bin", "--add-mode", "60 1280 1280 1360 1440 800 803 809 823", "--prefer-mode", 2)
        self.assertIn("edid-negative-back-porch", codes({"findings": self.result["input_findings"]}))
        self.assertEqual(codes(self.result, "error") + codes(self.result, "warning"), ["edid-timing-zero"])

    def test_a_bad_read_is_refused_until_it_is_repaired(self):
        self.write("bad.bin", self.plain()[:127] + b"\x55")
        self.assertIn("--repair", self.cli("patch", "bad.bin", "--set", "week=3", "-o", "no.bin", status=1).stderr)
        self.assertIn("conformity: PASS", self.patch("bad.bin", "--set", "week=3", "--repair"))
        damaged = FAULTS / "displayid-checksum.hex"
        self.assertIn("Repair", self.cli("patch", damaged, "--add-mode", wxga(600), "-o", "no.bin", status=1).stderr)
        self.assertIn(600, rates(self.patch(damaged, "--add-mode", wxga(600), "--repair")))

    def test_the_panels_limits(self):
        self.plain()
        self.cli("patch", "in.bin", "--add-mode", wxga(120), "--against", "B154EW02 V1", "-o", "no.bin", status=1)
        self.write("in.bin", self.export("--mode", wxga(120)))
        self.patch("in.bin", "--add-mode", wxga(60), "--against", "B154EW02 V1")
        self.assertIn("error", [each["severity"] for each in self.result["input_findings"]])
        self.cli("patch", "in.bin", "--add-mode", wxga(130), "--against", "B154EW02 V1", "-o", "no.bin", status=1)


@needs("edid-decode")
class Generating(support.Case):
    def generate(self, rates_hz, *options, kind="edp", **timing):
        def table(rate):
            return {"clock_mhz": round(2080 * 1111 * rate / 1e6, 2), "h_total_clocks": 2080, "v_total_lines": 1111}

        spec = {"model": "MANY", "general": {"width_px": 1920, "height_px": 1080}, "interface": {"kind": kind},
                "timing": {**table(rates_hz[0]), **timing},
                "modes": [{"name": f"at {rate}", **table(rate)} for rate in rates_hz[1:]]}
        self.result = self.one("edid", self.write("spec.json", json.dumps(spec)), *options, "-o", "out.bin")
        self.assertNotIn("edid-left-out", codes(self.result))
        return judge(self.folder / "out.bin")

    def test_all_modes(self):
        for version in ("1.3", "1.4"):
            for wanted in ([60, 48], [60, 120, 48], [60, 40, 48, 90, 120, 144]):
                self.assertEqual(rates(self.generate(wanted, "--edid-version", version)), wanted)
                self.assert_clean(self.folder / "out.bin")
        self.assertEqual(rates(self.generate([60, 120, 48], "--mode", "at 48")), [48, 60, 120])

    def test_modes_past_the_base_block(self):
        for wanted in ([60, 300], [300, 60, 360], [60, 48, 90, 120, 300, 330, 360, 400]):
            report = self.generate(wanted)
            self.assertLessEqual(set(wanted), set(rates(report)))
            self.assertEqual(report.count(", preferred)"), 1)
            self.assertEqual(rates(re.search(r"DTD.*, preferred\)", report)[0]), wanted[:1])
            self.assertIn("conformity: PASS", report)

    def test_a_refresh_range(self):
        for kind, version in [("edp", "1.4"), ("lvds", "1.4"), ("edp", "1.3")]:
            report = self.generate([120, 60, 90], "--edid-version", version, kind=kind,
                                   refresh_hz={"min": 48, "typ": 120, "max": 120})
            self.assertEqual(rates(report), [120, 60, 90])
            self.assertIn("48-120 Hz V", self.assert_clean(self.folder / "out.bin"))
            self.assertEqual("continuous frequency" in report, (kind, version) == ("edp", "1.4"))

    def test_a_range_past_the_base_block(self):
        self.export(support.SPECS / "fictional-edp.json")
        report = judge(self.folder / "exported.bin")
        self.assertRegex(report, r"Vertical Refresh: 48-240 Hz")
        self.assertIn("conformity: PASS", report)


@needs_shared
class Corpus(Patching):
    """A sample of the real EDIDs; with PANELSCOPE_WHOLE_CORPUS, all."""

    def check(self, row):
        name, data = row
        source, out = self.write(f"{name}.bin", data), self.folder / f"{name}-out.bin"
        before = judge(source)
        modes = judged_modes(before)
        if not modes or min(modes[0]) < 1 or "i " in before.partition("DTD")[2][:20]:
            return []
        clock, *counts = modes[0]
        ends = " ".join(str(sum(counts[start : at + 1])) for start in (0, 4) for at in range(start, start + 4))
        slow, fast = clock // 10 * 10 - 1230, 700000
        cases = [(["--add-mode", f"{khz / 1000} {ends}"], modes + [[khz, *counts]]) for khz in (slow, fast)]
        cases += [(["--set", "product=7", "--set", "year=2020", "--set", "week=2"], modes),
                  (["--replace-mode", f"{len(modes)}={slow / 1000} {ends}"], modes[:-1] + [[slow, *counts]]),
                  (["--prefer-mode", len(modes)], modes)]
        cases += [(["--remove-mode", len(modes)], modes[:-1]), (["--remove-mode", 1], modes[1:])] * (len(modes) > 1)
        problems = []
        for options, wanted in cases:
            done = self.cli("patch", source, *options, "--json", "-o", out, status=(0, 1, 2))
            result = json.loads(done.stdout or '{"findings": []}')
            if done.returncode != 0:
                if not re.search("SPWG|base block needs a timing|No block can be added|cannot open the base block", done.stdout):
                    problems.append((name, options[0], done.stdout + done.stderr))
                continue
            after = judge(out)
            # What the patch itself has owned up to. Sizes that disagreed before may also come to light.
            excused = {"edid-patch-outside-range": "out of range", "edid-preferred-unmarked": "DisplayID (expects|Type)",
                       "edid-native-changed": "(?i)native"}
            new = [line for line in failures(after) - failures(before)
                   if "DTD max image size" not in line and not any(re.search(excused[code], line) for code in codes(result) if code in excused)]
            if new or {*map(tuple, judged_modes(after))} != {*map(tuple, wanted)}:
                problems.append((name, options[:2], new or "modes"))
        return problems

    def test_no_mode_is_lost_and_no_failure_added(self):
        table = [line.split("\t") for line in (SHARED / "edid/corpus.tsv").read_text().splitlines()[1:]]
        rows = [(f"{at}-{model.split('/')[-1]}", bytes.fromhex(data)) for at, (model, _, data) in enumerate(table)
                # A false block map, two native sizes, and a DisplayID block whose only timing is removed.
                if not model.endswith(("ZTY1910", "HKC531A", "SHP1593"))]
        if not os.environ.get("PANELSCOPE_WHOLE_CORPUS"):
            rows = [row for row in rows if len(row[1]) == 128][::80] + [row for row in rows if len(row[1]) > 128][::20]
        with ThreadPoolExecutor(2) as pool:
            self.assertEqual([problem for problems in pool.map(self.check, rows) for problem in problems], [])


if __name__ == "__main__":
    support.main()
