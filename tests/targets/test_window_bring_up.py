"""The Bring-up page."""

import desktop
import support


class BringUp(desktop.Case):
    def test_the_targets_follow_the_panel(self):
        self.start(support.ROOT / "tests/faults/edp-8-bit.hex")
        self.find("SAMPLE", "label")
        self.act("page", "bring-up")
        self.find('Modeline "1920x1080', "label")
        self.settle()
        self.open_choices("alt+s", "Linux panel-edp")
        self.assertFalse(self.shows("Raspberry Pi"))
        self.settle()
        self.keys("End", "Return")
        self.find("EDP_PANEL_ENTRY('L', 'N', 'X', 0x0001", "label")
        # The choice outlasts a panel that it does not suit.
        self.act("select-panel", "B154EW08 V1")
        self.find('Modeline "1280x800_60.00"', "label")
        self.act("select-panel", "N156HGE-EAL")
        self.find("EDP_PANEL_ENTRY('C', 'M', 'N', 0x15d2", "label")
        self.quit()


if __name__ == "__main__":
    support.main()
