using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Baselines;

/// <summary>A row's ratio on one case of this run, with what it takes to run the case again.</summary>
/// <param name="Key">What a baseline lists it under.</param>
/// <param name="Case">The case.</param>
/// <param name="Optima">Its optima, which further runs share.</param>
/// <param name="Ratio">The ratio, with 1 for 0/0.</param>
internal sealed record CaseRatio(string Key, Case Case, CaseOptima Optima, Fraction Ratio)
{
    /// <summary>The key of a row's worst ratio on its random cases, or on those of its adversary.</summary>
    public const string WorstKey = "";

    /// <summary>Whether the ratio is a sampled mean.</summary>
    public bool IsSampled { get; private init; }

    /// <summary>The runs that it rests on; 0 if it is exact.</summary>
    public int Runs { get; private init; }

    /// <summary>Whether it is the mean over all outcomes of a random source that the algorithm has drawn from.</summary>
    public bool IsEnumerated { get; private init; }

    /// <summary>What the ratio is to.</summary>
    public Fraction Reference { get; private init; }

    /// <summary>Whether that is only the best solution known. A later release may know a better one.</summary>
    public bool IsAgainstBestKnown { get; private init; }

    /// <summary>Null if the ruling has no ratio.</summary>
    public static CaseRatio? Of(Ruling ruling)
    {
        if (ruling is not { Comparison: { Reference.High.IsPositiveInfinity: false } comparison, Evidence: var (trial, measurement) })
            return null;
        string key = trial.Shared.Get("baseline key", () => KeyOf(ruling.Case));
        return new(key, ruling.Case, trial.Optima, ruling.Ratio ?? Fraction.One)
        {
            IsSampled = measurement.Comparisons.Any(each => each.Samples > 0),
            Runs = ruling.RunsOfEstimate,
            IsEnumerated = ruling.Samples == 0 && comparison.Runs > 1,
            Reference = comparison.Reference.High,
            IsAgainstBestKnown = comparison.Reference.Low != comparison.Reference.High,
        };
    }

    /// <summary>A fingerprint keeps a case that has changed from being compared. Random cases never change, and files may be renamed.</summary>
    private static string KeyOf(Case @case) =>
        @case.Kind switch
        {
            CaseKind.Random => $"{@case.Name} {@case.Instance.Problem.Name()}",
            CaseKind.Own => Invariant($"instance {Fingerprint.Of(@case.Instance):x16} {@case.Seed}"),
            _ => Invariant($"{@case.Name} {Fingerprint.Of(@case.Instance):x16}"),
        };
}
