namespace Leasehold.Algorithms.Relaxation;

/// <summary>For each period, how often of late each facility and arc was fully paid: a guess at the linear relaxation's solution.</summary>
internal sealed class Scarcity(RelaxedInstance relaxed)
{
    private const float OfPlentiful = 0.05f;

    private bool hasLearnt;

    public float[][] OfFacilities { get; } = Ones(relaxed.Periods, relaxed.Points);

    public float[][] OfArcs { get; } = Ones(relaxed.CorePeriods, 2 * relaxed.Links.Length);

    public void Learn(Payments payments)
    {
        float rate = hasLearnt ? 0.5f : 1;
        void Move(ref float scarcity, long unpaid) => scarcity += rate * ((unpaid <= Ledger.Crumb ? 1 : OfPlentiful) - scarcity);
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
