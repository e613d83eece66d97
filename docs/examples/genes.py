"""The program of tutorial-genes.md. Run it as: python genes.py trrust_rawdata.human.tsv"""

import sys

import sglmy

network = sglmy.Graph(sys.argv[1], conflicts="drop")
found = sglmy.homology(network, max_degree=2, cycles=True)
print(found)


def genes_of(cycle: sglmy.Chain) -> set[str]:
    return {gene for _, path in cycle for gene, _ in path}


def picture(genes: set[str], cycle: sglmy.Chain, file: str) -> None:
    among = [arrow for arrow in network.arrows if {arrow.tail, arrow.head} <= genes]
    sglmy.draw(among, cycle=cycle).save(file)


loop = min((cycle for cycle in found.cycles[1] if "TP53" in genes_of(cycle)), key=len)
print(loop)
for _, (tail, head) in loop:
    print(tail.vertex, "activates" if tail.sheet == head.sheet else "represses", head.vertex)
picture(genes_of(loop), loop, "genes-loop.svg")

knockout = sglmy.Graph(
    [arrow for arrow in network.arrows if "TP53" not in (arrow.tail, arrow.head)],
    vertices=[gene for gene in network.vertices if gene != "TP53"],
)
change = sglmy.compare(network, knockout, max_degree=2, cycles=True)
print(change)

hole = min(change.gained_cycles[1], key=len)
print(hole)
print("a hole with TP53:", any(found.class_of(hole)))
picture(genes_of(hole) | {"TP53"}, hole, "genes-hole.svg")

knockout.save("knockout.tsv")
sglmy.certify(knockout, "knockout.jsonl.gz", max_degree=2)
print(sglmy.verify("knockout.jsonl.gz", "knockout.tsv", ring="Q", max_degree=2))
