using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>What a hunt searches, and for how long.</summary>
public sealed record HuntOptions
{
    /// <summary>The largest M of a run with any scale.</summary>
    internal const decimal MostOfAnyScale = 1_000;

    // A family that is on course to cross the claim is followed to here, where one run of a Python program takes about a second.
    private const int MostFollowedPoints = 600,
        MostFollowedRequests = 33_000;

    // A case is a full matrix, and past this size a single one takes a noticeable time.
    private const int MostPoints = 256;

    // The exact solver slows down with each type, and three show most ways to choose wrongly among them.
    private const int DefaultLeaseTypes = 3;

    // Enough for the motifs of all known tight families.
    private const int TinyMotifPoints = 6,
        TinyMotifRequests = 6;

    // Room for a few copies of a tiny motif, at a size where a case still takes about a millisecond.
    private const int AnnealingPoints = 16;

    // Room for a few more, so that a part which only seems to help when repeated falls behind.
    private const int ComparingPoints = 24,
        ComparingRequests = 4 * SizeLimit.RequestsPerScale;

    // Room for three or four levels of a recursion with a tiny motif.
    private const int ShallowPoints = 17,
        ShallowRequests = 64,
        ShallowTypes = 4;

    // Without an optimum only the two algorithms take time, and a program still answers a case of this size in milliseconds.
    private const int MotifPointsWithRival = 16;

    /// <summary>The problem.</summary>
    public required Problem Problem { get; init; }

    /// <summary>A factor to refute, in place of the algorithm's own guarantee.</summary>
    public decimal? Claim { get; init; }

    /// <summary>A formula or a claim of your own to refute, in place of the algorithm's own guarantee and of <see cref="Claim"/>.</summary>
    public AlgorithmClaim? OwnClaim { get; init; }

    /// <summary>
    /// Another algorithm, such as an earlier version. Each ratio and claimed factor is then about its expected cost in place of the
    /// optimum, and no factor is claimed by default. A case on which it breaks a rule gets no verdict.
    /// </summary>
    public IAlgorithm? Against { get; init; }

    /// <summary>The class that every case is kept within.</summary>
    public InstanceClass Class { get; init; } = new();

    /// <summary>M, or the smallest edge factor.</summary>
    public decimal Scale
    {
        get => GivenScale ?? 1;
        init => GivenScale = value;
    }

    /// <summary>
    /// Whether the search tries every M from 1 to 1,000. By default it does if the claim's formula names M and <see cref="Scale"/> is not set.
    /// </summary>
    public bool AnyScale
    {
        get => GivenAnyScale ?? ScaleRange.IsAnyByDefault(GivenScale, OwnClaim);
        init => GivenAnyScale = value;
    }

    /// <summary>The most points. The default is what the exact solver does quickly: 8 for CFLe, 6 for MCFLe and 5 with a leased core.</summary>
    /// <remarks>With <see cref="Against"/>, which needs no optimum, it is 16.</remarks>
    public int Points
    {
        get => GivenPoints ?? LargestMotif.Points;
        init => GivenPoints = value == 0 ? null : value;
    }

    /// <summary>The most requests. By default 24 or the number of points, times M, since a core pays only after M requests.</summary>
    public int Requests
    {
        get => GivenRequests ?? Scaled(Math.Max(SizeLimit.RequestsPerScale, Points));
        init => GivenRequests = value;
    }

    /// <summary>The most lease types, for facilities and for edges. By default 3.</summary>
    /// <remarks>Where a size is not set, the search goes past its default to follow a ratio that gains on the claim.</remarks>
    public int LeaseTypes
    {
        get => GivenLeaseTypes ?? DefaultLeaseTypes;
        init => GivenLeaseTypes = value;
    }

    /// <summary>Start from neither the known families nor the saved records.</summary>
    public bool FromScratch { get; init; }

    /// <summary>Only sample generated instances: the baseline that guided search is measured against.</summary>
    public bool RandomOnly { get; init; }

    /// <summary>The seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Stop after this many cases. Such a hunt repeats exactly, on any number of threads.</summary>
    public long? Cases { get; init; }

    /// <summary>Search for this time, if <see cref="Cases"/> is not given. Shrinking and simplifying add a quarter at most, or 3 s if that is more.</summary>
    public TimeSpan Time { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>The number of workers.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Which part of a spread-out hunt this is, from 1, and of how many.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>How long one run of a C# algorithm may take before it counts as a hang. By default 5 s.</summary>
    public TimeSpan RunLimit { get; init; } = AlgorithmUnderTest.DefaultRunLimit;

    /// <summary>An earlier result with the same settings, to go on from. Its findings are judged again first.</summary>
    public HuntResult? ResumeFrom { get; init; }

    /// <summary>Told the whole result so far, a few times a second and before shrinking.</summary>
    public Action<HuntResult>? Progress { get; init; }

    /// <summary>The user's claim, in whichever way it was given.</summary>
    internal AlgorithmClaim? StatedClaim => Claim is { } factor ? AlgorithmClaim.Factor(Exact.Text(factor)) : OwnClaim;

    internal int MostRuns { get; init; } = Purpose.DefaultMostRuns;

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Told of each rule that <see cref="Against"/> breaks, from any thread.</summary>
    internal Action<Violation>? RivalFailed { get; init; }

    /// <summary>Instances that have come close to the claim elsewhere, to be followed through.</summary>
    internal IReadOnlyList<IFamilyMember> Closest { get; init; } = [];

    internal decimal? GivenScale { get; init; }

    internal bool? GivenAnyScale { get; init; }

    internal int? GivenPoints { get; init; }

    internal int? GivenRequests { get; init; }

    internal int? GivenLeaseTypes { get; init; }

    /// <summary>Whether only a counterexample is wanted, and not the worst ratio.</summary>
    internal bool OnlyRefutes { get; init; }

    internal SizeLimit Limit => new(Points, Requests, LeaseTypes);

    internal SizeLimit FollowingLimit =>
        new(GivenPoints ?? MostFollowedPoints, GivenRequests ?? MostFollowedRequests, GivenLeaseTypes ?? Limits.LeaseTypes);

    /// <summary>The size of an instance that has no repeating part. A larger limit changes only how far patterns grow.</summary>
    internal SizeLimit MotifLimit => Limit.Within(LargestMotif);

    /// <summary>The size of most of the motifs that repeat. The smaller they are, the more copies fit.</summary>
    internal SizeLimit TinyMotifLimit => MotifLimit.Within(new(TinyMotifPoints, Scaled(TinyMotifRequests)));

    /// <summary>The size that a pattern fills while it is annealed.</summary>
    internal SizeLimit AnnealingLimit => Limit.Within(new(AnnealingPoints, Scaled(SizeLimit.RequestsPerScale)));

    /// <summary>The size that a recursion fills while it is annealed.</summary>
    internal SizeLimit ShallowLimit => Limit.Within(new(ShallowPoints, Scaled(ShallowRequests), ShallowTypes));

    /// <summary>The size at which ways to grow are compared.</summary>
    internal SizeLimit ComparingLimit => Limit.Within(new(ComparingPoints, Scaled(ComparingRequests)));

    private SizeLimit LargestMotif =>
        Against is null ? SizeLimit.OfMotifs(Problem, Scale) : SizeLimit.OfMotifs(Problem, Scale) with { Points = MotifPointsWithRival };

    internal static bool TakesScale(decimal scale) => scale is >= 1 and <= 1_000_000 && Exact.Places(scale) <= 6;

    /// <summary>Whether the claim is a user's, and not a guarantee that is proved; or else whether only a counterexample is wanted.</summary>
    internal bool HasOpenClaim(Subject subject) =>
        OnlyRefutes || StatedClaim is not null || subject.Tested is { HasProvedGuarantee: false };

    internal void Validate()
    {
        static void Require(bool holds, FormattableString message)
        {
            if (!holds)
                throw new InputException(Invariant(message));
        }
        Require(Points is >= 1 and <= MostPoints, $"--points: must be from 1 to {MostPoints}");
        Require(Requests is >= 1 and <= SizeLimit.MostRequests, $"--requests: must be from 1 to {SizeLimit.MostRequests}");
        Require(LeaseTypes is >= 1 and <= Limits.LeaseTypes, $"--types: must be from 1 to {Limits.LeaseTypes}");
        Require(TakesScale(Scale), $"--scale: must be from 1 to 1000000, with at most 6 decimal places");
        Require(!AnyScale || Scale == 1, $"a hunt takes one scale: Scale or AnyScale");
        Require(Claim is null or > 0 || Against is null, $"--claim: must be above 0");
        Require(Claim is null or >= 1 || Against is not null, $"--claim: no algorithm has a factor below 1");
        Require(
            Cases is null or >= 1 && Time > TimeSpan.Zero && RunLimit > TimeSpan.Zero && Threads >= 1,
            $"the cases, the time and the threads must be positive"
        );
        Require(
            Requests > 1 || Class.Demand is not (DemandFamily.Bursts or DemandFamily.Repeated),
            $"--requests: {Class.Flags} needs at least 2"
        );
        Require(Points > 1 || Class.Metric != MetricFamily.Coincident, $"--points: {Class.Flags} needs at least 2");
        Require(Claim is null || OwnClaim is null, $"a hunt takes one claim: Claim or OwnClaim");
        Require(Shard.Index >= 1 && Shard.Index <= Shard.Count, $"--shard: must be i/n with i from 1 to n");
    }

    private int Scaled(int requests) => SizeLimit.Scaled(requests, Scale);
}
