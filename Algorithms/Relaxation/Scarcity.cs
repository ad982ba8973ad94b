namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// For each period, a moving average of whether each facility and arc was paid for in full when a round of <see cref="NetworkAscent"/>
/// ended. It is a guess at the solution of the linear program in <see cref="Certificate"/>, which by complementary slackness uses only such
/// resources.
/// <para>
/// Scarcity decides only the order in which moats grow, so it cannot make a bound wrong. Learning asks the ledgers once for each resource
/// and period.
/// </para>
/// </summary>
internal sealed class Scarcity(RelaxedInstance relaxed)
{
    // The scarcity of a resource that is never paid for, against 1 for one that always is. Being above 0, it still lets the
    // number of such resources count toward a moat's width. The value is tuned.
    private const float OfPlentiful = 0.05f;

    // The weight of the latest round in the average. Below 1, it damps the swings from one round to the next.
    private const float LearningRate = 0.5f;

    private bool hasLearnt;

    public float[][] OfFacilities { get; } = Ones(relaxed.Periods, relaxed.Points);

    public float[][] OfArcs { get; } = Ones(relaxed.CorePeriods, 2 * relaxed.Links.Length);

    public void Learn(Payments payments)
    {
        float rate = hasLearnt ? LearningRate : 1;
        void Move(ref float scarcity, long unpaid)
        {
            float observed = unpaid <= Ledger.RoundingSlack ? 1 : OfPlentiful;
            scarcity += rate * (observed - scarcity);
        }

        for (int period = 0; period < OfFacilities.Length; period++)
        {
            for (int point = 0; point < relaxed.Points; point++)
                Move(ref OfFacilities[period][point], payments.Facilities.Unpaid(point, period));
        }
        for (int period = 0; period < OfArcs.Length; period++)
        {
            foreach (var arc in relaxed.Arcs.SelectMany(arcs => arcs))
                Move(ref OfArcs[period][arc.Number], payments.Unpaid(arc, period));
        }
        hasLearnt = true;
    }

    private static float[][] Ones(int periods, int count) =>
        [.. Enumerable.Range(0, periods).Select(_ => Enumerable.Repeat(1f, count).ToArray())];
}
