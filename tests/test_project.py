"""What must stay in step with the code: schema, docs, translations, desktop files and layers."""

import json
import os
import re
import subprocess
import unittest

import support
from support import BUILD, ROOT, SPECS, needs, tool

try:
    import jsonschema
except ImportError:
    jsonschema = None

APP_ID = "io.github.panelscope.Panelscope"
LAYERS = ["base", "pdf", "edid", "spec", "analysis", "import", "library", "export", "figures", "cli", "app"]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text())


def anchors(page):
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", page.read_text())]


class Format(support.Case):
    def test_generated_files_are_current(self):
        self.assertEqual(self.cli("schema").stdout, (ROOT / "data/panel.schema.json").read_text())
        self.assertEqual(self.cli("schema", "--markdown").stdout, (ROOT / "docs/spec-keys.md").read_text())

    @unittest.skipUnless(jsonschema, "missing: jsonschema")
    def test_specs_fit_the_schema(self):
        schema = json.loads((ROOT / "data/panel.schema.json").read_text())
        for path in [*(ROOT / "data/panels").glob("*.json"), *SPECS.glob("*.json")]:
            jsonschema.validate(json.loads(path.read_text()), schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({"format": 1, "model": "X", "timing": {"clock_mhz": 71110000}}, schema)


class Docs(support.Case):
    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_panelscope_cli "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return set(tool("bash", "-c", script, ROOT / "data/panelscope-cli.bash", support.CLI, *words,
                        cwd=self.folder, env=self.env).split())

    def test_examples_run(self):
        self.env["PATH"] = f"{support.CLI.parent}{os.pathsep}{self.env['PATH']}"
        count = 0
        for page in PAGES:
            folder = self.folder / page.parent.name / page.stem
            folder.mkdir(parents=True)
            for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines():
                line = re.sub("^_build/", '"$0"/', line)
                done = subprocess.run(["bash", "-c", line, BUILD], cwd=folder, env=self.env,
                                      stdin=subprocess.DEVNULL, capture_output=True)
                self.assertEqual(done.returncode, int(line.endswith("# exits 1")), (line, done.stderr))
                count += 1
        self.assertGreater(count, 12)

    def test_the_example_spec_loads_whole(self):
        example = blocks(ROOT / "docs/spec-format.md", "json")[0]
        done = self.cli("show", self.write("example.json", example), "--json")
        self.assertEqual(done.stderr, "")
        self.assertEqual(set(json.loads(done.stdout)["spec"]), set(json.loads(example)))

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors(target), f"{page.name}: {name}")

    def test_the_first_page_lists_every_other(self):
        listed = set(re.findall(r"\]\(([\w-]+\.md)\)", (ROOT / "docs/README.md").read_text()))
        self.assertEqual({page.name for page in PAGES} - listed, {"README.md"})

    def test_manual_and_completion_know_every_option(self):
        texts = [(ROOT / name).read_text().replace("\\-", "-")
                 for name in ("docs/command-line.md", "data/panelscope-cli.1")]
        for command in re.findall(r"(?m)^  ([a-z]+) ", self.cli("--help").stdout):
            offered = self.complete(command, "--")
            for option in re.findall(r"(?m)^  (--[a-z-]+)", self.cli(command, "--help").stdout):
                for text in [*texts, offered]:
                    self.assertIn(option, text, command)

    def test_completion_knows_hosts_targets_keys_and_files(self):
        hosts = {path.stem for path in (ROOT / "data/hosts").glob("*.json")}
        self.assertLessEqual(hosts, self.complete("timing", "EW02", "--host", ""))
        self.assertEqual(self.complete("hosts", "rpi"), {"rpi4-dpi", "rpi4-hdmi"})
        targets = re.search(r"FORMAT is one of (.*)\.", self.cli("timing", "--help").stdout)[1]
        self.assertEqual(self.complete("timing", "--format", ""), set(targets.split(", ")))
        keys = re.search(r"VALUE +Set (.*);", self.cli("patch", "--help").stdout)[1]
        self.assertEqual(self.complete("patch", "--set", ""), {f"{key}=" for key in [*re.split(", | or ", keys), "range"]})
        self.write("board.dts", "")
        self.assertEqual(self.complete("timing", "--mode", "@bo"), {"@board.dts"})
        self.assertEqual(self.complete("show", "B154EW0"), {"B154EW01-V1", "B154EW02-V1", "B154EW08-V1"})


class Translations(support.Case):
    def test_potfiles_is_complete(self):
        marked = {str(path.relative_to(ROOT)) for path in (ROOT / "src").rglob("*.*")
                  if re.search(r"\b(_|N_|C_|NC_|ngettext)\(|translatable=", path.read_text())}
        self.assertEqual(marked - set((ROOT / "po/POTFILES").read_text().split()), set())

    @needs("xgettext", "msgcmp")
    def test_template_and_german_hold_every_message(self):
        fresh = self.folder / "fresh.pot"
        tool("xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-kC_:1c,2", "-kNC_:1c,2", "-f", "po/POTFILES",
             "-o", fresh, cwd=ROOT)
        for command in (["msgcmp", "--use-untranslated", "po/panelscope.pot", fresh], ["msgcmp", "po/de.po", fresh],
                        ["msgfmt", "--check", "-o", os.devnull, "po/de.po"]):
            done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)


class Desktop(support.Case):
    @needs("desktop-file-validate")
    def test_desktop_file(self):
        self.assertEqual(tool("desktop-file-validate", BUILD / f"data/{APP_ID}.desktop"), "")

    @needs("appstreamcli")
    def test_metainfo(self):
        done = subprocess.run(["appstreamcli", "validate", "--no-net", BUILD / f"data/{APP_ID}.metainfo.xml"],
                              capture_output=True, text=True)
        # The project has no home page to name.
        faults = [line for line in done.stdout.splitlines() if re.match("[EW]:", line) and "url-homepage" not in line]
        self.assertEqual(faults, [])
        self.assertIn("Validation", done.stdout)

    @needs("groff")
    def test_man_pages(self):
        for page in (ROOT / "data").glob("*.1"):
            done = subprocess.run(["groff", "-k", "-t", "-man", "-ww", "-z", "-Tutf8", page], capture_output=True)
            self.assertEqual((done.returncode, done.stderr), (0, b""))

    @needs("update-mime-database", "gio")
    def test_an_edid_file_opens_in_panelscope(self):
        self.write(".data/mime/packages/app.xml", (ROOT / f"data/{APP_ID}.mime.xml").read_text())
        tool("update-mime-database", self.folder / ".data/mime", env=self.env)
        found = tool("gio", "info", "-a", "standard::content-type", self.write("dump", self.export("ew02")), env=self.env)
        self.assertRegex((BUILD / f"data/{APP_ID}.desktop").read_text(), rf"MimeType=.*{found.split()[-1]};")


class Layers(unittest.TestCase):
    def test_no_include_points_upward(self):
        for path in (ROOT / "src").glob("*/**/*.[ch]"):
            layer = path.relative_to(ROOT / "src").parts[0]
            allowed = set(LAYERS[: LAYERS.index(layer) + 1]) - ({"cli"} - {layer})
            self.assertLessEqual(set(re.findall(r'#include "(\w+)/', path.read_text())), allowed, path)


if __name__ == "__main__":
    support.main()
