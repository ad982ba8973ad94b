namespace Leasehold.Adversaries.UnderTest;

// This file is the table of how often an algorithm is run on one case: first by kind of algorithm, and then by purpose.

/// <summary>The limits of sampling for one kind of algorithm. A case's budget is given in samples, which are runs of C# code.</summary>
/// <param name="RunsIfEqual">For a budget, the first runs of a case for as long as they all cost the same.</param>
/// <param name="RunsIfRandomized">For a budget, the first runs of a case on which the algorithm is known to be randomized.</param>
/// <param name="SamplesPerRun">How many samples of a large budget pay for one run.</param>
internal sealed record SamplingLimits(Func<int, int> RunsIfEqual, Func<int, int> RunsIfRandomized, int SamplesPerRun)
{
    /// <summary>The runs of a case that an online program in protocol 1 can take without a new process.</summary>
    public const int RunsWithoutNewProcess = 2;

    /// <summary>
    /// A program may be thousands of times slower than C#, so a series of its runs also ends after so many limits of a reply.
    /// </summary>
    public const int ReplyLimitsPerSeries = 3;

    // An algorithm that has never varied still gets one run for this many samples of the budget, to give it the chance.
    private const int SamplesPerEqualRun = 100;

    // A run takes a program about this many times as long as it takes C#.
    private const int SamplesPerProgramRun = 8;

    // The search needs a dozen runs to tell two instances apart, and it takes two to see whether the seed matters.
    private const int LeastSeededRuns = 12,
        LeastEqualSeededRuns = 2;

    // Starting a process takes about as long as this many runs.
    private const int RunsPerNewProcess = 32;

    // Only a figure that is reported on its own has a larger budget than this, and is worth new processes from the start.
    private const int MostSamplesOfOrdinaryCase = 200;

    /// <summary>A built-in algorithm or a user's C# class.</summary>
    public static SamplingLimits InProcess { get; } = new(samples => samples / SamplesPerEqualRun, samples => samples, SamplesPerRun: 1);

    /// <summary>A program that gets no seed, but can be asked again in the same process.</summary>
    public static SamplingLimits Program { get; } = InProcess with { MostUnsettledWhileShrinking = 1 };

    /// <summary>A program in protocol 2.</summary>
    public static SamplingLimits SeededProgram { get; } =
        Program with
        {
            RunsIfEqual = samples => Math.Max(samples / (SamplesPerProgramRun * SamplesPerProgramRun), LeastEqualSeededRuns),
            RunsIfRandomized = samples => Math.Max(samples / SamplesPerProgramRun, Math.Min(samples, LeastSeededRuns)),
            SamplesPerRun = SamplesPerProgramRun,
        };

    /// <summary>An online program in protocol 1. It might remember an instance, so nearly every repeat takes a new process.</summary>
    public static SamplingLimits RestartedProgram { get; } =
        Program with
        {
            RunsIfEqual = RunsInOldProcesses,
            RunsIfRandomized = samples =>
                samples > MostSamplesOfOrdinaryCase ? (samples + RunsPerNewProcess - 1) / RunsPerNewProcess : RunsInOldProcesses(samples),
            SamplesPerRun = RunsPerNewProcess,
            RunWeight = RunsPerNewProcess,
            MostRowsRefuted = 1,
        };

    /// <summary>How many ordinary runs a repeated one counts as against the limits of a <see cref="Purpose"/>.</summary>
    public int RunWeight { get; private init; } = 1;

    /// <summary>
    /// How many shrunk instances may stay unsettled before the larger one is reported. Each takes a program a whole series.
    /// </summary>
    public int MostUnsettledWhileShrinking { get; private init; } = int.MaxValue;

    /// <summary>
    /// On how many kinds of case one claim is refuted. With a process for each run, a second takes as long as all the rest.
    /// </summary>
    public int MostRowsRefuted { get; private init; } = int.MaxValue;

    private static int RunsInOldProcesses(int samples) => Math.Min(samples / SamplesPerEqualRun, RunsWithoutNewProcess);
}

/// <summary>What a ruling is wanted for. That sets how far the judge follows a cost that is above its bound.</summary>
/// <param name="EqualRuns">After this many equal costs, an algorithm that has never varied is taken to be deterministic.</param>
/// <param name="GoesFurther">Whether a mean that <see cref="FirstRuns"/> leave unsettled is computed exactly or gets more runs.</param>
/// <param name="Confirms">Whether a failure is brought about again, which is what allows it to be reported.</param>
internal sealed record Purpose(int EqualRuns, bool GoesFurther, bool Confirms)
{
    /// <summary>
    /// Enough for most means that are above their bound by chance to fall back, and to prove a cost of 1.5 times the bound.
    /// </summary>
    public const int FirstRuns = 200;

    /// <summary>
    /// About a second of a C# algorithm on a small case. It proves a mean that is 0.1% above its bound, if the cost hardly varies.
    /// </summary>
    public const int DefaultMostRuns = 50_000;

    /// <summary>A fault that shows in one run of twenty recurs within these with probability 1 − 4 × 10^-5.</summary>
    public const int RunsToRecur = 200;

    /// <summary>This many requests take about as long as the rest of a small run, so a case gets fewer runs for each such number.</summary>
    public const int RequestsPerRun = 50;

    /// <summary>To steer a search, or to do the first runs of a case ahead of time. Such a ruling is never reported.</summary>
    public static Purpose Steering { get; } = new(EqualRuns: 1, GoesFurther: false, Confirms: false);

    /// <summary>To report. A variation in one run of a hundred escapes the equal runs with a probability below 10^-9.</summary>
    public static Purpose FinalWord { get; } = new(EqualRuns: 2_100, GoesFurther: true, Confirms: true);

    /// <summary>The same in a run that cannot pass any more, since other means have stayed unsettled.</summary>
    public static Purpose AfterDoubts { get; } = FinalWord with { GoesFurther = false };

    /// <summary>To compare with a baseline. The algorithm has varied on none of its cases, so far fewer equal runs will do.</summary>
    public static Purpose Baseline { get; } = FinalWord with { EqualRuns = 64 };

    /// <summary>How far it goes; null for as far as the user allows.</summary>
    public int? MostRuns { get; init; }

    /// <summary>To try a smaller instance, which gets twice the runs that proved the failure of the larger one.</summary>
    public static Purpose Shrinking(int runsOfProof) => Steering with { GoesFurther = true, MostRuns = 2 * runsOfProof };
}
