namespace Leasehold.Adversaries.Patterns;

/// <summary>Multiplies something in a pattern by a factor. Null if that would take a number out of its range.</summary>
internal delegate Pattern? Quantity(Pattern pattern, double factor);

/// <summary>The quantities that a family can scale with its size.</summary>
internal static class Quantities
{
    // Far below where a double loses a unit or a day, since a program may have been spared the extreme cases for that reason.
    private const long LargestNumber = 1_000_000_000_000;

    // More than any instance that is run, and few enough to write out before its size is checked.
    private const int MostRequests = 200_000;

    // A factor that takes more requests to pay than any instance that is run has.
    private const decimal MostEdgeFactor = 1_000_000_000;

    public static Pattern? Copies(Pattern pattern, double factor) =>
        pattern.Times(factor) is var larger && (double)larger.Copies * larger.Period <= LargestNumber ? larger : null;

    /// <summary>How often each of some requests comes at its instant.</summary>
    public static Quantity Crowds(Predicate<Request> isCrowd) => (pattern, factor) =>
        {
            if (pattern.Motif.Requests.Count(isCrowd.Invoke) * factor > MostRequests)
                return null;

            // Counting up spreads the rounding over equal requests, and so keeps their order among the others.
            var seen = new Dictionary<Request, int>();
            int Copies(Request request)
            {
                int earlier = seen.GetValueOrDefault(request);
                seen[request] = earlier + 1;
                return (int)(Math.Ceiling((earlier + 1) * factor) - Math.Ceiling(earlier * factor));
            }
            return WithRequests(pattern, request => Enumerable.Repeat(request, isCrowd(request) ? Copies(request) : 1));
        };

    /// <summary>Each instant becomes several days. Some requests come on each of them, and the others on the first.</summary>
    public static Quantity Days(Predicate<Request> isDaily) => (pattern, factor) =>
        {
            var requests = pattern.Motif.Requests;
            long horizon = requests.Max(request => request.Time) + pattern.Copies * pattern.Period;
            if (requests.Count(isDaily.Invoke) * factor > MostRequests || horizon * factor > LargestNumber)
                return null;
            int days = (int)Math.Ceiling(factor);
            IEnumerable<Request> Spread(Request request) =>
                Enumerable.Range(1, isDaily(request) ? days : 1).Select(day => request with { Time = (request.Time - 1) * days + day });
            return WithRequests(pattern, Spread) with { Period = pattern.Period * days };
        };

    /// <summary>The lengths of the leases, of facilities and of edges, that last from so many days to so many.</summary>
    public static Quantity Lengths(long shortest, long longest) => (pattern, factor) => pattern.With(motif =>
        {
            long Scaled(long length) => length < shortest || length > longest ? length : Math.Max(Times(length, factor), 1);
            for (int type = 0; type < motif.LeaseLengths.Count; type++)
                motif.LeaseLengths[type] = Scaled(motif.LeaseLengths[type]);
            for (int type = 0; type < motif.EdgeLeases.Count && motif.Problem.LeasesCore(); type++)
                motif.EdgeLeases[type] = motif.EdgeLeases[type] with { Length = Scaled(motif.EdgeLeases[type].Length) };
        });

    /// <summary>The prices that are chosen by their point and type.</summary>
    public static Quantity Prices(Func<int, int, bool> isChosen) => (pattern, factor) => pattern.With(motif =>
        {
            foreach (var (point, prices) in motif.Prices.Index())
                motif.Prices[point] = prices?.Select((price, type) => isChosen(point, type) ? Times(price, factor) : price).ToArray();
        });

    /// <summary>The edges from one length to another, among those whose paths give the distances, and the link between copies.</summary>
    public static Quantity Distances(long shortest, long longest) => (pattern, factor) =>
        {
            var amounts = new Amounts(pattern);
            bool IsDistance(int index) => index < amounts.Edges.Length || (pattern.Link > 0 && index == amounts.Values.Length - 1);
            return amounts.Mapped((index, value) =>
                IsDistance(index) && value >= shortest && value <= longest ? Times(value, factor) : value
            );
        };

    /// <summary>The factors of some types of edge lease. M stays as it is.</summary>
    public static Quantity EdgeFactors(Predicate<int> isChosen) => (pattern, factor) =>
        {
            decimal scale = pattern.Motif.Scale;
            int cheapest = pattern.Motif.EdgeLeases.FindIndex(lease => lease.Factor == scale);
            return WithEdgeFactors(pattern, factor, type => type != cheapest && isChosen(type), least: scale);
        };

    /// <summary>M and with it all edge factors, from 1 up to a limit.</summary>
    public static Quantity Scale(decimal most) => (pattern, factor) =>
        {
            double scale = (double)pattern.Motif.Scale;
            bool wasAtLimit = scale * factor >= 2 * (double)most;
            return wasAtLimit ? null : WithEdgeFactors(pattern, Math.Min(factor, (double)most / scale), _ => true, least: 1);
        };

    /// <summary>
    /// For each doubling, one more type of lease: so many times as long as the longest, and so many times as dear. The requests come
    /// again once the old types have run out, all of them or those of the last instant.
    /// </summary>
    public static Quantity LeaseTypes(bool isOfEdges, int timesAsLong, double timesAsDear, bool repeatsAll) => (pattern, factor) =>
        {
            var motif = pattern.Motif.Clone();
            for (int added = 0; added < Math.Log2(factor); added++)
            {
                var (type, longest) = (isOfEdges ? motif.EdgeLeases.Select(lease => lease.Length) : motif.LeaseLengths)
                    .Index()
                    .MaxBy(length => length.Item);
                var (first, last) = (motif.Requests.Min(request => request.Time), motif.Requests.Max(request => request.Time));
                if (longest + last > LargestNumber || motif.Requests.Count > MostRequests)
                    return null;
                if (isOfEdges)
                    motif.EdgeLeases.Add(new(timesAsLong * longest, Times(motif.EdgeLeases[type].Factor, timesAsDear)));
                else
                    motif.AddLeaseType(timesAsLong * longest, prices => Times(prices[type], timesAsDear));
                Request[] again = [.. motif.Requests.Where(request => repeatsAll || request.Time == last)];
                long delay = Math.Max(first + longest, last + 1) - again.Min(request => request.Time);
                motif.Requests.AddRange(again.Select(request => request with { Time = request.Time + delay }));
            }
            return pattern with { Motif = motif };
        };

    private static long Times(long number, double factor) => (long)Math.Min(Math.Round(number * factor), LargestNumber);

    // Two places keep a factor readable.
    private static decimal Times(decimal edgeFactor, double factor) =>
        decimal.Round((decimal)Math.Min((double)edgeFactor * factor, (double)MostEdgeFactor), 2);

    private static Pattern WithEdgeFactors(Pattern pattern, double factor, Predicate<int> isChosen, decimal least) => pattern.With(motif =>
        {
            foreach (var (type, lease) in pattern.Motif.EdgeLeases.Index().Where(each => isChosen(each.Index)))
                motif.EdgeLeases[type] = lease with { Factor = Math.Max(Times(lease.Factor, factor), least) };
        });

    private static Pattern WithRequests(Pattern pattern, Func<Request, IEnumerable<Request>> replace) => pattern.With(motif =>
        {
            motif.Requests.Clear();
            motif.Requests.AddRange(pattern.Motif.Requests.SelectMany(replace).OrderBy(request => request.Time));
        });
}
