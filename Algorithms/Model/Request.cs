namespace Leasehold.Algorithms.Model;

/// <summary>A pair of points to connect at one time. A client request has the same point at both ends.</summary>
/// <param name="Time">A whole number from 1.</param>
/// <param name="From">The index of one end.</param>
/// <param name="To">The index of the other end.</param>
public readonly record struct Request(long Time, int From, int To)
{
    /// <summary>The point of a client request.</summary>
    public int At => From;

    /// <summary>A client request.</summary>
    public static Request Client(long time, int at) => new(time, at, at);
}
