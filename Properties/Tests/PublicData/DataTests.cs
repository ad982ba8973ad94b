using System.Globalization;
using Leasehold.Adversaries.Bounds;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Properties.Tests;

/// <summary>A test of the public benchmark files. It is reported as skipped unless LEASEHOLD_DATA names their folder.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Folder is null ? "LEASEHOLD_DATA does not name the folder of benchmark files" : null;

    public static string Folder { get; } = Environment.GetEnvironmentVariable("LEASEHOLD_DATA") is { Length: > 0 } folder ? folder : null;
}

public sealed class DataTests : Workspace
{
    [DataFact]
    public void BothSolversFindEveryConformanceOptimum() => Assert.All(Conformance(), entry =>
        {
            var optimum = ExactSolver.Solve(entry.Instance);

            Assert.Equal((Fraction)(decimal)entry.Case["optimum"], optimum.FeasibleCost.Total);
            Assert.InRange(LowerBound.Of(entry.Instance).Value, optimum.FeasibleCost.Total / 2, optimum.FeasibleCost.Total);
            Assert.Equal(Certification.Certified, Certifier.Certify(entry.Instance, optimum, Budget.Unlimited()));
        });

    [DataFact]
    public void TheCheckerAgreesOnEveryConformanceSolution() => Assert.All(Conformance(), entry =>
        {
            CheckResult Check(JsonNode solution) =>
                Checker.Check(entry.Instance, SolutionFile.Parse(solution.ToJsonString(), entry.Instance));

            Assert.Equal((Fraction)(decimal)entry.Case["optimum"], Check(entry.Case["optimal"]).FeasibleCost.Total);
            foreach (var altered in entry.Case["altered"].AsArray())
            {
                if (altered["broken"] is { } rule)
                    Assert.Contains((string)rule, Check(altered["solution"]).Violations.Select(violation => violation.Rule));
                else
                    Assert.Equal((Fraction)(decimal)altered["cost"], Check(altered["solution"]).FeasibleCost.Total);
            }
        });

    [DataFact]
    public void EveryAlgorithmIsFeasibleOnTheConformanceInstances() =>
        Assert.All(Conformance(), entry =>
            Assert.All(AlgorithmCatalogue.Names.Where(name => AlgorithmCatalogue.Create(name).Solves(entry.Instance.Problem)), name =>
                Assert.True(Run(name, entry.Instance).FeasibleCost.Total >= (Fraction)(decimal)entry.Case["optimum"])
            )
        );

    [DataFact]
    public void TheBuiltFamiliesAreTheGivenOnes() =>
        Assert.All(new[] { ("tight-cfle", 5), ("tight-mcfle", 4), ("shared-endpoint", 20) }, family =>
            Assert.Equal(
                InstanceFile.ToJson(InstanceFile.Read(In($"families/{family.Item1}-{family.Item2}.json"))),
                InstanceFile.ToJson(Adversaries.Families.Adversary.Named(family.Item1).Build(family.Item2, Seed).Instance)
            )
        );

    [DataFact]
    public void SolveIsWithinTwiceEverySteinerOptimumAndAtItWhereExact() => Assert.All(Optima("steiner-tree"), file =>
        {
            var json = Tool("solve", file.Path, "--json").Json;

            Assert.InRange((long)json["cost"]["total"], file.Optimum, (string)json["steiner"] == "exact" ? file.Optimum : 2 * file.Optimum);
            Assert.InRange((long)json["lowerBound"], file.Optimum * 3 / 4, file.Optimum);
        });

    [DataFact]
    public void TheForestIsWithinTwiceEveryOptimum() => Assert.All(Optima("steiner-forest"), file =>
        {
            var instance = InstanceFile.Read(file.Path);
            var forest = PrimalDualForest.Solve(instance.Metric, instance.Requests.Select(pair => new Edge(pair.From, pair.To)));

            Assert.True(forest.MoatsAreFeasible() && SimpleForests.Connects(instance.Metric, forest.Edges, forest.Pairs));
            Assert.InRange(instance.InUnits(instance.Metric.Length(forest.Edges)), file.Optimum, 2 * file.Optimum);
            Assert.InRange(forest.DualValue / Exact.Whole(instance.Metric.Unit), 0, file.Optimum);
            Assert.InRange(LowerBound.Of(instance).Value, file.Optimum / 2, file.Optimum);
            Assert.InRange(Run("mcfle-offline", instance).FeasibleCost.Total, file.Optimum, 2 * file.Optimum);
        });

    [DataFact]
    public void FacilityLeasingIsWithinThriceEveryOptimumWithItsDualsBelow() => Assert.All(Optima("facility-location"), file =>
        {
            // These distances miss the triangle inequality by rounding, and the optima are for them as given.
            Ticks[][] rows =
            [
                .. File.ReadLines(file.Path)
                    .Skip(2)
                    .Select(line =>
                        line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                            .Select(word => Ticks.Parse(word, CultureInfo.InvariantCulture))
                            .ToArray()
                    )
                    .Where(row => row.Length > 0),
            ];
            var metric = new MatrixMetric([.. rows.Select((_, client) => rows.Select(row => row[client + 2]).ToArray())], 1);
            var result = PrimalDualFacilityLeasing.Solve(
                new FacilityMarket(metric, [1], rows.Select((row, at) => (at, new[] { row[1] }))),
                [.. rows.Select((_, at) => new Client(1, at))]
            );

            Assert.True(FacilityDuals.AreFeasible(result));
            Assert.InRange(file.Optimum, result.DualValue, result.Cost);
            Assert.InRange(result.Cost, file.Optimum, 3 * file.Optimum);
        });

    [DataFact]
    public void ThePapersAlgorithmsAreFeasibleOnTheFlights() => Assert.All(Problems.All, problem =>
        {
            var instance = Flights(problem);

            Assert.Equal((20_000, 90), (instance.Requests.Length, instance.Timeline.Count));
            Assert.All([AlgorithmCatalogue.OfflineName(problem), AlgorithmCatalogue.OnlineName(problem)], name =>
                Assert.Empty(Run(name, instance).Violations)
            );
        });

    [DataFact]
    public void TheLowerBoundSeesTheCoreOnTheFlights()
    {
        // Solutions of the higher costs are known, and the blocks' duals prove only 1.6 million.
        Assert.InRange(LowerBound.Of(Flights(Problem.Cfle, "--scale", "100")).Value.ToDouble(), 3_600_000, 3_745_618);
        Assert.InRange(LowerBound.Of(Flights(Problem.LeCfle)).Value.ToDouble(), 2_250_000, 2_520_170);
    }

    private static Instance Flights(Problem problem, params string[] flags) =>
        Parse(
            Tool([
                "import",
                In("flights/airports.csv"),
                In("flights/flights.csv"),
                "--problem",
                problem.Name(),
                "--leases",
                "1:600,7:2400,30:7500",
                .. problem.LeasesCore() ? ["--edge-leases", "1:1,7:4,30:12"] : Array.Empty<string>(),
                .. flags,
            ]).Output
        );

    private static string In(string name) => Path.Combine(DataFactAttribute.Folder, name);

    private static (JsonNode Case, Instance Instance)[] Conformance()
    {
        (JsonNode, Instance)[] cases =
        [
            .. File.ReadLines(In("conformance.jsonl"))
                .Select(line => JsonNode.Parse(line))
                .Select(json => (json, Parse(json["instance"].ToJsonString()))),
        ];
        Assert.NotEmpty(cases);
        return cases;
    }

    private static (string Path, long Optimum)[] Optima(string folder)
    {
        (string, long)[] files =
        [
            .. File.ReadLines(In($"{folder}/optima.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(row => (In($"{folder}/{row[0]}"), long.Parse(row[1], CultureInfo.InvariantCulture))),
        ];
        Assert.Equal(Directory.GetFiles(In(folder)).Length - 1, files.Length);
        return files;
    }
}
