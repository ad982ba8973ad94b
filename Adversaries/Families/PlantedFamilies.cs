namespace Leasehold.Adversaries.Families;

/// <summary>
/// Large instances, each built around a known cheap solution. On a dozen requests no algorithm can exceed a bound of order lg n or K, so
/// only large instances test such bounds. Each family aims at one way to break them. Small random differences in lengths and prices vary
/// the instance with the seed.
/// </summary>
internal sealed class PlantedFamilies(Problem problem, decimal scale, RandomSource random)
{
    private const int Root = Planting.Root;

    // The distance of a hub from the root. It dwarfs the other lengths, so the cost depends on how well the way there is shared.
    private const long Far = 1_000_000;

    // Each size trades how clearly a family's fault shows against the time that every algorithm takes on it.
    private const int LongRunRequests = 4_000,
        Years = 12,
        ClusterSize = 128,
        CyclePoints = 200,
        StarLeaves = 40,
        DiamondRounds = 7;

    // Where instants must be few, the long run is packed into 100 days and the seasons end early.
    private const int PackedRequestsPerDay = 40,
        FewYears = 3;

    /// <summary>Each with its usual size, and all the sizes that it has. A family of one size has 0.</summary>
    /// <param name="hasFewInstants">For an online program, whose replies take time quadratic in the instants.</param>
    public static IEnumerable<(string Name, Func<PlantedFamilies, int, BadInstance> Build, int Size, int[] Sizes)> All(
        bool hasFewInstants
    ) =>
        [
            (
                "long-run",
                (own, size) => own.LongRun(size, hasFewInstants ? PackedRequestsPerDay : 1),
                LongRunRequests,
                Around(LongRunRequests)
            ),
            ("seasons", (own, size) => own.Seasons(size), hasFewInstants ? FewYears : Years, Around(hasFewInstants ? FewYears : Years)),
            ("clusters", (own, size) => own.Clusters(size), ClusterSize, Around(ClusterSize)),
            ("cycle", (own, size) => own.Cycle(size), CyclePoints, Around(CyclePoints)),
            ("star", (own, size) => own.Star(size), StarLeaves, Around(StarLeaves)),
            ("diamonds", (own, size) => own.Diamonds(size), DiamondRounds, [.. Enumerable.Range(1, DiamondRounds + 1)]),
            ("fractional", (own, _) => own.Fractional(), 0, []),
            ("fotakis", (own, _) => own.NarrowingCrowds(), 0, []),
        ];

    /// <summary>A size with its halves down to 2 or 3, and with its double.</summary>
    public static int[] Around(int size) => [.. Enumerable.Range(0, int.Log2(2 * size)).Select(halvings => 2 * size >> halvings).Reverse()];

    private BadInstance Diamonds(int rounds) => OnlineFamilies.Diamonds(rounds).As(problem, scale);

    /// <summary>Demand on every day, far from the root: whoever does not take the long leases pays for each day.</summary>
    private BadInstance LongRun(int requests, int perDay)
    {
        // One long lease covers the whole run, at the price of two days.
        const long LongLease = 4_096;
        var plan = new Planting(problem, scale, 1, LongLease);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), random.Between(1_000, 9_000));
        int[] homes = [hub, plan.Point(hub, random.Between(1, 9))];
        for (int request = 0; request < requests; request++)
            plan.Ask(1 + request / perDay, random.OneOf<int>(homes));
        return plan.Build();
    }

    /// <summary>Busy and idle stretches at three scales of time, so that each of four lease types is right somewhere.</summary>
    private BadInstance Seasons(int years)
    {
        // Each lease type is this many times as long as the one before and costs twice as much, so it pays if over two parts are busy.
        const int Parts = 8;
        const int Year = Parts * Parts * Parts;
        var plan = new Planting(problem, scale, 1, Parts, Parts * Parts, Year);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), Far / random.Between(2, 9));
        int[] homes = [.. Enumerable.Range(0, 2).Select(_ => plan.Facility(plan.Point(hub, Far / 20), Far / 10, isLeased: false))];
        for (int year = 0; year < years; year++)
            Fill(year * Year + 1, Year);
        return plan.Build();

        void Fill(long start, long length)
        {
            if (length == 1)
            {
                for (int requests = random.Between(1, 3); requests > 0; requests--)
                    plan.Ask(start, random.OneOf<int>(homes));
                return;
            }
            int[] parts = random.Shuffled(Enumerable.Range(0, Parts));
            int busyParts = random.OneOf(1, 2, 4, Parts);
            foreach (int part in parts.Take(busyParts).Order())
                Fill(start + part * length / Parts, length / Parts);
        }
    }

    /// <summary>Pairs between two tight clusters, which can all share one long edge.</summary>
    private BadInstance Clusters(int size)
    {
        // Several pairs come at each instant, and a few of the clients offer a facility that the planted solution does not need.
        const int PairsPerDay = 4,
            ClientsPerFacility = 32;
        var plan = new Planting(problem, scale, 1, size);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), random.Between(100, 900));
        for (int member = 0; member < size; member++)
        {
            int client = plan.Point(hub, random.Between(1, 99));
            plan.Ask(1 + member / PairsPerDay, client, plan.Point(Root, random.Between(1, 99)));
            if (member % ClientsPerFacility == 0)
                plan.Facility(client, random.Between(100, 900), isLeased: false);
        }
        return plan.Build();
    }

    /// <summary>Every spanning tree of a cycle stretches one edge by its whole length.</summary>
    private BadInstance Cycle(int points)
    {
        // The edges are nearly equal. The one that closes the cycle is just the longest, and the planted core leaves it out.
        const int ShortestEdge = 1_000,
            LongestEdge = 1_020;
        const int Days = 4;
        var plan = new Planting(problem, scale, 1, Days);
        int last = Root;
        for (int point = 1; point < points; point++)
            last = plan.Facility(plan.Point(last, random.Between(ShortestEdge, LongestEdge), isCore: true), price: 0);
        plan.Join(last, Root, LongestEdge + 1);
        foreach (int point in random.Shuffled(Enumerable.Range(1, points - 1)))
            plan.Ask(random.Between(1, Days), point, (point + points / 2) % points);
        return plan.Build();
    }

    /// <summary>
    /// Leaves that are a little nearer to each other than by way of the hub, which a spanning tree or a moat never takes.
    /// </summary>
    private BadInstance Star(int leaves)
    {
        const long Spoke = 1_000;
        var plan = new Planting(problem, scale, 1);
        int hub = plan.Point(Root, Spoke, isCore: true);
        List<int> rim = [Root];
        while (rim.Count <= leaves)
        {
            int leaf = plan.Facility(plan.Point(hub, Spoke, isCore: true), price: 0);
            rim.ForEach(other => plan.Join(other, leaf, 2 * Spoke - random.Between(1, 3)));
            plan.Ask(1, leaf, rim[^1]);
            rim.Add(leaf);
        }
        return plan.Build();
    }

    /// <summary>
    /// Fotakis's lower bound for online facility location. Ever larger crowds go down a random path of a binary tree whose edges get
    /// ever shorter. Each crowd is worth a facility of its own, although one at the end of the path would do for all.
    /// </summary>
    private BadInstance NarrowingCrowds()
    {
        // Each level has this many times the requests of the one above, at as many times less distance.
        const int Levels = 4,
            Growth = 5,
            FirstCrowd = 4;
        const long FirstEdge = 125_000;
        var plan = new Planting(problem, scale, Levels);
        AddChildren(Root, level: 1, FirstEdge, FirstCrowd, isOnPath: true);
        return plan.Build();

        void AddChildren(int parent, int level, long edge, int crowd, bool isOnPath)
        {
            int? chosen = isOnPath ? random.Below(2) : null;
            for (int side = 0; side < 2 && level <= Levels; side++)
            {
                bool isChosen = side == chosen;
                int child = plan.Facility(
                    plan.Point(parent, edge, isCore: isChosen),
                    FirstCrowd * FirstEdge,
                    isLeased: isChosen && level == Levels
                );
                for (int request = 0; isChosen && request < crowd; request++)
                    plan.Ask(level, child);
                AddChildren(child, level + 1, edge / Growth, crowd * Growth, isChosen);
            }
        }
    }

    /// <summary>
    /// Skutella's graph: seven forks, each joined to the root and to the four terminals off one line of the Fano plane. The component
    /// relaxation takes a quarter of each for 8.75, and any tree of them costs 10. One more hub joins all eight for a little over 8.75.
    /// </summary>
    private BadInstance Fractional()
    {
        const long Unit = 1_000;
        var plan = new Planting(problem, scale, 1);

        // Eight spokes of 35/32 cost 8.75.
        long spoke = Unit * 35 / 32 + random.Between(2, 9);
        int hub = plan.Point(Root, spoke, isCore: true);
        int[] terminals = [.. Enumerable.Range(0, 7).Select(_ => plan.Facility(plan.Point(hub, spoke, isCore: true), price: 0))];

        // Points and lines of the Fano plane are the nonzero vectors of three bits. A point is off a line if their product is odd.
        for (int line = 1; line <= 7; line++)
        {
            int fork = plan.Point(Root, Unit);
            foreach (int point in Enumerable.Range(1, 7).Where(point => int.IsOddInteger(int.PopCount(point & line))))
                plan.Join(fork, terminals[point - 1], Unit);
            plan.Ask(1, terminals[line - 1]);
        }
        return plan.Build();
    }
}
