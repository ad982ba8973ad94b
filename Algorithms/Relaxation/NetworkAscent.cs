namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// Dual ascent on the flow relaxation, which prices facilities, connections and the core together. It looks for heights that give a high
/// bound; <see cref="Certificate"/> states the linear program and evaluates them. The method extends Wong's for Steiner trees ("A dual
/// ascent approach for Steiner tree problems on a directed graph", Mathematical Programming 28, 1984).
/// <para>
/// A <em>round</em> grows a <see cref="Moat"/> around each client, or each end of each pair, until every demand has a route that is paid
/// for. Narrow moats grow first, since they use up the least of the prices for what they add to the bound. Each later round first lowers
/// all heights, which frees a share of every payment, and then grows again knowing which resources have proved scarce.
/// </para>
/// <para>
/// The bound is always valid, but nothing is promised about how near it comes to the linear program's optimum. A round makes O(log(points +
/// links)) passes, each of which grows every moat at most once.
/// </para>
/// </summary>
internal sealed class NetworkAscent
{
    // Each pass lets moats grow to a greater width. A smaller factor keeps closer to "narrowest first", and needs more passes.
    private const double FirstWidth = 0.5,
        WidthFactor = 1.25;

    // After r rounds, a share of FirstShareFreed × r^-FreeingDecay of each height is given up. Early rounds can thus undo much,
    // and late ones refine. Both values are tuned.
    private const double FirstShareFreed = 0.5,
        FreeingDecay = 0.7;

    // A ledger's steps are additions along an array, which are much quicker than a moat's.
    private const int LedgerStepsPerStep = 8;

    private readonly RelaxedInstance relaxed;
    private readonly Scarcity scarcity;
    private readonly Moat moat;
    private readonly SeededSource random = new(0);
    private Certificate last;

    /// <summary>Starts with all heights at 0.</summary>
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

    /// <summary>Whether the bound has reached the cost of sending every demand direct, which no bound can exceed.</summary>
    public bool IsFinished => Best.Bound >= relaxed.Ceiling;

    /// <summary>One round. If the budget runs out, a first round still gives a weaker bound, and a later round is discarded.</summary>
    public void Round(Budget budget)
    {
        var potentials = Array.ConvertAll(last.Potentials, heights => heights.Copy());
        if (Rounds > 0)
        {
            scarcity.Learn(last.Payments);
            double shareKept = 1 - FirstShareFreed * Math.Pow(Rounds, -FreeingDecay);
            foreach (var heights in potentials)
                heights.Scale(shareKept);
        }
        bool isComplete = Ascend(potentials, new Certificate(relaxed, potentials).Payments, budget);
        Rounds++;
        if (Rounds > 1 && !isComplete)
            return;
        last = new(relaxed, potentials);
        if (last.Bound > Best.Bound)
            Best = last;
    }

    /// <summary>Grows moats until every demand has a route that is paid for. False if the budget runs out first.</summary>
    private bool Ascend(Potentials[] potentials, Payments payments, Budget budget)
    {
        long Steps() => moat.Steps + (payments.Facilities.Steps + payments.Links.Steps) / LedgerStepsPerStep;
        int ends = relaxed.HasPairs ? 2 : 1;
        var widths = new double[ends * potentials.Length];

        // A ledger caches what is unpaid for one period at a time, so the demands of a period stay together.
        int[] order =
        [
            .. random
                .Shuffled(Enumerable.Range(0, widths.Length))
                .GroupBy(end => relaxed.Demands[end / ends].Instant)
                .SelectMany(period => period),
        ];
        for (
            double widest = FirstWidth;
            widths.Length > 0 && double.IsFinite(widest);
            widest = Math.Max(widest * WidthFactor, widths.Min())
        )
        {
            foreach (int end in order.Where(end => widths[end] <= widest))
            {
                if (budget.IsSpent)
                    return false;
                long before = Steps();
                int demand = end / ends;
                widths[end] = moat.Grow(relaxed.Demands[demand], potentials[demand], fromTarget: end % ends == 1, widest, payments);

                // A route that is paid for finishes both ends of a pair.
                if (double.IsInfinity(widths[end]))
                    Array.Fill(widths, widths[end], demand * ends, ends);
                budget.Spend(Steps() - before);
            }
        }
        return true;
    }
}
