"""A primal-dual algorithm for all four problems, into which `mistakes.py NAME` plants one mistake.

Clients bid for facility leases within aligned windows, after Nagarajan and Williamson. A pair's end bids at most half
the pair's distance. The facilities in use are then joined greedily, and a longer edge lease is taken once shorter ones
nearby have cost as much. Offline, the same run is followed by a pass that trims the facility leases.

Without a mistake it claims M*(4*K*lg(n+1)+8) for a bought core and M*(4*(K+KE)*lg(n+1)+8) for a leased one.
The claims are tested, not proved.
"""

import decimal
import json
import sys
from bisect import bisect_left
from dataclasses import dataclass, field
from decimal import Decimal
from heapq import heappop, heappush
from typing import Any

MISTAKES = (
    "bids-kept",
    "bisect-unsorted",
    "epsilon",
    "floor-half",
    "hyphen-key",
    "lower-case-names",
    "recursive-search",
    "root-priced",
    "savings-per-point",
    "types-by-length",
    "window-identity",
    "zipped-types",
)
MISTAKE = sys.argv[1] if len(sys.argv) > 1 else None

ZERO = Decimal(0)
INFINITY = Decimal("Infinity")
FOREVER = 10**18

Json = dict[str, Any]
Hop = tuple[int, int]


def longest_first(lengths: list[int]) -> list[int]:
    """The lease types in the order in which they win ties."""
    if MISTAKE == "types-by-length":
        # Of two types with one length, only the last is left.
        by_length = {length: kind for kind, length in enumerate(lengths)}
        return [by_length[length] for length in sorted(by_length, reverse=True)]
    return sorted(range(len(lengths)), key=lambda kind: -lengths[kind])


class Network:
    """An instance without its requests. Points are numbered from 0."""

    def __init__(self, message: Json) -> None:
        self.names: list[str] = message["points"]
        self.index = {self.key(name): point for point, name in enumerate(self.names)}
        self.distance = [[Decimal(entry) for entry in row] for row in message["distances"]]
        self.root = self.point(message["root"]) if message["problem"] in ("cfle", "lecfle") else None

        self.lengths: list[int] = message["facilityLeaseLengths"]
        offers = message.get("facilities") or []
        self.prices = {self.point(offer["at"]): [Decimal(cost) for cost in offer["costs"]] for offer in offers}
        if self.root is not None:
            free = [ZERO] * len(self.lengths)
            if MISTAKE == "root-priced":
                # The root is free even where the instance lists prices for it.
                self.prices.setdefault(self.root, free)
            else:
                self.prices[self.root] = free

        edge_types = message.get("edgeLeases") or [{"length": FOREVER, "factor": message.get("scale", 1)}]
        if MISTAKE == "zipped-types":
            # Edges may have more types than facilities, and zip drops those silently.
            edge_types = [edge_type for edge_type, _ in zip(edge_types, self.lengths)]
        self.edge_lengths: list[int] = [edge_type["length"] for edge_type in edge_types]
        self.edge_factors = [Decimal(edge_type["factor"]) for edge_type in edge_types]

    @staticmethod
    def key(name: str) -> str:
        # Names that differ only in case are different points.
        return name.lower() if MISTAKE == "lower-case-names" else name

    def point(self, name: str) -> int:
        return self.index[self.key(name)]


@dataclass
class Lease:
    at: int
    kind: int
    start: int
    number: int
    last_use: int | None = None


@dataclass
class Bidder:
    """A past client, which offers each facility what its credit exceeds their distance by."""

    at: int
    credit: Decimal


@dataclass
class Auction:
    """The bids for one facility lease type in one window."""

    window: int = -1
    bidders: list[Bidder] = field(default_factory=list)
    paid: dict[int, Decimal] = field(default_factory=dict)


class Facilities:
    """Decides which facilities to lease, without regard to the core."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.kinds = longest_first(network.lengths)
        self.auctions = {kind: Auction() for kind in self.kinds}
        self.leases: list[Lease] = []
        self.active: list[Lease] = []

    def serve(self, time: int, at: int, penalty: Decimal) -> Lease | None:
        """The lease that serves a client, or None if it would rather pay the penalty."""
        self.advance(time)
        away = self.network.distance[at]
        value, nearest, wanted = penalty, None, None
        for lease in self.active:
            if away[lease.at] < value:
                value, nearest = away[lease.at], lease
        for facility, prices in self.network.prices.items():
            if away[facility] < value:
                for kind, auction in self.auctions.items():
                    need = away[facility] + prices[kind] - auction.paid.get(facility, ZERO)
                    if need < value:
                        value, wanted = need, (facility, kind)
        self.bid(at, value)
        return nearest if wanted is None else self.open(time, *wanted)

    def advance(self, time: int) -> None:
        lengths = self.network.lengths
        self.active = [lease for lease in self.active if time < lease.start + lengths[lease.kind]]
        for kind, auction in self.auctions.items():
            window = (time - 1) // lengths[kind]
            # CPython shares one object between equal integers only up to 256.
            if window is not auction.window if MISTAKE == "window-identity" else window != auction.window:
                self.auctions[kind] = Auction(window)

    def bid(self, at: int, value: Decimal) -> None:
        away = self.network.distance[at]
        # An absolute tolerance swallows every bid where the unit is small.
        noise = Decimal("1e-9") if MISTAKE == "epsilon" else ZERO
        bids = [(facility, bid) for facility in self.network.prices if (bid := value - away[facility]) > noise]
        if bids:
            for auction in self.auctions.values():
                auction.bidders.append(Bidder(at, value))
                for facility, bid in bids:
                    auction.paid[facility] = auction.paid.get(facility, ZERO) + bid

    def open(self, time: int, facility: int, kind: int) -> Lease:
        lease = Lease(facility, kind, time, len(self.leases))
        self.leases.append(lease)
        self.active.append(lease)
        # Bids that are not taken back pay for each of the facility's neighbours as well.
        if MISTAKE != "bids-kept":
            self.take_back(self.auctions[kind], facility)
        return lease

    def take_back(self, auction: Auction, opened: int) -> None:
        for bidder in auction.bidders:
            away = self.network.distance[bidder.at]
            if away[opened] < bidder.credit:
                for facility in auction.paid:
                    if away[facility] < bidder.credit:
                        auction.paid[facility] -= bidder.credit - max(away[opened], away[facility])
                bidder.credit = away[opened]

    def trim(self) -> None:
        """Offline: drops the unused leases, and gives each other one the cheapest type that reaches its last use."""
        lengths = self.network.lengths
        used: list[Lease] = []
        for lease in self.leases:
            if lease.last_use is None:
                continue
            span = lease.last_use - lease.start + 1
            if MISTAKE == "bisect-unsorted":
                # Types may come in any order.
                enough = list(range(bisect_left(lengths, span), len(lengths)))
            else:
                enough = [kind for kind in self.kinds if lengths[kind] >= span]
            lease.kind = min([lease.kind, *enough], key=self.network.prices[lease.at].__getitem__)
            lease.number = len(used)
            used.append(lease)
        self.leases = used


@dataclass
class Savings:
    """What was spent at each point in one window, and counts toward one edge lease type."""

    window: int = -1
    at: dict[int, Decimal] = field(default_factory=dict)


@dataclass
class Offer:
    """A way to join two points with edges of one type."""

    kind: int
    hops: list[Hop]
    savers: list[int]
    shortfall: Decimal


class Core:
    """Joins facilities by core edges. A bought edge is a lease that outlasts every request."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.savings = {kind: Savings() for kind in longest_first(network.edge_lengths)}
        self.edges: list[tuple[Hop, int, int]] = []
        # For each point, its neighbours and the first instant at which the edge to each is no longer active.
        self.ends: dict[int, dict[int, int]] = {}

    def join(self, time: int, source: int, target: int) -> None:
        if source in self.component(target, time + 1):
            return
        self.forget(time)
        offers = [self.offer(time, source, target, kind) for kind in self.savings]
        best = min(offers, key=lambda offer: offer.shortfall)
        for offer in offers:
            saved = self.savings[offer.kind].at
            for point in (offer.hops[0][0], offer.hops[-1][1]):
                saved[point] = saved.get(point, ZERO) + best.shortfall
        for point in (*best.savers, best.hops[0][0], best.hops[-1][1]):
            self.savings[best.kind].at.pop(point, None)
        end = time + self.network.edge_lengths[best.kind]
        for first, second in best.hops:
            self.edges.append(((first, second), best.kind, time))
            self.ends.setdefault(first, {})[second] = self.ends.setdefault(second, {})[first] = end

    def forget(self, time: int) -> None:
        """Drops what has run out, which keeps the searches small."""
        for point, ends in list(self.ends.items()):
            self.ends[point] = {other: end for other, end in ends.items() if time < end}
            if not self.ends[point]:
                del self.ends[point]

    def offer(self, time: int, source: int, target: int, kind: int) -> Offer:
        distance, length = self.network.distance, self.network.edge_lengths[kind]
        window = (time - 1) // length
        if window != self.savings[kind].window:
            self.savings[kind] = Savings(window)
        saved = self.savings[kind].at
        hops = self.route(source, target, until=(window + 1) * length + 1)
        gap = sum((distance[first][second] for first, second in hops), ZERO)
        start, finish = hops[0][0], hops[-1][1]
        if MISTAKE == "savings-per-point":
            # Neighbours that take turns never save up for the long lease that they could share.
            savers = [start] if start in saved else []
        else:
            savers = [point for point in saved if 4 * min(distance[start][point], distance[finish][point]) <= gap]
        price = self.network.edge_factors[kind] * gap
        return Offer(kind, hops, savers, max(ZERO, price - sum(saved[point] for point in savers)))

    def component(self, point: int, until: int) -> set[int]:
        """The points joined to this one by edges that end no sooner than `until`."""
        seen, waiting = {point}, [point]

        def visit(here: int) -> None:
            for other, end in self.ends.get(here, {}).items():
                if end >= until and other not in seen:
                    seen.add(other)
                    if MISTAKE == "recursive-search":
                        # Python allows about a thousand nested calls, and a core may be a longer path.
                        visit(other)
                    else:
                        waiting.append(other)

        while waiting:
            visit(waiting.pop())
        return seen

    def route(self, source: int, target: int, until: int) -> list[Hop]:
        """The new edges of a shortest path on which the edges that end no sooner than `until` are free."""
        goal = self.component(target, until)
        stops = [target, *self.ends]
        reach, before, waiting = {source: ZERO}, {source: source}, [(ZERO, source)]
        while True:
            length, here = heappop(waiting)
            if here in goal:
                break
            if length > reach[here]:
                continue
            away, ends = self.network.distance[here], self.ends.get(here, {})
            for other in stops:
                through = length if ends.get(other, 0) >= until else length + away[other]
                if through < reach.get(target, INFINITY) and through < reach.get(other, INFINITY):
                    reach[other], before[other] = through, here
                    heappush(waiting, (through, other))
        hops = []
        while here != source:
            if self.ends.get(here, {}).get(before[here], 0) < until:
                hops.append((before[here], here))
            here = before[here]
        return hops[::-1]


class Run:
    """One instance, from its first request to its last."""

    def __init__(self, message: Json) -> None:
        self.network = Network(message)
        self.online: bool = message["online"]
        self.facilities = Facilities(self.network)
        self.core = Core(self.network)
        self.leases_sent = self.edges_sent = 0

    def answer(self, requests: list[Json]) -> Json:
        """Serves requests that are in order of time, and lists what is new."""
        network, assigned = self.network, []
        for request in requests:
            if network.root is None:
                self.serve_pair(request["time"], network.point(request["from"]), network.point(request["to"]))
            else:
                assigned.append(self.serve_client(request["time"], network.point(request["at"]), network.root))
        if not self.online:
            self.facilities.trim()
        leases, edges = self.facilities.leases[self.leases_sent:], self.core.edges[self.edges_sent:]
        self.leases_sent += len(leases)
        self.edges_sent += len(edges)
        return {
            "facilityLeases": [{"at": network.names[new.at], "type": new.kind, "start": new.start} for new in leases],
            "coreEdges": [self.describe(*edge) for edge in edges],
            "assignments": [lease.number for lease in assigned],
        }

    def serve_client(self, time: int, at: int, root: int) -> Lease:
        lease = self.facilities.serve(time, at, INFINITY)
        assert lease is not None
        lease.last_use = time
        self.core.join(time, lease.at, root)
        return lease

    def serve_pair(self, time: int, source: int, target: int) -> None:
        direct = self.network.distance[source][target]
        # Rounded down, the penalty of any pair nearer than 2 is nothing.
        penalty = direct // 2 if MISTAKE == "floor-half" else direct / 2
        first, second = self.facilities.serve(time, source, penalty), self.facilities.serve(time, target, penalty)
        if first is not None and second is not None:
            first.last_use = second.last_use = time
            self.core.join(time, first.at, second.at)

    def describe(self, hop: Hop, kind: int, start: int) -> Json:
        first, second = (self.network.names[point] for point in hop)
        if MISTAKE == "hyphen-key":
            # An edge kept as the text "a-b" cannot be taken apart if a name has a hyphen of its own.
            key = f"{first}-{second}"
            first, second = key.split("-")
        return {"from": first, "to": second, "type": kind, "start": start}


def main() -> None:
    if MISTAKE is not None and MISTAKE not in MISTAKES:
        sys.exit(f"unknown mistake {MISTAKE}; choose from {', '.join(MISTAKES)}")
    # Sums may have 30 digits, and the default of 28 would round them.
    decimal.getcontext().prec = 60
    run = None
    for line in sys.stdin:
        message = json.loads(line, parse_float=Decimal)
        if "format" in message:
            run = Run(message) if "protocol" in message else None
        print(json.dumps({"protocol": 2} if run is None else run.answer(message.get("requests") or [])), flush=True)


if __name__ == "__main__":
    main()
