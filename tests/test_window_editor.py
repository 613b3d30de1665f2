"""The editors in the real window."""

import json

import desktop
import support
from desktop import wait_for
from support import judged_modes


class Workbench(desktop.Case):
    def test_repair_from_standard_input(self):
        data = self.export("ew02", "--factory")
        with open(self.write("bad.bin", data[:127] + b"\0")) as bad:
            self.start("-", stdin=bad)
        self.press("Repair Checksum")
        self.assertEqual(self.export_edid("repaired.bin").read_bytes(), data)
        self.quit()


class Editing(desktop.Case):
    def part(self, name):
        parts = self.find("Parts of the spec")
        parts.querySelection().selectChild([row.name for row in parts].index(name))
        self.settle()

    def edit(self, spec, part="General"):
        self.path = self.write("own/panel.json", json.dumps({"format": 1, "model": "FICT", **spec}))
        self.start(self.path)
        self.act("edit-panel")
        self.focus("Edit Panel")
        self.part(part)

    def open_item(self, title):
        self.tab_to(title, "list item")
        self.keys("Return")
        self.settle()

    def save(self):
        """What the file holds beside its format and model."""
        old = self.path.stat().st_ino
        self.press("Save")
        wait_for("the save", lambda: self.path.stat().st_ino != old)
        return {key: value for key, value in json.loads(self.path.read_text()).items() if key not in ("format", "model")}


class Editor(Editing):
    def test_create_save_restart_export(self):
        self.start()
        self.keys("ctrl+n")
        self.focus("Edit Panel")
        self.type("BENCH 1")
        for part, values in {
            "General": {"Pixels across": "1024", "Pixels down": "600"},
            "Timing": {"Clock, Typ": "51,2", "Horizontal total, Typ": "1344", "Vertical total, Typ": "635"},
            "EDID Identity": {"maker code": "FIC", "product code": "7"},
        }.items():
            self.part(part)
            for name, text in values.items():
                self.fill(name, text)
        self.part("Connectors")
        self.press("Add")
        self.clip("Pin\tName\n1\tVSS\n2~3\tVDD\n")
        self.press("Paste Pin Table")
        self.find("VSS", "image")
        self.keys("ctrl+s")
        self.own_spec()
        self.quit()

        self.start()
        report = self.assert_clean(self.export_edid("bench.bin"))
        self.assertIn("'BENCH 1'", report)
        (mode,) = judged_modes(report)
        self.assertEqual((mode[0], sum(mode[1:5]), sum(mode[5:])), (51200, 1344, 635))
        pins = self.one("show", "bench")["spec"]["connectors"][0]["pins"]
        self.assertEqual([pin["role"] for pin in pins], ["ground", "supply", "supply"])

        (path,) = (self.folder / ".data/panelscope/panels").iterdir()
        self.act("delete-panel")
        self.assertFalse(path.exists())
        self.act("undo")
        self.assertTrue(path.exists())
        self.quit()

    def test_nothing_is_lost(self):
        def width():
            return json.loads(path.read_text())["general"]["width_px"]

        path = self.spec("rgb", "own/panel.json", private_note="kept")
        self.start(path)
        self.act("edit-panel")
        self.spec("rgb", "own/panel.json", private_note="kept", model="THEIRS")
        model = self.find("Model", "text", exact=True).queryText()
        wait_for("the reload", lambda: model.getText(0, model.characterCount) == "THEIRS")
        self.fill("Pixels across", "801")
        self.spec("rgb", "own/panel.json", private_note="kept", model="THEIRS AGAIN")
        self.press("Keep Editing")
        self.focus("Panelscope")
        self.keys("ctrl+q")
        self.find("Save Your Edits?")
        self.press("Cancel")
        self.assertEqual(width(), 800)
        self.press("Save")
        self.press("Overwrite")
        wait_for("the save", lambda: width() == 801)
        self.assertEqual(json.loads(path.read_text())["private_note"], "kept")

        self.fill("Pixels across", "802")
        path.parent.rename(self.folder / "away")
        self.press("Save")
        self.find("Your edits are still here")
        self.press("Keep Editing")
        (self.folder / "away").rename(path.parent)
        self.press("Save")
        wait_for("the second save", lambda: width() == 802)
        self.quit()


class Essentials(Editing):
    def test_they_are_enough_for_an_edid(self):
        self.start()
        self.keys("ctrl+n")
        self.focus("Edit Panel")
        self.find("An EDID needs the resolution")
        self.type("BENCH 3\t1024\t\t600\t\t\t154.2\t\t\t\t85.9")
        for name, text in {"Clock, Typ": "51.2", "Horizontal total, Typ": "1344", "Vertical total, Typ": "635"}.items():
            self.fill(name, text)
        # 51.2 MHz / (1344 × 635)
        self.find("Enough for an EDID: 1024 × 600 at 59.99 Hz")
        self.keys("ctrl+s")
        self.press_on_toast("Show Panel")
        self.gone("Edit Panel")
        self.assertIn("154 mm x 86 mm", support.tool("edid-decode", self.export_edid("bench.bin")))
        self.quit()

    def test_a_field_in_two_parts_is_one_field(self):
        self.edit({"timing": {"clock_mhz": 50}}, "Timing")
        self.part("Essentials")
        self.fill("Clock, Typ", "51")
        self.part("Timing")
        self.enter(self.find_all("Clock, Max", "text")[0], "60")
        self.assertEqual(self.save(), {"timing": {"clock_mhz": {"typ": 51, "max": 60}}})
        self.quit()


class NothingIsLost(Editing):
    def test_clearing_a_printed_value_and_saving_elsewhere(self):
        self.edit({"general": {"diagonal_mm": {"typ": 391, "also": [392, {"typ": 393, "page": 7}]}}})
        first, middle, last = self.find_all("Diagonal, Typ", "text")
        self.enter(middle, "")
        self.enter(last, "394")
        self.assertEqual(self.save(), {"general": {"diagonal_mm": {"typ": 391, "also": [{"typ": 394, "page": 7}]}}})

        self.enter(first, "")
        self.path.parent.rename(self.folder / "away")
        self.press("Save")
        self.press("Save Elsewhere…")
        self.path = self.save_as("rescued.json")
        self.assertEqual(self.one("show", self.path)["spec"]["general"], {"diagonal_mm": {"typ": 394, "page": 7}})
        # The editor now works on the new file, and has nothing to ask at the end.
        self.enter(middle, "392")
        self.assertEqual(self.save(), {"general": {"diagonal_mm": {"typ": 392, "also": [{"typ": 394, "page": 7}]}}})
        self.quit()

    def test_half_typed_text_is_never_saved(self):
        self.edit({"general": {"width_px": 800}})
        self.fill("Pixels across", "102")
        self.fill("Pixels across", "102x4")
        self.write("own/panel.json", '{"model": "THEIRS"}')
        self.press("Overwrite")
        self.find("102x4", "label")
        self.assertEqual(json.loads(self.path.read_text()), {"model": "THEIRS"})

    def test_removing_and_pasting_pins(self):
        pins = [{"pin": 1, "name": "GND", "role": "ground", "page": 4, "mine": 1},
                {"pin": 2, "name": "XYZ", "role": "supply", "note": "checked", "page": 4},
                {"pin": 3, "name": "NC"}]
        connector = {"name": "CN1", "page": 4, "pins": pins}
        self.edit({"connectors": [connector]})
        self.part("Connectors")
        self.press("Remove")
        self.press_on_toast("Undo")
        self.open_item("CN1")
        self.enter(self.find_all("Pin", "text")[2], "3o")
        self.click(self.find_all("Remove", "push button")[1])
        self.press("Save")
        self.find("3o", "label")
        self.assertEqual(json.loads(self.path.read_text())["connectors"], [connector])
        self.enter(self.find_all("Pin", "text")[1], "30")
        self.assertEqual([pin["pin"] for pin in self.save()["connectors"][0]["pins"]], [2, 30])

        self.clip("1\tGND\n2\tXYZ\n")
        self.press("Paste Pin Table")
        self.find("Read 2 pins")
        self.assertEqual(self.save()["connectors"], [{**connector, "pins": [
            {"pin": 1, "name": "GND", "role": "ground"}, pins[1], {"pin": 30, "name": "NC"}]}])
        self.quit()


class Format(Editing):
    def test_doubts_go_and_all_else_stays(self):
        box = [10, 20, 30.5, 40]
        diagonal = {"typ": 178, "page": 3, "box": box, "pictured": True, "also": [{"typ": 177, "page": 9, "doubt": "Faint"}]}
        width = {"value": 800, "page": 3, "box": box}
        interval = {"symbol": "T1", "time_ms": {"min": 1}, "page": 8, "box": box}
        self.edit({"general": {"diagonal_mm": {**diagonal, "doubt": "Two <b>rows</b>"}, "width_px": {**width, "doubt": "Split"}},
                   "power_sequence": [{**interval, "doubt": "Events <only> pictured"}], "mine": [1]})
        self.find("In doubt: Two <b>rows</b>")
        self.find("page 3", "label", exact=True)
        self.press("Confirm")
        self.fill("Pixels across", "1024")
        self.part("Power Sequence")
        self.find("In doubt: Events <only> pictured")
        self.open_item("T1")
        self.enter(self.find_all("Page", "text")[0], "9")
        general = {"diagonal_mm": diagonal, "width_px": {**width, "value": 1024}}
        self.assertEqual(self.save(), {"general": general, "mine": [1],
                                       "power_sequence": [{**interval, "page": 9, "doubt": "Events <only> pictured"}]})
        self.enter(self.find_all("From", "text")[0], "supply.on")
        self.assertEqual(self.save()["power_sequence"], [{**interval, "page": 9, "from": "supply.on"}])
        self.quit()

    def test_a_value_s_page(self):
        self.edit({"general": {"diagonal_mm": {"typ": 178, "page": 3, "box": [1, 2, 3, 4], "doubt": "Faint"}}})
        self.tab_to("Diagonal, Max", "text")
        self.keys("Tab", "space")
        self.enter(self.find_all("Page", "text")[0], "12")
        self.keys("Escape")
        self.assertEqual(self.save(), {"general": {"diagonal_mm": {"typ": 178, "page": 12, "box": [1, 2, 3, 4], "doubt": "Faint"}}})
        self.quit()

    def test_a_further_mode_needs_its_name(self):
        self.edit({})
        self.part("Further Modes")
        self.press("Add")
        self.fill("Frame rate, Typ", "48")
        self.press("Save")
        self.find("“Name” cannot stay empty")
        self.enter(self.find_all("Name", "text")[0], "Slow")
        self.assertEqual(self.save(), {"modes": [{"name": "Slow", "refresh_hz": 48}]})
        self.quit()

    def test_fields_that_cannot_apply_are_folded_unless_they_hold_something(self):
        self.edit({"backlight": {"kind": "led-strings", "lamp_frequency_khz": 50}})
        self.part("Backlight")
        self.find("Lamp frequency, Typ")
        self.assertFalse(self.shows("Ignition voltage, cold, Typ"))
        self.click(self.find("Fields That Do Not Apply", "push button"))
        self.find("Ignition voltage, cold, Typ")
        self.quit()


if __name__ == "__main__":
    support.main()
