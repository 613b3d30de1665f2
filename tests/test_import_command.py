"""What the import command says and writes. test_import.py tests the reading itself."""

import json

import support
from support import ROOT

SHEET = (ROOT / "tests/fuzz/datasheet.txt").read_text()


class OneFile(support.Case):
    def test_the_summary(self):
        without_supply = "".join(line for line in SHEET.splitlines(True) if "Power supply voltage" not in line)
        done = self.cli("import", self.write("sheet.txt", without_supply), "-o", "spec.json")
        self.assertRegex(done.stdout, r"Found for FICT070TX01: \d+ values, 10 pins.*\nIn doubt: \d+\n(  .*\n)*Missing: .*Supply voltage")
        self.assertEqual(json.loads((self.folder / "spec.json").read_text())["timing"]["clock_mhz"]["typ"], 33.3)

    def test_standard_input_and_output(self):
        done = self.cli("import", "-", "-o", "-", stdin=SHEET.encode())
        spec = json.loads(done.stdout)
        self.assertEqual(spec["general"]["width_px"]["value"], 800)
        self.assertNotIn("path", spec["datasheet"])
        self.assertIn("Found for", done.stderr)

    def test_the_tables_that_it_saw(self):
        self.assertRegex(self.cli("import", self.write("sheet.txt", SHEET), "--tables").stdout, r"DCLK frequency.*26\.4.*33\.3")
        self.assertIn("pages, tables", self.cli("import", "sheet.txt", "--stage", "all", status=2).stderr)
        self.assertIn("Usage", self.cli("import", "sheet.txt", status=2).stderr)

    def test_the_datasheet_is_not_overwritten(self):
        path = self.write("sheet.txt", SHEET)
        self.assertIn("datasheet itself", self.cli("import", path, "-o", "./sheet.txt", status=2).stderr)
        self.assertEqual(path.read_text(), SHEET)

    def test_other_commands_point_to_import(self):
        path = self.write("sheet.pdf", b"%PDF-1.4\n" + bytes(range(256)) * 200)
        for command in ("show", "inspect"):
            self.assertRegex(self.cli(command, path, status=2).stderr, "PDF.*import")


class Folder(support.Case):
    def test_every_datasheet_and_nothing_lost(self):
        self.write("in/a.txt", SHEET)
        self.write("in/deep/b.txt", SHEET.replace("TX01", "TX02"))
        self.write("in/notes.txt", "Order ten more.")
        done = self.cli("import", "in", "-o", "out")
        self.assertRegex(done.stderr, r"\[1/2\] a.txt: FICT070TX01, .*\n\[2/2\] deep/b.txt: FICT070TX02")
        self.assertIn("Imported: 2.", done.stdout)

        corrected = self.write("out/a.json", '{"model": "Corrected"}')
        self.write("in/0.pdf", "%PDF-1.4 and no more")
        (self.folder / "out/deep/b.json").unlink()
        self.assertRegex(self.cli("import", "in", "-o", "out", status=2).stdout, "Imported: 1. There already: 1.* Failed: 1")
        self.assertIn("Corrected", corrected.read_text())
        self.assertFalse((self.folder / "out/0.json").exists())
        self.cli("import", "in", "-o", "out", "--overwrite", status=2)
        self.assertIn("FICT070TX01", corrected.read_text())


if __name__ == "__main__":
    support.main()
