namespace Leasehold.Adversaries.Judging;

/// <summary>The values of M that were tested: these two, and others between them.</summary>
/// <param name="Least">The smallest.</param>
/// <param name="Most">The largest.</param>
public sealed record ScaleRange(decimal Least, decimal Most)
{
    /// <summary>The range in words.</summary>
    public override string ToString() =>
        Least == Most ? $"only M = {Exact.Text(Least)}" : $"M from {Exact.Text(Least)} to {Exact.Text(Most)}";

    /// <summary>The range that holds both. Null stands for no case at all.</summary>
    internal static ScaleRange? Join(ScaleRange? first, ScaleRange? second) =>
        first is null || second is null ? first ?? second : new(Math.Min(first.Least, second.Least), Math.Max(first.Most, second.Most));
}
