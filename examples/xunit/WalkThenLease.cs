using Fractions;
using Leasehold.Algorithms.Model;
using Leasehold.Algorithms.Randomness;

namespace Example;

/// <summary>An online algorithm: it leases a nearer facility once the clients' walks have cost as much as that lease and its edge.</summary>
public sealed class WalkThenLease : IOnlineAlgorithm
{
    public bool Solves(Problem problem) => problem == Problem.Cfle;

    public Fraction? Guarantee(Instance instance) => 2 * instance.Requests.Length;

    public IOnlineRun Start(Instance network, RandomSource random) => new Run(network);

    private sealed class Run(Instance network) : IOnlineRun
    {
        private readonly SolutionBuilder solution = new();
        private readonly List<(int At, long End, int Index)> leases = [];
        private decimal walked;

        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            leases.RemoveAll(lease => lease.End <= time);
            if (!leases.Exists(lease => lease.At == network.Root))
                Lease(network.Root, time);
            foreach (var client in requests)
            {
                decimal DistanceTo(int point) => network.Distance(client.At, point);
                var lease = leases.MinBy(lease => DistanceTo(lease.At));
                solution.Assign(lease.Index);
                walked += DistanceTo(lease.At);

                int nearest = network.Facilities.MinBy(DistanceTo);
                decimal price = network.Price(nearest, type: 0) + network.Scale * network.Distance(nearest, network.Root);
                if (DistanceTo(nearest) < DistanceTo(lease.At) && walked >= price)
                {
                    walked -= price;
                    Lease(nearest, time);
                    solution.BuyEdge(nearest, network.Root, start: time);
                }
            }
            return solution.Build();
        }

        private void Lease(int at, long time) =>
            leases.Add((at, time + network.FacilityLeaseLengths[0], solution.LeaseFacility(at, type: 0, start: time)));
    }
}
