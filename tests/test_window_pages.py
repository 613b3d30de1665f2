"""The pages of the real window."""

import json

import desktop
import support
from desktop import wait_for
from support import judged_modes

PAGES = ["overview", "timing", "power", "color", "environment", "pinout", "edid", "bring-up"]
CONTROLS = {"push button", "toggle button", "check box", "radio button", "text", "entry", "spin button", "combo box"}


class Pages(desktop.Case):
    def test_pages_comparison_and_export(self):
        self.start()
        self.keys("ctrl+f")
        self.type("ew08")
        self.keys("Return")
        for number, shown in enumerate(["Pixel density", "71.11", "T1", "6488", "39 °C", "FI-XB30SL", "0x8174", "xrandr"], 1):
            self.keys(f"alt+{number}")
            self.find(shown)
        self.assertEqual(judged_modes(self.assert_clean(self.export_edid("out.bin"))),
                         [[71110, 1280, 48, 32, 80, 800, 3, 6, 14]])
        for panel in ("ew02", "ew08"):
            self.act("tick-panel", panel)
        self.act("compare")
        for page in reversed(PAGES):
            self.act("page", page)
        self.find("1430 V rms becomes 1750 V rms")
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

    def test_bring_up_follows_the_tuned_mode(self):
        self.start()
        self.act("select-panel", "ew02")
        for modeline, shown in (("74.25 1280 1328 1360 1500 800 803 809 825", "74.250 1280 1328 1360 1500"),
                                ("200 1280 1328 1360 1500 800 803 809 825", "No snippet is given for a mode outside")):
            self.act("page", "timing")
            self.fill("Modeline", modeline)
            self.act("page", "bring-up")
            self.find(shown, "label")
        self.quit()

    def focused_row(self, name):
        wait_for(name, lambda: any(
            name in node.name and node.getRoleName() == "list item"
            and node.getState().contains(desktop.pyatspi.STATE_FOCUSED) for node, _ in self.tree()))

    def test_finding_a_value(self):
        self.start()
        self.act("select-panel", "ew08")
        self.keys("ctrl+shift+f")
        self.type("inrush")
        self.find("1 of 1")
        self.keys("Escape")
        self.focused_row("Inrush current, Min: not stated, Typ: not stated, Max: 2000, mA")
        # Typing in a page starts a search too.
        self.type("vdd")
        self.find("1 of 2")
        for key, count in (("Return", "2 of 2"), ("ctrl+g", "1 of 2"), ("shift+Return", "2 of 2"),
                           ("ctrl+shift+g", "1 of 2")):
            self.keys(key)
            self.find(count)
        self.type("x")
        self.find("No matches")
        self.quit()

    def test_a_finding_leads_to_its_pin(self):
        connectors = [{"kind": "signal", "pins": [{"pin": 1, "name": "GND", "role": "ground"},
                                                  {"pin": 2, "name": "VDD", "role": "supply"}]},
                      {"kind": "other", "pins": [{"pin": 1, "name": "GND", "role": "ground"},
                                                 {"pin": 2, "name": "VCOM", "role": "rail"}]}]
        self.start(self.write("a.json", json.dumps({"model": "FICT", "connectors": connectors})))
        self.find("FICT", "label", exact=True)
        self.tab_to("A rail has no voltage", "list item")
        self.keys("Return")
        self.focused_row("Pin 2, Name: VCOM")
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
        self.tab_to("Pin 1, Name: BL_EN", "list item")
        for menu_key, name in (("shift+F10", "BL_EN"), ("Menu", "<b>_PWM")):
            self.keys(menu_key)
            self.find(f"Copy “{name}”")
            self.keys("Down", "Return")
            desktop.wait_for(name, lambda name=name: self.clipboard() == name)
            self.keys("Down")
        self.quit()


if __name__ == "__main__":
    support.main()
