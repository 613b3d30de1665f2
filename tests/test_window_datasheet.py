"""Importing a datasheet in the real window. The PDFs are drawn by tests/datasheet/ps-test-datasheet.c,
whose script holds the expected values."""

import contextlib
import hashlib
import json
import os
from pathlib import Path

import desktop
import support
from desktop import wait_for
from support import judged_modes, tool

MAKER = Path(os.environ.get("PANELSCOPE_BUILD", "_build")).resolve() / "tests/datasheet/make-datasheet"
REVIEW = "Review Datasheet"


class Importing(desktop.Case):
    def sheet(self, kind="first", name=None):
        path = self.folder / (name or f"{kind}.pdf")
        tool(str(MAKER), str(path), kind)
        return path

    def review(self, path):
        self.start(path)
        self.focus(REVIEW)

    def submit(self, text):
        self.type(text)
        self.keys("Return")
        self.settle()

    def choose(self, title):
        """Selects a line of the review, and gives it the focus."""
        lines = self.find("Values that were read")
        rows = [row for row in lines if row.getRoleName() == "list item"]
        index = [row.name.startswith(f"{title}: ") for row in rows].index(True)
        self.keys("Home", *["Down"] * index)
        self.find(title, "label", exact=True)

    def saved(self):
        return json.loads(self.own_spec().read_text())

    def save_and_close(self):
        self.keys("ctrl+s")
        self.settle()
        self.keys("Escape")
        self.gone(f"({REVIEW}|Edit Panel)")
        self.focus("Panelscope")

    def children(self):
        def parent(stat):
            with contextlib.suppress(OSError):
                return int(stat.read_text().rsplit(")", 1)[1].split()[1])

        return [stat for stat in Path("/proc").glob("[0-9]*/stat") if parent(stat) == self.app.pid]

    def on_page(self, page, pages=6):
        self.find(f"Datasheet, page {page} of {pages}")

    def open_value(self, words):
        self.keys("ctrl+shift+f")
        self.type(words)
        self.find("1 of 1")
        self.keys("Escape")
        self.settle()
        self.keys("Return")


class Review(Importing):
    def test_import_correct_save_restart_and_open_the_page(self):
        pdf = self.sheet()
        content = pdf.read_bytes()
        self.review(pdf)
        self.choose("Luminance")
        self.on_page(6)
        self.submit("385")
        self.find("Luminance: 340 / 385 / – cd/m². Corrected")
        self.save_and_close()
        self.quit()

        spec, digest = self.saved(), hashlib.sha256(content).hexdigest()
        luminance = spec["optical"]["luminance_cd_m2"]
        self.assertEqual((spec["model"], luminance["min"], luminance["typ"], luminance["page"]), ("LS101WX-20", 340, 385, 6))
        self.assertEqual(spec["datasheet"]["sha256"], digest)
        self.assertEqual((self.folder / f".data/panelscope/datasheets/{digest}.pdf").read_bytes(), content)

        pdf.unlink()
        self.start()
        self.assertEqual(self.children(), [])
        self.open_value("inrush")
        self.on_page(3)
        self.open_value("LED_PWM")
        self.on_page(4)
        (mode,) = judged_modes(self.assert_clean(self.export_edid("panel.bin")))
        self.assertEqual(mode, [71100, 1280, 48, 32, 80, 800, 3, 6, 14])
        self.quit()

    def test_doubts_come_first_and_one_key_settles_them(self):
        spec = {"format": 1, "model": "FICT", "datasheet": {"path": self.sheet().name},
                "general": {"width_px": {"value": 1280, "page": 2, "doubt": "<b>Split</b> & faint"}, "height_px": 800},
                "mechanical": {"active_width_mm": 217, "active_height_mm": 135.6}, "interface": {"kind": "spi", "bits_per_color": 6},
                "connectors": [{"pins": [{"pin": 1, "name": "GND"}]}]}
        path = self.write("panel.json", json.dumps(spec))
        self.start(path)
        self.act("review-datasheet")
        self.focus("Edit Panel")
        self.find("2 to check")
        self.submit("3.x")
        self.find("3.x", "label")
        self.keys("Escape")
        self.find("Supply voltage: not stated. Missing")
        self.submit("3.3")
        self.find("<b>Split</b> & faint", "label")
        self.on_page(2)
        self.keys("Return")
        self.find("Nothing left in doubt")
        self.keys("ctrl+z")
        self.find("1 to check")
        self.keys("Return")
        self.save_and_close()
        saved = json.loads(path.read_text())
        self.assertEqual((saved["supply"], saved["general"]["width_px"]), ({"voltage_v": 3.3}, {"value": 1280, "page": 2}))
        self.quit()

    def test_a_marked_table_find_and_copy(self):
        self.review(self.sheet())
        self.choose("Contrast ratio")
        self.keys("Delete")
        self.find("Contrast ratio: not stated")
        self.keys("ctrl+m")
        self.settle()
        self.keys("Return")
        self.find("Contrast ratio: 600 / 800")

        self.keys("ctrl+f")
        self.type("led_pwm")
        self.find("1 of 1")
        self.on_page(4)
        self.keys("Escape")
        self.settle()
        self.keys("ctrl+a", "ctrl+c")
        self.assertIn("\n23\tLED_PWM\tBacklight dimming\n", self.clipboard())
        self.keys("alt+Page_Down", "ctrl+plus")
        self.on_page(5)

        # A draft is unsaved work.
        self.keys("Escape")
        self.press("Discard")
        self.quit()
        self.assertFalse((self.folder / ".data/panelscope/datasheets").exists())


class Revisions(Importing):
    def test_only_what_is_ticked_changes(self):
        self.review(self.sheet())
        self.save_and_close()
        self.quit()
        self.start(self.sheet("revised"))
        self.focus("Compare With Datasheet")
        self.find("its checksum differs")
        self.find("Luminance: 340 / 400 / – cd/m²  →  400 / 450 / – cd/m²", "list item")
        rows = [row.name.split(":")[0] for row in self.find("Differences") if row.getRoleName() == "list item"]
        self.keys(*["Down"] * rows.index("Luminance"), "Return")
        self.on_page(7, 7)
        self.press("Update Spec")
        self.gone("Compare With Datasheet")
        spec = self.saved()
        self.assertEqual((spec["optical"]["luminance_cd_m2"]["typ"], spec["optical"]["luminance_cd_m2"]["page"]), (450, 7))
        self.assertEqual(spec["mechanical"]["weight_g"]["typ"], 185)
        self.assertNotIn("page", spec["mechanical"]["weight_g"])
        self.assertEqual(spec["supply"]["inrush_ma"]["page"], 4)
        self.quit()

    def test_attaching_to_a_typed_panel(self):
        path = self.write("own/panel.json", json.dumps({"format": 1, "model": "MINE", "supply": {"inrush_ma": {"max": 1500}}}))
        pdf = self.sheet()
        self.start(path)
        self.act("attach-datasheet")
        self.focus("Attach a Datasheet")
        self.submit(f"{pdf}")
        self.focus("Compare With Datasheet")
        self.find("it names the model LS101WX-20")
        self.press("Take None")
        self.press("Attach Only")
        self.gone("Compare With Datasheet")
        spec = json.loads(path.read_text())
        self.assertEqual((set(spec), spec["supply"]["inrush_ma"]["page"]), ({"format", "model", "supply", "datasheet"}, 3))
        self.on_page(1)
        self.quit()

    @support.needs_shared
    def test_a_bundled_panel_takes_its_own_pdf_without_a_copy(self):
        self.start()
        self.act("select-panel", "LQ043T3DX04")
        self.keys("F7")
        self.find("The PDF is not on this computer")
        self.act("attach-datasheet")
        self.focus("Attach a Datasheet")
        self.submit(str((support.SHARED / "pdf/sheets/Sharp_LQ043T3DX04.pdf").resolve()))
        self.find("Datasheet, page 1 of")
        self.assertEqual(list(self.folder.glob(".data/panelscope/panels/*")), [])
        self.quit()

    def test_a_text_datasheet_is_reviewed_and_saved(self):
        tool("pdftotext", "-layout", self.sheet(), self.folder / "sheet.txt")
        self.start()
        self.act("import-datasheet")
        self.focus("Import a Datasheet")
        self.submit(str(self.folder / "sheet.txt"))
        self.focus(REVIEW)
        self.save_and_close()
        self.assertEqual(self.saved()["model"], "LS101WX-20")
        self.quit()


class Refusals(Importing):
    def test_a_scan_opens_beside_the_editor(self):
        self.start(self.sheet("scan"))
        self.find("No Text to Read")
        self.focus("Import Datasheet")
        self.keys("Return")
        self.focus("Edit Panel")
        self.on_page(1)
        self.type("TYPED\t1280")
        self.save_and_close()
        self.assertEqual(self.saved()["general"], {"width_px": 1280})
        self.keys("F7")
        self.on_page(1)
        self.quit()

    def test_each_cause_is_named(self):
        large = self.write("large.pdf", b"%PDF-1.4\n")
        os.truncate(large, 101 << 20)
        self.start(self.sheet("letter", "<b>a & b.pdf"), self.write("cut.pdf", b"%PDF-1.4\n1 0 obj"), large)
        for words in "Not a Panel’s Datasheet", "<b>a & b.pdf", "Damaged File", "File Too Large":
            self.find(words)
        self.quit()

    def test_a_reader_that_crashes_leaves_the_window(self):
        helper = self.write("crash", "#!/bin/sh\nkill -SEGV $$\n")
        helper.chmod(0o755)
        self.env["PANELSCOPE_PDF_HELPER"] = str(helper)
        self.start(self.sheet())
        self.find("The PDF Reader Stopped")
        self.quit()

    def test_a_reader_that_hangs_can_be_cancelled(self):
        helper = self.write("hang", "#!/bin/sh\nexec sleep 600\n")
        helper.chmod(0o755)
        self.env["PANELSCOPE_PDF_HELPER"] = str(helper)
        self.start(self.sheet())
        self.find("Progress of the reading")
        self.act("select-panel", "sw02")
        self.press("Cancel")
        self.gone("Import Datasheet")
        wait_for("the helper's end", lambda: not self.children())
        self.quit()

    def test_a_changed_file_is_not_shown(self):
        link = {"path": self.sheet().name, "sha256": "0" * 64}
        self.start(self.write("panel.json", json.dumps({"format": 1, "model": "FICT", "datasheet": link})))
        self.keys("F7")
        self.find("its checksum differs")
        self.quit()


if __name__ == "__main__":
    support.main()
