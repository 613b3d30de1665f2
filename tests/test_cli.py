"""The command line's contract: commands, exit statuses, JSON keys, and text that stays text."""

import csv
import io
import json
import re
import xml.etree.ElementTree as xml

import support
from support import FIGURES, MODE_KEYS, PANELS, SPECS, codes, needs, tool

COMMANDS = ["list", "show", "compare", "draw", "climate", "edid", "review", "replace", "timing", "report",
            "inspect", "import", "schema"]


class Contract(support.Case):
    def models(self, *arguments):
        return [line["model"] for line in self.lines("list", *arguments)]

    def test_help_has_an_example(self):
        for command in COMMANDS:
            self.assertRegex(self.cli(command, "--help").stdout, rf"Example.*\s+panelscope-cli {command}")

    def test_wrong_usage(self):
        for arguments in ([], ["frobnicate"], ["show"], ["show", "ew02", "--nonsense"], ["compare", "ew02"],
                          ["draw", "gamut", "ew02", "-o", "a.gif"], ["climate", "ew02", "--temp", "20"],
                          ["climate", "ew02", "--temp", "nan", "--rh", "5"], ["timing", "ew02", "--mode", "1 2"],
                          ["climate", "ew02", "--temp", "20", "--rh", "101"], ["inspect", "absent"],
                          ["edid", "ew02", "-o", "no/such/folder"], ["list", "luminanse>3"]):
            with self.subTest(arguments):
                done = self.cli(*arguments, status=2)
                self.assertEqual(done.stdout, "")
                self.assertTrue(done.stderr)

    def test_names(self):
        for name in ("b154ew02v1", "B154-EW02_V.1", "EW02"):
            self.assertEqual(self.one("show", name)["spec"]["model"], "B154EW02 V1")
        for name in ("B154EW", "XYZ"):
            self.assertIn("B154EW08 V1", self.cli("show", name, status=2).stderr)

    def test_two_panels_of_one_name(self):
        self.spec("rgb", "library/twin.json", model="B154EW02 V1")
        message = self.cli("show", "B154EW02 V1", "--library", "library", status=2).stderr
        makers = [self.one("show", path, "--library", "library")["spec"]["identity"]["maker"]
                  for path in re.findall(r"\((.*)\)", message)]
        self.assertEqual(makers, ["AU Optronics", "Fictional Displays"])

    def test_queries(self):
        self.assertEqual(self.models(), PANELS)
        self.assertEqual(self.models("15.4 led luminance>=220 pins=40"), ["B154PW04 V4", "B154SW02 V3"])
        self.assertEqual(self.models("--library", SPECS, "edp"), ["FICT-EDP160"])

    def test_a_broken_file_hides_no_other(self):
        self.write("library/bad.json", '{\n"model": "X",\n"timing": {"clock_mhz": "fast"}}')
        self.spec("rgb", "library/good.json")
        done = self.cli("list", "--library", "library")
        self.assertRegex(done.stderr, r"bad\.json:3.*clock_mhz")
        self.assertIn("FICT-RGB070", done.stdout)

    def test_show(self):
        result = self.one("show", "sw02")
        self.assertAlmostEqual(result["derived"]["ntsc_area_percent"], 72.57, delta=0.01)
        self.assertAlmostEqual(result["derived"]["srgb_coverage_percent"], 96.81, delta=0.01)
        self.assertEqual(self.one("show", "-", stdin=json.dumps(result["spec"]).encode()), result)
        self.assertIsNone(self.one("show", SPECS / "fictional-bare.json")["derived"]["ntsc_area_percent"])

    def test_encodings(self):
        text = '{"model": "Tâsé “µ” °C"}'
        mixed = text.encode().replace("°".encode(), b"\xb0")
        for content in (text.encode("cp1252"), text.encode("utf-16"), mixed):
            self.assertEqual(self.one("show", "-", stdin=content)["spec"]["model"], "Tâsé “µ” °C")

    def test_climate(self):
        mild = self.one("climate", "ew08", "--temp", 25, "--rh", 50)
        self.assertEqual((mild["operating"], mild["storage"]), ("within", "within"))
        self.assertAlmostEqual(mild["wet_bulb_c"], 17.9, delta=0.1)
        self.assertAlmostEqual(mild["dew_point_c"], 13.9, delta=0.1)
        self.assertEqual(self.one("climate", "ew08", "--temp", 50, "--rh", 80, status=1)["operating"], "outside")
        bare = self.one("climate", SPECS / "fictional-bare.json", "--temp", 25, "--rh", 50)
        self.assertEqual(bare["operating"], "unknown")

    def test_review_and_replace(self):
        for finding in self.one("review", "ew01", status=(0, 1))["findings"]:
            self.assertLessEqual({"severity", "code", "message"}, set(finding))
        self.assertEqual(self.one("replace", "ew02", "ew08")["verdict"], "check")
        self.assertEqual(self.one("replace", "sw02", "sw02")["verdict"], "drop-in")
        result = self.one("replace", "pw04", "sw02", status=1)
        self.assertEqual((result["verdict"], bool(codes(result, "error"))), ("incompatible", True))

    def test_differences(self):
        def labels(*more):
            return {cell for row in csv.reader(io.StringIO(
                self.cli("compare", "ew02", "ew08", "--format", "csv", *more).stdout)) for cell in row}

        self.assertIn("Maker", labels())
        self.assertNotIn("Maker", labels("--differences"))

    def test_figure_formats(self):
        for extension, magic in (("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")):
            self.cli("draw", "gamut", *PANELS, "-o", f"figure.{extension}")
            self.assertTrue((self.folder / f"figure.{extension}").read_bytes().startswith(magic))

    @needs("pdftotext", "pdfimages")
    def test_report_has_selectable_text(self):
        self.cli("report", "ew02", "ew08", "-o", "report.pdf")
        text = tool("pdftotext", self.folder / "report.pdf", "-")
        for part in ("B154EW02 V1", "1430", "1750"):
            self.assertIn(part, text)
        self.assertGreater(text.count("\f"), 3)


class TextStaysText(support.Case):
    def setUp(self):
        super().setUp()
        self.text = '=1+1|<b>&"*x*"\n[a](b)'
        self.hostile = self.spec("lvds8", model=self.text, identity={"maker": "@SUM(1)", "description": "-2+3"})

    def test_csv(self):
        for arguments in (["compare", self.hostile, "ew02"], ["list", "--library", self.folder]):
            rows = list(csv.reader(io.StringIO(self.cli(*arguments, "--format", "csv").stdout)))
            self.assertEqual(len({len(row) for row in rows}), 1)
            cells = [cell for row in rows for cell in row]
            self.assertTrue(any("SUM(1)" in cell for cell in cells))
            self.assertEqual([cell for cell in cells if re.match(r"[=@+]|-2\+", cell)], [])

    def test_markdown(self):
        text = self.cli("compare", self.hostile, "ew02", "--format", "markdown").stdout
        bare = re.sub(r"\\.", "", text)
        self.assertNotRegex(bare, r"<b>|\*x\*|\[a\]")
        self.assertEqual(len({line.count("|") for line in bare.splitlines() if line.startswith("|")}), 1)

    def test_svg(self):
        for figure in FIGURES:
            self.cli("draw", figure, self.hostile, "ew02", "-o", "figure.svg")
            tags = {each.tag.split("}")[1] for each in xml.parse(self.folder / "figure.svg").iter()}
            self.assertIn("path", tags)
            self.assertNotIn("b", tags)

    def test_terminal(self):
        self.assertNotIn("\x1b", self.cli("show", self.spec("rgb", model="a\x1b[2Jb")).stdout)


@needs("localedef")
class German(support.Case):
    def machine_output(self):
        self.cli("import", self.write("in", self.export("ew02")), "-o", self.folder / "draft.json")
        draft = json.loads((self.folder / "draft.json").read_text())
        (self.folder / "draft.json").unlink()
        results = [self.one("show", "pw04"), self.one("climate", "ew02", "--temp", 25.5, "--rh", 50),
                   self.one("timing", "ew02", "--clock", 74.25), self.one("inspect", "in"),
                   self.one("replace", "ew02", "ew08"), *self.lines("list"), *self.lines("compare", "ew02", "ew08")]
        for result in results:
            for finding in result.get("findings", []):
                del finding["message"]
        snippets = [re.sub(r"(?s)/\*.*?\*/|(?m:^\s*# .*?$)", "", self.cli("timing", "ew02", "--format", form).stdout)
                    for form in ("modeline", "dts", "drm", "fbmodes")]
        return draft, results, snippets, self.export("ew02")

    def test_people_get_commas_and_programs_points(self):
        english = self.machine_output()
        self.use_german()
        self.assertEqual(self.machine_output(), english)
        shown = self.cli("show", "ew02").stdout
        self.assertIn("3,3", shown)
        self.assertIn("Leuchtdichte", shown)
        table = self.cli("compare", "ew02", "ew08", "--format", "csv").stdout
        self.assertIn("3.3", table)
        self.assertFalse([cell for row in csv.reader(io.StringIO(table)) for cell in row if re.fullmatch(r"\d+,\d+", cell)])


if __name__ == "__main__":
    support.main()
