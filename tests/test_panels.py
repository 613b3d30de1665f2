"""The specs of the first release, and real panels of other makers."""

import json

import support
from support import ROOT


class FirstRelease(support.Case):
    def test_its_specs_open_whole(self):
        for path in (ROOT / "tests/format-1").glob("B*.json"):
            done = self.cli("show", path, "--json")
            self.assertEqual((json.loads(done.stdout)["spec"], done.stderr), (json.loads(path.read_text()), ""))


if __name__ == "__main__":
    support.main()
