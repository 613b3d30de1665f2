"""Reading EDIDs: layouts, datasheet tables, bad reads and limits."""

import base64
import itertools
import json

import support
from support import SHARED, codes, needs, needs_shared, tool, with_checksum

FAULTS = support.ROOT / "tests/faults"


def read_hex(name):
    return bytes.fromhex((FAULTS / name).read_text())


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
                    "hexdump -C", "hexdump -x", "od -Ax -tx1z", "od -tx1", "od -x", "od -An -v -tx1", "base64",
                    "od", "od -An -v", "od -Ax", "od -b", "od -d", "od -tu1", "od --endian=big", "hexdump -b", "hexdump -o",
                    "hexdump -d"]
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

    def test_terminal_colors(self):
        for escape in ("\x1b", "^[", "\\033"):
            body = [f"{escape}[1;34m{at:08x}:{escape}[0m {text}" for at, text in rows(self.long, 16, f"{escape}[32m%02x{escape}[m")]
            self.assert_gives("\n".join(body), self.long)

    def test_text_that_does_not_decode(self):
        body = "\r\n".join(text for _, text in rows(self.base, 16, "%02x")).encode()
        self.assert_gives(b"U-Boot\0\0 ready\r\n" + body, self.base)
        self.assert_gives("液晶、仕様書\r\n".encode("cp932") + body, self.base)
        for space in "\u00a0\u2009\u3000":
            self.assert_gives("\n".join(f"{at:02X}{space}Field{space}{byte:02X}" for at, byte in enumerate(self.base)), self.base)

    def test_rows_under_their_names(self):
        text = (FAULTS / "labelled-rows.txt").read_text()
        self.assert_gives(text + "\nManufacturer: LNX Model 1 Serial Number 0\nChecksum: 0x3a (valid)\n", read_hex("edp-8-bit.hex"))
        self.assert_gives("".join(f"> {line}\n" for line in text.split("\n")), read_hex("edp-8-bit.hex"))

    @needs("objcopy")
    def test_intel_hex_in_any_order(self):
        tool("objcopy", "-I", "ihex", "-O", "binary", FAULTS / "out-of-order.ihex", self.folder / "sorted.bin")
        data = (self.folder / "sorted.bin").read_bytes()
        *records, end = (FAULTS / "out-of-order.ihex").read_text().split()
        for order in (records, records[::-1], records[1::2] + records[::2], records + records[:1]):
            self.assert_gives("\n".join([*order, end]), data)
        tool("objcopy", "-I", "binary", "-O", "ihex", "--change-addresses", "0x800ffc0", "sorted.bin", "high.hex", cwd=self.folder)
        self.assert_gives((self.folder / "high.hex").read_text(), data)
        holed = self.write("in", "\n".join([*records[:10], *records[11:], end]))
        self.assertIn("edid-rows-missing", codes(self.one("inspect", holed, status=1)))

    def test_tables_of_other_makers(self):
        data = self.base
        tables = {
            "decimal and hex addresses": [f"{at} {at:X} Field {byte:02X} {byte:08b}" for at, byte in enumerate(data)],
            "the same, with hex alone": [f"{at} {at:02X} Field {byte:02X}" for at, byte in enumerate(data)],
            "decimal addresses": [f"{at} Field {byte:02X} {byte:08b}" for at, byte in enumerate(data)],
            "numbers in comments": [f"{at:02X} Field {': 48' * (at > 8)} {byte:02X}" for at, byte in enumerate(data)],
            "column by column": [form % each for page in (range(50), range(50, 128)) for form, column in
                                 [("%02X", page), ("%s", [f"{data[at]:08b}" for at in page]), ("%02X", [data[at] for at in page])]
                                 for each in column],
        }
        for entry in ("{0:02X} Field : 64 {1:02X}", "0x{0:02X} {1:02X} Field", "{0:02X} Field {1:02X} {1:08b}"):
            for pages in ([(0, 64, 2)], [(0, 32, 4)], [(0, 27, 2), (54, 29, 2), (112, 8, 2)], [(0, 43, 3)]):
                tables[f"{entry} side by side in {pages}"] = [
                    "  ".join(entry.format(at, data[at]) for at in range(first + row, min(128, first + height * runs), height))
                    + "\nPage 27 of 31" * (row == height - 1)
                    for first, height, runs in pages for row in range(height)
                ]
        for name, table in tables.items():
            with self.subTest(name):
                self.assert_gives("\n".join(table), data)

    @needs_shared
    @needs("pdftotext")
    def test_tables_in_real_sheets(self):
        for label in sorted((SHARED / "pdf/labels").glob("*.json")):
            printed = json.loads(label.read_text()).get("factory_edids")
            for options in (["-layout"], ["-raw"], []) if printed else ():
                with self.subTest(sheet=label.stem, options=options):
                    text = tool("pdftotext", *options, SHARED / f"pdf/sheets/{label.stem}.pdf", "-")
                    if "Hydis" in label.name and not options:
                        self.assertIn("-layout", self.cli("inspect", self.write("in", text), status=2).stderr)
                    else:
                        self.assert_gives(text, bytes.fromhex("".join(printed[0]["hex"])))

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

    def test_the_heading_of_i2cdump_is_no_data(self):
        (shifted,) = self.one("inspect", FAULTS / "i2cdump-shifted.txt", status=1)["findings"]
        self.assertIn("1 byte late", shifted["message"])
        self.assertEqual(codes(self.one("inspect", FAULTS / "i2cdump-blank.txt", status=1)), ["edid-blank"])
        silent = (FAULTS / "i2cdump-blank.txt").read_text().replace("ff", "XX").replace(".", "X")
        self.assertIn("did not answer", self.cli("inspect", self.write("in", silent), status=2).stderr)

    def test_a_displayid_checksum_is_repaired(self):
        self.assertIn("edid-repairable", codes(self.one("inspect", FAULTS / "displayid-checksum.hex")))
        result = self.one("inspect", FAULTS / "displayid-checksum.hex", "--repair", "-o", "out.bin")
        self.assertEqual(codes(result), ["edid-repaired"])
        self.assertEqual((self.folder / "out.bin").read_bytes(), read_hex("displayid-checksum.hex")[:-2] + b"\xf8\x90")

    def test_modes_that_linux_discards(self):
        for name in ("stereo.hex", "zero-sync.hex"):
            (finding,) = self.one("inspect", FAULTS / name)["findings"]
            self.assertIn("kernel discards timing 1", finding["message"])

    def test_the_second_spwg_timing_has_the_flags_of_the_first(self):
        modes = self.one("inspect", FAULTS / "spwg-polarity.hex")["modes"]
        self.assertEqual([(mode["hsync_positive"], mode["vsync_positive"]) for mode in modes], [(True, True)] * 2)

    def test_filler_is_no_slow_timing(self):
        filled = with_checksum(self.good[:72] + b"\1" * 36 + self.good[108:126] + bytes(1))
        result = self.one("inspect", self.write("in", filled))
        self.assertEqual((len(result["modes"]), codes(result).count("edid-slow-timing")), (1, 1))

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
