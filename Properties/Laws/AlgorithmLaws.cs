using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Laws;

/// <summary>
/// What every algorithm must satisfy, tested with FsCheck: the checker's and the referee's rules, the same solution for the same seed,
/// an online run on a prefix being a prefix of the run, and lower bound ≤ optimum ≤ cost ≤ guarantee × optimum.
/// </summary>
public static class AlgorithmLaws
{
    private const int MostRoundsForCoverage = 8;

    /// <summary>Tests the algorithm on every problem it solves, and returns what the cases covered.</summary>
    /// <exception cref="LawViolationException">A law is broken, or too few cases had an interesting optimum.</exception>
    public static IReadOnlyList<Coverage> Check(IAlgorithm algorithm, LawOptions? options = null)
    {
        Coverage[] coverage =
        [
            .. Problems.All.Where(algorithm.Solves).Select(problem => Check(algorithm, problem, options ?? new LawOptions())),
        ];
        return coverage.Length > 0
            ? coverage
            : throw new LawViolationException("coverage", $"{algorithm.Name} solves none of the four problems, so nothing was tested");
    }

    private static Coverage Check(IAlgorithm algorithm, Problem problem, LawOptions options)
    {
        var coverage = new Coverage(problem);
        foreach (
            long seed in options.Rounds(round =>
                !coverage.IsEnough(options.Cases) && coverage.Cases < MostRoundsForCoverage * Math.Max(options.Cases, 100L)
            )
        )
        {
            var failure = FsCheckInstances.Falsify(
                problem,
                options,
                seed,
                instance =>
                {
                    var (violation, optimum) = Test(
                        algorithm,
                        instance,
                        SeededSource.Derive(seed, instance.Requests.Sum(request => request.From + request.Time % 64))
                    );
                    coverage = optimum is null ? coverage : coverage.Counting(instance, optimum, algorithm.Guarantee(instance) is not null);
                    return violation;
                }
            );
            if (failure is var (smallest, broken))
                throw LawViolationException.Of(algorithm.Name, broken, smallest, seed, options);
        }
        return coverage.IsEnough(options.Cases)
            ? coverage
            : throw new LawViolationException("coverage", $"The cases are too weak to trust; allow more points or requests. {coverage}");
    }

    private static (Violation? Violation, CheckResult? Optimum) Test(IAlgorithm algorithm, Instance instance, long seed)
    {
        var judge = new Judge(algorithm) { Care = 200 };
        CheckResult Run(Instance on) => judge.Run(on, RandomSource.FromSeed(seed));
        var run = Run(instance);
        if (!run.IsFeasible)
            return (run.Violations[0], null);
        if (!Run(instance).Solution.SameAs(run.Solution))
            return (
                new(
                    "same-seed",
                    "two runs with one seed gave different solutions; take all randomness from the RandomSource, and keep no state between runs"
                ),
                null
            );
        if (algorithm is IOnlineAlgorithm && BrokenPrefix(instance, run.Solution, Run) is { } prefix)
            return (prefix, null);

        var finding = judge.Examine(instance, seed);
        if (finding.Violation is not null)
            return (finding.Violation, null);
        var optimum = Checker.Check(instance, finding.Cheaper!);
        return DualBound.Of(instance) <= optimum.FeasibleCost.TotalTicks && optimum.FeasibleCost.TotalTicks <= run.FeasibleCost.TotalTicks
            ? (null, optimum)
            : (
                new(
                    "lower-bound",
                    $"lower bound ≤ optimum ≤ cost fails, with optimum {optimum.Cost} and cost {run.Cost}; this is a fault in Leasehold itself"
                ),
                null
            );
    }

    private static Violation? BrokenPrefix(Instance instance, Solution whole, Func<Instance, CheckResult> run)
    {
        foreach (long last in instance.Timeline.Times.SkipLast(1))
        {
            bool IsEarly(int index) => instance.Requests[index].Time <= last;
            var early = run(instance.WithRequests(instance.Requests.Where((_, index) => IsEarly(index))));
            if (!early.IsFeasible)
                return early.Violations[0] with
                {
                    Message = Invariant($"on the requests up to time {last} alone, {early.Violations[0].Message}"),
                };
            var part = early.Solution;
            if (
                part.LeaseLog.SharedWith(whole.LeaseLog) < part.LeaseLog.Count
                || part.EdgeLog.SharedWith(whole.EdgeLog) < part.EdgeLog.Count
                || !part.Assignments.SequenceEqual(whole.Assignments.Where((_, index) => IsEarly(index)))
            )
            {
                return new("prefix", Invariant($"the run on the requests up to time {last} is not a prefix of the whole run"));
            }
        }
        return null;
    }
}
