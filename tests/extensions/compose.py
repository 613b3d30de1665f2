"""Composes EDIDs with extension blocks. As a program, it writes seeds for the fuzzers into a folder."""

import struct
import sys
from pathlib import Path

# The clock in kHz; then active, front porch, sync and back porch, across and down.
FHD_60 = (148500, 1920, 88, 44, 148, 1080, 4, 5, 36)
FHD_144 = (333220, 1920, 48, 32, 80, 1080, 3, 5, 24)
UHD_120 = (1075800, 3840, 48, 32, 80, 2160, 3, 5, 73)


def sealed(block):
    block = bytes(block).ljust(127, b"\0")
    return block + bytes([-sum(block) % 256])


def detailed(mode, size=(344, 194)):
    clock, width, h_front, h_sync, h_back, height, v_front, v_sync, v_back = mode
    h_blank, v_blank = h_front + h_sync + h_back, v_front + v_sync + v_back
    fields = [width, h_blank, width >> 8 << 4 | h_blank >> 8, height, v_blank, height >> 8 << 4 | v_blank >> 8]
    fields += [h_front, h_sync, v_front << 4 | v_sync, 0, *size, size[0] >> 8 << 4 | size[1] >> 8, 0, 0, 0x1E]
    return struct.pack("<H", clock // 10) + bytes(each & 255 for each in fields)


def wide(mode, step=1, options=4):
    """A DisplayID timing: of type VII, or with a step of 10 kHz of type I."""
    clock, *counts = mode
    axes = [(a - 1, f + s + b - 1, f - 1, s - 1) for a, f, s, b in (counts[:4], counts[4:])]
    return struct.pack("<I8H", clock // step - 1 | options << 24, *axes[0], *axes[1])


def edid(*extensions, revision=4, limits=(23, 255, 15, 255, 255), established=b"\0\0\0", standard=b"", bits=8):
    """`limits` are in Hz, kHz and tens of MHz."""
    digital = 0x85 | (bits - 4) // 2 << 4 if revision == 4 else 0x80
    base = bytes.fromhex("00ffffffffffff00 0443 0100 00000000 0120 01") + bytes([revision, digital, 34, 19, 120])
    base += bytes([3 if revision == 4 else 2]) + bytes.fromhex("0000 a354 4c99 260f 5054")
    base += established + standard.ljust(16, b"\1") + detailed(FHD_60)
    base += b"\0\0\0\xfd\0" + bytes([*limits, revision == 4]) + b"\n      "
    base += b"\0\0\0\xfc\0Composed 1\n  " + b"\0\0\0\x10".ljust(18, b"\0")
    return sealed(base + bytes([len(extensions)])) + b"".join(extensions)


def block(tag, text):
    """A CTA-861 data block. The hex of an extended one opens with its extended tag."""
    payload = bytes.fromhex(text)
    return bytes([tag << 5 | len(payload)]) + payload


def cta(*blocks, timings=b"", version=3, flags=0xC0):
    data = b"".join(blocks)
    return sealed(bytes([2, version, 4 + len(data), flags]) + data + timings)


def part(tag, payload, flags=0):
    """A DisplayID data block."""
    payload = bytes.fromhex(payload) if isinstance(payload, str) else payload
    return bytes([tag, flags, len(payload)]) + payload


def displayid(*parts, version=0x20, use=2, further=0, skew=0):
    """`skew` spoils the section's own checksum."""
    data = b"".join(parts)
    section = bytes([version, len(data), use, further]) + data
    return sealed(b"\x70" + section + bytes([(skew - sum(section)) % 256]))


HDMI = block(3, "030c00 1000 38 3c")
SELECTABLE_RANGE = block(7, "00 4a")
HDR = block(7, "06 0d 01 73 60 20")
AMD = block(3, "1a0000 03 03 30 90 00 04 73 20 60 20 2c01 000000")
PARAMETERS_2 = part(0x21, "700d 9407 8007 3804 08 3d7a54 cc9499 66520f 023554 405e b060 662a 23 78")
TILE = part(0x28, "82 10 10 00 7f07 3704 0000000000 3a0292 0100 07000000")

MONITOR = cta(
    block(2, "90 04 05 61 c2"),
    block(1, "09 07 07 15 06 50 7d 07 31"),
    block(4, "0f 00 00"),
    block(3, "030c00 2100 b8 3c e8 0b 06 15 10 80 21 01 00"),
    block(3, "d85dc4 01 78 88 53 42 68 2c 83 32 07"),
    SELECTABLE_RANGE,
    block(7, "05 c0 80"),
    HDR,
    block(7, "07 03 0400 01"),
    block(7, "0e 60"),
    block(7, "0f 08"),
    block(7, "0d 81 10"),
    block(7, "01 8b8490 01"),
    timings=detailed(FHD_144),
)
NOTEBOOK = displayid(
    part(0x20, "3a0292 3412 05000000 0a 18 03 414243"),
    PARAMETERS_2,
    part(0x22, wide(FHD_144, options=0x84)),
    part(0x25, "13 44 02 a3 15 05 30 2c 81", flags=1),
    part(0x2B, "27 08 30 8f 00 04"),
    part(0x81, HDR),
)
FEATURES = displayid(
    part(0x26, "06 02 01 00 00 20 41 00 01 58"),
    TILE,
    part(0x29, "00112233445566778899aabbccddeeff"),
    part(0x2E, "0040 405e b060"),
    part(0x7E, "3a0292 00 22"),
    part(0x23, "52"),
    part(0x24, "02 ff09 9f05 77"),
    part(0x2A, "02 ff09 9f05 2b 01", flags=0x10),
    part(0x81, AMD),
)
PANEL_1_3 = displayid(
    part(0x00, "414243 3412 00000000 ff 14 00"),
    part(0x01, "700d 9407 000f 7008 0c 78 4e 77"),
    part(0x03, wide(UHD_120, 10, 0x84), flags=1),
    part(0x09, "e70300 bfd401 1e ff 5000 30 78 0a00 20"),
    part(0x0F, "12 00 03 00 00 00 00 00 11 03"),
    part(0x0D, "55 19 19 14 14 32"),
    part(0x08, "08"),
    version=0x13,
)

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    for number, extension in enumerate([MONITOR, cta(AMD), NOTEBOOK, FEATURES, PANEL_1_3]):
        (folder / ("cta" if extension[0] == 2 else "displayid") / f"composed-{number}").write_bytes(extension)
        (folder / "patch" / f"composed-{number}").write_bytes(extension)
        (folder / "decoder" / f"composed-{number}").write_bytes(edid(extension))
