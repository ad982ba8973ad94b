using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// A recursion in space. The motif's <em>anchors</em> are the points by which a copy is attached, and which it shares with its parent.
/// <para>
/// Either edges are replaced. The points whose role is <see cref="Role.Repeated"/> then form a path, whose ends are the anchors, and each
/// edge of that path becomes a copy that is scaled to its length. Or each of those points gets a smaller copy hung on it, by one anchor.
/// A request between anchors belongs to the first level alone. <see cref="Pattern.Period"/> is the time from one level to the next.
/// </para>
/// </summary>
internal sealed record SpaceRecursion(Sketch Motif) : Recursion(Motif)
{
    // Members are multiplied up until their smallest copies have whole distances. Past this size they are rounded up instead.
    private const long LargestDiameter = 1_000_000_000_000;

    // Rounding may change the smallest copies by about one part in this many.
    private const double LeastResolution = 1_000;

    /// <summary>How many times smaller a copy is that hangs on a point. Null if edges are replaced.</summary>
    public int? Shrink { get; init; }

    /// <summary>Whether a copy's prices shrink with its distances, or stay as they are.</summary>
    public bool PricesShrink { get; init; }

    /// <summary>How many times more often a copy has each request than its parent.</summary>
    public int CrowdGrowth { get; init; } = 1;

    /// <summary>Whether the requests of the deepest level come first, and not those of the motif.</summary>
    public bool DeepestFirst { get; init; }

    public override bool CanGrow =>
        Motif.Roles is not null && Replaced() is { Length: > 0 } parts && (Shrink is not null || parts.Length > 1);

    public override IEnumerable<Recursion> PlainerRules =>
        [
            this with
            {
                CrowdGrowth = 1,
            },
            this with
            {
                CrowdGrowth = Math.Max(CrowdGrowth - 1, 1),
            },
            this with
            {
                Shrink = Shrink is null ? null : Math.Max(Shrink.Value - 1, 2),
            },
            this with
            {
                DeepestFirst = false,
            },
        ];

    public override double RuleComplexity => (Shrink ?? 0) + CrowdGrowth + (DeepestFirst ? 1 : 0);

    /// <summary>The two ends of the path; or, twice, the root or the first point.</summary>
    public Edge Anchors()
    {
        int start = Motif.Problem.HasPairs() ? 0 : Motif.Root;
        if (Shrink is not null)
            return new(start, start);
        var (from, to) = Part.SelectMany(_ => Part, (from, to) => new Edge(from, to)).DefaultIfEmpty().MaxBy(Length);
        return Motif.Distances[start][from] <= Motif.Distances[start][to] ? new(from, to) : new(to, from);
    }

    /// <summary>Where the anchors of each copy go: the edges of the path, or the points as loops.</summary>
    public Edge[] Replaced()
    {
        var anchors = Anchors();
        if (Shrink is not null)
            return [.. Part.Where(point => point != anchors.From).Select(point => new Edge(point, point))];
        int[] path =
        [
            anchors.From,
            .. Part.Except([anchors.From, anchors.To]).OrderBy(point => Motif.Distances[anchors.From][point]),
            anchors.To,
        ];
        return [.. path.Zip(path.Skip(1), (from, to) => new Edge(from, to)).Where(edge => Length(edge) > 0)];
    }

    /// <summary>The size of the copy that replaces a part, as a share of its parent's.</summary>
    public Fraction ScaleOf(Edge part) => Shrink is { } shrink ? new(1, shrink) : new(Length(part), Length(Anchors()));

    public override Sketch Expand() => Copies == 1 || !CanGrow ? Motif : new Member(this).ToSketch();

    protected override SizeLimit SizeAt(int depth)
    {
        var anchors = Anchors();
        int branches = Replaced().Length,
            points = Enumerable.Range(0, Motif.PointCount).Count(point => point != anchors.From && point != anchors.To),
            requests = Motif.Requests.Count(request => IsCopied(request, anchors));
        double Sum(double growth) => Enumerable.Range(1, depth - 1).Sum(level => Math.Pow(growth, level));
        return new(
            Count(Motif.PointCount + points * Sum(branches)),
            Count(Motif.Requests.Count + requests * Sum(branches * CrowdGrowth)),
            Types: 1
        );
    }

    // The largest copies are the ones that matter, so a short edge of the path may be rounded away.
    protected override bool KeepsNumbersInRange(int depth) =>
        LargestDiameter * Math.Pow(Replaced().Max(ScaleOf).ToDouble(), depth - 1) >= LeastResolution;

    protected override (int Point, int Level)[] Origins() => [.. new Member(this).Origins];

    private static bool IsCopied(Request request, Edge anchors) =>
        new[] { request.From, request.To }.Any(end => end != anchors.From && end != anchors.To);

    private long Length(Edge edge) => Motif.Distances[edge.From][edge.To];

    /// <summary>One copy of the motif within a member.</summary>
    /// <param name="Level">Its level.</param>
    /// <param name="Points">The member's number for each of the motif's points.</param>
    /// <param name="Times">Its distances are the motif's times this, over <paramref name="Over"/>.</param>
    /// <param name="Over">The divisor.</param>
    private sealed record Copy(int Level, int[] Points, long Times, long Over)
    {
        // Rounding up keeps the triangle inequality.
        public long Scaled(long amount) => (long)Ticks.Min(Exact.CeilingDivide((Ticks)amount * Times, Over), Sketch.LargestAmount);
    }

    /// <summary>A member, written out level by level, so that a shallower member's points come first.</summary>
    private sealed class Member
    {
        private readonly SpaceRecursion rule;
        private readonly Sketch motif;
        private readonly Edge anchors;
        private readonly List<Copy> copies;

        public Member(SpaceRecursion rule)
        {
            (this.rule, motif, anchors) = (rule, rule.Motif, rule.Anchors());
            var replaced = rule.Replaced();
            int[] points = [.. Enumerable.Range(0, motif.PointCount)];
            Origins = [.. points.Select(point => (point, 0))];
            copies = [new(0, points, Magnification(replaced), 1)];
            for (int parent = 0; parent < copies.Count && copies[parent].Level < rule.Copies - 1; parent++)
            {
                foreach (var part in replaced)
                    copies.Add(ChildOf(copies[parent], part));
            }
        }

        public List<(int Point, int Level)> Origins { get; }

        public Sketch ToSketch()
        {
            long[][] distances = [.. Origins.Select(_ => new long[Origins.Count])];
            var prices = new long[]?[Origins.Count];
            int known = 0;
            foreach (var copy in copies)
            {
                int[] added = [.. Enumerable.Range(0, motif.PointCount).Where(point => copy.Points[point] >= known)];
                foreach (int point in added)
                {
                    AddDistances(distances, copy, point, known, added);
                    var priceScale = rule.PricesShrink ? copy : copies[0];
                    prices[copy.Points[point]] = motif.IsRoot(point) ? null : motif.Prices[point]?.Select(priceScale.Scaled).ToArray();
                }
                known += added.Length;
            }
            return new Sketch
            {
                Problem = motif.Problem,
                Distances = distances,
                Prices = prices,
                LeaseLengths = [.. motif.LeaseLengths],
                EdgeLeases = [.. motif.EdgeLeases],
                Requests = [.. copies.OrderBy(Turn).SelectMany(RequestsOf).OrderBy(request => request.Time)],
                Root = motif.Root,
                Places = motif.Places,
            };
        }

        /// <summary>The least factor that makes all distances whole, or else the largest that there is room for.</summary>
        private long Magnification(Edge[] replaced)
        {
            long whole = rule.Length(anchors);
            double perLevel = rule.Shrink
                ?? (double)(whole / replaced.Aggregate((Ticks)whole, (common, edge) => Exact.Gcd(common, rule.Length(edge))));
            long diameter = Math.Max(motif.Distances.Max(row => row.Max()), 1);
            long room = Math.Max(LargestDiameter / diameter, 1),
                factor = 1;
            for (int level = 1; level < rule.Copies; level++)
                factor = (long)Math.Min(factor * perLevel, room);
            return factor;
        }

        private Copy ChildOf(Copy parent, Edge part)
        {
            int Placed(int point)
            {
                if (point == anchors.From || point == anchors.To)
                    return parent.Points[point == anchors.From ? part.From : part.To];
                Origins.Add((point, parent.Level + 1));
                return Origins.Count - 1;
            }
            int[] points = [.. Enumerable.Range(0, motif.PointCount).Select(Placed)];
            return rule.Shrink is { } shrink
                ? new(parent.Level + 1, points, parent.Times, parent.Over * shrink)
                : new(parent.Level + 1, points, parent.Scaled(rule.Length(part)), rule.Length(anchors));
        }

        /// <summary>The way from a copy's point to any earlier point leads through an anchor.</summary>
        private void AddDistances(long[][] distances, Copy copy, int point, int known, int[] added)
        {
            long Within(int from, int to) => copy.Scaled(motif.Distances[from][to]);
            var (first, second, row) = (
                distances[copy.Points[anchors.From]],
                distances[copy.Points[anchors.To]],
                distances[copy.Points[point]]
            );
            var (toFirst, toSecond) = (Within(point, anchors.From), Within(point, anchors.To));
            for (int other = 0; other < known; other++)
                distances[other][copy.Points[point]] = row[other] = Math.Min(toFirst + first[other], toSecond + second[other]);
            foreach (int sibling in added)
                row[copy.Points[sibling]] = Within(point, sibling);
        }

        private int Turn(Copy copy) => rule.DeepestFirst ? rule.Copies - 1 - copy.Level : copy.Level;

        private IEnumerable<Request> RequestsOf(Copy copy) =>
            from request in motif.Requests
            where copy.Level == 0 || IsCopied(request, anchors)
            let moved = new Request(request.Time + Turn(copy) * rule.Period, copy.Points[request.From], copy.Points[request.To])
            from repeated in Enumerable.Repeat(moved, Count(Math.Pow(rule.CrowdGrowth, copy.Level)))
            select repeated;
    }
}
