using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Search;

/// <summary>An instance on which an algorithm broke a rule, or did badly.</summary>
public sealed record Finding
{
    internal Finding(Instance instance, long seed) => (Instance, Seed) = (instance, seed);

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>The seed with which the algorithm does the same again.</summary>
    public long Seed { get; }

    /// <summary>The broken rule; null if the instance is only a bad one.</summary>
    public Violation? Violation { get; internal init; }

    /// <summary>The algorithm's expected cost over that of <see cref="Cheaper"/>; null if it gave no feasible solution.</summary>
    public Fraction? Ratio { get; internal init; }

    /// <summary>The algorithm's solution, if it gave one.</summary>
    public Solution? Solution { get; internal init; }

    /// <summary>A checked solution that proves the ratio: an optimum where the exact solver reaches one.</summary>
    public Solution? Cheaper { get; internal init; }

    /// <summary>The number of fresh runs averaged, if the expectation could not be enumerated; else 0.</summary>
    public int Samples { get; internal init; }

    /// <summary>The factor claimed on this instance, if any.</summary>
    public Fraction? Claim { get; internal init; }

    /// <summary>Asks Z3 whether <see cref="Cheaper"/> is optimal. The ratio stands as a lower bound whatever it says.</summary>
    internal Certification? Certify() =>
        Cheaper is null ? null : Certifier.Certify(Instance, Checker.Check(Instance, Cheaper), TimeSpan.FromSeconds(3));
}
