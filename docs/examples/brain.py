"""The program of tutorial-brain.md. Run it as: python brain.py HCP_144125_maximum_schaefer_100.csv"""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import sglmy
from matplotlib import pyplot

matrix = numpy.loadtxt(sys.argv[1], delimiter=",")
numpy.fill_diagonal(matrix, 0)
brain = sglmy.Filtration(matrix, undirected=True, by="strength")
found = sglmy.barcode(brain, max_degree=1, cycles=True)
print(repr(brain))
print(repr(found))
found.plot().savefig("brain-barcode.svg")

birth, death = found.bars[1][0]
print(f"born at {birth}, dies at {death}")
print(found.cycles[1][0])
found.draw(degree=1, index=0).save("brain-cycle.svg")


def shuffled(seed: int) -> numpy.ndarray:
    upper = numpy.triu_indices_from(matrix, 1)
    signs = numpy.zeros_like(matrix)
    signs[upper] = numpy.random.RandomState(seed).permutation(numpy.sign(matrix[upper]))
    return abs(matrix) * (signs + signs.T)


def longest(barcode: sglmy.Barcode) -> float:
    return max((float(birth - (death or 0)) for birth, death in barcode.bars[1]), default=0)


with ThreadPoolExecutor() as pool:
    null = [longest(each) for each in sglmy.barcode_batch(map(shuffled, range(99)), executor=pool)]
print(f"measured {longest(found):.3f}; shuffled {min(null):.3f} to {max(null):.3f}")
print(sum(length >= longest(found) for length in null), "of 99 shuffles have a bar at least as long")

figure, axes = pyplot.subplots(figsize=(6, 2.8), layout="constrained")
axes.hist(null, bins=20, label="signs shuffled")
axes.axvline(longest(found), color="C3", label="measured")
axes.set(xlabel="length of the longest bar of degree 1", ylabel="shuffles")
axes.legend()
figure.savefig("brain-shuffles.svg")

sglmy.certify(brain, "brain.jsonl.gz", barcode=True)
verdict = sglmy.verify("brain.jsonl.gz", brain, barcode=True)
print(verdict)
print("the same bars:", verdict.bars == found.bars)
