"""The specs of the first release, and real panels of other makers."""

import json
import re

import support
from support import PANELS, ROOT, SHARED, needs_shared

LABELS = sorted((SHARED / "pdf/labels").glob("*.json"))


class FirstRelease(support.Case):
    def test_its_specs_open_whole(self):
        for path in (ROOT / "tests/format-1").glob("B*.json"):
            done = self.cli("show", path, "--json")
            self.assertEqual((json.loads(done.stdout)["spec"], done.stderr), (json.loads(path.read_text()), ""))

    def test_a_users_own_key_of_a_later_name_is_kept(self):
        old = json.loads((ROOT / "tests/format-1/panel.schema.json").read_text())["properties"]
        new = json.loads(self.cli("schema").stdout)["properties"]
        mine = ["my", {"own": 1}]
        spec = {"format": 1, "model": "X", **{key: mine for key in new.keys() - old.keys()}}
        for group in old:
            added = new[group].get("properties", {}).keys() - old[group].get("properties", {}).keys()
            spec.update({group: {key: mine for key in added}} if added else {})
        place = {"page": "12 to 13", "box": "B7", "doubt": mine}
        spec["supply"] = {"voltage_v": {"typ": 3.3, **place}}
        spec["connectors"] = [{"pins": [{"pin": 1, **place}], **place}]
        self.assertLessEqual({"modes", "datasheet", "timing"}, set(spec))
        done = self.cli("show", self.write("mine.json", json.dumps(spec)), "--json")
        self.assertEqual(json.loads(done.stdout)["spec"], spec)
        self.assertRegex(done.stderr, "Unusable key “page” .*“12 to 13” is not a number")


class Picture(support.Case):
    def add(self, model, width, height, **general):
        return self.write(f"panels/{model}.json", json.dumps({
            "model": model, "general": general, "mechanical": {"active_width_mm": width, "active_height_mm": height}}))

    def test_the_trade_size_is_found(self):
        self.add("A", 344, 193)
        self.add("B", 309, 173)
        self.add("C", 71.86, 70.18, trade_size_in=3.95)
        self.add("D", 32.4, 32.4, shape="round")
        for query, models in (("15.6", ["A"]), ("size=15.6", ["A"]), ("size>=15.6", ["A"]), ("14", ["B"]),
                              ("3.95", ["C"]), ("1.28in", ["D"]), ("15.4", PANELS), ("15.7", [])):
            found = [line["model"] for line in self.lines("list", "--library", "panels", query)]
            self.assertEqual([model for model in found if model in [*PANELS, *"ABCD"]], models, query)

    def test_pixels_that_are_not_square(self):
        derived = self.one("show", self.add("A", 154.08, 85.92, width_px=800, height_px=480))["derived"]
        self.assertAlmostEqual(derived["aspect_ratio"], 154.08 / 85.92, 4)
        self.assertAlmostEqual(derived["density_ppi"], 800 / 154.08 * 25.4, 4)
        self.assertAlmostEqual(derived["density_down_ppi"], 480 / 85.92 * 25.4, 4)
        derived = self.one("show", self.add("B", 344, 194, width_px=1366, height_px=768))["derived"]
        self.assertAlmostEqual(derived["aspect_ratio"], 1366 / 768, 4)
        self.assertIsNone(derived["density_down_ppi"])


class Show(support.Case):
    def test_it_fits_100_columns(self):
        wordy = self.spec("dsi", model="M" * 150, general={"surface": "液晶" * 90, "haze_percent": {
            "typ": 1, "note": "x" * 300, "section": "y " * 60}})
        for panel in [*PANELS, *LABELS, wordy]:
            text = self.cli("show", panel).stdout
            self.assertLessEqual(max(len(line) + len(re.findall("[液晶]", line)) for line in text.splitlines()), 100, panel)
        self.assertEqual(text.count("液"), 90)

    def test_it_explains_its_marks(self):
        text = self.cli("show", self.spec("rgb", optical={"rise_ms": {"typ": 5, "page": 7, "doubt": "Smudged"},
                                                          "fall_ms": {"min": 9, "max": 2}})).stdout
        self.assertRegex(text, r"(?m)^ \? Rise time .* in doubt: Smudged +p\. 7$")
        self.assertRegex(text, r"(?ms)^!! Fall time .*^!! “review” finds an error.*^ \? The reading is in doubt")

    def test_not_stated_leaves_out_what_cannot_apply(self):
        def missing(**groups):
            return " ".join(self.cli("show", self.write("spec.json", json.dumps({"model": "X", **groups}))).stdout.split())

        for label in ("Ignition voltage", "Lane rate", "PWM duty", "LVDS mapping"):
            self.assertIn(label, missing())
            self.assertNotIn(label, missing(interface={"kind": "rgb"}, backlight={"kind": "led-strings"}))
        self.assertNotIn("front porch", missing(interface={"kind": "spi"}))


@needs_shared
class OtherMakers(support.Case):
    def test_only_a_true_hazard_is_called_one(self):
        hazards = [(path.stem, finding["code"]) for path in LABELS
                   for finding in self.one("review", path, status=(0, 1))["findings"] if finding.get("hazard")]
        # Page 7 of that datasheet lets the panel operate at 80 °C and be stored at only 70.
        self.assertEqual(hazards, [("Huaxia_H0405S002T002", "past-absolute-maximum")])


if __name__ == "__main__":
    support.main()
