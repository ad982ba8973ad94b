using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>The search within a verification: a hunt that only tries to refute, with a fixed number of cases so that it repeats exactly.</summary>
internal static class GuidedSearch
{
    // With the default options, this gives four restarts, and a few seconds of a Python program.
    private const int StepsPerRandomCase = 18;

    // A randomized program is run a dozen times at each step, so it gets this many times fewer.
    private const int CutIfRandomized = 3;

    public static long Steps(VerifyOptions options) => (long)options.Cases * StepsPerRandomCase;

    /// <summary>What the search finds is judged and confirmed, but not yet shrunk.</summary>
    public static HuntResult Run(Row row, Judge judge, VerifyOptions options, IEnumerable<Case> closest, Action<long> progress)
    {
        var fixedPart = new HuntOptions
        {
            Problem = row.Pool.Problem,
            Class = options.Class,
            Scale = options.Scale,
            AnyScale = options.AnyScale,
            Closest = [.. closest.Select(StartOf).OfType<IFamilyMember>()],
            Seed = options.Seed,
            Threads = options.Threads,
            Clock = options.Clock,
            Cases = Steps(options) / (judge.Subject.Sampling.HasVaried ? CutIfRandomized : 1),
            OnlyRefutes = true,
            Progress = result => progress(Math.Min(result.Cases, Steps(options))),
        };
        var result = new RestartScheduler(judge, row.Claim, fixedPart, new(), deadline: null).Run();
        if (result.Counterexample is not null || options.ExtraSearchTime <= TimeSpan.Zero)
            return result;
        var timedPart = fixedPart with { Cases = null, Time = options.ExtraSearchTime };
        return new RestartScheduler(judge, row.Claim, timedPart, result, new HuntDeadlines(timedPart).OfRestarts).Run();
    }

    /// <summary>Where to follow a case from: two steps down its family, or else the case itself with ever larger crowds.</summary>
    private static IFamilyMember? StartOf(Case @case)
    {
        if (@case.Member is BuiltMember built)
            return built.Smaller.TakeLast(2).FirstOrDefault();

        // The crowds among the extreme cases are followed anyway, and the other stretches do not make a ratio rise.
        var instance = (@case.Member as ExtremeCase)?.Small.Instance ?? @case.Instance;
        try
        {
            return instance.Points.Length > RandomFamilies.MostMotifPoints
                ? null
                : new ScaledPattern(new(Sketch.Of(instance)), [(Quantities.Crowds(_ => true), 1)]);
        }
        catch (TooLargeException)
        {
            return null;
        }
    }
}
