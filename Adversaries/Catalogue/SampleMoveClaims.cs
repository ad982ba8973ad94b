using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// Each step of docs/proofs/sample-move.md. The steps hold for every grouping at every rate, so each row tests all groupings that apply,
/// at the rate that the algorithm takes for the case.
/// </summary>
internal sealed class SampleMoveClaims
{
    private readonly Trial trial;
    private readonly FacilityLeasingResult virtualSolution;
    private readonly Fraction rate;
    private readonly Distribution<(Cost Cost, HashSet<int> SampledLeases)> runs;

    // For each virtual lease, its requests.
    private readonly ILookup<int, int> requestsOf;
    private readonly (LeaseGrouping Grouping, int[][] Groups)[] groupings;

    private SampleMoveClaims(Trial trial)
    {
        (this.trial, virtualSolution, rate) = (trial, trial.VirtualSolution(isOnline: false), LeaseGrouping.Best(trial.Instance).Rate);
        requestsOf = Enumerable.Range(0, Instance.Requests.Length).ToLookup(LeaseOf);
        groupings = [.. LeaseGrouping.All(Instance).Select(grouping => (grouping, Groups(grouping.Kind)))];
        runs = trial.FewRuns(CfleSampleMove.Title, random =>
        {
            var (solution, isSampled) = new CfleSampleMove(trial.Subject.Blocks).Run(Instance, virtualSolution, rate, random);
            var sampledLeases = Enumerable.Range(0, isSampled.Length).Where(request => isSampled[request]).Select(LeaseOf).ToHashSet();
            return (Checker.Check(Instance, solution).FeasibleCost, sampledLeases);
        });
    }

    public static IEnumerable<Row> All
    {
        get
        {
            static Row Step(string name, string statement, Func<SampleMoveClaims, Measurement> test) =>
                AnyPriceRows.Of($"sample-move/{name}", statement, [Problem.Cfle], trial =>
                    test(trial.Shared.Get(CfleSampleMove.Title, () => new SampleMoveClaims(trial)))
                );
            Row[] rows =
            [
                Step("factor", "E[cost] ≤ 12.6 opt at uniform prices, and O(lg n) opt at any", step => step.Factor()),
                Step("core", "E[S] ≤ 2S* + 2t(C* + C′)", step => step.Core()),
                Step("moves", "L + C ≤ aL′ + C′ + W", step => step.Moves()),
                Step("one-group", "E[W(J)] ≤ g(S*/t + e(J))", step => step.OneGroup()),
                Step("total", "E[cost] ≤ aL′ + (1 + g + 2t)C′ + (g + 2t)C* + (2 + gG/t)S*", step => step.Total()),
                Step("savings", "the savings never cost more", step => step.Savings()),
            ];
            return rows.Under("The open case M > 1: sample and move, step by step");
        }
    }

    private Instance Instance => trial.Instance;

    private Cost Best => trial.Optima.OfInstance.Best.FeasibleCost;

    private Fraction VirtualLeases => trial.Units(virtualSolution.LeaseCost);

    private Fraction VirtualWalks => trial.Units(virtualSolution.ConnectionCost);

    private int LeaseOf(int request) => virtualSolution.Assignments[request]!.Value;

    private Measurement Factor() => AnyPriceRows.WithinGuarantee(trial, CfleSampleMove.Title);

    private Measurement Savings() => AnyPriceRows.NoDearerThan(trial, CfleSampleMove.Title, runs.First.Cost);

    private Measurement Core() => AtMost(runs.Expect(run => run.Cost.Core), 1, 2 * Best.Core + 2 * rate * (Best.Connection + VirtualWalks));

    private Measurement Moves()
    {
        var (leases, walks) = (VirtualLeases, VirtualWalks);
        return Measurement.All(
            from each in groupings
            from run in runs.Values
            let toTargets = trial.Units(each.Groups.Total(members => ToTargets(each.Grouping.Kind, members, run.SampledLeases)))
            select AtMost(run.Cost.Facilities + run.Cost.Connection, 1, each.Grouping.PriceFactor * leases + walks + toTargets)
                .Given(each.Groups.Length <= each.Grouping.MostGroups, "there are more groups than the guarantee allows")
        );
    }

    private Measurement OneGroup()
    {
        var reference = trial.Optima.OfInstance.Best.Solution;
        Ticks BothWalks(int request) =>
            Instance.Metric[Instance.Requests[request].At, reference.FacilityLeases[reference.Assignments[request]].At]
            + Instance.Metric[Instance.Requests[request].At, virtualSolution.Leases[LeaseOf(request)].At];
        return Measurement.All(
            from each in groupings
            from leases in each.Groups
            select AtMost(
                runs.Expect(run => trial.Units(ToTargets(each.Grouping.Kind, leases, run.SampledLeases))),
                each.Grouping.TreeFactor,
                Best.Core / rate + trial.Units(leases.SelectMany(lease => requestsOf[lease]).Total(BothWalks))
            )
        );
    }

    private Measurement Total() =>
        Measurement.All(
            from each in groupings
            let grouping = each.Grouping
            let onWalks = VirtualWalks + (grouping.TreeFactor + 2 * rate) * (VirtualWalks + Best.Connection)
            let onCore = (2 + grouping.TreeFactor * grouping.MostGroups / rate) * Best.Core
            select AtMost(runs.Expect(run => run.Cost.Total), 1, grouping.PriceFactor * VirtualLeases + onWalks + onCore)
        );

    /// <summary>The virtual leases besides the root's, in groups. Those of an ordered group are in its order.</summary>
    private int[][] Groups(GroupingKind kind)
    {
        var (leases, market, leaseCost) = (virtualSolution.Leases, Instance.Market, virtualSolution.LeaseCost);
        Ticks PriceOf(int lease) => market.Price(leases[lease].At, leases[lease].Type);
        int[] away = [.. Enumerable.Range(0, leases.Length).Where(lease => leases[lease].At != Instance.Root)];
        var leastOfType = away.GroupBy(lease => leases[lease].Type).ToDictionary(type => type.Key, type => type.Min(PriceOf));
        int DoublingsAboveLeast(int lease) =>
            LeaseGrouping.FloorLog2(Exact.Ratio(Exact.Whole(PriceOf(lease)), Exact.Whole(leastOfType[leases[lease].Type])));
        int DoublingsAboveMean(int lease)
        {
            int doublings = 0;
            while (PriceOf(lease) * Instance.Requests.Length > leaseCost << doublings)
                doublings++;
            return doublings;
        }
        static int[][] By<TKey>(IEnumerable<int> ordered, Func<int, TKey> key) => [.. ordered.GroupBy(key, (_, group) => group.ToArray())];
        return kind switch
        {
            GroupingKind.Single => [away],
            GroupingKind.ByTypeAndPrice => By(away, lease => (leases[lease].Type, DoublingsAboveLeast(lease))),
            GroupingKind.ByType => By(away.OrderBy(PriceOf), lease => leases[lease].Type),
            _ => By(away.OrderByDescending(lease => market.LeaseLengths[leases[lease].Type]), DoublingsAboveMean),
        };
    }

    /// <summary>W(J): over a group's requests, the distance from the virtual facility to the nearest of the root and the sampled leases that count.</summary>
    private Ticks ToTargets(GroupingKind kind, int[] group, HashSet<int> sampledLeases)
    {
        int SiteOf(int lease) => virtualSolution.Leases[lease].At;
        bool isOrdered = kind is GroupingKind.ByType or GroupingKind.ByPrice;
        HashSet<int> targets = [Instance.Root, .. isOrdered ? [] : group.Where(sampledLeases.Contains).Select(SiteOf)];
        Ticks total = 0;
        foreach (int lease in group)
        {
            if (sampledLeases.Contains(lease))
                targets.Add(SiteOf(lease));
            else
                total += requestsOf[lease].Count() * targets.Min(target => Instance.Metric[target, SiteOf(lease)]);
        }
        return total;
    }
}
