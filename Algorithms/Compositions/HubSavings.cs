using Leasehold.Algorithms.Hubs;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Ways to serve the routes of the cluster-hubs algorithm that never cost more than <see cref="HubPurchases"/>, and often far less.</summary>
internal static class HubSavings
{
    public static HubPurchases For(Instance network, HubTree tree, Draft draft, Blocks blocks) =>
        network.Problem == Problem.Cfle
            ? new NearestLinks(network, tree, draft, blocks.OnlineTree(network.Metric, network.Root))
            : new UsedSpokes(network, tree, draft);

    /// <summary>Leases a spoke only when a route first uses it.</summary>
    private sealed class UsedSpokes(Instance network, HubTree tree, Draft draft) : HubPurchases(network, tree, draft)
    {
        protected override void LeaseSpokes(HubRoute route)
        {
            foreach (var side in route.IsDirect ? [] : route.Sides)
            {
                int reached = AgentOf(side);
                foreach (var visit in side.Way)
                {
                    int hub = Tree.Hub(visit.Cluster.Parent!);
                    Lease(visit, new Edge(reached, hub), route.Request.Time);
                    reached = hub;
                }
            }
        }
    }

    /// <summary>
    /// For CFLe. A client takes any active lease that is as near as its agent. Otherwise each hub on its way down joins the nearest
    /// point that is connected to the root, which is no farther than the other end of its spoke.
    /// </summary>
    private sealed class NearestLinks(Instance network, HubTree tree, Draft draft, Func<int, Edge?> connect)
        : HubPurchases(network, tree, draft)
    {
        private readonly OpenFacilities open = new(network);

        protected override FacilityLease? Buy(HubRoute route)
        {
            var (client, side) = (route.Request, route.Sides[0]);
            var closest = open.Closest(client);
            if (route.IsDirect || Network.Metric[client.At, closest.At] <= Network.Metric[client.At, AgentOf(side)])
                return closest.At == Network.Root ? RootLease(client.Time) : closest;

            var way = side.Way;
            for (int step = way.Length - 1; step >= 0; step--)
            {
                if (connect(step == 0 ? AgentOf(side) : Tree.Hub(way[step].Cluster)) is { } link)
                    Draft.Buy([link], client.Time);
            }
            return open.Add(CopyFor(side, client.Time));
        }
    }
}
