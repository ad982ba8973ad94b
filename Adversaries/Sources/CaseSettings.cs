using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>What a run asks of its sources of cases.</summary>
/// <param name="Judge">The judge that the cases are for.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Class">The class that every case is kept within.</param>
internal sealed record CaseSettings(Judge Judge, long Seed, InstanceClass Class)
{
    public Subject Subject => Judge.Subject;

    /// <summary>The random cases of an ordinary pool.</summary>
    public int Cases { get; init; }

    /// <summary>How many of a pool's cases go to Z3.</summary>
    public int Certified { get; init; }

    /// <summary>M, or the smallest edge factor.</summary>
    public decimal Scale { get; init; } = 1;

    /// <summary>Whether there are to be extreme cases.</summary>
    public bool Extremes { get; init; } = true;

    /// <summary>The user's own instances.</summary>
    public IReadOnlyList<OwnInstance> Own { get; init; } = [];
}
