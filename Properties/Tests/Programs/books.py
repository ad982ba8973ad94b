"""Offline, for any problem: leases at random, and fails unless the module's books agree with a recount. It prints what it has spent."""
import leasehold

print("a stray print before the protocol starts", flush=True)


def recount(solution, time):
    active = [lease for lease in solution.leases if lease.start <= time < lease.end]
    ends = {at: max(lease.end for lease in active if lease.at == at) for at in {lease.at for lease in active}}
    assert {lease.at: lease.end for lease in solution.active_leases(time)} == ends
    reached = {0}
    for _ in solution.instance.points:
        for edge in solution.edges:
            if edge.start <= time < edge.end and reached & {edge.first, edge.second}:
                reached |= {edge.first, edge.second}
    assert solution.component(0, time) == reached
    assert all(solution.connected(point, 0, time) == (point in reached) for point in solution.instance.points)


def solve(instance, solution, random):
    for request in random.sample(instance.requests, len(instance.requests)):
        solution.now = request.time
        solution.connect(random.choice(instance.points), random.choice(instance.points), random.randrange(len(instance.edge_lengths)))
        if instance.facilities:
            lease = solution.lease(random.choice(instance.facilities), random.choice(instance.lease_types))
        if not instance.has_pairs:
            if not solution.connected(lease.at, instance.root):
                solution.connect(lease.at, instance.root)
            solution.assign(request, lease)
        recount(solution, random.choice(instance.requests).time + random.randrange(3))
    print("spent", solution.spent)


leasehold.run(solve)
