using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// A small instance, the <em>motif</em>, with a part that repeats: the points whose role is <see cref="Role.Repeated"/>, and the requests
/// at them. Each number of copies gives one <em>member</em> of a family of instances. With one copy the member is the motif.
/// The copies stand side by side here, and within one another in a <see cref="Recursion"/>.
/// </summary>
internal record Pattern(Sketch Motif) : IFamilyMember
{
    /// <summary>Short enough for the times of any member to be valid.</summary>
    public const long LongestPeriod = 1_000_000_000_000;

    /// <summary>Caps the size of a member that a saved pattern or a finding can ask for.</summary>
    public const int MostCopies = 5_000;

    // A grown member carries a cheap solution, so the exact solver gets few steps on it, and none where it would only use them up.
    private const int MostSolvedFacilities = 7;
    private const double MostSolverSteps = 1e7;

    public int Copies { get; init; } = 1;

    /// <summary>
    /// The distance between copies of a point, if they are joined directly. With 0 they are one point, and only requests repeat.
    /// </summary>
    public long? Link { get; init; }

    /// <summary>How much later each copy's requests come than those of the copy before.</summary>
    public long Period { get; init; }

    /// <summary>The motif's points of which each copy has its own.</summary>
    public int[] CopiedPoints => Link == 0 ? [] : [.. Part.Where(point => !Motif.IsRoot(point))];

    public IEnumerable<int> Part => Enumerable.Range(0, Motif.PointCount).Where(point => Motif.RoleOf(point) == Role.Repeated);

    /// <summary>Whether more copies make a larger instance.</summary>
    public virtual bool CanGrow => Motif.Roles is not null && (CopiedPoints.Length > 0 || Motif.Requests.Exists(Repeats));

    public virtual SizeLimit Size =>
        new(Motif.PointCount + (Copies - 1) * CopiedPoints.Length, Motif.Requests.Count + (Copies - 1) * Motif.Requests.Count(Repeats));

    /// <summary>About the bits that it takes to state how the motif repeats.</summary>
    public virtual double RuleComplexity => Math.Log2(Copies);

    public IEnumerable<IFamilyMember> Smaller => SizesUpTo(Copies).SkipLast(1).Select(copies => this with { Copies = copies });

    /// <summary>The sizes to try on the way to a largest one: 1, 2, 3, 4, 6, 8, 12 and so on.</summary>
    public static IEnumerable<int> Ladder(int most)
    {
        for (int size = 1; size < most; size += Math.Max(1, (1 << int.Log2(size)) / 2))
            yield return size;
        yield return most;
    }

    /// <summary>A copy of a sketch in which the chosen points repeat and the others are fixed.</summary>
    public static Sketch Marked(Sketch plain, Func<int, bool> repeats) =>
        plain.With(copy =>
            copy.Roles = [.. Enumerable.Range(0, copy.PointCount).Select(point => repeats(point) ? Role.Repeated : Role.Fixed)]
        );

    /// <summary>A case of a hunt or a replay. An algorithm may be slow on a grown one, or refuse it, without being wrong.</summary>
    public static Case CaseOf(Instance instance, long seed, CaseBudget budget, int copies = 1)
    {
        if (copies == 1 && SizeLimit.OfMotifs(instance.Problem, instance.Scale).Holds(SizeLimit.Of(instance)))
            return new(instance, seed, budget) { Name = "found by the search" };
        return GrownCase(instance, seed, budget);
    }

    public static Case GrownCase(Instance instance, long seed, CaseBudget budget) =>
        new(instance, seed, budget) { Kind = CaseKind.Grown, Name = "grown by the search" };

    public bool Repeats(Request request) => Motif.RoleOf(request.From) == Role.Repeated || Motif.RoleOf(request.To) == Role.Repeated;

    public Pattern With(Action<Sketch> edit) => this with { Motif = Motif.With(edit) };

    public IEnumerable<Pattern> Larger(SizeLimit limit) =>
        SizesUpTo(Filling(limit).Copies).Where(copies => copies > Copies).Select(copies => this with { Copies = copies });

    IEnumerable<IFamilyMember> IFamilyMember.Larger(SizeLimit limit) => Larger(limit);

    /// <summary>The member that is about so many times as large.</summary>
    public virtual Pattern Times(double factor) => this with { Copies = int.CreateSaturating(Math.Max(Math.Round(Copies * factor), 1)) };

    public bool Fits(SizeLimit limit) =>
        limit.Holds(Size) && Math.Max(Motif.LeaseLengths.Count, Motif.EdgeLeases.Count) <= limit.Types && Copies <= Filling(limit).Copies;

    /// <summary>The least that a reader must see to know the family. Two copies side by side show every distance that any member has.</summary>
    public virtual Sketch Excerpt() => (this with { Copies = Math.Min(Copies, 2) }).Expand();

    /// <summary>Whether this member is over twice the size of another of its family.</summary>
    public virtual bool IsFarLargerThan(Pattern other) => Copies > 2 * other.Copies;

    /// <summary>The member with as many copies as the size limit holds, and at least one.</summary>
    public virtual Pattern Filling(SizeLimit limit)
    {
        static int Fitting(int spare, int each) => each == 0 ? int.MaxValue : Math.Max(spare, 0) / each;
        if (!CanGrow)
            return this with { Copies = 1 };
        int byPoints = Fitting(limit.Points - Motif.PointCount, CopiedPoints.Length),
            byRequests = Fitting(limit.Requests - Motif.Requests.Count, Motif.Requests.Count(Repeats));
        return this with { Copies = 1 + Math.Min(byPoints, byRequests) };
    }

    /// <summary>
    /// For a point of the motif and a copy, its number in the member. The further copies follow the motif, one after another.
    /// </summary>
    public Func<int, int, int> Numbering()
    {
        int[] copied = CopiedPoints;
        return (point, copy) =>
        {
            int place = copy > 0 ? Array.IndexOf(copied, point) : -1;
            return place < 0 ? point : Motif.PointCount + (copy - 1) * copied.Length + place;
        };
    }

    /// <summary>The member, with every copy written out.</summary>
    public virtual Sketch Expand()
    {
        if (Copies == 1)
            return Motif;
        int[] copied = CopiedPoints;
        (int Point, int Copy)[] points =
        [
            .. Enumerable.Range(0, Motif.PointCount).Select(point => (point, 0)),
            .. Enumerable.Range(1, Copies - 1).SelectMany(_ => copied, (copy, point) => (point, copy)),
        ];
        var (across, number) = (BetweenCopies(copied), Numbering());
        IEnumerable<Request> CopiesOf(Request request) =>
            Enumerable
                .Range(0, Repeats(request) ? Copies : 1)
                .Select(copy => new Request(request.Time + copy * Period, number(request.From, copy), number(request.To, copy)));
        long[]? PricesAt(int point) =>
            Motif.Prices[point]?.Select(price => Motif.RoleOf(point) == Role.Shared ? price * Copies : price).ToArray();
        return new Sketch
        {
            Problem = Motif.Problem,
            Distances = Array.ConvertAll(points, from =>
                Array.ConvertAll(points, to => (from.Copy == to.Copy ? Motif.Distances : across)[from.Point][to.Point])
            ),
            Prices = Array.ConvertAll(points, each => PricesAt(each.Point)),
            LeaseLengths = [.. Motif.LeaseLengths],
            EdgeLeases = [.. Motif.EdgeLeases],
            Requests = [.. Motif.Requests.SelectMany(CopiesOf).OrderBy(request => request.Time)],
            Root = Motif.Root,
            Places = Motif.Places,
        };
    }

    /// <summary>
    /// The member as a case in a class, by default with a finding's budget. It carries a cheap solution, so that no optimum is needed.
    /// </summary>
    public Case ToCase(InstanceClass within, long seed, CaseBudget? budget = null)
    {
        // With one copy the member is the motif itself, which must not be changed.
        var instance = (within == InstanceClass.Any ? Expand() : within.Conform(Expand().Clone())).ToInstance();
        budget ??= CaseBudget.ForFinding(instance);
        if (Copies == 1)
            return CaseOf(instance, seed, budget);
        double steps = instance.Facilities.Length > MostSolvedFacilities ? 0 : Math.Min(budget.SolverSteps, MostSolverSteps);
        return GrownCase(instance, seed, budget with { SolverSteps = steps }) with
        {
            Planted = () => CheapSolution(instance),
            Member = this,
        };
    }

    protected virtual IEnumerable<int> SizesUpTo(int most) => Ladder(most);

    protected virtual Solution CheapSolution(Instance member) => CarriedSolution.Of(this, member);

    /// <summary>The distances between points of different copies: along the link, or through a point that is not copied.</summary>
    private long[][] BetweenCopies(int[] copied)
    {
        var distances = Motif.Distances;
        int[] shared = [.. Enumerable.Range(0, Motif.PointCount).Except(copied)];

        // Copies with neither a link nor a common point still need a distance. This one exceeds any within the motif.
        long? link = Link ?? (shared.Length == 0 ? 2 * distances[0].Max() + 1 : null);
        long[][] across = Array.ConvertAll(distances, row => row.AsSpan().ToArray());
        foreach (int from in copied)
        {
            foreach (int to in copied)
                across[from][to] = shared.Aggregate(distances[from][to] + link ?? long.MaxValue, (least, via) =>
                    Math.Min(least, distances[from][via] + distances[via][to])
                );
        }
        return across;
    }
}
