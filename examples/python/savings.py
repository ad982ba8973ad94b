"""Online CFLe: a facility is leased once the clients within the length of a lease would together have saved its price."""
from collections import defaultdict

import leasehold


class Savings(leasehold.Online):
    def start(self) -> None:
        # By facility, lease type and period of that type's length.
        self.saved: dict[tuple[int, int, int], float] = defaultdict(float)

    def serve(self, time: int, requests: list[leasehold.Request]) -> None:
        instance, solution = self.instance, self.solution
        for client in requests:
            away = instance.distance[client.at]
            lease = min(solution.active_leases() + [self.root_lease()], key=lambda lease: away[lease.at])
            at = min(instance.facilities, key=away.__getitem__)
            if away[at] < away[lease.at]:
                link = min(sorted(solution.component(instance.root)), key=instance.distance[at].__getitem__)
                paid_for = []
                for type in instance.lease_types:
                    account = (at, type, time // instance.lease_lengths[type])
                    self.saved[account] += away[lease.at] - away[at]
                    if self.saved[account] >= instance.prices[at][type] + instance.edge_price(at, link):
                        paid_for.append(type)
                if paid_for:
                    if link != at:
                        solution.connect(at, link)
                    lease = solution.lease(at, max(paid_for, key=instance.lease_lengths.__getitem__))
            solution.assign(client, lease)

    def root_lease(self) -> leasehold.Lease:
        return self.solution.active_lease(self.instance.root) or self.solution.lease(self.instance.root)


if __name__ == "__main__":
    leasehold.run(Savings)
