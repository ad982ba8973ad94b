"""Online CFLe after Meyerson: a client leases a facility with probability what it would save over what that costs."""
import leasehold


class Meyerson(leasehold.Online):
    def serve(self, time: int, requests: list[leasehold.Request]) -> None:
        instance, solution = self.instance, self.solution
        if not solution.active_lease(instance.root):
            solution.lease(instance.root)
        for client in requests:
            away = instance.distance[client.at]
            nearest = min(solution.active_leases(), key=lambda lease: away[lease.at])
            core = solution.component(instance.root)
            link = {at: min(core, key=instance.distance[at].__getitem__) for at in instance.facilities if away[at] < away[nearest.at]}
            for type in instance.lease_types:
                price = {at: instance.prices[at][type] + instance.edge_price(at, link[at]) for at in link if away[at] < away[nearest.at]}
                # One draw serves for all facilities, and the nearest that it can afford is leased.
                draw = self.random.random()
                affordable = [at for at in price if draw * price[at] < away[nearest.at] - away[at]]
                if affordable:
                    at = min(affordable, key=away.__getitem__)
                    if not solution.connected(instance.root, at):
                        solution.connect(at, link[at])
                    nearest = solution.lease(at, type)
            solution.assign(client, nearest)


leasehold.run(Meyerson)
