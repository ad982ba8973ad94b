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

    public CaseKind Kind { get; init; }

    /// <summary>What reports call it.</summary>
    public string Name { get; init; } = "";

    /// <summary>Gives a cheap solution that it was built around, if there is one.</summary>
    public Func<Solution?> Planted { get; init; } = () => null;

    /// <summary>The size at which an adversary built it.</summary>
    public int? Size { get; init; }

    /// <summary>Whether it was built to be larger than a random case.</summary>
    public bool IsLarge =>
        Kind is CaseKind.Known or CaseKind.Large or CaseKind.Grown
        && Instance is { Points.Length: > MostSmallPoints } or { Requests.Length: > MostSmallRequests };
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

    /// <summary>A case of the search that is larger than its motifs, or a member of a pattern.</summary>
    Grown,
}
