"""The real window, from start to saved file. Run it through build-aux/with-display."""

import base64
import csv
import json

import desktop
import support
from desktop import wait_for
from support import SPECS, judged_modes

PAGES = ["overview", "timing", "power", "color", "environment", "pinout", "edid"]
CONTROLS = {"push button", "toggle button", "check box", "radio button", "text", "entry", "spin button", "combo box"}


class Explorer(desktop.Case):
    def test_pages_comparison_and_export(self):
        self.start()
        self.keys("ctrl+f")
        self.type("ew08")
        self.keys("Return")
        for number, shown in enumerate(["Pixel density", "71.11", "T1", "6488", "39 °C", "FI-XB30SL", "0x8174"], 1):
            self.keys(f"alt+{number}")
            self.find(shown)
        self.assertEqual(judged_modes(self.assert_clean(self.export_edid("out.bin"))),
                         [[71110, 1280, 48, 32, 80, 800, 3, 6, 14]])
        for panel in ("ew02", "ew08"):
            self.act("tick-panel", panel)
        self.act("compare")
        for page in reversed(PAGES):
            self.act("page", page)
        self.find("from min 1430 V rms to min 1750 V rms")
        self.act("export-table", "csv")
        self.assertIn("B154EW02 V1", self.save_as("table.csv").read_text())
        self.quit()

    def test_a_tuned_mode_goes_into_the_edid(self):
        self.start()
        self.act("select-panel", "ew02")
        self.act("page", "timing")
        self.fill("Modeline", "74.25 1280 1328 1360 1500 800 803 809 825")
        self.assertEqual(judged_modes(self.assert_clean(self.export_edid("out.bin"))),
                         [[74250, 1280, 48, 32, 140, 800, 3, 6, 16]])
        self.quit()

    def test_page_and_panel_are_remembered(self):
        self.start()
        self.act("select-panel", "sw02")
        self.act("page", "pinout")
        self.quit()
        self.start()
        self.find("20474-040E-12")
        self.quit()

    def test_every_control_has_a_name(self):
        def nameless():
            return [f"{node.getRoleName()} in {[each.name for each in path if each.name][-3:]}"
                    for node, path in self.tree()
                    if node.getRoleName() in CONTROLS and (not node.name or node.name.startswith(("Gtk", "Adw")))
                    and not any(each.getRoleName() in CONTROLS for each in path)]

        self.start()
        for page in PAGES:
            self.act("page", page)
            self.assertEqual(nameless(), [], page)
        for action in ("export-edid", "library-table", "folders", "edit-panel"):
            self.act(action)
        self.assertEqual(nameless(), [])

    def test_a_screen_reader_gets_only_the_page_on_show(self):
        self.start()
        for page, figures in (("power", ["Power Sequence"]), ("pinout", ["Pinout"]), ("power", ["Power Sequence"])):
            self.act("page", page)
            desktop.wait_for(page, lambda figures=figures: figures == [
                node.name for node, _ in self.tree() if node.getRoleName() == "image" and node.description])
        self.quit()


class Keyboard(desktop.Case):
    """No pointer, no actions over D-Bus: keys only."""

    def test_a_new_user_s_first_job(self):
        dump = self.export("pw04", "--factory")
        self.start()
        self.keys("ctrl+f")
        self.type("temp=50 ccfl")
        self.find("3 of 5 panels")
        self.keys("Return", "Down", "alt+5", "alt+c")
        self.type("50\t80,5\t")
        self.find("B154EW02 V1, outside")

        self.keys("ctrl+r")
        self.focus("Replacements for B154EW02 V1")
        self.keys("Return")
        self.focus("Panelscope")
        self.find("in place of B154EW02 V1")

        self.keys("ctrl+f")
        self.type("ew08")
        self.keys("Return", "alt+2", "alt+c")
        self.type("74,25")
        self.keys("alt+s")
        self.find("Within the panel’s limits: 60.00 Hz")
        ((clock_khz, *counts),) = judged_modes(self.assert_clean(self.export_edid("tuned.bin")))
        self.assertEqual(clock_khz, 74250)
        self.assertAlmostEqual(74.25e6 / sum(counts[:4]) / sum(counts[4:]), 60, 2)

        # The focus is still in the clock's entry, and the search still asks for another panel.
        self.clip("LVDS-1 connected\n\tEDID:\n" + "".join(f"\t\t{dump[at:at + 16].hex()}\n" for at in range(0, 128, 16)))
        self.focus("Panelscope")
        self.keys("ctrl+v")
        self.find("same bytes")
        self.find("Compare B154PW04", "check box")

        self.keys("ctrl+n")
        self.focus("Edit Panel")
        self.type("BENCH 2\t\t178" + "\t" * 9 + "1024\t\t600")
        self.keys("ctrl+s")
        self.find("Saved BENCH 2")
        self.assertEqual(self.one("show", "bench")["spec"]["general"], {"diagonal_mm": 178, "width_px": 1024, "height_px": 600})
        self.quit()

    def test_ticking_and_pasting_plain_text(self):
        self.start()
        self.keys("space", "Down", "Down", "space", "Tab", "Tab")
        self.find("B154EW08 V1 in place of B154EW01 V1")
        self.clip("pins=40")
        self.keys("ctrl+shift+t", "ctrl+f", "ctrl+v")
        self.find("2 of 5 panels")
        self.quit()

    def test_reading_a_figure_out(self):
        self.start()
        self.keys("Down", "Down", "alt+5", "alt+c")
        self.type("25\t50\t")
        self.tab_to("Climate Envelope", "image")
        # To the top of the plot, which is 100 %, and twenty steps back.
        self.keys(*["shift+Up"] * 100, *["shift+Down"] * 20, "Return")
        humidity = self.find("umidity", "spin button").queryValue()
        desktop.wait_for("80 %", lambda: humidity.currentValue == 80)
        self.keys("alt+6")
        figure = self.tab_to("Pinout", "image")
        # Pin 1 is at the right of thirty.
        self.keys(*["Right"] * 27)
        desktop.wait_for("pin 4", lambda: figure.description.startswith("Pin 4: VEDID\nEDID supply"))
        self.keys("Return", "Tab", "Tab", "ctrl+c")
        self.assertEqual(self.clipboard().split("\t")[:2], ["Pin 4", "VEDID"])
        self.quit()

    def test_copying_one_value(self):
        pins = [{"pin": 1, "name": "BL_EN"}, {"pin": 2, "name": "<b>_PWM"}]
        self.start(self.write("a.json", json.dumps({"model": "FICT", "connectors": [{"pins": pins}]})))
        self.find("FICT", "label", exact=True)
        self.keys("alt+6")
        self.tab_to("Pin 1, BL_EN", "list item")
        for menu_key, name in (("shift+F10", "BL_EN"), ("Menu", "<b>_PWM")):
            self.keys(menu_key)
            self.find(f"Copy “{name}”")
            self.keys("Down", "Return")
            desktop.wait_for(name, lambda name=name: self.clipboard() == name)
            self.keys("Down")
        self.quit()

    def test_the_library_table_sorts_filters_and_exports(self):
        for number in range(60):
            self.write(f"many/{number}.json", json.dumps({"model": f"FICT {number:02}", "optical": {"luminance_cd_m2": 400 + number}}))
        self.start("many")
        self.find("65 of 65 panels")
        self.keys("ctrl+l")
        self.focus("Library")
        self.type("luminance>=410")
        # Backwards from the table: pins, thickness, temperature, gamut, luminance. Twice is downwards.
        self.keys("Return", *["shift+Tab"] * 5, "space")
        self.find("Model: FICT 10")
        self.keys("space")
        self.find("Model: FICT 59")
        self.keys("alt+x")
        rows = list(csv.reader(self.save_as("found.csv").read_text(encoding="utf-8-sig").splitlines()))
        self.assertEqual([row[0] for row in rows[1:]], [f"FICT {number}" for number in range(59, 9, -1)])
        self.focus("Library")
        self.keys(*["Tab"] * 5, "End", "Up", "Return")
        self.gone("Library")
        self.find("FICT 11", "label", exact=True)
        self.quit()


class Workbench(desktop.Case):
    def test_paste_and_add_to_the_library(self):
        data = self.export("pw04", "--factory")
        self.start()
        self.clip("LVDS-1 connected\n\tEDID:\n" + "".join(f"\t\t{data[at:at + 16].hex()}\n" for at in range(0, 128, 16)))
        self.keys("ctrl+v")
        self.find("same bytes")
        self.assertEqual(self.export_edid("same.bin").read_bytes(), data)
        self.press("Add to Library")
        self.find("Added B154PW04")
        (draft,) = (self.folder / ".data/panelscope/panels").iterdir()
        self.assertEqual(self.export(draft, "--factory"), data)
        self.quit()

    def test_the_shortest_form_of_an_edid_is_not_pasted_into_the_search(self):
        data = self.export("pw04", "--factory")
        self.start()
        self.clip(base64.b64encode(data).decode())
        self.keys("ctrl+f", "ctrl+v")
        self.find("same bytes")
        self.quit()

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

    def edit(self, spec):
        self.path = self.write("own/panel.json", json.dumps({"format": 1, "model": "FICT", **spec}))
        self.start(self.path)
        self.act("edit-panel")
        self.focus("Edit Panel")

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
        self.find("Saved BENCH 1")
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
        self.find("Reloaded")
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

    def test_folders_are_remembered_and_faults_listed(self):
        self.write("team/deep/rgb.json", (SPECS / "fictional-rgb.json").read_text())
        self.write("team/bad.json", '{"model": "X",\n"general": {"width_px": "wide"}}')
        self.start("team")
        self.find("FICT-RGB070")
        self.quit()
        self.start()
        self.find("FICT-RGB070")
        self.press("1 Unreadable File")
        self.find("bad.json:2")
        self.focus("Folders and Problems")
        self.keys("Escape")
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
        self.press("Undo")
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

    def test_the_toast_undoes_its_own_deletion(self):
        data = self.export(SPECS / "fictional-lvds8.json")
        path = self.spec("rgb", "own/panel.json")
        self.start(path, self.write("bad.bin", data[:127] + bytes([data[127] ^ 1])))
        self.press("Repair Checksum")
        self.act("select-panel", "FICT-RGB")
        self.act("delete-panel")
        self.assertFalse(path.exists())
        self.act("select-panel", "FICT-LVDS")
        self.find("Edited EDID")
        self.press("Undo")
        wait_for("the file", path.exists)
        self.keys("ctrl+q")
        self.find("1 edited EDID has not been exported")

    def test_a_deleted_file_comes_back_beside_a_newer_one(self):
        path = self.spec("rgb", "own/panel.json")
        text = path.read_text()
        self.start(path)
        self.act("delete-panel")
        path.write_text('{"model": "NEWER"}')
        self.act("undo")
        wait_for("the file", path.with_name("panel-2.json").exists)
        self.assertEqual((path.read_text(), path.with_name("panel-2.json").read_text()), ('{"model": "NEWER"}', text))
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


class Replacing(desktop.Case):
    def test_deciding_reasons_come_first_and_tables_copy_with_their_headings(self):
        findings = self.one("replace", "ew08", "pw04", status=1)["findings"]
        self.start()
        self.act("select-panel", "ew08")
        self.act("find-replacements")
        self.find("Not judged: mounting holes")
        self.find("more findings are in the comparison")
        self.focus("Replacements for B154EW08 V1")
        self.keys("Escape")
        self.focus("Panelscope")
        for panel in ("ew08", "pw04"):
            self.act("tick-panel", panel)
        self.find("Not judged: mounting holes")
        for finding in findings:
            if finding["severity"] == "error":
                self.find(finding["message"])
        self.assertFalse(self.shows(findings[-1]["message"]))
        self.click(self.find("More Findings", "push button"))
        self.find(findings[-1]["message"])

        self.act("page", "environment")
        self.keys("alt+c")
        self.tab_to("Operating temperature", "list item")
        self.keys("ctrl+shift+c")
        heading, first, *_ = [line.split("\t") for line in self.clipboard().splitlines()]
        self.assertEqual(heading, ["Environment", "B154EW08 V1", "B154PW04 V4"])
        self.assertEqual(first[1:], ["0 to 50", "0 to 50"])
        self.quit()

    def test_high_contrast_starts_without_complaint(self):
        self.env["ADW_DEBUG_HIGH_CONTRAST"] = "1"
        self.start()
        self.find("Pixel density")
        self.quit()


if __name__ == "__main__":
    support.main()
