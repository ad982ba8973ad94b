namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// The numbers of a pattern that can be changed one by one, in a list: the lengths of the few edges whose shortest paths give the motif's
/// distances, then its prices, then its link.
/// </summary>
internal sealed class Amounts
{
    // Longer than any path, and small enough that adding two cannot overflow.
    private const long Unreachable = long.MaxValue / 4;

    private readonly Pattern pattern;

    public Amounts(Pattern pattern)
    {
        this.pattern = pattern;
        var motif = pattern.Motif;
        Edges = [.. new MatrixMetric([.. motif.Distances.Select(row => Array.ConvertAll(row, distance => (Ticks)distance))], 1).Skeleton()];
        Values =
        [
            .. Edges.Select(edge => motif.Distances[edge.From][edge.To]),
            .. Offers.SelectMany(point => motif.Prices[point]!),
            .. pattern.Link > 0 ? [pattern.Link.Value] : Array.Empty<long>(),
        ];
    }

    /// <summary>The edges, whose lengths are the first values.</summary>
    public Edge[] Edges { get; }

    public long[] Values { get; }

    private IEnumerable<int> Offers =>
        Enumerable
            .Range(0, pattern.Motif.PointCount)
            .Where(point => pattern.Motif.Prices[point] is not null && !pattern.Motif.IsRoot(point));

    /// <summary>The pattern with each value replaced, given its place in the list and itself.</summary>
    public Pattern Mapped(Func<int, long, long> map)
    {
        var values = new Queue<long>(Values.Select((value, index) => Math.Max(map(index, value), 0)));
        var mapped = pattern.With(motif =>
        {
            Array.ForEach(motif.Distances, row => Array.Fill(row, Unreachable));
            foreach (var (from, to) in Edges)
                motif.Distances[from][to] = values.Dequeue();
            MatrixMetric.Close(motif.Distances);
            foreach (int point in Offers)
                motif.Prices[point] = Array.ConvertAll(motif.Prices[point]!, _ => values.Dequeue());
        });
        return pattern.Link > 0 ? mapped with { Link = values.Dequeue() } : mapped;
    }
}
