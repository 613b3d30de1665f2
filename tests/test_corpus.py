"""Real EDIDs against edid-decode. The corpus is not part of the project; without it this is skipped."""

import re
from concurrent.futures import ThreadPoolExecutor

import support
from support import SHARED, judge, judged_modes, needs, needs_shared


@needs_shared
@needs("edid-decode")
class Corpus(support.Case):
    def setUp(self):
        super().setUp()
        table = (SHARED / "edid/corpus.tsv").read_text().splitlines()[1:]
        self.rows = [line.split("\t") for line in table]
        self.files = [self.write(f"{at}.bin", bytes.fromhex(row[2])) for at, row in enumerate(self.rows)]

    def test_decoding_and_verdicts(self):
        results = self.lines("inspect", *self.files, status=(0, 1))
        self.assertEqual(len(results), len(self.rows))
        with ThreadPoolExecutor() as pool:
            reports = list(pool.map(judge, self.files))
        disagreements = []
        for (model, verdict, _), result, report in zip(self.rows, results, reports):
            with self.subTest(model):
                maker, product = re.search(r"Manufacturer: (.*)\n +Model: (\d+)", report).groups()
                self.assertEqual((result["manufacturer"], result["product"]), (maker, int(product)))
                self.assertEqual([support.numbers(mode) for mode in result["modes"]], judged_modes(report))
            faulty = any(each["block"] == 0 and each["severity"] != "note" for each in result["findings"])
            if faulty != (verdict == "fail"):
                disagreements.append(model)
        print(f"{len(disagreements)} of {len(results)} verdicts differ: {disagreements}")
        self.assertLessEqual(len(disagreements), 0.005 * len(results))

    def test_open_and_save(self):
        def changed(path):
            saved = path.with_suffix(".saved")
            self.cli("inspect", path, "-o", saved, status=(0, 1))
            return not saved.exists() or saved.read_bytes() != path.read_bytes()

        with ThreadPoolExecutor() as pool:
            self.assertEqual([row[0] for row, bad in zip(self.rows, pool.map(changed, self.files)) if bad], [])


if __name__ == "__main__":
    support.main()
