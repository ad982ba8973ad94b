using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Permits;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>The parking permit algorithms, on a case's request times and edge lease types. The checker prices their permits as one leased edge.</summary>
internal static class PermitClaims
{
    private static readonly Pool Days = new(Problem.LeCfle, 1, 24, PoolScale.One);

    public static IEnumerable<Row> All =>
        [
            Of("exact", "the dynamic program is optimal", permits =>
                Equal(permits.Cost(permits.Trial.Subject.Blocks.ExactPermits(permits.Types, permits.Days)), permits.Optimum)
            ),
            Of("deterministic", "cost ≤ K opt", permits =>
                AtMost(permits.Cost(permits.Deterministic().Bought), permits.Types.Length, permits.Optimum)
            ),
            Of("deterministic-certificate", "the duals are feasible; cost ≤ K Σy", permits =>
            {
                var run = permits.Deterministic();
                (long Day, Fraction Dual)[] duals = [.. run.Duals];
                bool feasible = permits.Types.All(type =>
                    duals.All(first =>
                        Sum(duals.Where(dual => dual.Day >= first.Day && dual.Day - first.Day < type.Length)) <= Exact.Whole(type.Price)
                    )
                );
                return AtMost(permits.Cost(run.Bought), permits.Types.Length, permits.InFactors(Sum(duals)))
                    .Given(feasible, "the duals are not feasible");
            }),
            Of("randomized", "E[cost] ≤ 24 ln(1+K) opt", permits =>
                AtMost(
                    permits.Randomized().Expect(run => permits.Cost(run.Bought)),
                    RandomizedPermits.Factor(permits.Types.Length),
                    permits.Optimum
                )
            ),
            Of("randomized-certificate", "y/ln(1+K) is feasible for nested windows; E[cost] ≤ 4Σy", permits =>
            {
                var runs = permits.Randomized();
                var logarithm = Exact.RoundedUp(Math.Log(1 + permits.Types.Length));
                bool feasible = PermitTypes
                    .Nested(permits.Types)
                    .All(type =>
                        runs.First.Duals.GroupBy(dual => type.WindowOf(dual.Day))
                            .All(window => Sum(window) <= logarithm * Exact.Whole(type.Price))
                    );
                return AtMost(runs.Expect(run => permits.Cost(run.Bought)), 4, permits.InFactors(Sum(runs.First.Duals)))
                    .Given(feasible, "the scaled duals are not feasible");
            }),
            Of("randomized-rounding", "P[a window is bought] ≤ its share + the longer ones' growth during it", Rounding).OnItsPoolAlone(),
        ];

    /// <summary>
    /// The windows of a day lie side by side on the threshold's scale, the longest first, and each is as wide as its share. Shares only
    /// grow, so a window is bought only if the threshold lies between where it began on its first day and where it ended on its last.
    /// </summary>
    private static Measurement Rounding(PermitCase permits)
    {
        var runs = permits.Randomized();
        var types = PermitTypes.Nested(permits.Types);

        // The bound is met with equality, which no sample could confirm.
        if (runs.OutcomeCount is null)
            return NotApplicable;
        (long Day, Fraction Dual)[] duals = [.. runs.First.Duals];
        double Share(NestedType type, long day)
        {
            var paid = Sum(duals.Where(dual => dual.Day <= day && type.WindowOf(dual.Day) == type.WindowOf(day)));
            return (Math.Exp(paid.ToDouble() / (double)type.Price) - 1) / types.Count;
        }
        double WidthOfLongest(int count, long day) => types.Take(count).Sum(type => Share(type, day));

        return Measurement.All(
            from level in Enumerable.Range(0, types.Count)
            from days in permits.Days.GroupBy(types[level].WindowOf)
            let chance = runs.Expect(run => run.Bought.Count(permit => permit.Type == types[level].Type && days.Contains(permit.Start)))
            select AtMost(chance, 1, Exact.RoundedUp(WidthOfLongest(level + 1, days.Last()) - WidthOfLongest(level, days.First())))
        );
    }

    private static Row Of(string name, string statement, Func<PermitCase, Measurement> test) =>
        new($"permits/{name}", statement, Days, trial => test(new PermitCase(trial)));

    private static Fraction Sum(IEnumerable<(long Day, Fraction Dual)> duals) =>
        duals.Aggregate(Fraction.Zero, (sum, dual) => sum + dual.Dual);

    private sealed record PermitCase(Trial Trial)
    {
        private readonly Instance edge = PaperFamilies.TwoPoints(Trial.Instance.Timeline.Times, edgeLeases: Trial.Instance.EdgeLeases);

        public long[] Days => edge.Timeline.Times;

        public ImmutableArray<PermitType> Types => PermitTypes.OfEdges(edge);

        public Bracket Optimum =>
            Trial.Optima.OfDerived(
                "permits",
                () => edge,
                _ => Checker.Check(edge, PermitVictim.AsSolution(edge, ExactPermits.Solve(Types, Days)))
            );

        public Fraction Cost(IEnumerable<Permit> permits) => Checker.Check(edge, PermitVictim.AsSolution(edge, permits)).FeasibleCost.Total;

        public Fraction InFactors(Fraction price) => price * (Fraction)edge.EdgeLeases[0].Factor / Exact.Whole(Types[0].Price);

        public IOnlinePermits Deterministic() => Fed(Trial.Subject.Blocks.DeterministicPermits(Types));

        public Distribution<IOnlinePermits> Randomized() =>
            Trial.Shared.Get("randomized permits", () =>
                Trial.Runs.Outcomes(random => Fed(Trial.Subject.Blocks.RandomizedPermits(Types, random.Uniform())))
            );

        private IOnlinePermits Fed(IOnlinePermits algorithm)
        {
            Array.ForEach(Days, day => algorithm.Cover(day));
            return algorithm;
        }
    }
}
