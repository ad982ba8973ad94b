using Leasehold.Algorithms.Model;
using Leasehold.Algorithms.Randomness;

namespace Example;

/// <summary>A faulty online algorithm: it serves every client at the root, but never renews its one lease.</summary>
public sealed class LeasesOnce : IOnlineAlgorithm
{
    public bool Solves(Problem problem) => !problem.HasPairs();

    public IOnlineRun Start(Instance network, RandomSource random) => new Run(network.Root);

    private sealed class Run(int root) : IOnlineRun
    {
        private readonly SolutionBuilder solution = new();
        private int? lease;

        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            foreach (var _ in requests)
                solution.Assign(lease ??= solution.LeaseFacility(root, type: 0, start: time));
            return solution.Build();
        }
    }
}
