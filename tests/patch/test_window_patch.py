"""Patching a panel's own EDID in the window."""

import desktop
import support
from support import judge, judged_modes


class Patching(desktop.Case):
    def test_a_mode_is_added_to_a_copy(self):
        self.start()
        self.act("select-panel", "B154EW02 V1")
        self.act("page", "edid")
        self.find("Preferred mode")
        self.press("Patch a Copy…")
        self.focus("Edit EDID")
        self.type("64 1280 1328 1360 1440 800 803 809 823 -hsync -vsync")
        self.keys("Return")
        self.find("Timing 2: 1280 × 800 at 54 Hz")
        self.find("1280 × 800 at 54 Hz, 64 MHz")
        self.keys("Escape")
        self.gone("Edit EDID")
        self.assertEqual([mode[0] for mode in judged_modes(judge(self.export_edid("two.bin")))], [71110, 64000])
        self.quit()


if __name__ == "__main__":
    support.main()
