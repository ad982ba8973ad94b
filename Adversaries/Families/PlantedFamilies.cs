namespace Leasehold.Adversaries.Families;

/// <summary>
/// Large instances around a known cheap solution. A bound of order lg n or K is above what any algorithm can pay on a dozen
/// requests, so each of these is built for what one kind of bound is about.
/// </summary>
internal sealed class PlantedFamilies(Problem problem, decimal scale, RandomSource random)
{
    private const int Root = Planting.Root;
    private const long Far = 1_000_000;

    /// <summary>They draw from one random source, so they must be built in this order.</summary>
    /// <param name="hasFewInstants">For an online program, whose replies take time quadratic in the instants.</param>
    public IEnumerable<(string Name, Func<BadInstance> Build)> All(bool hasFewInstants) =>
        [
            ("long-run", () => LongRun(requests: 4_000, perDay: hasFewInstants ? 40 : 1)),
            ("seasons", () => Seasons(years: hasFewInstants ? 3 : 12)),
            ("clusters", () => Clusters(size: 128)),
            ("cycle", () => Cycle(points: 200)),
            ("star", () => Star(leaves: 40)),
            ("diamonds", () => OnlineFamilies.Diamonds(7).As(problem, scale)),
            ("fractional", () => Fractional()),
        ];

    /// <summary>Demand on every day, far from the root: whoever does not take the long leases pays for each day.</summary>
    private BadInstance LongRun(int requests, int perDay)
    {
        var plan = new Planting(problem, scale, 1, 4_096);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), random.Between(1_000, 9_000));
        int[] homes = [hub, plan.Point(hub, random.Between(1, 9))];
        for (int request = 0; request < requests; request++)
            plan.Ask(1 + request / perDay, random.OneOf<int>(homes));
        return plan.Build();
    }

    /// <summary>Busy and idle stretches at three scales of time, so that each of four lease types is right somewhere.</summary>
    private BadInstance Seasons(int years)
    {
        const int Parts = 8;
        var plan = new Planting(problem, scale, 1, Parts, Parts * Parts, Parts * Parts * Parts);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), Far / random.Between(2, 9));
        int[] homes = [.. Enumerable.Range(0, 2).Select(_ => plan.Facility(plan.Point(hub, Far / 20), Far / 10, isLeased: false))];
        for (int year = 0; year < years; year++)
            Fill(year * Parts * Parts * Parts + 1, Parts * Parts * Parts);
        return plan.Build();

        void Fill(long start, long length)
        {
            for (int request = length == 1 ? random.Between(1, 3) : 0; request > 0; request--)
                plan.Ask(start, random.OneOf<int>(homes));
            foreach (
                int part in length == 1
                    ? []
                    : random.Shuffled(Enumerable.Range(0, Parts)).Take(random.OneOf(1, 2, 4, Parts)).Order().ToArray()
            )
                Fill(start + part * length / Parts, length / Parts);
        }
    }

    /// <summary>Pairs between two tight clusters, which can all share one long edge.</summary>
    private BadInstance Clusters(int size)
    {
        var plan = new Planting(problem, scale, 1, size);
        int hub = plan.Facility(plan.Point(Root, Far, isCore: true), random.Between(100, 900));
        for (int member = 0; member < size; member++)
        {
            int client = plan.Point(hub, random.Between(1, 99));
            plan.Ask(1 + member / 4, client, plan.Point(Root, random.Between(1, 99)));
            if (member % 32 == 0)
                plan.Facility(client, random.Between(100, 900), isLeased: false);
        }
        return plan.Build();
    }

    /// <summary>Every spanning tree of a cycle stretches one edge by its whole length.</summary>
    private BadInstance Cycle(int points)
    {
        var plan = new Planting(problem, scale, 1, 4);
        int last = Root;
        for (int point = 1; point < points; point++)
            last = plan.Facility(plan.Point(last, random.Between(1_000, 1_020), isCore: true), price: 0);
        plan.Join(last, Root, 1_021);
        foreach (int point in random.Shuffled(Enumerable.Range(1, points - 1)))
            plan.Ask(random.Between(1, 4), point, (point + points / 2) % points);
        return plan.Build();
    }

    /// <summary>Leaves that are a little nearer to each other than by way of the hub, which a spanning tree or a moat never takes.</summary>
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
    /// Skutella's graph: seven forks, each joined to the root and to the four terminals off one line of the Fano plane. The component
    /// relaxation takes a quarter of each for 8.75, and any tree of them costs 10. One more hub joins all eight for a little over 8.75.
    /// </summary>
    private BadInstance Fractional()
    {
        const long Unit = 1_000;
        var plan = new Planting(problem, scale, 1);
        long spoke = Unit * 35 / 32 + random.Between(2, 9);
        int hub = plan.Point(Root, spoke, isCore: true);
        int[] terminals = [.. Enumerable.Range(0, 7).Select(_ => plan.Facility(plan.Point(hub, spoke, isCore: true), price: 0))];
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
