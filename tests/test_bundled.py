"""The bundled panels: what they cover, their names, their EDIDs, and the labels of their datasheets."""

import ast
import collections
import hashlib
import json
import runpy

import support
from support import PANELS, ROOT, SHARED, needs, needs_shared

FILES = {f"bundled:{path.name}": json.loads(path.read_text()) for path in sorted((ROOT / "data/panels").glob("*.json"))}
FROM_PDF = {name: spec for name, spec in FILES.items() if spec["model"] not in PANELS}


def stated(spec, group, key):
    value = spec.get(group, {}).get(key)
    return value.get("value") if isinstance(value, dict) else value


def objects(node):
    if isinstance(node, dict):
        yield node
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from objects(child)


class Coverage(support.Case):
    def test_forty_panels_of_fifteen_makers_and_four_interfaces(self):
        self.assertEqual(sorted(line["model"] for line in self.lines("list")), sorted(spec["model"] for spec in FILES.values()))
        self.assertGreaterEqual(len(FILES), 40)
        self.assertGreaterEqual(len({stated(spec, "identity", "maker") for spec in FILES.values()} - {None}), 15)
        self.assertLessEqual({"lvds", "edp", "dsi", "rgb"}, {stated(spec, "interface", "kind") for spec in FILES.values()})

    def test_each_opens_whole_under_its_own_name(self):
        for spec in FILES.values():
            done = self.cli("show", spec["model"], "--json")
            self.assertEqual((json.loads(done.stdout)["spec"]["model"], done.stderr), (spec["model"], ""))

    def test_each_value_has_its_page_and_no_doubt(self):
        for name, spec in FROM_PDF.items():
            with self.subTest(name):
                self.assertRegex(stated(spec, "identity", "source"), "Model-made.*model-checked")
                self.assertRegex(spec["datasheet"]["sha256"], "^[0-9a-f]{64}$")
                self.assertNotIn("/", json.dumps(spec["datasheet"]))
                self.assertEqual([each for each in objects(spec) if "doubt" in each], [])
                values = [value for group, keys in spec.items() if isinstance(keys, dict) and group not in ("identity", "datasheet", "edid")
                          for value in keys.values()]
                items = [pin for connector in spec.get("connectors", []) for pin in connector.get("pins", [])]
                items += spec.get("power_sequence", []) + spec.get("factory_edids", [])
                self.assertEqual([each for each in values + items if not isinstance(each, dict) or "page" not in each], [])


class Names(support.Case):
    def model(self, name):
        return self.one("show", name, "--library", "mine")["spec"]["model"]

    def test_every_part_of_a_name_that_found_one_of_the_first_five_still_does(self):
        (self.folder / "mine").mkdir()
        folded = {model.replace(" ", "").lower(): model for model in PANELS}
        others = [spec["model"].replace(" ", "").replace("-", "").lower() for spec in FROM_PDF.values()]
        parts = {name[start:end] for name in folded for start in range(len(name)) for end in range(start + 1, len(name) + 1)}
        contested = [part for part in parts if sum(part in name for name in folded) == 1 and any(part in other for other in others)]
        self.assertGreater(len(contested), 3)
        for part in [*contested, "ew02"]:
            self.assertEqual([self.model(part)], [model for name, model in folded.items() if part in name], part)

    def test_a_users_own_panel_comes_before_a_later_one(self):
        self.write("mine/a.json", '{"model": "AT070TN92", "identity": {"maker": "Mine"}}')
        self.write("mine/b.json", '{"model": "N156HGE-EAL Rev. C1"}')
        self.assertEqual(self.one("show", "AT070TN92", "--library", "mine")["spec"]["identity"], {"maker": "Mine"})
        self.assertEqual(self.model("N156HGE-EAL"), "N156HGE-EAL Rev. C1")
        self.assertEqual(self.model("bundled:N156HGE-EAL.json"), "N156HGE-EAL")
        self.assertEqual(self.model("LP097"), "LP097QX1-SPC1")
        self.assertIn("LQ043T3DX04", self.cli("show", "LQ043", status=2).stderr)

    def test_an_edid_matches_the_users_own_spec_first(self):
        spec = FILES["bundled:HV150UX2-100.json"]
        self.write("mine/a.json", json.dumps({**spec, "model": "MINE"}))
        self.write("panel.bin", bytes.fromhex("".join(spec["factory_edids"][0]["hex"])))
        matches = self.one("inspect", "panel.bin", "--library", "mine", status=(0, 1))["matches"]
        self.assertEqual(matches[:2], ["MINE", "HV150UX2-100"])


@needs("edid-decode")
class Edids(support.Case):
    def test_each_timing_of_10_mhz_or_more_gives_an_edid_that_passes(self):
        exported = 0
        for name in FILES:
            with self.subTest(name):
                done = self.cli("timing", name, "--json", status=(0, 1, 2))
                mode = json.loads(done.stdout).get("mode") if done.stdout else None
                if mode is None or mode["clock_khz"] < 10000:
                    continue
                self.export(name)
                self.assertIn("EDID conformity: PASS", support.judge(self.folder / "exported.bin"))
                exported += 1
        self.assertGreaterEqual(exported, 25)


@needs_shared
class Labels(support.Case):
    def test_each_difference_from_a_label_is_settled_by_the_page(self):
        """settled.tsv has the differences that stay: the sheet, the key, the page, and what the page shows."""
        judge = runpy.run_path(str(SHARED / "pdf/score"))["judge"]
        by_checksum = {spec["datasheet"]["sha256"]: spec for spec in FROM_PDF.values()}
        settled = collections.defaultdict(set)
        for line in (ROOT / "tests/settled.tsv").read_text().splitlines():
            sheet, key, _page, _reason = line.split("\t")
            settled[sheet].add(key)
        for path in sorted((SHARED / "pdf/labels").glob("*.json")):
            with self.subTest(path.stem):
                spec = by_checksum[hashlib.sha256((SHARED / f"pdf/sheets/{path.stem}.pdf").read_bytes()).hexdigest()]
                differences = {self.key(what) for outcome, what in judge(json.loads(path.read_text()), spec)
                               if outcome not in ("found", "given")}
                self.assertEqual(differences, settled[path.stem])

    @staticmethod
    def key(what):
        words = what.split()
        if words[0] == "pin":
            return f"pin {ast.literal_eval(what.removeprefix('pin '))['pin']}"
        return " ".join(words[:2]) if words[0] == "interval" else words[0]


if __name__ == "__main__":
    support.main()
