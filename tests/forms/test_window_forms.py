"""Timings that are pasted into the real window, or opened in it."""

import desktop
import support
from support import judged_modes

MODES = """Modeline "svga" 40 800 840 968 1056 600 601 605 628 +hsync +vsync
Modeline "<b>xga" 65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync
"""


class Timings(desktop.Case):
    def test_open_paste_choose_and_export(self):
        self.start(self.write("mode.txt", "geometry 640 480 640 480 32\ntimings 39722 48 16 33 10 96 2\n"))
        self.find("640x480")
        self.clip(MODES)
        self.keys("ctrl+v")
        self.focus("Choose a Timing")
        self.find("<b>xga")
        self.keys("Down", "Return")
        self.gone("Choose a Timing")
        self.find("1024x768")
        self.assertEqual(judged_modes(self.assert_clean(self.export_edid("out.bin"))),
                         [[65000, 1024, 24, 136, 160, 768, 3, 6, 29]])
        self.act("add-to-library")
        self.assertEqual(self.one("timing", "1024x768")["mode"]["clock_khz"], 65000)
        self.quit()


if __name__ == "__main__":
    support.main()
