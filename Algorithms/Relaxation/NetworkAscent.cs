namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// Dual ascent on the flow model, which prices facilities, connections and the core together. Narrow moats grow first, since they use
/// up least. Each later round gives back a share of all payments, and grows again knowing what has proved scarce.
/// </summary>
internal sealed class NetworkAscent
{
    private const double WiderBy = 1.25;

    private readonly RelaxedInstance relaxed;
    private readonly Scarcity scarcity;
    private readonly Moat moat;
    private readonly SeededSource random = new(0);
    private Certificate last;

    /// <summary>Starts from nothing.</summary>
    public NetworkAscent(RelaxedInstance relaxed)
        : this(new(relaxed, Array.ConvertAll(relaxed.Demands, _ => new Potentials(new long[relaxed.Points]))), rounds: 0) { }

    /// <summary>Goes on from a certificate that took so many rounds. No other thread may be using it.</summary>
    public NetworkAscent(Certificate start, int rounds)
    {
        (relaxed, last, Best, Rounds) = (start.Relaxed, start, start, rounds);
        scarcity = new(relaxed);
        moat = new(relaxed, scarcity);
    }

    public Certificate Best { get; private set; }

    public int Rounds { get; private set; }

    /// <summary>Whether the bound has reached the cost of a solution.</summary>
    public bool IsFinished => Best.Bound >= relaxed.Ceiling;

    /// <summary>One round. If the budget runs out, the first gives a weaker bound and a later one is dropped.</summary>
    public void Round(Budget budget)
    {
        var potentials = Array.ConvertAll(last.Potentials, heights => heights.Copy());
        if (Rounds > 0)
        {
            scarcity.Learn(last.Payments);
            Array.ForEach(potentials, heights => heights.Flatten(1 - 0.5 * Math.Pow(Rounds, -0.7)));
        }
        bool isWhole = Ascend(potentials, new Certificate(relaxed, potentials).Payments, budget);
        if (Rounds++ > 0 && !isWhole)
            return;
        last = new(relaxed, potentials);
        if (last.Bound > Best.Bound)
            Best = last;
    }

    private bool Ascend(Potentials[] potentials, Payments payments, Budget budget)
    {
        long Steps() => moat.Steps + (payments.Facilities.Steps + payments.Links.Steps) / 8;
        int ends = relaxed.HasPairs ? 2 : 1;
        var widths = new double[ends * potentials.Length];

        // What is unpaid is found once per period, so a period's demands stay together.
        int[] order =
        [
            .. random
                .Shuffled(Enumerable.Range(0, widths.Length))
                .GroupBy(end => relaxed.Demands[end / ends].Instant)
                .SelectMany(period => period),
        ];
        for (double widest = 0.5; widths.Length > 0 && double.IsFinite(widest); widest = Math.Max(widest * WiderBy, widths.Min()))
        {
            foreach (int end in order.Where(end => widths[end] <= widest))
            {
                if (budget.IsSpent)
                    return false;
                long before = Steps();
                int demand = end / ends;
                widths[end] = moat.Grow(relaxed.Demands[demand], potentials[demand], fromTarget: end % ends == 1, widest, payments);
                if (double.IsInfinity(widths[end]))
                    Array.Fill(widths, widths[end], demand * ends, ends);
                budget.Spend(Steps() - before);
            }
        }
        return true;
    }
}
