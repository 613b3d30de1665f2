"""The library in the real window."""

import base64
import csv
import json

import desktop
import support
from desktop import wait_for
from support import N_BUNDLED, SPECS


class Library(desktop.Case):
    def first_row(self, model):
        wait_for(model, lambda: self.find("Model: ", "table row").name.startswith(f"Model: {model}\n"))

    def test_ticking_and_pasting_plain_text(self):
        self.start()
        self.keys("space", "Down", "Down", "space", "Tab", "Tab")
        self.find("B154EW08 V1 in place of B154EW01 V1")
        self.clip("15.4 pins=40")
        self.keys("ctrl+shift+t", "ctrl+f", "ctrl+v")
        self.find(f"2 of {N_BUNDLED} panels")
        self.quit()

    def test_the_first_start_says_where_to_begin_and_the_grouping_is_kept(self):
        self.settings.unlink()
        self.start()
        for text in ("Import a Datasheet", "Open an EDID", "Browse the Library"):
            self.find(text)
        self.find("Amelin", "label", exact=True)
        self.act("grouping", "interface")
        self.find("eDP", "label", exact=True)
        self.act("select-panel", "AT070TN92")
        self.find("Pixels across")
        self.assertFalse(self.shows("Browse the Library"))
        self.quit()
        self.start()
        self.find("Pixels across")
        self.find("Parallel RGB", "label", exact=True)
        self.assertFalse(self.shows("Browse the Library"))
        self.quit()

    def test_the_library_table_sorts_filters_and_exports(self):
        for number in range(60):
            self.write(f"many/{number}.json", json.dumps({"model": f"FICT {number:02}", "optical": {"luminance_cd_m2": 459 - number}}))
        self.start("many")
        self.find(f"{N_BUNDLED + 60} of {N_BUNDLED + 60} panels")
        self.keys("ctrl+l")
        self.focus("Library")
        self.type("fict luminance>=410")
        self.open_choices("alt+s", "Thickness (mm)")
        self.keys(*["Down"] * 6, "Return")
        self.first_row("FICT 49")
        self.focus("Library")
        self.keys("alt+d")
        self.first_row("FICT 00")
        self.keys("alt+x")
        rows = list(csv.reader(self.save_as("found.csv").read_text(encoding="utf-8-sig").splitlines()))
        self.assertEqual([row[0] for row in rows[1:]], [f"FICT {number:02}" for number in range(50)])
        self.focus("Library")
        self.tab_to("Model: FICT", "table row")
        self.keys("End", "Up", "Return")
        self.gone("Library")
        self.find("FICT 48", "label", exact=True)
        self.quit()

    def test_changes_are_noticed_in_the_last_of_many_folders(self):
        for number in range(400):
            (self.folder / f"many/{number:03}").mkdir(parents=True)
        data = bytearray(self.export("pw04", "--factory"))
        for serial in range(3):
            data[12] = serial
            self.write(f"many/399/{serial}.bin", support.with_checksum(data))
        path = self.write("many/399/late.json", '{"model": "BEFORE"}')
        self.start("many")
        self.find("3 files")
        self.act("select-panel", "BEFORE")
        path.write_text('{"model": "BEHIND"}')
        self.find("Compare BEHIND", "check box")
        path.write_text('{"model": ')
        self.find("1 Unreadable File")
        self.find("BEHIND", "label", exact=True)
        path.unlink()
        (self.folder / "many/399/0.bin").unlink()
        self.find("2 files")
        self.find(f"{N_BUNDLED + 1} of {N_BUNDLED + 1} panels")
        self.quit()

    def test_paste_and_add_to_the_library(self):
        data = self.export("pw04", "--factory")
        self.start()
        self.clip("LVDS-1 connected\n\tEDID:\n" + "".join(f"\t\t{data[at:at + 16].hex()}\n" for at in range(0, 128, 16)))
        self.keys("ctrl+v")
        self.find("same bytes")
        self.assertEqual(self.export_edid("same.bin").read_bytes(), data)
        self.press("Add to Library")
        self.assertEqual(self.export(self.own_spec(), "--factory"), data)
        self.quit()

    def test_the_shortest_form_of_an_edid_is_not_pasted_into_the_search(self):
        data = self.export("pw04", "--factory")
        self.start()
        self.clip(base64.b64encode(data).decode())
        self.keys("ctrl+f", "ctrl+v")
        self.find("same bytes")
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
        self.press_on_toast("Undo")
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


if __name__ == "__main__":
    support.main()
