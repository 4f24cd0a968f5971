# SPDX-License-Identifier: GPL-3.0-or-later
"""An ICC profile with a wide gamut, and one colour in it and in sRGB."""
import struct

BRICK = (0xa0, 0x40, 0x20)
WIDE_BRICK = (0x6a, 0x3f, 0x20)


def wide_profile() -> bytes:
    """The primaries of ROMM RGB (ProPhoto), with a gamma of 1.8."""
    def xyz(*numbers: float) -> bytes:
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(n * 65536) for n in numbers))

    white = xyz(0.9642, 1, 0.8249)
    curve = b"curv\0\0\0\0" + struct.pack(">IHH", 1, round(1.8 * 256), 0)
    tags = {b"desc": b"desc\0\0\0\0\0\0\0\5wide\0" + bytes(79), b"wtpt": white,
            b"rXYZ": xyz(0.7977, 0.288, 0), b"gXYZ": xyz(0.1352, 0.7119, 0),
            b"bXYZ": xyz(0.0313, 0.0001, 0.8249), b"rTRC": curve, b"gTRC": curve, b"bTRC": curve}
    table, data = struct.pack(">I", len(tags)), b""
    start = 132 + 12 * len(tags)
    for name, content in tags.items():
        table += name + struct.pack(">II", start + len(data), len(content))
        data += content
    head = struct.pack(">III", start + len(data), 0, 0x02100000) + b"mntrRGB XYZ " + bytes(12)
    return ((head + b"acsp").ljust(68, b"\0") + white[8:]).ljust(128, b"\0") + table + data


def distance(found: bytes, wanted: tuple[int, ...]) -> int:
    return max(abs(a - b) for a, b in zip(found, wanted))
