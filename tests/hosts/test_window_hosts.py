"""The tuner with a host, and a mode that is saved from it."""

import desktop
import support
from desktop import wait_for
from support import codes


class Tuner(desktop.Case):
    def test_a_mode_is_suited_to_the_host_and_saved(self):
        self.settings.write_text(self.settings.read_text() + "host=b'tc358775'\n")
        self.start()
        self.act("select-panel", "B154EW01 V1")
        self.act("page", "timing")
        self.find("the horizontal front porch is 21")
        self.keys("alt+b")
        self.find("Within the limits of the panel and the host")
        self.click(self.find("Save Mode")[0])
        self.fill("Name of the mode", "Even")
        self.press("Save")
        wait_for("the saved mode", (self.folder / ".data/panelscope/modes/B154EW01-V1.json").exists)
        self.find("your saved mode “Even”")
        self.quit()
        self.assertIn("tc358775", self.settings.read_text())
        result = self.one("timing", "B154EW01", "--mode", "even", "--host", "tc358775")
        self.assertEqual(result["verdict"], "within")
        self.assertLessEqual({"timing-saved", "timing-chosen"}, set(codes(result)))


if __name__ == "__main__":
    support.main()
