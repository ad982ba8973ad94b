namespace Leasehold.Properties.Tests;

/// <summary>Instances for tests. Random ones follow LEASEHOLD_SEED.</summary>
internal static class Cases
{
    /// <summary>The root r, a facility f at distance 10, and a client point c at distance 1 from f.</summary>
    public const string ThreePoints = """
        {"format": 1, "problem": "cfle", "points": ["r", "f", "c"], "distances": [[0, 10, 11], [10, 0, 1], [11, 1, 0]], "root": "r",
         "facilityLeaseLengths": [1, 3], "facilities": [{"at": "f", "costs": [2, 4.5]}], "scale": 2,
         "requests": [{"time": 4, "at": "c"}, {"time": 2, "at": "c"}]}
        """;

    public static long Seed { get; } = new LawOptions().Seed;

    public static TheoryData<Problem> AllProblems => [.. Problems.All];

    public static RandomSource Draws(long stream = 0) => RandomSource.FromSeed(SeededSource.Derive(Seed, stream));

    public static IEnumerable<Instance> Generated(Problem problem, int count, int points = 6, int requests = 10, decimal scale = 1)
    {
        var random = Draws((int)problem);
        var options = new GeneratorOptions
        {
            Problem = problem,
            Points = points,
            Requests = requests,
            Scale = scale,
        };
        return Enumerable.Range(0, count).Select(_ => InstanceGenerator.DrawUpTo(options, random).ToInstance());
    }

    /// <summary>The same metric as a sparse graph.</summary>
    public static Instance AsGraph(Instance instance) =>
        new(
            instance.Definition with
            {
                Geometry = new EdgeList([
                    .. instance
                        .Metric.EssentialLinks()
                        .Select(link => new GraphEdge(link.From, link.To, instance.Distance(link.From, link.To))),
                ]),
            }
        );

    public static Instance Parse(string json) => InstanceFile.Parse(json);

    /// <summary><see cref="ThreePoints"/> with some fields replaced, or removed by null.</summary>
    public static string Edited(string fields)
    {
        var json = JsonNode.Parse(ThreePoints).AsObject();
        foreach (var (name, value) in JsonNode.Parse($"{{{fields}}}").AsObject())
        {
            json.Remove(name);
            if (value is not null)
                json[name] = value.DeepClone();
        }
        return json.ToJsonString();
    }

    public static CheckResult Run(string algorithm, Instance instance, AlgorithmOptions options = null) =>
        Referee.Run(AlgorithmCatalogue.Create(algorithm, options), instance, Draws());

    public static Fraction OptimumOf(Instance instance) => ExactSolver.Solve(instance).FeasibleCost.Total;

    public static Fraction Mean(Func<RandomSource, Fraction> run) =>
        Outcomes.Enumerate(run, 100_000).Aggregate(Fraction.Zero, (sum, outcome) => sum + outcome.Probability * outcome.Value);

    public static Metric Line(params long[] positions) =>
        Metric.FromMatrix(positions.Select(from => positions.Select(to => Math.Abs(from - to))));

    public static string ErrorOf(Func<object> action) => Assert.ThrowsAny<InputException>(action).Message;
}
