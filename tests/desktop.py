"""Drives the real window as a user would: keys through xdotool, and what it shows through AT-SPI."""

import contextlib
import functools
import os
import shutil
import subprocess
import sys
import time
import unittest
import warnings
from pathlib import Path

import support
from support import APP, tool

# libatspi warns of a program that is still starting, which must not end the test.
os.environ.pop("G_DEBUG", None)

try:
    import pyatspi
    from gi.repository import GLib
except ImportError:
    pyatspi = None

APP_ID = "io.github.panelscope.Panelscope"
PATIENCE_S = int(os.environ.get("PANELSCOPE_PATIENCE_S", 60))


class WaitedInVain(AssertionError):
    pass


def wait_for(what, condition):
    deadline = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise WaitedInVain(f"waited in vain for {what}")
        time.sleep(0.1)
    return result


def walk(node, path=(), backwards=False, later=None):
    """Every object below `node`, with its ancestors. Objects may vanish on the way. The long list of
    panels is put off to `later`, where that is given."""
    try:
        if later is not None and node.name == "Panels":
            later.append((node, path))
            return
        children = [child for child in node if child is not None]
        yield node, path
    except (GLib.Error, IndexError):
        return
    for child in reversed(children) if backwards else children:
        yield from walk(child, (*path, node), backwards, later)


def once_more_after_a_lost_key(test):
    """Without a window manager, X can drop a key while the focus moves. A wrong result, a crash or a
    complaint of the program is never tried again."""

    @functools.wraps(test)
    def run(self):
        try:
            test(self)
        except WaitedInVain as error:
            if self.app is None or self.app.poll() is not None or (self.folder / ".log").read_text():
                raise
            print(f"SECOND TRY: {error}", file=sys.stderr)
            self.doCleanups()
            self.setUp()
            test(self)

    return run


@unittest.skipUnless(pyatspi, "missing: pyatspi")
@support.needs("xdotool", "xclip", "gdbus", "edid-decode")
class Case(support.Case):
    def __init_subclass__(cls):
        super().__init_subclass__()
        for name, test in list(vars(cls).items()):
            if name.startswith("test_"):
                setattr(cls, name, once_more_after_a_lost_key(test))

    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore", DeprecationWarning)
        self.env.update({key: os.environ[key] for key in ("DISPLAY", "WAYLAND_DISPLAY") if key in os.environ})
        # GTK's own file dialog leaks; test-widgets shows that our objects die.
        self.env["ASAN_OPTIONS"] = "exitcode=99:detect_leaks=0"
        shutil.copytree(Path.home() / ".config/gtk-4.0", self.folder / ".config/gtk-4.0")
        # Only the first start shows the start page.
        self.settings = self.write(".config/glib-2.0/settings/keyfile", "[io/github/panelscope/Panelscope]\npage='overview'\n")
        self.app = None
        self.addCleanup(self.kill)

    def start(self, *arguments, stdin=subprocess.DEVNULL):
        with open(self.folder / ".log", "w") as log:
            self.app = subprocess.Popen([APP, *arguments], cwd=self.folder, env=self.env, stdin=stdin, stderr=log)
        self.focus("Panelscope")

    def kill(self):
        if self.app is not None and self.app.poll() is None:
            self.app.kill()
            self.app.wait()
            print((self.folder / ".log").read_text())

    def quit(self):
        """Also shows that GTK had nothing to complain of."""
        self.focus("Panelscope")
        self.keys("ctrl+q")
        self.assertEqual(self.app.wait(PATIENCE_S), 0)
        self.assertEqual((self.folder / ".log").read_text(), "")

    def windows(self, title):
        command = ["xdotool", "search", "--all", "--onlyvisible", "--pid", str(self.app.pid), "--name", f"^{title}$"]
        return subprocess.run(command, capture_output=True, text=True).stdout.split()

    def focus(self, title):
        tool("xdotool", "windowfocus", "--sync", wait_for(title, lambda: self.windows(title))[-1])
        self.settle()

    def gone(self, title):
        wait_for(f"the end of {title}", lambda: not self.windows(title))

    def call(self, method, *arguments):
        return tool("gdbus", "call", "--session", "-t", str(PATIENCE_S), "-d", APP_ID, "-o",
                    f"/{APP_ID.replace('.', '/')}/window/1", "-m", f"org.gtk.Actions.{method}", *arguments)

    def settle(self):
        """An answer shows that the main loop has got past the events so far."""
        for _ in range(2):
            time.sleep(0.1)
            self.call("List")

    def act(self, name, target=None):
        self.call("Activate", name, f"[<'{target}'>]" if target else "[]", "{}")
        self.settle()

    def keys(self, *keys):
        tool("xdotool", "key", *keys)

    def type(self, text):
        tool("xdotool", "type", "--", text)
        self.settle()

    def clip(self, text):
        subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(), check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.settle()

    def clipboard(self):
        self.settle()
        return subprocess.run(["xclip", "-o", "-selection", "clipboard"], capture_output=True, text=True).stdout

    def tab_to(self, name, role):
        for _ in range(60):
            self.keys("Tab")
            self.settle()
            for node, _ in self.tree():
                if name in node.name and node.getRoleName() == role and node.getState().contains(pyatspi.STATE_FOCUSED):
                    return node
        self.fail(f"Tab does not reach {name}")

    def tree(self, backwards=False):
        for app in pyatspi.Registry.getDesktop(0):
            if app is not None and app.get_process_id() == self.app.pid:
                later = []
                yield from walk(app, backwards=backwards, later=later)
                for node, path in later:
                    yield from walk(node, path, backwards)

    def find(self, text, role=None, exact=False, backwards=False):
        def fits(node):
            if role not in (None, node.getRoleName()):
                return False
            # GTK 4.8 names a button with a mnemonic twice over.
            if exact:
                return node.name.replace("_", "") in (text, f"{text} {text}")
            return text in f"{node.name}\n{node.description}"

        def search():
            for node, _ in self.tree(backwards):
                with contextlib.suppress(GLib.Error):
                    if fits(node):
                        return [node]

        return wait_for(text, search)[0]

    def find_all(self, name, role):
        """In the order of the tree, once there is one. The name must fit exactly."""
        return wait_for(name, lambda: [node for node, _ in self.tree() if node.getRoleName() == role and node.name == name])

    def resize(self, width, height):
        window = self.windows("Panelscope")[-1]
        tool("xdotool", "windowsize", window, str(width), str(height))
        self.settle()
        wait_for("the new size", lambda: f"{width}x{height}" in tool("xdotool", "getwindowgeometry", window))

    def shows(self, text):
        return any(text in node.name for node, _ in self.tree())

    def click(self, button):
        button.queryAction().doAction(0)
        # GTK shows the button as pressed for a quarter of a second before it acts.
        time.sleep(0.3)
        self.settle()

    def press(self, name):
        self.click(self.find(name, "push button", exact=True))

    def open_choices(self, key, choice):
        """A drop-down opens a quarter of a second after its key, and takes no keys until then."""
        self.keys(key)
        time.sleep(0.3)
        self.find(choice, "label", exact=True)
        self.settle()

    def press_on_toast(self, name):
        """A toast is the last thing in its window, and does not stay for a long search."""
        self.click(self.find(name, "push button", exact=True, backwards=True))

    def enter(self, entry, text):
        entry.queryEditableText().setTextContents(text)
        self.settle()

    def fill(self, name, text):
        self.enter(self.find(name, "text"), text)

    def save_as(self, name):
        self.focus("Save As")
        self.keys("ctrl+a")
        self.type(str(self.folder / name))
        self.keys("Return")
        wait_for(name, (self.folder / name).exists)
        return self.folder / name

    def own_spec(self):
        """The one spec in the user's own folder, once it is there."""
        (path,) = wait_for("the spec", lambda: list(self.folder.glob(".data/panelscope/panels/*.json")))
        return path

    def export_edid(self, name):
        self.focus("Panelscope")
        self.keys("ctrl+e")
        self.focus("Export EDID")
        self.keys("alt+e")
        path = self.save_as(name)
        self.find("drm.edid_firmware")
        self.focus("Export EDID")
        self.keys("alt+c")
        self.gone("Export EDID")
        return path
