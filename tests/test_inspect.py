"""Reading EDIDs: layouts, datasheet tables, bad reads and limits."""

import base64
import itertools

import support
from support import SHARED, codes, needs, needs_shared, tool, with_checksum


def rows(data, width, form, gap=" "):
    return [(at, gap.join(form % byte for byte in data[at : at + width])) for at in range(0, len(data), width)]


class Layouts(support.Case):
    def setUp(self):
        super().setUp()
        self.base = self.export("pw04", "--factory")
        self.long = with_checksum(self.base[:126] + b"\1") + with_checksum(b"\2\3\4" + bytes(124))

    def assert_gives(self, content, expected):
        self.cli("inspect", self.write("in", content), "-o", "out.bin")
        self.assertEqual((self.folder / "out.bin").read_bytes().hex(), expected.hex())

    @needs_shared
    def test_reference_layouts(self):
        for path in sorted((SHARED / "edid/forms").iterdir()):
            with self.subTest(path.name):
                self.assert_gives(path.read_bytes(), (SHARED / "edid/factory/B154EW02-V1.bin").read_bytes())

    @needs("xxd", "hexdump", "od")
    def test_what_the_usual_tools_print(self):
        commands = ["xxd", "xxd -u -g1", "xxd -g4", "xxd -p", "xxd -i", "xxd -c 8", "xxd -c 32", "hexdump",
                    "hexdump -C", "hexdump -x", "od -Ax -tx1z", "od -tx1", "od -x", "od -An -v -tx1", "base64"]
        for command, data in itertools.product(commands, (self.base, self.long)):
            with self.subTest(command=command, size=len(data)):
                self.assert_gives(tool(*command.split(), self.write("edid", data)), data)

    def test_prefixes_prose_and_encodings(self):
        prefixes = ["", "\t\t", "> ", "[   12.345678] [drm] ", "Jan 10 12:00:01 box kernel: ", "(II) intel(0): \t"]
        for prefix, (width, form, gap) in itertools.product(
            prefixes, [(16, "%02x", " "), (16, "%02X", ""), (8, "0x%02x,", " ")]
        ):
            body = [prefix + text for _, text in rows(self.long, width, form, gap)]
            text = "\r\n".join(["Here is a bad face of 12 cafe panels:", *body, "", "Add 20 of them."])
            for encoding in ("utf-8", "utf-16"):
                with self.subTest(prefix=prefix, form=form, encoding=encoding):
                    self.assert_gives(text.encode(encoding), self.long)

    def test_eeprom_dumps_keep_real_extensions(self):
        for data, tail in itertools.product((self.base, self.long), (bytes(128), b"\xff" * 256, b"tail", None)):
            self.assert_gives(data + (tail or data), data)
            result = self.one("inspect", "in")
            self.assertEqual((result["size"], bool(codes(result, "note"))), (len(data), True))

    def test_several_in_one_log(self):
        other = self.export("ew02", "--factory")
        log = f"LVDS-1\n  EDID:\n{self.base.hex()}\nLVDS-2\n  EDID:\n{base64.b16encode(other).decode()}\n"
        found = self.lines("inspect", "-", stdin=log.encode())
        self.assertEqual([each["matches"] for each in found], [["B154PW04 V4"], ["B154EW02 V1"]])

    def test_table_columns_outvote_each_other(self):
        for order in itertools.permutations(range(3)):
            table = ["Address Function Value Value Value"]
            for at, byte in enumerate(self.base):
                cells = [f"{byte ^ 8 * (at == 60):02X}", f"{byte ^ (at == 70):08b}", str(byte)]
                table.append(f"{at:02X} Field " + " ".join(cells[i] for i in order))
                table += ["", "Product Specification 27 of 30", ""] * (at % 45 == 44)
            with self.subTest(order):
                self.assert_gives("\n".join(table), self.base)
                repairs = [each["offset"] for each in self.one("inspect", "in")["findings"] if "repair" in each["code"]]
                self.assertEqual(repairs, [60, 70])

    @needs_shared
    def test_datasheets(self):
        for factory in sorted((SHARED / "edid/factory").iterdir()):
            (text,) = (SHARED / "datasheets").glob(f"*{factory.name[:8]}*.txt")
            if "SW02" in factory.name:
                self.assertIn("missing", self.cli("inspect", text, "-o", "lost.bin", status=2).stderr)
                self.assertFalse((self.folder / "lost.bin").exists())
            else:
                self.assert_gives(text.read_bytes(), factory.read_bytes())


class Faults(support.Case):
    def setUp(self):
        super().setUp()
        self.good = self.export("ew02", "--factory")

    def damaged(self):
        good = self.good
        return {
            "edid-blank": b"\xff" * 128,
            "edid-shifted": b"\0" + good[:127],
            "edid-header": good[:3] + b"\xf7" + good[4:],
            "edid-checksum": good[:127] + bytes([good[127] ^ 1]),
            "edid-block-missing": with_checksum(good[:126] + b"\1"),
            "edid-cut-short": good[:100],
            "edid-negative-back-porch": with_checksum(good[:62] + b"\x90" + good[63:]),
        }

    def test_each_has_its_true_cause(self):
        for code, data in self.damaged().items():
            self.assertEqual(codes(self.one("inspect", self.write("in", data), status=1), "error"), [code])

    @needs_shared
    def test_reference_damage(self):
        for name, code in [("blank", "blank"), ("checksum-wrong", "checksum"), ("cut-short", "cut-short"),
                           ("extension-missing", "block-missing"), ("header-damaged", "header"),
                           ("porch-past-blanking", "negative-back-porch"), ("shifted-one-byte", "shifted")]:
            result = self.one("inspect", SHARED / f"edid/damaged/{name}.bin", status=1)
            self.assertEqual(codes(result, "error"), [f"edid-{code}"])

    def test_repair_is_asked_for_and_fits_the_cause(self):
        for code, data in self.damaged().items():
            if code == "edid-negative-back-porch":
                continue
            out = self.folder / f"{code}.bin"
            self.cli("inspect", self.write("in", data), "-o", out, status=1)
            self.assertFalse(out.exists())
            repairable = code in ("edid-header", "edid-checksum")
            self.cli("inspect", "in", "--repair", "-o", out, status=0 if repairable else 1)
            self.assertEqual(out.read_bytes() if out.exists() else None, self.good if repairable else None)

    def test_a_broken_timing_passes_no_review_and_enters_no_draft(self):
        self.write("in.bin", self.damaged()["edid-negative-back-porch"])
        self.cli("review", "in.bin", status=1)
        self.assertIn("back porch", self.cli("import", "in.bin", "-o", "draft.json").stderr)
        self.assertNotIn("timing", self.one("show", "draft.json")["spec"])

    def test_against_and_diff(self):
        self.write("a", self.good)
        self.write("b", with_checksum(self.good[:12] + b"\7" + self.good[13:]))
        self.cli("inspect", "a", "--against", "ew02")
        self.assertTrue(codes(self.one("inspect", "a", "--against", "pw04", status=1), "error"))
        self.cli("inspect", "a", "a", "--diff")
        self.assertIn("Serial", self.cli("inspect", "a", "b", "--diff", status=1).stdout)

    def test_limits_are_named(self):
        self.assertIn("16 MiB", self.cli("inspect", self.write("big", bytes(16 * 2**20 + 1)), status=2).stderr)
        blocks = self.good + with_checksum(b"\2\3\4" + bytes(124)) * 256
        self.assertIn("256 blocks", self.cli("inspect", self.write("many", blocks), status=2).stderr)

    def test_connected_displays(self):
        for name, status, data in [("card0-LVDS-1", "connected", self.good), ("card0-VGA-1", "disconnected", b"")]:
            self.write(f"drm/{name}/edid", data)
            self.write(f"drm/{name}/status", status + "\n")
        self.env["PANELSCOPE_DRM_DIR"] = str(self.folder / "drm")
        result = self.one("inspect", "--connected")
        self.assertIn("LVDS-1", result["file"])
        self.assertEqual(result["matches"], ["B154EW02 V1"])

    def test_import_states_only_what_the_edid_does(self):
        self.cli("import", self.write("in", self.good.hex()), "-o", "draft.json")
        spec = self.one("show", "draft.json")["spec"]
        self.assertEqual(spec["model"], "B154EW02 V1")
        self.assertFalse({"supply", "connectors", "environment", "backlight"} & set(spec))
        self.assertEqual(self.export("draft.json", "--factory"), self.good)


if __name__ == "__main__":
    support.main()
