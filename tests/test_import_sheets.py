"""The reader on real datasheets, which are not ours to ship."""

import json
import os
import runpy
import sys
import unittest
from collections import Counter
from pathlib import Path

from support import CLI, ROOT, SHARED, Case, needs_shared, tool

PDF = SHARED / "pdf"
SHEETS = Path(os.environ.get("PANELSCOPE_SHEETS", PDF / "sheets"))


@needs_shared
class Sheets(Case):
    def draft(self, source):
        """The spec or None, and what the program said."""
        target = self.folder / f"{source.stem}.json"
        said = self.cli("import", source, "-o", target, status=(0, 2)).stderr
        return (json.loads(target.read_text()) if target.exists() else None), said

    def test_labelled_sheets_score(self):
        score = json.loads(tool(sys.executable, PDF / "score", CLI, env=self.env).splitlines()[-1])
        self.assertGreaterEqual(score["found_percent"], 95)
        self.assertLessEqual(score["wrong_percent"], 0.3)
        self.assertEqual(score["wrong_power_pins"], 0)
        self.assertLessEqual(score["doubted_percent"], 15)

    def test_every_sheet_is_read_or_has_no_text(self):
        refused = []
        for sheet in sorted(SHEETS.glob("*.pdf")):
            with self.subTest(sheet.name):
                spec, said = self.draft(sheet)
                if spec is None:
                    self.assertIn("no usable text", said)
                    refused.append(sheet.name)
                else:
                    self.cli("show", self.folder / f"{sheet.stem}.json")
        self.assertLessEqual(len(refused), 4, refused)

    def test_other_documents_are_refused(self):
        for document in sorted((PDF / "not-panels").glob("*.pdf")):
            with self.subTest(document.name):
                spec, said = self.draft(document)
                self.assertIsNone(spec)
                self.assertIn("not a panel", said)

    def test_text_datasheets_give_their_specs(self):
        judge = runpy.run_path(str(PDF / "score"))["judge"]
        count = Counter()
        for spec in sorted((ROOT / "data/panels").glob("*.json")):
            draft, _ = self.draft(SHARED / "datasheets" / f"{spec.stem}.txt")
            count.update(kind for kind, _ in judge(json.loads(spec.read_text()), draft))
        self.assertGreaterEqual(count["found"] / (count["found"] + count["missed"]), 0.85)


if __name__ == "__main__":
    unittest.main()
