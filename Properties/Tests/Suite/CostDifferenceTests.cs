using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Cli.Pictures;

namespace Leasehold.Properties.Tests;

/// <summary>The words and pictures that lead from a cost which is too high to its cause.</summary>
public sealed class CostDifferenceTests : Workspace
{
    /// <summary>Three pairs r–c, of length 11, and free facilities at r and f.</summary>
    private static readonly Instance Pairs = Parse(
        Edited(
            """
            "problem": "mlecfle", "root": null, "scale": null, "edgeLeases": [{"length": 1, "factor": 1}, {"length": 9, "factor": 2}],
            "facilities": [{"at": "r", "costs": [0, 0]}, {"at": "f", "costs": [0, 7]}],
            "requests": [{"time": 1, "from": "r", "to": "c"}, {"time": 1, "from": "c", "to": "r"}, {"time": 1, "from": "r", "to": "c"}]
            """
        )
    );

    private static readonly Solution Best = new([new(0, 0, 1), new(1, 0, 1)], [new(0, 1, 0, 1)], []);

    private static Solution WithMore(int leases = 0, int edges = 0) =>
        new(
            [.. Best.FacilityLeases, .. Enumerable.Repeat(new FacilityLease(1, 1, 1), leases)],
            [.. Best.CoreEdges, .. Enumerable.Repeat(new CoreEdge(1, 0, 1, 1), edges)],
            []
        );

    [Fact]
    public void ItNamesThePartAndThePurchases()
    {
        string Why(Solution dear) => CostDifference.InWords(Pairs, dear, Best, "the best");

        Assert.Equal(
            "mostly in core, 3410 against 10: it pays 3400 for 170 leases of type 1 on r–f, where the best has none of those",
            Why(WithMore(leases: 2, edges: 170))
        );
        Assert.Equal(
            "mostly in facilities, 35 against 0: it pays 35 for 5 leases of type 1 at f, where the best has none of those",
            Why(WithMore(leases: 5, edges: 1))
        );
        Assert.Equal("mostly in connection, 33 against 3: it pays 33 for 3 requests of r–c, where the best pays 3", Why(Solution.Empty));
        Assert.Contains(
            "41 for 13 leases of type 0 on 3 edges (r–f, r–c, f–c)",
            Why(
                new(
                    Best.FacilityLeases,
                    [new(0, 1, 0, 1), new(0, 1, 0, 2), new(0, 2, 0, 1), .. Enumerable.Repeat(new CoreEdge(1, 2), 10)],
                    []
                )
            )
        );
        Assert.Null(Why(Best));
    }

    [Fact]
    public void ALongListIsSummedUp() =>
        Assert.Equal("1 lease of type 0 on r–f, 170 leases of type 1 on r–f", SolutionText.Edges(Pairs, WithMore(edges: 170)));

    [Fact]
    public void APairIsLabelledWithWhatItPays()
    {
        new Scene(Pairs, null, ("best", Checker.Check(Pairs, Best)), ("nothing", Checker.Check(Pairs, Solution.Empty))).Export(
            PathOf("both.svg")
        );

        Assert.Matches("(?s)>11: 3 pay 3<.*>11: 3 pay 33<", File.ReadAllText(PathOf("both.svg")));
    }

    [Fact]
    public void ARandomizedAlgorithmShowsItsDearestRun()
    {
        var seldomDear = new OfflineOf(Problem.MLeCfle, (_, random) => WithMore(edges: random.Below(50) == 49 ? 170 : 0));
        var judge = new Judge(Subject.Of(seldomDear));

        var found = judge.FinalWord(AlgorithmClaim.WithinFactor(2), new(Pairs, Seed: 1, CaseBudget.Thorough));

        var facts = FailureText.Facts(Adversaries.Search.Finding.Of(found), InstancePart.Whole).ToDictionary();
        Assert.Contains("170 leases", facts["dearest run"]);
        Assert.StartsWith("mostly in core", facts["difference"]);
    }
}
