namespace Leasehold.Algorithms.Model;

/// <summary>The largest inputs accepted. Within them, no sum or product of ticks leaves 128 bits.</summary>
internal static class Limits
{
    public const long FileBytes = 512L << 20;
    public const int Nesting = 16;
    public const int MatrixPoints = 3_000;
    public const int CoordinatePoints = 20_000;
    public const int GraphPoints = 1_000_000;
    public const int GraphEdges = 5_000_000;
    public const int Requests = 5_000_000;
    public const int LeaseTypes = 64;
    public const long Time = 1_000_000_000_000_000_000;
    public const decimal Magnitude = 1e18m;
    public const decimal Coordinate = 1e12m;

    /// <summary>Digits from the first of the dearest lease or edge to the last decimal place of any number.</summary>
    public const int Digits = 27;

    /// <summary>The same span for the dearest lease or edge times the number of clients.</summary>
    public const int TotalDigits = 30;

    public static void AtMost(long count, long limit, string what)
    {
        if (count > limit)
            throw new InputException(Invariant($"{count} {what} are more than the limit of {limit}"));
    }
}
