using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Families;

/// <summary>An online permit algorithm as a solver of <see cref="PaperFamilies.TwoPoints"/>, so that the referee judges it like any other.</summary>
internal sealed class PermitVictim(string name, Func<ImmutableArray<PermitType>, RandomSource, IOnlinePermits> start)
    : IOnlineAlgorithm,
        IBuiltInAlgorithm
{
    public string Name => name;

    public bool Solves(Problem problem) => problem == Problem.LeCfle;

    /// <summary>The solution that leases the one edge by the given permits.</summary>
    public static Solution AsSolution(Instance instance, IEnumerable<Permit> permits) =>
        new(
            instance.Requests.Select(request => new FacilityLease(1, 0, request.Time)),
            permits.Select(permit => new CoreEdge(0, 1, permit.Type, permit.Start)),
            Enumerable.Range(0, instance.Requests.Length)
        );

    public IOnlineRun Start(Instance network, RandomSource random) => new Run(start(PermitTypes.OfEdges(network), random));

    private sealed class Run(IOnlinePermits permits) : IOnlineRun
    {
        private readonly SolutionBuilder builder = new();

        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            if (permits.Cover(time) is var (type, start))
                builder.LeaseEdge(0, 1, type, start);
            foreach (var request in requests)
                builder.Assign(builder.LeaseFacility(request.At, 0, time));
            return builder.Build();
        }
    }
}
