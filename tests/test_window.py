"""The real window as a whole."""

import desktop
import support
from desktop import wait_for
from support import judged_modes


class Explorer(desktop.Case):
    def test_page_and_panel_are_remembered(self):
        self.start()
        self.act("select-panel", "sw02")
        self.act("page", "pinout")
        self.quit()
        self.start()
        self.find("20474-040E-12")
        self.quit()

    def test_high_contrast_starts_without_complaint(self):
        self.env["ADW_DEBUG_HIGH_CONTRAST"] = "1"
        self.start()
        self.find("Pixel density")
        self.quit()

    def test_the_list_folds_away_and_regains_its_width(self):
        def search_width():
            return self.find("Search panels").queryComponent().getExtents(1).width

        self.start()
        before = search_width()
        self.resize(600, 700)
        wait_for("the list to fold", lambda: not self.shows("Search panels"))
        self.keys("ctrl+f")
        self.find("Search panels")
        self.act("select-panel", "PW04")
        self.act("page", "pinout")
        wait_for("the list to give way", lambda: not self.shows("Search panels"))
        self.resize(1300, 700)
        wait_for("the old width", lambda: search_width() == before)
        self.quit()

    def test_an_export_takes_codes_and_escape_closes_it_at_once(self):
        self.start(self.spec("edp", edid={"maker_code": None, "product_code": None}, factory_edids=[]))
        self.keys("ctrl+e")
        self.focus("Export EDID")
        self.find("stand-in")
        self.fill("Maker code", "XYZ")
        self.fill("Product code", "4660")
        self.fill("Product name", "Bench")
        self.keys("alt+e")
        edid = self.save_as("mine.bin").read_bytes()
        # X, Y and Z are 24, 25 and 26, in five bits each; the product code is little-endian.
        self.assertEqual(edid[8:12], (24 << 10 | 25 << 5 | 26).to_bytes(2, "big") + b"\x34\x12")
        self.assertIn(b"Bench\n", edid)
        self.find("drm.edid_firmware")
        self.focus("Export EDID")
        self.keys("Escape")
        self.gone("Export EDID")
        self.quit()


class Keyboard(desktop.Case):
    """No pointer, no actions over D-Bus: keys only."""

    def test_a_new_user_s_first_job(self):
        dump = self.export("pw04", "--factory")
        self.settings.unlink()
        self.start()
        self.keys("ctrl+f")
        self.type("15.4 temp=50 ccfl")
        self.find(f"3 of {support.N_BUNDLED} panels")
        self.keys("Return", "Down", "alt+5", "alt+c")
        self.type("50\t80,5\t")
        self.find("B154EW02 V1, Operating: outside")

        self.keys("ctrl+r")
        self.find("Panels of the Same Kind")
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
        self.type("BENCH 2\t1024\t\t600")
        self.keys("ctrl+s")
        self.own_spec()
        self.assertEqual(self.one("show", "bench")["spec"]["general"], {"width_px": 1024, "height_px": 600})
        self.quit()


if __name__ == "__main__":
    support.main()
