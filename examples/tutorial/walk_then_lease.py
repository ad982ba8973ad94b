"""The algorithm of docs/tutorial.md, with the bug that the tutorial finds."""
import leasehold


class WalkThenLease(leasehold.Online):
    def start(self) -> None:
        self.walked: float = 0

    def serve(self, time: int, requests: list[leasehold.Request]) -> None:
        instance, solution = self.instance, self.solution
        if not solution.active_lease(instance.root):
            solution.lease(instance.root)
        for client in requests:
            distance = instance.distance[client.at]

            # The client walks to the nearest facility that is leased.
            lease = min(solution.active_leases(), key=lambda lease: distance[lease.at])
            solution.assign(client, lease)
            self.walked += distance[lease.at]

            # Once the walks have cost as much as a nearer facility would, lease it.
            nearest = min(instance.facilities, key=lambda at: distance[at])
            price = instance.prices[nearest][0]
            if distance[nearest] < distance[lease.at] and self.walked >= price:
                self.walked -= price
                solution.lease(nearest, type=0)
                if not solution.connected(nearest, instance.root):
                    solution.connect(nearest, instance.root)


leasehold.run(WalkThenLease)
