"""The whole round with NumPy and SciPy: export, compute in floats, and cross-check.

Usage: round_trip.py PATH_TO_SGLMY [unittest arguments]
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg

PROGRAM = Path(sys.argv[1]).resolve()
ROOT = Path(__file__).resolve().parents[2]
TELESCOPE = ROOT / "tests/crosscheck/telescope-70-far.txt"


def random_graph(seed, vertices, arrows, negative):
    chance = random.Random(seed)
    pairs = [(a, b) for a in range(vertices) for b in range(vertices) if a != b]
    rows = chance.sample(pairs, arrows)
    return "".join(f"{a} {b} {-1 if chance.random() < negative else 1}\n" for a, b in rows)


class Floats:
    """What a user computes from an export."""

    def __init__(self, folder, top):
        def load(kind):
            files = (str(folder / f"{kind}_{p}.mtx") for p in range(top + 2))
            return [scipy.io.mmread(file).toarray().astype(float) for file in files]

        self.boundary, self.gram, self.basis = load("boundary"), load("gram"), load("basis")
        self.omega = [len(gram) for gram in self.gram[:-1]]
        self.rank = [int(np.linalg.matrix_rank(d)) if d.size else 0 for d in self.boundary]
        self.betti = [n - self.rank[p] - self.rank[p + 1] for p, n in enumerate(self.omega)]

    def form(self, p):
        up = self.gram[p] @ self.boundary[p + 1]
        form = up @ np.linalg.solve(self.gram[p + 1], up.T)
        return form + self.boundary[p].T @ self.gram[p - 1] @ self.boundary[p] if p else form

    def spectrum(self, p):
        return scipy.linalg.eigh(self.form(p), self.gram[p])


class RoundTrip(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.graph = self.folder / "graph.txt"

    def run_program(self, subcommand, *words, status=0):
        command = [PROGRAM, subcommand, self.graph, *map(str, words)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}{done.stderr}")
        return done

    def check(self, *words, holds=True):
        answer = json.loads(self.run_program("crosscheck", *words, "--json", status=0 if holds else 1).stdout)
        self.assertEqual(answer["holds"], holds)
        return answer

    def export(self, text, *words):
        self.graph.write_text(text)
        self.run_program("export", "-o", "out", *words)
        return Floats(self.folder / "out", 2)

    def save(self, array, name="floats.txt", **options):
        if name.endswith(".mtx"):
            scipy.io.mmwrite(str(self.folder / name), array)
        else:
            np.savetxt(self.folder / name, array, **options)
        return name

    def save_with_paths(self, p, vectors):
        header, *paths = (self.folder / f"out/paths_{p}.tsv").read_text().splitlines()
        header += "".join(f"\tx{j}" for j in range(vectors.shape[1]))
        rows = ["\t".join([path, *map(str, row.tolist())]) for path, row in zip(paths, vectors, strict=True)]
        (self.folder / "table.tsv").write_text("\n".join([header, *rows]))
        return "table.tsv"

    def confirm_degree(self, floats, p, words):
        values, vectors = floats.spectrum(p)
        null = vectors[:, values < 1e-9]
        degree = ["--degree", p, *words]
        answer = self.check(*degree, "--eigenvalues", self.save(values))
        self.assertEqual(answer["eigenvalues"]["nullity"], floats.betti[p])
        self.check(*degree, "--eigenvalues", self.save(values[None, :3], delimiter=","))
        self.assertEqual(self.check(*degree, "--cycles", self.save(null))["cycles"]["rank"], floats.betti[p])
        if null.size:
            self.check(*degree, "--cycles", self.save(null, "null.mtx"))
            self.check(*degree, "--cycles", self.save(floats.basis[p] @ null, "null.mtx"))
            self.check(*degree, "--cycles", self.save_with_paths(p, floats.basis[p] @ null))

        exact = json.loads(self.run_program("laplacian", *degree, "--json").stdout)
        matrix = np.array([[float(Fraction(cell)) for cell in row] for row in exact["matrix"]])
        np.testing.assert_allclose(floats.gram[p] @ matrix, floats.form(p), atol=1e-10)
        np.testing.assert_allclose(exact["eigenvalues"], values, atol=1e-10)
        self.assertEqual([exact["nullity"], len(exact["kernel"])], [floats.betti[p]] * 2)

    def test_ordinary_graphs_are_confirmed(self):
        cases = [
            ((ROOT / "proofs/paper/bowtie.txt").read_text(), ["--undirected"]),
            (random_graph(1, 12, 40, 0.2), []),
            (random_graph(2, 25, 110, 0.0), []),
            (random_graph(3, 14, 60, 0.3), ["--non-regular"]),
        ]
        degrees_with_classes = set()
        for text, words in cases:
            floats = self.export(text, *words)
            lists = {"--betti": floats.betti, "--ranks": floats.rank, "--omega": floats.omega}
            self.check(*(f"{name}={','.join(map(str, numbers))}" for name, numbers in lists.items()), *words)
            for p in range(3):
                self.assertFalse(np.any(floats.boundary[p] @ floats.boundary[p + 1]))
                np.testing.assert_array_equal(floats.basis[p].T @ floats.basis[p], floats.gram[p])
                self.confirm_degree(floats, p, words)
            degrees_with_classes |= {p for p in range(3) if floats.betti[p]}
        self.assertEqual(degrees_with_classes, {0, 1, 2})

    def test_planted_errors_are_caught(self):
        text = random_graph(4, 20, 55, 0.3)
        unsigned = self.export(text, "--unsigned")
        floats = self.export(text)
        answer = self.check("--betti", self.save(unsigned.betti), holds=False)
        self.assertIn("signs-ignored", answer["numbers"]["causes"])
        self.assertEqual(answer["numbers"]["exact"]["betti"], floats.betti)
        self.check("--ranks", self.save(np.add(floats.rank, [0, 0, -1, 0])), holds=False)
        self.check("--omega", self.save(np.add(floats.omega, [0, 0, 1])), holds=False)

        values, vectors = floats.spectrum(1)
        null = vectors[:, values < 1e-9]
        bent = null.copy()
        bent[0, 1] += 1e-5
        answer = self.check("--degree", 1, "--cycles", self.save(bent), holds=False)
        self.assertEqual([j for j, v in enumerate(answer["cycles"]["vectors"]) if not v["is_cycle"]], [1])
        self.check("--degree", 1, "--cycles", self.save(bent), "--tolerance", "1e-4")
        a_boundary = floats.boundary[2] @ np.sin(np.arange(floats.omega[2]))
        for spare in (a_boundary, null[:, 1] / 3 + null[:, 2] / 7):
            short = np.column_stack([spare, null[:, 1:]])
            answer = self.check("--degree", 1, "--cycles", self.save(short), holds=False)["cycles"]
            self.assertTrue(all(vector["is_cycle"] for vector in answer["vectors"]))
            self.assertEqual(answer["rank"], floats.betti[1] - 1)

        shifted = values + 1e-6 * (np.arange(len(values)) == len(values) - 1)
        answer = self.check("--degree", 1, "--eigenvalues", self.save(shifted), holds=False)["eigenvalues"]
        self.assertEqual([i for i, v in enumerate(answer["values"]) if not v["holds"]], [len(values) - 1])
        self.check("--degree", 1, "--eigenvalues", self.save(values[1:]), holds=False)
        # The Gram matrices matter: without them the spectrum is another.
        down, up = floats.boundary[1], floats.boundary[2]
        careless = np.linalg.eigvalsh(down.T @ down + up @ up.T)
        self.check("--degree", 1, "--eigenvalues", self.save(careless), holds=False)

        for option in ("--eigenvalues", "--cycles", "--betti"):
            degree = [] if option == "--betti" else ["--degree", 1]
            refusal = self.run_program("crosscheck", *degree, option, self.save([0, np.nan]), status=2)
            self.assertIn("line 2: 'nan' is NaN", refusal.stderr)

    def test_the_manual_catches_floats_failing_on_a_telescope(self):
        """Runs docs/crosscheck.md. There '…' stands for digits that depend on the machine."""
        self.folder.joinpath("telescope.txt").write_text(TELESCOPE.read_text())
        page = (ROOT / "docs/crosscheck.md").read_text()
        self.folder.joinpath("floats.py").write_text(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[0])
        environment = {
            **os.environ,
            "PATH": f"{PROGRAM.parent}:{Path(sys.executable).parent}:{os.environ['PATH']}",
        }
        transcripts = "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL)).split("$ ")[1:]
        self.assertGreaterEqual(len(transcripts), 5)
        for transcript in transcripts:
            command, shown = transcript.split("\n", 1)
            done = subprocess.run(
                command,
                shell=True,
                cwd=self.folder,
                env=environment,
                capture_output=True,
                text=True,
                check=False,
            )
            pattern = r"\S+".join(map(re.escape, " ".join(shown.split()).split("…")))
            self.assertRegex(" ".join(done.stdout.split()), f"^{pattern}$", done.stderr)
            self.assertEqual(done.returncode, 1 if "The claim is wrong." in shown else 0)

    def test_the_signed_laplacian_and_bad_usage(self):
        self.graph.write_text("a b -1\nb c 1\nx y 1\ny z 1\nz x -1\n")
        answer = json.loads(self.run_program("laplacian", "--undirected", "--json").stdout)
        self.assertEqual(answer["kernel"], [[[1, [1]], [-1, [2]], [-1, [3]]]])
        self.assertEqual(answer["entries"][:5], [[1, 1, 1], [2, 1, 1], [1, 2, 1], [2, 2, 2], [3, 2, -1]])
        for words, status, message in [
            (["laplacian"], 2, "--degree P"),
            (["laplacian", "--degree", 1, "--digits", 5000], 3, "limit"),
            (["crosscheck"], 2, "nothing is claimed"),
            (["crosscheck", "--betti", "1,1.5"], 2, "whole number"),
            (["crosscheck", "--eigenvalues", "0,1"], 2, "need --degree"),
            (["crosscheck", "--degree", 1, "--eigenvalues", "0,nan"], 2, "NaN"),
            (["crosscheck", "--degree", 1, "--eigenvalues", "missing.txt"], 2, "missing.txt"),
            (["crosscheck", "--degree", 1, "--cycles", self.save([1, 2])], 2, "needs 5"),
            (["export", "-o", "graph.txt"], 2, "Not a directory"),
        ]:
            self.assertIn(message, self.run_program(*words, status=status).stderr)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
