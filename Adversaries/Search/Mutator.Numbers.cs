using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves on distances, prices and lease types.</summary>
internal sealed partial class Mutator
{
    // A far point joins the moved side of a cut once in this many times, so that the sides are not only balls around a point.
    private const int FarPointsPerMoved = 4;

    // Most moves on a facility nudge one price. One in so many removes the facility, and of the others one in so many draws afresh.
    private const int PriceMovesPerRemoval = 8,
        PriceMovesPerFreshPrice = 4;

    // With a leased core, one move on lease types in this many is on those of facilities, and the others on those of edges.
    private const int TypeMovesPerFacilityType = 3;

    // One move on lease types in so many removes a type, and of the others one in so many adds one. The rest change a type.
    private const int TypeMovesPerRemoval = 4,
        TypeMovesPerAddition = 3;

    // A length that is drawn afresh is short, so that a few requests can outlast it.
    private const int LongestFreshLease = 16;

    // An edge lease's factor moves in tenths of M, which keeps it readable, from M up to this many times M.
    private const int FactorStepsPerScale = 10,
        MostFactorPerScale = 1_000;

    // Half of the moves change one distance and no other, which is what closes in on a tie.
    private static readonly WeightedChoice<DistanceMove> DistanceMoves = new(
        (DistanceMove.ChangeOne, 4),
        (DistanceMove.Shorten, 1),
        (DistanceMove.ShiftCut, 2),
        (DistanceMove.Hang, 1)
    );

    // The only move that needs no second point. A weight of 1 would use no random number, and so change what every seed gives.
    private static readonly WeightedChoice<DistanceMove> DistanceMovesOfOnePoint = new((DistanceMove.ShiftCut, 2));

    private enum DistanceMove
    {
        ChangeOne,
        Shorten,
        ShiftCut,
        Hang,
    }

    private void MoveDistances(Sketch sketch)
    {
        int point = AnyPoint(sketch),
            other = AnyPoint(sketch);
        long distance = sketch.Distances[point][other];
        var moves = point == other ? DistanceMovesOfOnePoint : DistanceMoves;
        switch (moves.Draw(random))
        {
            case DistanceMove.ChangeOne:
                ChangeOneDistance(sketch.Distances, point, other);
                break;
            case DistanceMove.Shorten:
                sketch.Shorten(point, other, Math.Max(0, distance - Step(distance)));
                break;
            case DistanceMove.ShiftCut:
                ShiftCut(sketch.Distances, point, radius: distance);
                break;
            case DistanceMove.Hang:
                Hang(sketch, point, other, random.OneOf(0, Step(Diameter), distance));
                break;
        }
    }

    /// <summary>
    /// Moves a distance within the range that the triangle inequality leaves it. Worst cases lie at its ends, or 1 short of a tie.
    /// </summary>
    private void ChangeOneDistance(long[][] distances, int point, int other)
    {
        long old = distances[point][other],
            least = 0,
            most = LongestDistance;
        for (int via = 0; via < distances.Length; via++)
        {
            if (via == point || via == other)
                continue;
            least = Math.Max(least, Math.Abs(distances[point][via] - distances[other][via]));
            most = Math.Min(most, distances[point][via] + distances[other][via]);
        }
        most = Math.Max(most, old);
        long wanted = random.OneOf(least, most, most, most - 1, Anywhere(least, most), Nudged(old), Nudged(old));
        distances[point][other] = distances[other][point] = Math.Clamp(wanted, least, most);
    }

    /// <summary>Moves a point, alone or with those within a radius of it, away from all other points or toward them.</summary>
    private void ShiftCut(long[][] distances, int point, long radius)
    {
        bool isAlone = random.OneIn(2);
        var moves = new bool[distances.Length];
        for (int other = 0; other < moves.Length; other++)
            moves[other] = other == point || (!isAlone && (random.OneIn(FarPointsPerMoved) || distances[point][other] < radius));
        long shift = (random.OneIn(2) ? 1 : -1) * Step(Diameter / 2);
        for (int from = 0; from < moves.Length; from++)
        {
            for (int to = 0; to < moves.Length; to++)
                distances[from][to] = Math.Max(0, distances[from][to] + (moves[from] != moves[to] ? shift : 0));
        }

        // Moving away keeps the triangle inequality, but moving closer can break it.
        if (shift < 0)
            MatrixMetric.Close(distances);
    }

    /// <summary>Makes a point a leaf that hangs off another.</summary>
    private static void Hang(Sketch sketch, int point, int anchor, long length)
    {
        for (int other = 0; other < sketch.PointCount; other++)
            sketch.Distances[point][other] = sketch.Distances[other][point] = other == point ? 0 : length + sketch.Distances[anchor][other];
    }

    private void MovePrices(Sketch sketch)
    {
        int point = AnyPoint(sketch);

        // Free, nearly free, of the order of the distances, tied with one of them, or prohibitive.
        long Fresh() => random.OneOf(0, 1, Step(Diameter), Step(4 * Diameter), sketch.Distances[point][AnyPoint(sketch)], DearestPrice);
        if (sketch.Prices[point] is not { } prices)
        {
            sketch.Prices[point] = [.. sketch.LeaseLengths.Select(_ => Fresh())];
        }
        else if (random.OneIn(PriceMovesPerRemoval))
        {
            sketch.Prices[point] = null;
        }
        else
        {
            int type = random.Below(prices.Length);
            prices[type] = Math.Min(random.OneIn(PriceMovesPerFreshPrice) ? Fresh() : Nudged(prices[type]), DearestPrice);
            if (options.Class.UniformPrices)
                sketch.CopyPricesOf(point);
        }
    }

    private void MoveLeaseTypes(Sketch sketch)
    {
        if (sketch.Problem.LeasesCore() && !random.OneIn(TypeMovesPerFacilityType))
            MoveEdgeLeaseTypes(sketch);
        else
            MoveFacilityLeaseTypes(sketch);
    }

    private void MoveEdgeLeaseTypes(Sketch sketch)
    {
        var leases = sketch.EdgeLeases;
        int type = random.Below(leases.Count);
        var old = leases[type];
        long steps = Nudged((long)(FactorStepsPerScale * old.Factor / options.Scale));
        steps = Math.Clamp(steps, FactorStepsPerScale, FactorStepsPerScale * MostFactorPerScale);
        decimal factor = (decimal)steps / FactorStepsPerScale * options.Scale;
        if (random.OneIn(TypeMovesPerRemoval) && leases.Count > 1)
            leases.RemoveAt(type);
        else if (random.OneIn(TypeMovesPerAddition) && leases.Count < options.LeaseTypes)
            leases.Add(new EdgeLeaseType(ChangedLength(old.Length), factor));
        else if (random.OneIn(2))
            leases[type] = old with { Factor = factor };
        else
            leases[type] = old with { Length = ChangedLength(old.Length) };

        // The smallest factor is M, which the hunt fixes.
        int cheapest = leases.FindIndex(lease => lease.Factor == sketch.Scale);
        leases[cheapest] = leases[cheapest] with { Factor = options.Scale };
    }

    private void MoveFacilityLeaseTypes(Sketch sketch)
    {
        var lengths = sketch.LeaseLengths;
        int type = random.Below(lengths.Count);
        long NewPrice(long[] prices) => Math.Min(random.OneOf(Nudged(prices[type]), 2 * prices[type], DearestPrice), DearestPrice);
        if (random.OneIn(TypeMovesPerRemoval) && lengths.Count > 1)
            sketch.RemoveLeaseType(type);
        else if (random.OneIn(TypeMovesPerAddition) && lengths.Count < options.LeaseTypes)
            sketch.AddLeaseType(ChangedLength(lengths[type]), NewPrice);
        else
            lengths[type] = ChangedLength(lengths[type]);
    }

    private long ChangedLength(long old) =>
        Math.Clamp(random.OneOf(old + 1, old - 1, 2 * old, old / 2, random.Between(1, LongestFreshLease), 2 * old - 1), 1, LongestLease);
}
