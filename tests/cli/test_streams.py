# SPDX-License-Identifier: GPL-3.0-or-later
"""Outputs that are no plain files, and names that lead through links."""
import json
import os
import subprocess
import unittest

from program import ProgramTest


class Streams(ProgramTest):
    def start(self, *words, **how):
        return subprocess.run([os.environ["SKELSCALE_CLI"], "skeleton", *map(str, words)],
                              **{"cwd": self.folder, "stderr": subprocess.PIPE, **how})

    def discs(self):
        self.figures("skeleton", "in.png", "--discs", "plain.csv")
        return (self.folder / "plain.csv").read_bytes()

    def test_dash_is_standard_output(self):
        done = self.start("in.png", "--discs", "-", stdout=subprocess.PIPE)
        self.assertEqual(done.stdout, self.discs())
        self.assertEqual(json.loads(done.stderr), self.figures("skeleton", "in.png"))
        self.assertFalse((self.folder / "-").exists())
        self.assertEqual(self.start("in.png", "--out", "-", stdout=subprocess.PIPE).stdout[:4],
                         b"\x89PNG")
        self.refused(1, "two outputs", "skeleton", "in.png", "--discs", "-", "--svg", "-")

    def test_a_link_to_an_open_descriptor_is_written_to(self):
        self.write("all.csv", b"earlier\n")
        with open(self.folder / "all.csv", "ab") as collected:
            (self.folder / "link").symlink_to(f"/dev/fd/{collected.fileno()}")
            for _ in range(2):
                self.start("in.png", "--discs", "link", pass_fds=[collected.fileno()],
                           stdout=subprocess.PIPE, check=True)
        self.assertEqual((self.folder / "all.csv").read_bytes(), b"earlier\n" + 2 * self.discs())

    def test_standard_output_is_guarded_like_any_file(self):
        before = self.contents()
        with open(self.folder / "in.png", "ab") as source:
            self.assertIn(b"is an input", self.start("in.png", "--svg", "-", stdout=source).stderr)
        self.assertEqual(self.contents(), before)

    def test_a_closed_pipe_leaves_no_file(self):
        before = self.contents()
        reading, writing = os.pipe()
        os.close(reading)
        done = self.start("in.png", "--out", "o.png", "--discs", "-", stdout=writing)
        os.close(writing)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"Broken pipe", done.stderr)
        self.assertEqual(self.contents(), before)

    def test_dot_dot_after_a_link_is_the_real_parent(self):
        (self.folder / "work").mkdir()
        (self.folder / "elsewhere").mkdir()
        link = self.folder / "elsewhere" / "link"
        link.symlink_to(self.folder / "work")
        before = self.contents()
        for source, target in (("../in.png", self.folder / "in.png"),
                               (self.folder / "in.png", "../in.png"),
                               (link / ".." / "in.png", self.folder / "in.png")):
            done = self.start(source, "--out", target, cwd=link, env={"PWD": str(link)})
            self.assertIn(b"is an input", done.stderr)
        self.assertEqual(self.contents(), before)


if __name__ == "__main__":
    unittest.main()
