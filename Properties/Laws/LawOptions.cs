using System.Globalization;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.Storage;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Properties.Laws;

/// <summary>How hard to test a law. The defaults come from environment variables, so a nightly run needs no change of code.</summary>
public sealed record LawOptions
{
    /// <summary>Cases per problem: <c>LEASEHOLD_CASES</c>, or 300.</summary>
    public int Cases { get; init; } = (int)FromEnvironment("LEASEHOLD_CASES", 300, 1, int.MaxValue);

    /// <summary>The seed: <c>LEASEHOLD_SEED</c>, or 1.</summary>
    public long Seed { get; init; } = FromEnvironment("LEASEHOLD_SEED", 1, long.MinValue, long.MaxValue);

    /// <summary>Go on with further rounds of cases for this long, per problem: <c>LEASEHOLD_SECONDS</c>, or not at all.</summary>
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(FromEnvironment("LEASEHOLD_SECONDS", 0, 0, int.MaxValue));

    /// <summary>
    /// A folder of instances and saved findings, which are tried first and as they are: <c>LEASEHOLD_INSTANCES</c>, or none. Failures
    /// are saved there by default, so it need not exist yet.
    /// </summary>
    public string? InstanceDirectory { get; init; } =
        Environment.GetEnvironmentVariable("LEASEHOLD_INSTANCES") is { Length: > 0 } folder ? folder : null;

    /// <summary>Where failing instances are saved: <c>LEASEHOLD_FAILURES</c>, or <see cref="InstanceDirectory"/>, or a temporary folder.</summary>
    public string FailureDirectory
    {
        get => field ?? InstanceDirectory ?? Path.Combine(Path.GetTempPath(), "leasehold-failures");
        init;
    } = Environment.GetEnvironmentVariable("LEASEHOLD_FAILURES");

    /// <summary>The most points in a case. The default is what the exact solver does quickly: 6, or 4 with a leased core.</summary>
    public int? Points { get; init; }

    /// <summary>The most requests in a case.</summary>
    public int Requests { get; init; } = 10;

    /// <summary>The scale factor of every case. By default it is 1 in half of them, and from 1.5 to 5 in the rest.</summary>
    public decimal? Scale { get; init; }

    /// <summary>
    /// Whether to add the families, the corpus and the large planted cases whatever their size: up to 4,000 requests and some 250 points.
    /// Without them, a guarantee above <see cref="Requests"/> excludes next to nothing.
    /// </summary>
    public bool LargeCases { get; init; }

    /// <summary>Whether to add the extreme cases, whose times, amounts, lease types, crowds and names go up to the limits of the format.</summary>
    public bool ExtremeCases { get; init; }

    /// <summary>The class that every case is kept within, shrunk ones too. The coverage law then does not apply.</summary>
    public InstanceClass Class { get; init; } = new();

    /// <summary>A claim of your own, to test beside the laws and the algorithm's guarantee.</summary>
    public AlgorithmClaim? OwnClaim { get; init; }

    /// <summary>How long one run of the algorithm may take before it counts as a hang. By default 5 s.</summary>
    public TimeSpan RunLimit { get; init; } = AlgorithmUnderTest.DefaultRunLimit;

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    internal int PointsFor(Problem problem) => Points ?? (problem.LeasesCore() ? 4 : 6);

    internal decimal[] Scales => Scale is { } scale ? [scale] : [1, 1, 1, 1.5m, 2, 5];

    /// <exception cref="InputException">A file in the folder is wrong.</exception>
    internal OwnInstance[] ReadInstances() => Path.Exists(InstanceDirectory) ? [.. InstanceFiles.Read(InstanceDirectory)] : [];

    /// <summary>An instance from a property library's draws.</summary>
    internal Instance Generate(
        Problem problem,
        int points,
        int requests,
        decimal scale,
        (MetricFamily, LeaseFamily, DemandFamily) families,
        int seed
    )
    {
        var (metric, leases, demand) = families;
        var recipe = new GeneratorOptions
        {
            Problem = problem,
            Points = points,
            Requests = requests,
            Scale = scale,
            Metric = metric,
            Leases = leases,
            Demand = demand,
        };
        return Class.Conform(InstanceGenerator.Draw(Class.Narrow(recipe), RandomSource.FromSeed(seed))).ToInstance();
    }

    /// <summary>A seed for each round of cases. Any round can be replayed alone by making its seed the first.</summary>
    internal IEnumerable<long> Rounds(Func<bool> needsAnother)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Cases, 1);
        var time = Budget.OfTime(Time, Clock);
        yield return Seed;
        for (int round = 1; needsAnother() || !time.IsSpent; round++)
            yield return SeededSource.Derive(Seed, round);
    }

    private static long FromEnvironment(string name, long otherwise, long least, long most) =>
        Environment.GetEnvironmentVariable(name) switch
        {
            null or "" => otherwise,
            var text
                when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
                    && value >= least
                    && value <= most => value,
            var text => throw new InputException(Invariant($"{name}: {Spelling.Quote(text)} is not a whole number from {least} to {most}")),
        };
}
