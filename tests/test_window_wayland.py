"""The real window on Wayland. A headless compositor has no keyboard, so actions and AT-SPI drive it."""

import subprocess
import time

import desktop
import support
from desktop import APP_ID, PATIENCE_S, wait_for
from support import APP, tool


class Wayland(desktop.Case):
    def start(self, *arguments):
        self.assertNotIn("DISPLAY", self.env)
        with open(self.folder / ".log", "w") as log:
            self.app = subprocess.Popen([APP, *arguments], cwd=self.folder, env=self.env, stderr=log)
        tool("gdbus", "wait", "--session", "-t", str(PATIENCE_S), APP_ID)
        time.sleep(1)
        self.settle()
        self.find("B154EW01 V1")

    def quit(self):
        subprocess.run(["gdbus", "call", "--session", "-d", APP_ID, "-o", f"/{APP_ID.replace('.', '/')}",
                        "-m", "org.gtk.Actions.Activate", "quit", "[]", "{}"], capture_output=True)
        self.assertEqual(self.app.wait(PATIENCE_S), 0)
        self.assertEqual((self.folder / ".log").read_text(), "")

    def test_pages_a_comparison_and_a_dialog(self):
        self.start()
        self.act("select-panel", "EW08")
        for page, text in (("timing", "71.11"), ("power", "Inrush current"), ("color", "Red x"),
                           ("environment", "Wet-bulb temperature"), ("pinout", "RxCLKIN+"), ("edid", "AUO")):
            self.act("page", page)
            self.find(text)
        self.act("export-edid")
        self.find("Product name", "text")
        self.press("Cancel")
        wait_for("the end of the dialog", lambda: not self.shows("Cancel"))
        for panel in ("EW08", "PW04"):
            self.act("tick-panel", panel)
        self.act("page", "overview")
        self.find("B154PW04 V4 in place of B154EW08 V1: incompatible")
        self.quit()


if __name__ == "__main__":
    support.main()
