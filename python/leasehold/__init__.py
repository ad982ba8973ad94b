"""Write an algorithm for `leasehold --exec` without writing its protocol or its bookkeeping.

An offline algorithm is a function `solve(instance, solution, random)` that fills in the solution. An online algorithm is a subclass
of `Online` with a method `serve(time, requests)`. Pass either to `run`. Points and lease types are numbered from 0.
"""
from __future__ import annotations

import json
import os
import random as shared_random
import sys
from abc import ABC, abstractmethod
from bisect import bisect_left, insort
from collections.abc import AsyncIterator, Awaitable, Iterator
from functools import lru_cache, partial
from importlib import import_module
from itertools import groupby
from random import Random
from typing import Any, Callable, NamedTuple, TextIO

__all__ = ["Edge", "Instance", "Lease", "Online", "Request", "Solution", "run"]

# Later than any time of an instance, so that a bought edge is a lease of this length.
_FOREVER = 10**19


class Request(NamedTuple):
    """A client at the point `at`, or a pair between `at` and `to`. For a client, `to` is the root."""

    number: int
    time: int
    at: int
    to: int


class Lease(NamedTuple):
    """A lease of the facility at a point. It is active from `start` up to, but not at, `end`."""

    number: int
    at: int
    type: int
    start: int
    end: int


class Edge(NamedTuple):
    """A core edge between two points. It is active from `start` up to, but not at, `end`."""

    first: int
    second: int
    type: int
    start: int
    end: int


class Instance:
    """An instance. An online algorithm sees in `requests` only those that have arrived."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self.problem: str = fields["problem"]
        self.names: list[str] = fields["points"]
        self._numbers = {name: number for number, name in enumerate(self.names)}
        self.points = range(len(self.names))
        self.distance: list[list[float]] = fields["distances"]
        self.has_pairs = "root" not in fields
        self.lease_lengths: list[int] = fields["facilityLeaseLengths"]
        self.lease_types = range(len(self.lease_lengths))

        #: For each facility, the price of each lease type. The root is a facility, and free.
        self.prices: dict[int, list[float]] = {self._numbers[offer["at"]]: offer["costs"] for offer in fields["facilities"]}
        self._root = None if self.has_pairs else self._numbers[fields["root"]]
        if self._root is not None:
            self.prices[self._root] = [0] * len(self.lease_lengths)
        self.facilities = sorted(self.prices)

        # A bought core has one edge type, which never ends.
        edge_types = fields.get("edgeLeases") or [{"length": _FOREVER, "factor": fields.get("scale", 1)}]
        self.edge_lengths: list[int] = [each["length"] for each in edge_types]
        self.edge_factors: list[float] = [each["factor"] for each in edge_types]

        #: M, or the smallest edge factor.
        self.scale = min(self.edge_factors)

        #: In order of time.
        self.requests: list[Request] = []

        # The algorithm may reorder or empty the other list.
        self._arrived: list[Request] = []

    @property
    def root(self) -> int:
        if self._root is None:
            raise ValueError(f"{self.problem} has no root")
        return self._root

    def edge_price(self, first: int, second: int, type: int = 0) -> float:
        return self.edge_factors[type] * self.distance[first][second]

    def _reveal(self, requests: list[dict[str, Any]]) -> list[Request]:
        known = len(self._arrived)
        for each in requests:
            if self.has_pairs:
                at, to = self._numbers[each["from"]], self._numbers[each["to"]]
            else:
                at, to = self._numbers[each["at"]], self.root
            self._arrived.append(Request(len(self._arrived), each["time"], at, to))
        self.requests += self._arrived[known:]
        return self._arrived[known:]


class _Schedule:
    """The leases of one facility or edge. Each is kept as its start and its number, in one sorted list per length."""

    def __init__(self) -> None:
        self._by_length: dict[int, list[tuple[int, int]]] = {}

    def add(self, start: int, length: int, number: int) -> None:
        insort(self._by_length.setdefault(length, []), (start, number))

    def active(self, time: int) -> int | None:
        """The number of the active lease that lasts longest."""
        latest_end, found = time, None
        for length, leases in self._by_length.items():
            started = bisect_left(leases, (time + 1,))
            if started and leases[started - 1][0] + length > latest_end:
                latest_end, found = leases[started - 1][0] + length, leases[started - 1][1]
        return found


class Solution:
    """A solution that is being built, with its books. Where a method takes a time, the default is `now`."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance

        #: The instant being served. An offline algorithm may set it, or give each time itself.
        self.now = 1
        self.leases: list[Lease] = []
        self.edges: list[Edge] = []

        #: The prices of all leases and edges so far, and the distances of the assigned clients.
        self.spent: float = 0
        self._assignments: dict[int, Lease] = {}
        self._facilities: dict[int, _Schedule] = {}
        self._neighbours: dict[int, dict[int, _Schedule]] = {}
        self._last_component: tuple[int, int, frozenset[int]] = (0, 0, frozenset())
        self._sent_leases = self._sent_edges = self._sent_assignments = 0

    def lease(self, at: int, type: int = 0, start: int | None = None) -> Lease:
        """Leases a facility. Every call is paid for."""
        if at not in self.instance.prices:
            raise ValueError(f"there is no facility at the point {at}")
        start = self._time(start)
        length = self.instance.lease_lengths[type]
        lease = Lease(len(self.leases), at, type, start, start + length)
        self.leases.append(lease)
        self._facilities.setdefault(at, _Schedule()).add(start, length, lease.number)
        self.spent += self.instance.prices[at][type]
        return lease

    def connect(self, first: int, second: int, type: int = 0, start: int | None = None) -> Edge:
        """Buys or leases a core edge. Every call is paid for."""
        start = self._time(start)
        length = self.instance.edge_lengths[type]
        schedule = self._neighbours.setdefault(first, {}).setdefault(second, _Schedule())
        self._neighbours.setdefault(second, {})[first] = schedule
        schedule.add(start, length, len(self.edges))
        self.edges.append(Edge(first, second, type, start, start + length))
        self.spent += self.instance.edge_price(first, second, type)
        return self.edges[-1]

    def assign(self, client: Request, lease: Lease) -> None:
        """Serves a client by a lease. Pairs are not assigned: each takes its shortest path."""
        if self.instance.has_pairs:
            raise ValueError("a pair is not assigned to a lease")
        if client.number in self._assignments:
            raise ValueError(f"{client} is assigned already")
        self._assignments[client.number] = lease
        self.spent += self.instance.distance[client.at][lease.at]

    def active_lease(self, at: int, time: int | None = None) -> Lease | None:
        """The lease of a facility that is active at the time and lasts longest, if there is one."""
        number = self._facilities[at].active(self._time(time)) if at in self._facilities else None
        return None if number is None else self.leases[number]

    def active_leases(self, time: int | None = None) -> list[Lease]:
        """That lease for each facility that has one."""
        return [lease for at in self._facilities if (lease := self.active_lease(at, time))]

    def component(self, point: int, time: int | None = None) -> frozenset[int]:
        """The points that the core edges active at the time connect with a point, itself included."""
        time = self._time(time)
        if self._last_component[:2] == (time, len(self.edges)) and point in self._last_component[2]:
            return self._last_component[2]
        reached, waiting = {point}, [point]
        while waiting:
            for other, schedule in self._neighbours.get(waiting.pop(), {}).items():
                if other not in reached and schedule.active(time) is not None:
                    reached.add(other)
                    waiting.append(other)
        self._last_component = (time, len(self.edges), frozenset(reached))
        return self._last_component[2]

    def connected(self, first: int, second: int, time: int | None = None) -> bool:
        return second in self.component(first, time)

    def _time(self, time: int | None) -> int:
        return self.now if time is None else time

    def _news(self) -> dict[str, Any]:
        """The reply that lists what was added since the last one."""
        names = self.instance.names
        clients = [] if self.instance.has_pairs else self.instance._arrived[self._sent_assignments:]
        for client in clients:
            if client.number not in self._assignments:
                raise ValueError(f"{client} was not assigned to a lease")
        reply = {
            "facilityLeases": [{"at": names[each.at], "type": each.type, "start": each.start} for each in self.leases[self._sent_leases:]],
            "coreEdges": [
                {"from": names[each.first], "to": names[each.second], "type": each.type, "start": each.start}
                for each in self.edges[self._sent_edges:]
            ],
            "assignments": [self._assignments[client.number].number for client in clients],
        }
        self._sent_leases, self._sent_edges, self._sent_assignments = len(self.leases), len(self.edges), len(self.instance._arrived)
        return reply


class Online(ABC):
    """An online algorithm. Each instance gets a new object, which also runs without `--online`."""

    def __init__(self, instance: Instance, solution: Solution, random: Random) -> None:
        self.instance, self.solution, self.random = instance, solution, random
        _refuse_unused(self.start(), solution, self)

    def start(self) -> object:
        """Called before the first instant. Override it to set up state of your own."""
        return None

    @abstractmethod
    def serve(self, time: int, requests: list[Request]) -> object:
        """Serves the requests of one instant."""


class _Misuse(TypeError):
    """The algorithm is written in such a way that its code, or its result, would be passed over."""


def run(algorithm: Callable[[Instance, Solution, Random], object]) -> None:
    """Answers the suite until its input ends. The algorithm is a function or a subclass of `Online`, or a `functools.partial` of one."""
    replies = _take_standard_output()
    is_online = _is_class(algorithm)
    current: Any = None
    for line in sys.stdin:
        message = json.loads(line)
        reply: dict[str, Any]
        try:
            if current is not None and "format" not in message:
                reply = _serve(current, message["requests"])
            elif "protocol" not in message:
                reply = {"protocol": 2, "online": is_online}
            else:
                instance = Instance(message)
                solution, random = Solution(instance), _seeded(message["seed"])
                if is_online:
                    current = algorithm(instance, solution, random)
                    reply = _serve(current, message["requests"])
                else:
                    instance._reveal(message["requests"])
                    _refuse_unused(algorithm(instance, solution, random), solution, algorithm)
                    reply = solution._news()
        except _Misuse as misuse:
            reply = {"misuse": str(misuse)}
        print(json.dumps(reply, default=_plain_number), file=replies, flush=True)


def _is_class(algorithm: object) -> bool:
    return _is_class(algorithm.func) if isinstance(algorithm, partial) else isinstance(algorithm, type)


def _serve(algorithm: Online, requests: list[dict[str, Any]]) -> dict[str, Any]:
    for time, together in groupby(requests, key=lambda request: int(request["time"])):
        algorithm.solution.now = time
        _refuse_unused(algorithm.serve(time, algorithm.instance._reveal(list(together))), algorithm.solution, algorithm)
    return algorithm.solution._news()


def _refuse_unused(returned: object, solution: Solution, algorithm: object) -> None:
    """An empty solution can be feasible, so work that is handed back and not done must not pass. Any other result is ignored."""
    if returned is None or returned is solution or returned is algorithm:
        return
    if isinstance(returned, (Iterator, Awaitable, AsyncIterator)):
        raise _Misuse(f"the algorithm returns a {type(returned).__name__}, which would never be run; write it without yield or async")
    if isinstance(returned, Online) or callable(returned):
        raise _Misuse("the algorithm returns another one, which would never be run; pass that itself, or a functools.partial of it")
    for part in returned if isinstance(returned, (tuple, list)) else [returned]:
        is_reply = isinstance(part, dict) and not part.keys().isdisjoint(["facilityLeases", "coreEdges", "assignments"])
        if is_reply or (isinstance(part, Solution) and part is not solution):
            raise _Misuse("the algorithm returns a solution of its own, which would never be read; fill in the solution that it is given")


def _plain_number(number: Any) -> float:
    """JSON cannot write NumPy's numbers. One that is not whole stays so, for the tool to refuse."""
    return int(number) if float(number).is_integer() and int(number) == number else float(number)


def _seeded(seed: int) -> Random:
    # Code that calls the functions of `random` or `numpy.random` repeats too, with draws of its own.
    random = Random(seed)
    shared_random.seed(random.getrandbits(64))
    if "numpy" in sys.modules:
        import_module("numpy.random").seed(seed)
    return random


@lru_cache(maxsize=None)
def _take_standard_output() -> TextIO:
    """Keeps standard output for the replies, and sends whatever else is written there to standard error."""
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sys.stdout.flush()
    sys.stdout = sys.stderr
    return replies


# A program may print before it calls `run`. Imported anywhere else, the module leaves the output alone.
if os.environ.pop("LEASEHOLD_EXEC", None):
    _take_standard_output()
