namespace Leasehold.Adversaries.Search;

/// <summary>What a hunt has found.</summary>
public sealed record HuntResult
{
    internal HuntResult() { }

    /// <summary>The number of instances tried.</summary>
    public long Cases { get; internal init; }

    /// <summary>The instance with the worst confirmed ratio.</summary>
    public Finding? Worst { get; internal init; }

    /// <summary>The smallest instance found that breaks a rule, or null if none does.</summary>
    public Finding? Counterexample { get; internal init; }

    /// <summary>How many restarts were begun. A resumed hunt goes on with the next.</summary>
    internal int Chains { get; init; }

    /// <summary>Two results as one. Ties go to this one.</summary>
    internal HuntResult Merge(HuntResult other)
    {
        static (int, int) Size(Finding finding) => (finding.Instance.Points.Length, finding.Instance.Requests.Length);
        return new HuntResult
        {
            Cases = Cases + other.Cases,
            Chains = Math.Max(Chains, other.Chains),
            Worst = Worst is null || other.Worst?.Ratio > Worst.Ratio ? other.Worst : Worst,
            Counterexample = new[] { Counterexample, other.Counterexample }.OfType<Finding>().MinBy(Size),
        };
    }
}
