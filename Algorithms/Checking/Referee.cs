namespace Leasehold.Algorithms.Checking;

/// <summary>Runs an algorithm and checks its answer. An online algorithm is stepped through time and shown only the past.</summary>
public static class Referee
{
    /// <summary>Runs the algorithm once. Assignments in the result follow the instance's order of requests.</summary>
    /// <exception cref="InputException">The algorithm does not solve this problem.</exception>
    public static CheckResult Run(IAlgorithm algorithm, Instance instance, RandomSource random)
    {
        using var stage = Stage.Begin(algorithm.Name);
        if (!algorithm.Solves(instance.Problem))
            throw new InputException($"{algorithm.Name} does not solve {instance.Problem.Name()} instances");
        return algorithm switch
        {
            IOnlineAlgorithm online => Play(online.Start(instance.Network, random), instance),
            IOfflineAlgorithm offline => Checker.Check(instance, offline.Solve(instance, random)),
            _ => throw new ArgumentException($"{algorithm.Name} must implement IOfflineAlgorithm or IOnlineAlgorithm.", nameof(algorithm)),
        };
    }

    /// <summary>Reveals the requests to a fresh run, and stops at the first step that breaks a rule.</summary>
    /// <param name="run">The run.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="initial">What the run has leased before the first instant, which may start at any time.</param>
    /// <param name="observe">Shown the solution after each instant.</param>
    internal static CheckResult Play(IOnlineRun run, Instance instance, Solution? initial = null, Action<long, Solution>? observe = null)
    {
        using var stage = Stage.Begin("serving requests");
        var timeline = instance.Timeline;
        var violations = new List<Violation>();
        var previous = initial ?? Solution.Empty;
        WellFormedness.Check(instance, previous, Solution.Empty, requests: 0, violations);
        if (violations.Count > 0)
            return new CheckResult(previous, null, violations);
        for (int instant = 0, revealed = 0; instant < timeline.Count; instant++)
        {
            long time = timeline.Times[instant];
            var requests = Array.ConvertAll(timeline.RequestsAt(instant).ToArray(), index => instance.Requests[index]);
            stage?.Done = (double)revealed / timeline.Order.Length;
            revealed += requests.Length;
            var current = run.Serve(time, requests);
            observe?.Invoke(time, current);

            CheckKept("facility lease", previous.LeaseLog, current.LeaseLog, violations);
            CheckKept("core edge", previous.EdgeLog, current.EdgeLog, violations);
            CheckKept("assignment", previous.AssignmentLog, current.AssignmentLog, violations);
            if (violations.Count == 0)
                WellFormedness.Check(instance, current, previous, revealed, violations);
            if (violations.Count == 0)
                CheckStarts(instance, previous, current, time, violations);
            if (violations.Count > 0)
                return new CheckResult(
                    current,
                    null,
                    violations.ConvertAll(found => found with { Message = Invariant($"at time {time}, {found.Message}") })
                );
            previous = current;
        }
        return Checker.Check(instance, InRequestOrder(previous, timeline));
    }

    /// <summary>Turns assignments listed in order of arrival into assignments listed in the instance's order.</summary>
    internal static Solution InRequestOrder(Solution solution, Timeline timeline)
    {
        if (solution.AssignmentLog.Count != timeline.Order.Length)
            return solution;
        var assignments = new int[timeline.Order.Length];
        for (int arrival = 0; arrival < assignments.Length; arrival++)
            assignments[timeline.Order[arrival]] = solution.AssignmentLog[arrival];
        return new Solution(solution.LeaseLog, solution.EdgeLog, new Prefix<int>([.. assignments]))
        {
            UnknownPoints = solution.UnknownPoints,
        };
    }

    private static void CheckKept<T>(string what, Prefix<T> previous, Prefix<T> current, List<Violation> violations)
        where T : IEquatable<T>
    {
        int shared = previous.SharedWith(current);
        if (shared < previous.Count)
            violations.Add(
                new Violation(Rules.NoRevocation, Invariant($"{what} {shared} was {(shared < current.Count ? "changed" : "removed")}"))
            );
    }

    private static void CheckStarts(Instance instance, Solution previous, Solution current, long time, List<Violation> violations)
    {
        for (int index = previous.LeaseLog.Count; index < current.LeaseLog.Count; index++)
        {
            var (at, _, start) = current.LeaseLog[index];
            if (start < time)
                violations.Add(
                    new Violation(
                        Rules.NoBackdating,
                        Invariant($"facility lease {index} at {instance.Label(at)} was added with start {start}")
                    )
                    {
                        Lease = index,
                    }
                );
        }
        for (int index = previous.EdgeLog.Count; index < current.EdgeLog.Count; index++)
        {
            var (from, to, _, start) = current.EdgeLog[index];
            if (start < time)
                violations.Add(
                    new Violation(
                        Rules.NoBackdating,
                        Invariant($"core edge {index} from {instance.Label(from)} to {instance.Label(to)} was added with start {start}")
                    )
                );
        }
    }
}
