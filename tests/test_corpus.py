"""Real EDIDs against edid-decode. The corpus is not part of the project; without it this is skipped."""

import re
from concurrent.futures import ThreadPoolExecutor

import support
from support import SHARED, judge, judged_modes, needs, needs_shared


def judged_codes(report):
    blocks = re.findall(r"^  Video Data Block:\n((?:    .*\n)*)", report, re.M)
    return [int(code) for code in re.findall(r"VIC +(\d+)", "".join(blocks))]


def judged_luminance(report):
    found = re.search(r"Desired content max luminance: [1-9]\d* \(([\d.]+)", report)
    return found and float(found[1])


def judged_ranges(report):
    patterns = {
        "range-limits": r"Monitor ranges .*: (\d+)-(\d+) Hz V",
        "displayid-limits": r"Vertical Refresh: (\d+)-(\d+) Hz",
        "dynamic-limits": r"Minimum Vertical Refresh Rate: (\d+) Hz\n.*: (\d+) Hz",
        "adaptive-sync": r"Min Refresh Rate: (\d+) Hz\n.*: (\d+) Hz",
        "amd": r"Minimum Refresh Rate: (\d+) Hz\n.*: (\d+) Hz",
        "hdmi": r"VRRmin: (\d+) Hz\n(?: +VRRmax: (\d+))?",
    }
    found = [(key, int(low), int(high or 0)) for key, each in patterns.items() for low, high in re.findall(each, report)]
    return sorted(each for each in found if each[1:] != (0, 0))


def as_judged(ranges, theirs):
    """Version 3 of AMD's block has a wider field for the maximum, which Debian 12's edid-decode does not read."""
    old_field = {low: high for source, low, high in theirs if source == "amd"}
    ours = [(each["source"], each["min_hz"], each["max_hz"]) for each in ranges]
    return sorted((key, low, old_field[low] if key == "amd" and high > 255 else high) for key, low, high in ours)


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
        silent = 0
        for (model, verdict, _), result, report in zip(self.rows, results, reports):
            with self.subTest(model):
                maker, product = re.search(r"Manufacturer: (.*)\n +Model: (\d+)", report).groups()
                self.assertEqual((result["manufacturer"], result["product"]), (maker, int(product)))
                self.assertEqual([support.numbers(mode) for mode in result["modes"]], judged_modes(report))
                self.assertEqual(result["video_codes"], judged_codes(report))
                self.assertEqual(result["max_luminance_cd_m2"], judged_luminance(report))
                ranges = judged_ranges(report)
                self.assertEqual(as_judged(result["refresh_ranges"], ranges), ranges)
                if "conformity: PASS" in report:
                    serious = [each for each in result["findings"] if each["severity"] != "note"]
                    self.assertEqual([each["code"] for each in serious if each["block"] > 0], [])
            silent += "conformity: FAIL" in report and not result["findings"]
            faulty = any(each["block"] == 0 and each["severity"] != "note" for each in result["findings"])
            if faulty != (verdict == "fail"):
                disagreements.append(model)
        print(f"{len(disagreements)} of {len(results)} verdicts differ: {disagreements}")
        self.assertLessEqual(len(disagreements), 0.005 * len(results))
        decoded = [block["decoded"] for result in results for block in result["data_blocks"]]
        print(f"{sum(decoded)} of {len(decoded)} data blocks are decoded; {silent} that fail have no finding")
        self.assertGreaterEqual(sum(decoded), 0.98 * len(decoded))
        self.assertLessEqual(silent, 0.01 * len(results))

    def test_open_and_save(self):
        def changed(path):
            saved = path.with_suffix(".saved")
            self.cli("inspect", path, "-o", saved, status=(0, 1))
            return not saved.exists() or saved.read_bytes() != path.read_bytes()

        with ThreadPoolExecutor() as pool:
            self.assertEqual([row[0] for row, bad in zip(self.rows, pool.map(changed, self.files)) if bad], [])


if __name__ == "__main__":
    support.main()
