using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.TreeEmbeddings;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>Each step of docs/proofs/cluster-hubs.md, offline and online, on all four problems.</summary>
internal sealed class HubClaims(Trial trial, bool isOnline)
{
    // Each pair of points is a test of its own.
    private const int MostPointsForStretch = 6;

    private static readonly SingleCase Crowd = new("crowd", StepFamilies.Crowd);

    public static IEnumerable<Row> All =>
        [
            .. Rows(isOnline: false).Under("The open case M > 1: cluster hubs, step by step"),
            .. Rows(isOnline: true).Under("The open case M > 1: cluster hubs online, step by step"),
        ];

    private Instance Instance => trial.Instance;

    private string Algorithm => TitleOf(isOnline);

    private CheckResult Reference => trial.Optima.OfInstance.Best;

    private FacilityLeasingResult Virtual => field ??= trial.VirtualSolution(isOnline);

    /// <summary>C′ + 2Π′.</summary>
    private Ticks VirtualWalks => trial.Shared.Get($"{Algorithm} walks", () => Virtual.ConnectionCost + 2 * Virtual.PenaltyCost);

    private int CopyFactor => HubTree.CopyFactor(Instance.Facilities.Length);

    private Distribution<HubRun> Runs => trial.FewRuns(Algorithm, random => new HubRun(trial, isOnline, random));

    private static string TitleOf(bool isOnline) => isOnline ? ClusterHubsOnline.Title : ClusterHubs.Title;

    private static IEnumerable<Row> Rows(bool isOnline)
    {
        Row Step(string name, string statement, Func<HubClaims, Measurement> test, params SingleCase[] ownCases) =>
            AnyPriceRows.Of($"{TitleOf(isOnline)}/{name}", statement, Problems.All, trial => test(new(trial, isOnline)), ownCases);
        return
        [
            Step("factor", $"E[cost] ≤ O({(isOnline ? "K KE lg n" : "K")} lg |F|) opt", step => step.Factor(), Crowd),
            Step("virtual", "L′ + C′ + Π′ ≤ β(L* + C*)", step => step.VirtualCost()),
            Step("feasible", "every run keeps the rules", step => step.EachRun(_ => new([]))),
            Step("copies", "L ≤ cL′", step => step.Copies(), new SingleCase("price-ladder", StepFamilies.PriceLadder)),
            Step("routes", "C + S ≤ C′ + 2Π′ + Y", step => step.Routes(), new SingleCase("two-agents", StepFamilies.TwoAgents)),
            Step("one-cluster", "y(Q) ≤ ρS × a plan's leases + ρ × its rents", step => step.OneCluster())
                .Where(HubRun.SuitsImages),
            Step("image", "the reference plans pay at most K S*T in leases and C*T + C′T in rents", step => step.Image())
                .Where(HubRun.SuitsImages),
            Step(
                "stretch",
                "E[tree length] ≤ 24 H(|F|) d",
                step => step.Stretch(),
                new SingleCase("across-radius", StepFamilies.AcrossRadius)
            )
                .Where(instance => instance.Points.Length <= MostPointsForStretch),
            Step("total", "E[cost] ≤ cL′ + (ρs + 1)C′ + 2Π′ + ρsC* + ρS KsS*", step => step.Total()),
            Step("savings", "the savings never cost more", step => step.Savings()),
        ];
    }

    private Measurement EachRun(Func<HubRun, Measurement> test) => Measurement.All(Runs.Values.Select(test));

    private Measurement Within(Ticks value, Fraction factor, Ticks reference) => AtMost(trial.Units(value), factor, trial.Units(reference));

    private Measurement Factor() => AnyPriceRows.WithinGuarantee(trial, Algorithm);

    private Measurement Savings() => AnyPriceRows.NoDearerThan(trial, Algorithm, Runs.First.Cost);

    private Measurement VirtualCost() =>
        AtMost(
            trial.Units(Virtual.Cost),
            ClusterHubs.FacilityFactor(Instance, isOnline),
            Reference.FeasibleCost.Facilities + Reference.FeasibleCost.Connection
        );

    /// <summary>The proof bounds all the agents above a lease's facility, whether or not the run makes a copy at each.</summary>
    private Measurement Copies()
    {
        var kinds = Virtual.Leases.Select(lease => (lease.At, lease.Type)).Distinct().ToList();
        Ticks AgentsAbove(HubTree tree, int facility, int type)
        {
            var agents = new HashSet<int>();
            for (var cluster = tree.Clustering.LeafOf(facility); cluster is not null; cluster = cluster.Parent)
                agents.Add(tree.Agent(cluster, type));
            return agents.Total(agent => Instance.Market.Price(agent, type));
        }
        Measurement OfAgents(HubRun run, (int At, int Type) kind) =>
            Within(AgentsAbove(run.Tree, kind.At, kind.Type), CopyFactor, Instance.Market.Price(kind.At, kind.Type));
        var leaseCost = Virtual.LeaseCost;
        return EachRun(run =>
            Measurement.All([Within(run.Cost.FacilityTicks, CopyFactor, leaseCost), .. kinds.Select(kind => OfAgents(run, kind))])
        );
    }

    private Measurement Routes() =>
        EachRun(run => Within(run.Cost.ConnectionTicks + run.Cost.CoreTicks, 1, VirtualWalks + run.WeightedBlockCosts));

    private Measurement OneCluster()
    {
        var (onLeases, onRents) = RentOrLease.Factors(Instance, isOnline);
        return EachRun(run =>
            Measurement.All(
                from answers in run.Answers
                let plan = run.ReferencePlan(answers.Key, Reference.Solution)
                select AtMost(Exact.Whole(run.BlockCost(answers.Key)), 1, Exact.Whole(onLeases * plan.Leases + onRents * plan.Rents))
            )
        );
    }

    private Measurement Image()
    {
        var virtualWalks =
            from end in Virtual.Clients.Index()
            where Virtual.Assignments[end.Index] is not null
            select new Edge(end.Item.At, Virtual.LeaseOf(end.Index)!.Value.At);
        var referenceWalks = trial.Shared.Get("reference walks", () => Walks.Of(Instance, Reference.Solution).ToList());
        var walks = referenceWalks.Concat(virtualWalks).CountBy(step => step).ToList();
        return EachRun(run =>
        {
            var plans =
                run.Answers.Select(answers => (Cluster: answers.Key, Cost: run.ReferencePlan(answers.Key, Reference.Solution))).ToList();
            var core = Reference.Solution.CoreEdges.Total(edge => Instance.EdgePrice(run.TreeLength(edge.From, edge.To), edge.Type));
            var walked = walks.Total(step => step.Value * run.TreeLength(step.Key.From, step.Key.To));
            return Measurement.All([
                Within(plans.Total(plan => run.Weighted(plan.Cluster, plan.Cost.Leases)), Instance.FacilityLeaseLengths.Length, core),
                Within(plans.Total(plan => run.Weighted(plan.Cluster, plan.Cost.Rents)), 1, walked),
            ]);
        });
    }

    private Measurement Stretch() =>
        Measurement.All(
            from to in Enumerable.Range(0, Instance.Points.Length)
            from at in Enumerable.Range(0, to)
            select AtMost(
                Runs.Expect(run => trial.Units(run.TreeLength(at, to))),
                TreeEmbedding.Stretch(Instance.Facilities.Length),
                trial.Units(Instance.Metric[at, to])
            )
        );

    private Measurement Total()
    {
        var (onLeases, onRents) = RentOrLease.Factors(Instance, isOnline);
        var (stretch, best) = (TreeEmbedding.Stretch(Instance.Facilities.Length), Reference.FeasibleCost);
        var onWalks = onRents * stretch * (trial.Units(Virtual.ConnectionCost) + best.Connection);
        var onCore = onLeases * Instance.FacilityLeaseLengths.Length * stretch * best.Core;
        return AtMost(Runs.Expect(run => run.Cost.Total), 1, trial.Units(CopyFactor * Virtual.LeaseCost + VirtualWalks) + onWalks + onCore);
    }
}
