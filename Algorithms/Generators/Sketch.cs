using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.Generators;

/// <summary>What becomes of a point when a part of its instance is repeated.</summary>
internal enum Role : byte
{
    Fixed,

    /// <summary>It stays one point, but its prices are per copy.</summary>
    Shared,

    Repeated,
}

/// <summary>
/// A small instance in whole numbers that is cheap to copy and edit: what generators build, shrinking simplifies and the search mutates.
/// Whoever edits <see cref="Distances"/> keeps it a metric.
/// </summary>
internal sealed class Sketch
{
    /// <summary>The largest distance or price, which leaves room to add and multiply them.</summary>
    public const long LargestAmount = 1_000_000_000_000_000;

    private static readonly ImmutableArray<string>[] Names = [.. Enumerable.Range(0, 33).Select(NamesOf)];

    public required Problem Problem { get; init; }

    public required long[][] Distances { get; set; }

    /// <summary>Each point's price per lease type, or null where there is no facility.</summary>
    public required long[]?[] Prices { get; set; }

    public required List<long> LeaseLengths { get; init; }

    /// <summary>For a bought core, one type whose factor is M.</summary>
    public required List<EdgeLeaseType> EdgeLeases { get; init; }

    public required List<Request> Requests { get; init; }

    /// <summary>Ignored in pair problems.</summary>
    public int Root { get; set; }

    /// <summary>Distances and prices are divided by 10 to this power.</summary>
    public int Places { get; set; }

    /// <summary>Each point's role, if the sketch is the motif of a pattern. Roles follow their points through every edit.</summary>
    public Role[]? Roles { get; set; }

    public int PointCount => Distances.Length;

    public decimal Scale => EdgeLeases.Min(lease => lease.Factor);

    /// <exception cref="TooLargeException">The instance's numbers are too fine or too large to edit.</exception>
    public static Sketch Of(Instance instance)
    {
        var points = Enumerable.Range(0, instance.Points.Length);
        Ticks[][] distances = [.. points.Select(instance.Metric.Row)];
        Ticks[]?[] prices =
        [
            .. points.Select(point =>
                instance.Market.Offers(point) && point != instance.Definition.Root ? instance.Market.Prices(point) : null
            ),
        ];
        Ticks[] all = [.. distances.Concat(prices).SelectMany(row => row ?? [])];
        int spare = Enumerable.Range(0, instance.Places + 1).Last(power => all.All(value => value % Exact.PowerOfTen(power) == 0));
        long[] Whole(Ticks[] row) =>
            Array.ConvertAll(row, value =>
                value / Exact.PowerOfTen(spare) is var whole && whole <= LargestAmount
                    ? (long)whole
                    : throw new TooLargeException("the instance has numbers of more than 15 digits")
            );
        return new Sketch
        {
            Problem = instance.Problem,
            Distances = Array.ConvertAll(distances, Whole),
            Prices = Array.ConvertAll(prices, row => row is null ? null : Whole(row)),
            LeaseLengths = [.. instance.FacilityLeaseLengths],
            EdgeLeases = [.. instance.EdgeLeases],
            Requests = [.. instance.Requests],
            Root = instance.Definition.Root ?? 0,
            Places = instance.Places - spare,
        };
    }

    public Sketch Clone() => As(Problem);

    /// <summary>A copy as another problem with the same kind of request.</summary>
    public Sketch As(Problem problem) =>
        new()
        {
            Problem = problem,
            Distances = Array.ConvertAll(Distances, row => row.AsSpan().ToArray()),
            Prices = Array.ConvertAll(Prices, row => row?.AsSpan().ToArray()),
            LeaseLengths = [.. LeaseLengths],
            EdgeLeases = [.. EdgeLeases],
            Requests = [.. Requests],
            Root = Root,
            Places = Places,
            Roles = Roles?.AsSpan().ToArray(),
        };

    /// <summary>An edited copy.</summary>
    public Sketch With(Action<Sketch> edit)
    {
        var copy = Clone();
        edit(copy);
        return copy;
    }

    public bool IsRoot(int point) => point == Root && !Problem.HasPairs();

    public Role RoleOf(int point) => Roles?[point] ?? Role.Fixed;

    public Instance ToInstance()
    {
        var facilities = ImmutableArray.CreateBuilder<FacilityOffer>(PointCount);
        for (int point = 0; point < PointCount; point++)
        {
            if (Prices[point] is { } prices && !IsRoot(point))
                facilities.Add(new FacilityOffer(point, InUnits(prices)));
        }
        return new Instance(
            new InstanceDefinition
            {
                Problem = Problem,
                Points = PointCount < Names.Length ? Names[PointCount] : NamesOf(PointCount),
                Geometry = new DistanceMatrix(ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(Distances, InUnits))),
                Root = Problem.HasPairs() ? null : Root,
                FacilityLeaseLengths = [.. LeaseLengths],
                Facilities = facilities.DrainToImmutable(),
                Scale = Problem.LeasesCore() ? 1 : EdgeLeases[0].Factor,
                EdgeLeases = Problem.LeasesCore() ? [.. EdgeLeases] : [],
                Requests = [.. Requests],
            }
        );
    }

    /// <summary>Rebuilds the points as the listed old ones, and sends the root and the requests to their new numbers.</summary>
    public void Rearrange(int[] oldPoints, Func<int, int> newNumber)
    {
        var (distances, prices) = (Distances, Prices);
        Distances = Array.ConvertAll(oldPoints, from => Array.ConvertAll(oldPoints, to => distances[from][to]));
        Prices = Array.ConvertAll(oldPoints, point => prices[point]?.AsSpan().ToArray());
        Roles = Roles is null ? null : Array.ConvertAll(oldPoints, RoleOf);
        Root = Math.Max(newNumber(Root), 0);
        for (int index = 0; index < Requests.Count; index++)
            Requests[index] = new Request(Requests[index].Time, newNumber(Requests[index].From), newNumber(Requests[index].To));
        Requests.RemoveAll(request => request.From < 0 || request.To < 0);
    }

    /// <summary>Removes a point. Its requests move to the heir, or go with it if there is none. The root needs an heir.</summary>
    public void RemovePoint(int point, int? heir = null) =>
        Rearrange([.. Enumerable.Range(0, PointCount).Where(other => other != point)], old =>
            (old == point ? heir : old) is { } kept ? (kept > point ? kept - 1 : kept) : -1
        );

    public void RemoveLeaseType(int type)
    {
        LeaseLengths.RemoveAt(type);
        Prices = Array.ConvertAll<long[]?, long[]?>(Prices, row => row is null ? null : [.. row[..type], .. row[(type + 1)..]]);
    }

    public void AddLeaseType(long length, Func<long[], long> price)
    {
        LeaseLengths.Add(length);
        Prices = Array.ConvertAll<long[]?, long[]?>(Prices, row => row is null ? null : [.. row, price(row)]);
    }

    /// <summary>Gives every facility the prices of one. A negative number names none.</summary>
    public void CopyPricesOf(int point)
    {
        if (point >= 0 && Prices[point] is { } prices)
            Prices = Array.ConvertAll(Prices, row => row is null ? null : prices.AsSpan().ToArray());
    }

    /// <summary>Replaces every distance and price, and restores the triangle inequality.</summary>
    public void MapAmounts(Func<long, long> map)
    {
        foreach (var row in Distances.Concat(Prices).OfType<long[]>())
        {
            for (int index = 0; index < row.Length; index++)
                row[index] = map(row[index]);
        }
        MatrixMetric.Close(Distances);
    }

    public void MapTimes(Func<long, long> map)
    {
        for (int index = 0; index < Requests.Count; index++)
            Requests[index] = Requests[index] with { Time = map(Requests[index].Time) };
    }

    /// <summary>Shortens one distance, and every path that it shortens.</summary>
    public void Shorten(int first, int second, long length)
    {
        long[] fromFirst = [.. Distances[first]],
            fromSecond = [.. Distances[second]];
        for (int from = 0; from < PointCount; from++)
        {
            var row = Distances[from];
            for (int to = 0; to < row.Length; to++)
                row[to] = Math.Min(row[to], length + Math.Min(fromFirst[from] + fromSecond[to], fromSecond[from] + fromFirst[to]));
        }
    }

    private static ImmutableArray<string> NamesOf(int count) => [.. Enumerable.Range(0, count).Select(point => Invariant($"p{point}"))];

    private ImmutableArray<decimal> InUnits(long[] row)
    {
        var values = new decimal[row.Length];
        for (int index = 0; index < row.Length; index++)
            values[index] = unchecked(new decimal((int)row[index], (int)(row[index] >> 32), 0, isNegative: false, (byte)Places));
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }
}
