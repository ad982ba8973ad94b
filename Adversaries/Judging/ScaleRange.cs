namespace Leasehold.Adversaries.Judging;

/// <summary>The values of M that were tested: these two, and others between them.</summary>
public sealed class ScaleRange
{
    internal ScaleRange(decimal least, decimal most) => (Least, Most) = (least, most);

    /// <summary>The smallest.</summary>
    public decimal Least { get; }

    /// <summary>The largest.</summary>
    public decimal Most { get; }

    /// <summary>The range in words.</summary>
    public override string ToString() =>
        Least == Most ? $"only M = {Exact.Text(Least)}" : $"M from {Exact.Text(Least)} to {Exact.Text(Most)}";

    /// <summary>Whether a run tests any M unless it is told otherwise: it does if its claim names M and no scale is given.</summary>
    internal static bool IsAnyByDefault(decimal? givenScale, AlgorithmClaim? claim) =>
        givenScale is null && claim?.Formula?.NamesScale == true;

    /// <summary>The range that holds both. Null stands for no case at all.</summary>
    internal static ScaleRange? Join(ScaleRange? first, ScaleRange? second) =>
        first is null || second is null ? first ?? second : new(Math.Min(first.Least, second.Least), Math.Max(first.Most, second.Most));
}
