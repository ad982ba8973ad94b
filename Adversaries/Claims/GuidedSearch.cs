using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Adversaries.Claims;

/// <summary>The search within a verification: a hunt that only tries to refute, with a fixed number of cases so that it repeats exactly.</summary>
internal static class GuidedSearch
{
    // With the default options, this gives four restarts, and a few seconds of a Python program.
    private const int StepsPerRandomCase = 20;

    // A randomized program is run a dozen times at each step, so it gets this many times fewer.
    private const int CutIfRandomized = 3;

    public static long Steps(VerifyOptions options) => (long)options.Cases * StepsPerRandomCase;

    /// <summary>What the search finds is judged and confirmed, but not yet shrunk.</summary>
    public static HuntResult Run(Row row, Judge judge, VerifyOptions options, Action<long> progress)
    {
        var fixedPart = new HuntOptions
        {
            Problem = row.Pool.Problem,
            Class = options.Class,
            Scale = options.Scale,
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
}
