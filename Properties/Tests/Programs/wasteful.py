"""Offline, for pairs: pays a random multiple of the direct cost, seldom a large one. Its argument names a version."""
import sys

import leasehold

VERSION = sys.argv[1]


def solve(instance, solution, random):
    draws = [random.random() for _ in range(3)]
    if VERSION == "reordered":
        draws = draws[1:] + draws[:1]
    luck = 1 + (draws[0] < 0.5) + (draws[1] < 0.3) + 6 * (draws[2] < 0.05)
    times = luck * (6 if VERSION == "dearer" else 5)
    if VERSION in ("steady", "seldom-dear"):
        times = 13 if VERSION == "seldom-dear" and draws[0] < 0.2 else 1
    for pair in instance.requests * (times - 1):
        solution.connect(pair.at, pair.to)


leasehold.run(solve)
