namespace Leasehold.Adversaries.Judging;

/// <summary>An instance to test a claim on.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Seed">The seed of the runs on it.</param>
/// <param name="Budget">How much work it gets.</param>
internal sealed record Case(Instance Instance, long Seed, CaseBudget Budget)
{
    /// <summary>The largest random or annealed case at M = 1. The exact solver takes about a millisecond on it.</summary>
    public const int MostSmallPoints = 8,
        MostSmallRequests = 24;

    // Up to here, even time that is exponential in the lease types is short.
    private const int MostSmallTypes = 8;

    // A run takes about as long again for each so many requests, instants and pairs of points.
    private const double RequestsPerWork = 30,
        InstantsPerWork = 20,
        PointPairsPerWork = 600;

    public CaseKind Kind { get; init; }

    /// <summary>What reports call it.</summary>
    public string Name { get; init; } = "";

    /// <summary>What it is, for a reader who does not know the names of the suite's cases.</summary>
    public string InWords
    {
        get
        {
            string size = $"{Spelling.Count(Instance.Points.Length, "point")} and {Spelling.Count(Instance.Requests.Length, "request")}";
            return Kind switch
            {
                CaseKind.Random => $"a random instance with {size}",
                CaseKind.Known => $"a known bad instance with {size}",
                CaseKind.Large => $"a large instance with {size}",
                _ when Member?.Description is { } description => $"an instance with {description}",
                _ => Name,
            };
        }
    }

    /// <summary>Gives a cheap solution that it was built around, if there is one.</summary>
    public Func<Solution?> Planted { get; init; } = () => null;

    /// <summary>The size at which an adversary built it.</summary>
    public int? Size { get; init; }

    /// <summary>Its place in a family with a size, if it has one.</summary>
    public IFamilyMember? Member { get; init; }

    /// <summary>About the time of one run, in runs of a tiny instance.</summary>
    public double Work =>
        1
        + Instance.Requests.Length / RequestsPerWork
        + Instance.Timeline.Count / InstantsPerWork
        + Math.Pow(Instance.Points.Length, 2) / PointPairsPerWork;

    /// <summary>Whether nobody has chosen its size with the algorithms in mind, so that one may refuse it as too large.</summary>
    public bool MayBeRefused => Kind is CaseKind.Grown or CaseKind.Own;

    /// <summary>Whether it was built to be larger than a random case.</summary>
    public bool IsLarge =>
        Kind is not (CaseKind.Searched or CaseKind.Random)
        && (
            Instance.Points.Length > MostSmallPoints
            || Instance.Requests.Length > MostSmallRequests
            || Instance.MostLeaseTypes > MostSmallTypes
        );
}

/// <summary>Where a case comes from.</summary>
internal enum CaseKind
{
    /// <summary>The search or the shrinker.</summary>
    Searched,

    Random,

    /// <summary>A family of bad instances, or the corpus.</summary>
    Known,

    Large,

    /// <summary>A small instance, stretched toward a limit of the format.</summary>
    Extreme,

    /// <summary>A case of the search that is larger than its motifs, or a member of a pattern.</summary>
    Grown,

    /// <summary>Made so that one step of a proof fails if the algorithm lacks one detail.</summary>
    ForOneStep,

    /// <summary>A file of the user's.</summary>
    Own,
}
