namespace Leasehold.Adversaries.Patterns;

/// <summary>Ways to make a pattern's distances and prices rounder and fewer, in groups of alternatives.</summary>
internal static class Roundings
{
    private const long Unit = RoundNumber.Unit;

    // Numbers that differ by at most this part of the unit are taken for one number with its ties broken.
    private const int CloseWithinOneIn = 25;

    // An edge is tried as 1, 2, 3 and 4 units, since the natural unit need not be the length of any edge.
    private const int MostUnitsPerEdge = 4;

    // Rescaling by a tiny edge can make other numbers huge. They are capped here, far from overflow.
    private const long MostUnits = Unit * Unit;

    // Amounts that stand for "free", up to a tie-break, and for "prohibitive".
    private static readonly long[] Extremes = [0, 1, 2, 10 * Unit, 100 * Unit, Unit * Unit];

    /// <summary>The boldest groups come first: a new unit, then all numbers of one value together, then single numbers.</summary>
    public static IEnumerable<IEnumerable<Pattern>> Of(Pattern pattern)
    {
        var amounts = new Amounts(pattern);
        long[] values = amounts.Values,
            distinct = [.. values.Concat(pattern.Motif.Distances.SelectMany(row => row)).Distinct().Order()];
        IEnumerable<Pattern> Moving(Func<int, long, bool> moves, long from) =>
            Targets(from).Union(distinct).Select(target => amounts.Mapped((index, value) => moves(index, value) ? target : value));

        yield return Rescaled(amounts);
        foreach (long each in values.Distinct())
            yield return Moving((_, value) => Math.Abs(value - each) <= Unit / CloseWithinOneIn, each)
                .Concat(Moving((_, value) => value == each, each));
        foreach (var (place, each) in values.Index())
            yield return Moving((index, _) => index == place, each);
        foreach (var (place, each) in values.Index().Where(value => value.Item % Unit != 0))
            yield return Traded(amounts, place, each);
        foreach (long each in distinct.Except(values))
            yield return distinct.Where(shorter => shorter < each).Select(shorter => Replaced(pattern, each, shorter));
        foreach (var (from, to) in amounts.Edges)
            yield return [Detoured(pattern, amounts, new(from, to))];
    }

    /// <summary>
    /// The pattern with all amounts divided by their greatest common divisor. A tie-break of ε leaves nothing to divide by.
    /// </summary>
    public static Pattern Reduced(Pattern pattern)
    {
        var amounts = new Amounts(pattern);
        long divisor = (long)amounts.Values.Aggregate(Ticks.Zero, (common, value) => Exact.Gcd(common, value));
        return amounts.Mapped((_, value) => value / Math.Max(divisor, 1)).With(motif => motif.Places = 0);
    }

    /// <summary>
    /// Takes each edge, or a part of it, as the unit. An amount near a whole number of units becomes that number, plus one of four forms of
    /// its rest: none, just its sign, the rest rescaled, or the rest as it was.
    /// </summary>
    private static IEnumerable<Pattern> Rescaled(Amounts amounts)
    {
        static long InUnit(long value, double unit, Func<double, double> keptRest)
        {
            double whole = Math.Round(value / unit);
            if (Math.Abs(value / unit - whole) <= 1.0 / CloseWithinOneIn)
                return (long)Math.Min(whole, MostUnits) * Unit + (long)keptRest(value - whole * unit);
            return (long)Math.Min(Math.Round(value * Unit / unit), MostUnits * Unit);
        }
        static Func<double, double>[] WaysToKeepRest(double unit) =>
            [
                _ => 0,
                rest => Math.Sign(rest),
                rest => Math.Sign(rest) * Math.Ceiling(Math.Abs(rest) * Unit / unit),
                rest => Math.Round(rest),
            ];

        return from length in amounts.Values.Take(amounts.Edges.Length).Where(length => length > 0).Distinct()
               from parts in Enumerable.Range(1, MostUnitsPerEdge)
               let unit = (double)length / parts
               from keptRest in WaysToKeepRest(unit)
               select amounts.Mapped((_, value) => InUnit(value, unit, keptRest));
    }

    /// <summary>The round numbers on either side of a value, with and without a tie-break, and the extremes.</summary>
    private static IEnumerable<long> Targets(long value) =>
        (
            from step in new[] { Unit, Unit / 2, Unit / 10 }
            from round in new[] { value / step * step, (value / step + 1) * step }
            from rest in new[] { 0, -1, 1, -2, 2, (value - round) / 2 }
            select round + rest
        )
            .Concat(Extremes)
            .Where(target => target >= 0)
            .Distinct();

    /// <summary>A tie may hold between sums, so one number becomes round while another makes up the difference.</summary>
    private static IEnumerable<Pattern> Traded(Amounts amounts, int place, long value) =>
        from round in new[] { (value + Unit / 2) / Unit * Unit, RoundNumber.Of(value).Tenths * (Unit / 10) }.Distinct()
        from change in new[] { round - value, round - value - 1, round - value + 1 }
        where change != 0
        from other in Enumerable.Range(0, amounts.Values.Length)
        from sign in new[] { 1, -1 }
        where other != place
        select amounts.Mapped((index, old) => old + (index == place ? change : 0) + (index == other ? sign * change : 0));

    private static Pattern Replaced(Pattern pattern, long old, long value) =>
        pattern.With(motif => motif.MapAmounts(amount => amount == old ? value : amount));

    /// <summary>The edge as long as the shortest way through a third point.</summary>
    private static Pattern Detoured(Pattern pattern, Amounts amounts, Edge edge)
    {
        var distances = pattern.Motif.Distances;
        long detour = Enumerable
            .Range(0, distances.Length)
            .Where(via => via != edge.From && via != edge.To)
            .Select(via => distances[edge.From][via] + distances[via][edge.To])
            .DefaultIfEmpty(distances[edge.From][edge.To])
            .Min();
        return amounts.Mapped((index, value) => index == Array.IndexOf(amounts.Edges, edge) ? detour : value);
    }
}
