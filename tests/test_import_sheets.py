"""The reader on real datasheets, which are not ours to ship."""

import hashlib
import json
import os
import re
import runpy
import unittest
from collections import Counter
from pathlib import Path

from support import ROOT, SHARED, Case, needs_shared

PDF = SHARED / "pdf"
SHEETS = Path(os.environ.get("PANELSCOPE_SHEETS", PDF / "sheets"))
SPECS = sorted((ROOT / "data/panels").glob("*.json"))
FINE_ROLES = r"spi-|i2c-|bus-|chip-select|data-|mapping-select|output|dsi-b-|lvds-(odd-|even-)?4"


def broadened(spec):
    """With the roles that labels and drafts keep to."""
    for connector in spec.get("connectors", []):
        for pin in connector.get("pins", []):
            if re.match(FINE_ROLES, pin.get("role", "")):
                pin["role"] = "other"
    return spec


def score(pairs):
    """The figures of the score, for pairs of a right spec and a draft."""
    judge = runpy.run_path(str(PDF / "score"))["judge"]
    counts = [Counter(kind for kind, _ in judge(broadened(right), draft)) for right, draft in pairs]
    total = sum(counts, Counter())
    return {
        "sheets": len(counts),
        "found": 100 * sum(c["found"] / (c["found"] + c["missed"]) for c in counts) / len(counts),
        "wrong": 100 * total["wrong"] / total["given"],
        "wrong_power_pins": total["wrong-power-pin"],
        "doubted": 100 * total["doubted"] / total["given"],
    }


@needs_shared
class Sheets(Case):
    drafts = {}  # each file is imported once, for all the tests

    def draft(self, source):
        """The spec or None, and what the program said. The file's name must tell nothing."""
        if source not in self.drafts:
            copy = self.folder / f"datasheet{source.suffix}"
            target = self.folder / f"{len(self.drafts)}.json"
            copy.write_bytes(source.read_bytes())
            said = self.cli("import", copy, "-o", target, status=(0, 2)).stderr
            if target.exists():
                self.cli("show", target)
            self.drafts[source] = (json.loads(target.read_text()) if target.exists() else None), said
        return self.drafts[source]

    def assert_score(self, pairs, found):
        figures = score(pairs)
        print(figures)
        self.assertGreaterEqual(figures["found"], found)
        self.assertLessEqual(figures["wrong"], 0.3)
        self.assertEqual(figures["wrong_power_pins"], 0)
        self.assertLessEqual(figures["doubted"], 15)

    def test_labelled_sheets_score(self):
        labels = sorted((PDF / "labels").glob("*.json"))
        self.assert_score(
            [(json.loads(p.read_text()), self.draft(PDF / "sheets" / f"{p.stem}.pdf")[0]) for p in labels], 95
        )

    def test_sheets_give_the_bundled_specs(self):
        """The specs also have what only pictures show, which counts as missed here."""
        sheets = {hashlib.sha256(p.read_bytes()).hexdigest(): p for p in (PDF / "sheets").glob("*.pdf")}
        pairs = []
        for path in SPECS:
            spec = json.loads(path.read_text())
            sheet = sheets.get(spec.get("datasheet", {}).get("sha256"))
            if sheet is not None and self.draft(sheet)[0] is not None:
                pairs.append((spec, self.draft(sheet)[0]))
        self.assertGreaterEqual(len(pairs), 40)
        self.assert_score(pairs, 85)

    def test_every_sheet_is_read_or_has_no_text(self):
        refused = {sheet.name: self.draft(sheet)[1] for sheet in SHEETS.glob("*.pdf") if not self.draft(sheet)[0]}
        self.assertLessEqual(len(refused), 4, refused)
        for name, said in refused.items():
            self.assertIn("no usable text", said, name)

    def test_other_documents_are_refused(self):
        for document in sorted((PDF / "not-panels").glob("*.pdf")):
            with self.subTest(document.name):
                spec, said = self.draft(document)
                self.assertIsNone(spec)
                self.assertIn("not a panel", said)

    def test_text_datasheets_give_their_specs(self):
        texts = [(spec, SHARED / "datasheets" / f"{spec.stem}.txt") for spec in SPECS]
        pairs = [(json.loads(spec.read_text()), self.draft(text)[0]) for spec, text in texts if text.exists()]
        self.assertEqual(len(pairs), 5)
        self.assertGreaterEqual(score(pairs)["found"], 85)


if __name__ == "__main__":
    unittest.main()
