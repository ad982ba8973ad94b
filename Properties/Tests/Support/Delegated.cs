namespace Leasehold.Properties.Tests;

/// <summary>An offline algorithm made of a function.</summary>
internal sealed class OfflineOf(Func<Problem, bool> solves, Func<Instance, RandomSource, Solution> solve, Fraction? guarantee = null)
    : IOfflineAlgorithm
{
    public OfflineOf(Problem problem, Func<Instance, RandomSource, Solution> solve, Fraction? guarantee = null)
        : this(candidate => candidate == problem, solve, guarantee) { }

    public bool Solves(Problem problem) => solves(problem);

    public Fraction? Guarantee(Instance instance) => guarantee;

    public Solution Solve(Instance instance, RandomSource random) => solve(instance, random);
}

/// <summary>An online algorithm made of a function that starts a run.</summary>
internal sealed class OnlineOf(
    Problem problem,
    Func<Instance, RandomSource, Func<long, IReadOnlyList<Request>, Solution>> start,
    Fraction? guarantee = null
) : IOnlineAlgorithm
{
    public Fraction? Guarantee(Instance instance) => guarantee;

    public bool Solves(Problem candidate) => candidate == problem;

    public IOnlineRun Start(Instance network, RandomSource random) => new Steps(start(network, random));

    private sealed class Steps(Func<long, IReadOnlyList<Request>, Solution> serve) : IOnlineRun
    {
        public Solution Serve(long time, IReadOnlyList<Request> requests) => serve(time, requests);
    }
}
