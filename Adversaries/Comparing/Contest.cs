using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Comparing;

/// <summary>One algorithm's run on one instance.</summary>
public sealed record ContestEntry
{
    internal ContestEntry(IAlgorithm algorithm) => Algorithm = algorithm;

    /// <summary>The algorithm.</summary>
    public IAlgorithm Algorithm { get; }

    /// <summary>Its cost; null if it broke a rule or refused the instance.</summary>
    public Fraction? Cost { get; internal init; }

    /// <summary>The optimum, or else the best proven lower bound on it.</summary>
    public Fraction Reference { get; internal init; }

    /// <summary>Whether the reference is the optimum. If not, the true ratio is at most <see cref="Ratio"/>.</summary>
    public bool IsAgainstOptimum { get; internal init; }

    /// <summary>The cost over the reference; null without a cost, or if both are 0.</summary>
    public Fraction? Ratio => Cost is { } cost && !(cost.IsZero && Reference.IsZero) ? Exact.Ratio(cost, Reference) : null;

    /// <summary>The time of the run and its check.</summary>
    public TimeSpan Time { get; internal init; }

    /// <summary>The rule that it broke, if any.</summary>
    public Violation? Violation { get; internal init; }

    /// <summary>Why it did not run or did not finish, if that is no fault of its answer.</summary>
    public string? Refusal { get; internal init; }
}

/// <summary>Runs algorithms side by side.</summary>
public static class Contest
{
    /// <summary>One run of each algorithm that solves the instance's problem, one after the other. None is judged by its guarantee.</summary>
    public static IReadOnlyList<ContestEntry> Run(
        Instance instance,
        IEnumerable<IAlgorithm> algorithms,
        long seed = 1,
        CancellationToken cancellation = default
    ) =>
        new Watchdog(TimeProvider.System, cancellation).Supervise<IReadOnlyList<ContestEntry>>(() =>
        {
            ContestEntry[] entries =
            [
                .. algorithms
                    .Where(algorithm => algorithm.Solves(instance.Problem))
                    .Select(algorithm => Enter(instance, algorithm, seed, cancellation)),
            ];
            var optimum = ExactSolver.Solve(instance)?.FeasibleCost.Total;
            var reference = optimum ?? LowerBound.Of(instance).Value;
            bool isOptimum = optimum is not null || entries.Any(entry => entry.Cost == reference);
            return [.. entries.Select(entry => entry with { Reference = reference, IsAgainstOptimum = isOptimum })];
        });

    private static ContestEntry Enter(Instance instance, IAlgorithm algorithm, long seed, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var tested = AlgorithmUnderTest.Of(algorithm);

        // A run on the first request pays for starting up. The copies keep one run from using the distances of another.
        var (copy, entry) = (new Instance(instance.Definition), new ContestEntry(algorithm));
        var firstRequest = new Instance(instance.Definition with { Requests = [.. instance.Requests.Take(1)] });
        try
        {
            var warmUp = tested.Answer(firstRequest, RandomSource.FromSeed(seed), cancellation);
            long started = TimeProvider.System.GetTimestamp();
            var run = tested.Answer(copy, RandomSource.FromSeed(seed), cancellation);
            entry = entry with { Time = TimeProvider.System.GetElapsedTime(started) };
            if (warmUp.Violations is [var first, ..] && run.Violations is [] or [{ Rule: Rules.Hang }, ..])
                run = new(run.Solution, null, [first with { Message = $"on the first request alone, {first.Message}" }]);
            return run switch
            {
                { IsFeasible: true } => entry with { Cost = run.FeasibleCost.Total },
                { Violations: [{ Rule: Rules.Hang } late, ..] } => entry with { Refusal = late.Message },
                _ => entry with { Violation = run.Violations[0] },
            };
        }
        catch (TooLargeException refusal)
        {
            return entry with { Refusal = refusal.Message };
        }
    }
}
