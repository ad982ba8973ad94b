"""Prints the networkx version, its seconds for all the given graph files, and each tree's length."""
import statistics
import sys
import time

import networkx
from networkx.algorithms.approximation import steiner_tree


def read(path: str) -> tuple[networkx.Graph, list[int]]:
    graph, terminals = networkx.Graph(), []
    with open(path, encoding="latin-1") as lines:
        for words in map(str.split, lines):
            if words[:1] == ["E"]:
                known = graph.get_edge_data(int(words[1]), int(words[2]), {"weight": float("inf")})
                graph.add_edge(int(words[1]), int(words[2]), weight=min(known["weight"], int(words[3])))
            elif words[:1] == ["T"]:
                terminals.append(int(words[1]))
    return graph, terminals


problems = [read(path) for path in sys.argv[1:]]
timings = []
for _ in range(5):
    start = time.perf_counter()
    trees = [steiner_tree(graph, terminals) for graph, terminals in problems]
    timings.append(time.perf_counter() - start)
print(networkx.__version__, statistics.median(timings), *(tree.size(weight="weight") for tree in trees))
