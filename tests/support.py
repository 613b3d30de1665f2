"""What the Python tests share: the programs, a private home folder, and edid-decode as judge."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("PANELSCOPE_BUILD", ROOT / "_build"))
INSTALLED = os.environ.get("PANELSCOPE_BINDIR")
CLI = Path(INSTALLED or BUILD / "src/cli") / "panelscope-cli"
APP = Path(INSTALLED or BUILD / "src/app") / "panelscope"
SPECS = ROOT / "tests/specs"
SHARED = ROOT.parent / "shared"
PANELS = ["B154EW01 V1", "B154EW02 V1", "B154EW08 V1", "B154PW04 V4", "B154SW02 V3"]
N_BUNDLED = len(list((ROOT / "data/panels").glob("*.json")))
FIGURES = ["timing", "lvds", "power", "envelope", "gamut", "pinout", "outline", "angles"]
MODE_KEYS = ["clock_khz", "hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback"]

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the reference files are not beside the project")


def needs(*tools):
    missing = [tool for tool in tools if not shutil.which(tool)]
    return unittest.skipIf(missing, f"missing: {missing}")


def tool(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def judge(path):
    command = ["edid-decode", "--skip-hex-dump", "--check", path]
    # It reads past the end of a hex file, where the bytes that meson has malloc leave can be digits.
    env = {**os.environ, "MALLOC_PERTURB_": "0"}
    return subprocess.run(command, env=env, capture_output=True, text=True, errors="replace").stdout


def judged_modes(report):
    """The detailed timings in edid-decode's report, each in the order of MODE_KEYS."""
    pattern = (
        r"DTD *\d*: +(\d+)x(\d+)(i?) .*? ([\d.]+) MHz.*\n"
        r" +Hfront +(-?\d+) Hsync +(\d+) Hback +(-?\d+).*\n"
        r" +Vfront +(-?\d+) Vsync +(\d+) Vback +(-?\d+)"
    )
    return [
        [round(float(clock) * 1000), int(width), *map(int, rest[:3]), int(height), *map(int, rest[3:])]
        for width, height, _, clock, *rest in re.findall(pattern, report)
    ]


def numbers(mode):
    return [mode[key] for key in MODE_KEYS]


def codes(result, severity=None):
    return [each["code"] for each in result["findings"] if severity in (None, each["severity"])]


def with_checksum(block):
    return bytes(block[:127]) + bytes([-sum(block[:127]) % 256])


class Case(unittest.TestCase):
    """Runs in an empty folder, with no display and no panels of the user's."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="panelscope-test-"))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)
        self.env = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
        self.env["PANELSCOPE_LOCALEDIR"] = str(BUILD / "po")
        for kind in ("DATA", "CONFIG", "CACHE"):
            self.env[f"XDG_{kind}_HOME"] = str(self.folder / f".{kind.lower()}")

    def cli(self, *arguments, status=0, stdin=b""):
        """`status` is the exit status to expect, or several."""
        done = subprocess.run(
            [CLI, *map(str, arguments)], cwd=self.folder, env=self.env, input=stdin, capture_output=True
        )
        done.stdout, done.stderr = done.stdout.decode(errors="replace"), done.stderr.decode()
        self.assertIn(done.returncode, status if isinstance(status, tuple) else (status,), done.stderr)
        return done

    def lines(self, *arguments, **options):
        return [json.loads(line) for line in self.cli(*arguments, "--json", **options).stdout.split("\n")[:-1]]

    def one(self, *arguments, **options):
        (result,) = self.lines(*arguments, **options)
        return result

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def spec(self, base, name="spec.json", **changes):
        """A changed copy of a test spec. A dictionary is merged into its group."""
        spec = json.loads((SPECS / f"fictional-{base}.json").read_text())
        for key, value in changes.items():
            spec[key] = {**spec.get(key, {}), **value} if isinstance(value, dict) else value
        return self.write(name, json.dumps(spec))

    def export(self, *arguments):
        self.cli("edid", *arguments, "-o", "exported.bin")
        return (self.folder / "exported.bin").read_bytes()

    def assert_clean(self, path):
        report = judge(path)
        self.assertIn("EDID conformity: PASS", report)
        self.assertNotIn("Warnings:", report)
        return report

    def use_german(self):
        tool("localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8")
        self.env.update(LOCPATH=str(self.folder), LC_ALL="de_DE.UTF-8", LANGUAGE="de")


def main():
    """Exit status 77 tells meson that everything was skipped."""
    result = unittest.main(exit=False, verbosity=2).result
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(77 if len(result.skipped) >= result.testsRun else 0)
