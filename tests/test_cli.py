"""The command line's contract: commands, exit statuses, JSON keys, and text that stays text."""

import csv
import io
import json
import os
import re
import subprocess
import time
import xml.etree.ElementTree as xml

import support
from support import FIGURES, MODE_KEYS, PANELS, SPECS, codes, needs, tool, with_checksum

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
        self.assertEqual(self.models()[:5], PANELS)
        self.assertEqual(self.models("15.4 led luminance>=220 pins=40"), ["B154PW04 V4", "B154SW02 V3"])
        self.assertEqual(self.models("--library", SPECS, "edp fict"), ["FICT-EDP160"])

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


class Library(support.Case):
    """Folders, families of dumps, and the index."""

    def setUp(self):
        super().setUp()
        self.base = self.export("pw04", "--factory")
        self.cache = self.folder / ".cache/panelscope"

    def unit(self, serial, week=1, extension=b""):
        """EDID 1.4, section 3.4: the serial number at 0Ch, then week and year; section 3.10.3.1: the same as text."""
        block = bytearray(self.base)
        block[12:18] = serial.to_bytes(4, "little") + bytes([week, 20 + week])
        block[72:90] = b"\0\0\0\xff\0" + f"{serial:012}\n".encode()
        block[126] = len(extension) // 128
        return with_checksum(block) + extension

    def rows(self, *arguments):
        lines = self.lines("list", "--library", "library", *arguments)
        return [(os.path.basename(line["file"]), line["files"]) for line in lines if line["file"]]

    def settle(self):
        """A file that has only just changed is not trusted to the index."""
        time.sleep(0.05)

    def test_units_of_one_product_are_one_row(self):
        for number in range(3):
            self.write(f"library/{number}/a{number}.bin", self.unit(100 + number, week=1 + number))
        other = bytearray(self.unit(100))
        other[23] += 1
        self.write("library/gamma.bin", with_checksum(other))
        self.write("library/sum.bin", self.unit(100)[:127] + bytes([self.unit(100)[127] ^ 1]))
        self.assertEqual(self.rows(), [("a0.bin", 3), ("gamma.bin", 1), ("sum.bin", 1)])
        self.assertRegex(self.cli("list", "--library", "library").stdout, r"a0\.bin  \(3 files\)\n")
        table = list(csv.DictReader(io.StringIO(self.cli("list", "--library", "library", "--format", "csv").stdout)))
        self.assertEqual([row["Files"] for row in table[-3:]], ["3", "1", "1"])
        self.assertNotIn("Files", self.cli("list", "--format", "csv").stdout)
        report = self.cli("inspect", "library/2/a2.bin", "--library", "library", status=(0, 1)).stdout
        self.assertEqual(report.count("same bytes"), 1)

    def test_a_serial_number_in_an_extension_makes_no_row(self):
        for serial in (1, 2):
            text = b"\0\0\0\xff\0" + f"{serial:012}\n".encode()
            self.write(f"library/cta{serial}.bin", self.unit(serial, extension=with_checksum((b"\2\3\4\0" + text).ljust(128, b"\0"))))
            # DisplayID 2.0, section 4.1: maker, product, serial number, week, year, and the length of a name.
            section = bytes([0x20, 15, 2, 0, 0x20, 0, 12, 1, 2, 3, 4, 5, serial, 0, 0, 0, serial, 20, 0])
            block = b"\x70" + section + bytes([-sum(section) % 256])
            self.write(f"library/id{serial}.bin", self.unit(serial, extension=with_checksum(block.ljust(128, b"\0"))))
        self.assertEqual(self.rows(), [("cta1.bin", 2), ("id1.bin", 2)])

    @needs("edid-decode")
    def test_an_edid_that_is_printed_again_is_one(self):
        data = self.unit(7, extension=with_checksum(b"\2\3\4".ljust(128, b"\0")))
        path = self.write("library/report", tool("edid-decode", self.write("twice.bin", data * 2)))
        self.write("library/log", f"EDID:\n{data[:128].hex()}\nLater, in full:\n{data.hex()}\nAnd again:\n{data.hex()}\n")
        self.assertEqual(self.rows(), [("log", 2)])
        self.assertEqual(self.export(path, "--factory"), data)

    def test_changes_are_noticed(self):
        path = self.write("library/deep/a.json", '{"model": "OLD 1"}')
        self.settle()
        self.assertEqual(self.rows("old1"), [("a.json", 1)])
        before = path.stat()
        path.write_text('{"model": "NEW 1"}')
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        self.assertEqual((self.rows("old1"), self.rows("new1")), ([], [("a.json", 1)]))
        path.rename(path.with_name("b.json"))
        self.write("library/c.bin", self.base)
        self.assertEqual(self.rows(), [("c.bin", 1), ("b.json", 1)])
        path.with_name("b.json").unlink()
        self.assertEqual(self.rows(), [("c.bin", 1)])

    def test_the_index_is_only_a_cache(self):
        for base in ("rgb", "edp", "lvds8"):
            self.spec(base, f"library/{base}.json")
        self.write("library/dump.bin", self.base)
        self.write("library/bad.json", "{")
        self.settle()

        def results():
            done = self.cli("list", "--library", "library", "--format", "csv", "bits>=6 width>1")
            return done.stdout, done.stderr

        expected = results()
        self.assertIn("FICT-EDP160", expected[0])
        (index,) = self.cache.iterdir()
        whole, written = index.read_bytes(), index.stat().st_ino
        self.assertEqual((results(), index.stat().st_ino), (expected, written))
        flipped = [whole[:at] + bytes([whole[at] ^ 0x41]) + whole[at + 1:] for at in range(0, len(whole), len(whole) // 23)]
        for damaged in (b"", whole[:-8], whole[:99], whole + whole, whole.replace(b"FICT", b"FACT"), *flipped):
            index.write_bytes(damaged)
            self.assertEqual((results(), index.read_bytes()), (expected, whole))

        index.unlink()
        command = [support.CLI, "list", "--library", "library", "--format", "csv", "bits>=6 width>1"]
        options = dict(cwd=self.folder, env=self.env, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        for process in [subprocess.Popen(command, **options) for _ in range(6)]:
            self.assertEqual(process.communicate(), expected)
        index.unlink()
        index.mkdir()
        self.assertEqual((results(), list(self.cache.iterdir())), (expected, [index]))
        self.env["XDG_CACHE_HOME"] = str(self.write("no-folder", ""))
        self.assertEqual(results(), expected)

    def test_the_index_follows_the_list_of_makers(self):
        self.write("library/dump.bin", self.base)
        self.env["XDG_DATA_DIRS"] = str(self.folder / "share")
        self.settle()
        for maker in ("Old Name", "New Name"):
            self.write("share/hwdata/pnp.ids", f"APP\t{maker}\n")
            self.assertEqual(self.lines("list", "--library", "library")[-1]["maker"], maker)

    @needs("localedef")
    def test_the_index_holds_no_language(self):
        self.spec("edp", "library/edp.json")
        self.write("library/bad.json", "{")
        self.settle()
        english = self.cli("list", "--library", "library")
        self.use_german()
        warm = self.cli("list", "--library", "library")
        self.env["XDG_CACHE_HOME"] = str(self.folder / "other")
        cold = self.cli("list", "--library", "library")
        self.assertEqual((warm.stdout, warm.stderr), (cold.stdout, cold.stderr))
        self.assertIn("16,0″", warm.stdout)
        self.assertNotEqual(warm.stderr, english.stderr)

    def test_any_field_is_searched_through_the_index(self):
        self.spec("rgb", "library/a.json", model="A", general={"surface": "Anti-glare, 3H"}, timing={"clock_mhz": 33.3})
        self.spec("rgb", "library/b.json", model="B", general={"surface": "Glare"}, timing={"clock_mhz": 33.31})
        self.settle()
        for _ in range(2):
            self.assertEqual(self.rows("surface=antiglare"), [("a.json", 1)])
            self.assertEqual(self.rows("timing.clock_mhz=33.3"), [("a.json", 1)])
            self.assertEqual(self.rows("timing.clock_mhz>33.3"), [("b.json", 1)])


if __name__ == "__main__":
    support.main()
