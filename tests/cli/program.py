# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the command-line program in a scratch folder, on PNG files of every form."""
import json
import os
import resource
import struct
import subprocess
import zlib

from scratch import ScratchCase

WIDTH, HEIGHT = 53, 37
# A bar with a stem and a pinhole. The width is no multiple of 8, so packed rows end mid-byte.
SHAPE = [[(4 <= x < 53 and 20 <= y < 31 or 17 <= x < 24 and 3 <= y < 20) and (x, y) != (40, 24)
          for x in range(WIDTH)] for y in range(HEIGHT)]
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(shape=SHAPE, ink=(255,), paper=(0,), depth=8, colour=0, chunks=b"", interlaced=False,
        size=None, repeat=1):
    rows = b""
    for left, top, across, down in ADAM7 if interlaced else [(0, 0, 1, 1)]:
        lines = b""
        for row in shape[top::down]:
            bits = "".join(f"{sample:0{depth}b}" for inside in row[left::across]
                           for sample in (ink if inside else paper))
            bits += "0" * (-len(bits) % 8)
            lines += b"\0" + int(bits, 2).to_bytes(len(bits) // 8, "big")
        rows += lines * repeat
    head = struct.pack(">IIBBBBB", *(size or (len(shape[0]), len(shape))), depth, colour, 0, 0,
                       interlaced)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunks
            + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b""))


def white_pixels(path):
    """The white pixels of a PNG that the program wrote: one bit, unfiltered."""
    data, at, packed = path.read_bytes(), 8, b""
    width, height, depth, colour = struct.unpack(">IIBB", data[16:26])
    assert (depth, colour) == (1, 0)
    while at < len(data):
        length, kind = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if kind == b"IDAT" else b""
        at += length + 12
    rows, pitch = zlib.decompress(packed), (width + 7) // 8 + 1
    assert not any(rows[::pitch])
    return {(x, y) for y in range(height) for x in range(width)
            if rows[y * pitch + 1 + x // 8] >> (7 - x % 8) & 1}


class ProgramTest(ScratchCase):
    def setUp(self):
        super().setUp()
        self.write("in.png", png())

    def write(self, name, data):
        (self.folder / name).write_bytes(data)

    def call(self, *words, limit=None):
        return subprocess.run(
            [os.environ["SKELSCALE_CLI"], *map(str, words)], cwd=self.folder, capture_output=True,
            encoding="utf-8", timeout=120,
            preexec_fn=limit and (lambda: resource.setrlimit(limit[0], (limit[1], limit[1]))))

    def figures(self, *words):
        done = self.call(*words)
        self.assertEqual((done.returncode, done.stdout.count("\n")), (0, 1), done.stderr)
        figures = json.loads(done.stdout)
        self.assertRegex(done.stderr, r"\A\Z" if figures["area"] else "The shape is empty")
        return figures

    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def refused(self, status, cause, *words, limit=None):
        """Asserts the message, and that no file came, went or changed."""
        before = self.contents()
        done = self.call(*words, limit=limit)
        self.assertEqual((done.returncode, done.stdout), (status, ""), done.stderr)
        self.assertIn(cause, done.stderr)
        self.assertEqual(self.contents(), before)
