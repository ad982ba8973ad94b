using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

/// <summary>Every instance that an algorithm is shown is in the class asked for. The classes are spelt out here, apart from the code that keeps to them.</summary>
public sealed class InstanceClassTests : Workspace
{
    public static TheoryData<string> Classes => [.. All.Select(each => each.Flags)];

    private static InstanceClass[] All =>
        [
            .. Enum.GetValues<MetricFamily>().Except([MetricFamily.GraphClosure]).Select(metric => new InstanceClass { Metric = metric }),
            .. Enum.GetValues<LeaseFamily>()
                .Except([LeaseFamily.FreeAndProhibitive])
                .Select(leases => new InstanceClass { Leases = leases }),
            .. Enum.GetValues<DemandFamily>().Except([DemandFamily.Uniform]).Select(demand => new InstanceClass { Demand = demand }),
            new() { UniformPrices = true },
            new()
            {
                Metric = MetricFamily.Line,
                Leases = LeaseFamily.Nested,
                Demand = DemandFamily.Bursts,
                UniformPrices = true,
            },
        ];

    [Theory]
    [MemberData(nameof(Classes))]
    public void TheSearchAndTheShrinkerKeepToIt(string flags)
    {
        var within = All.Single(each => each.Flags == flags);
        var options = new HuntOptions
        {
            Problem = Problem.MLeCfle,
            Scale = 1.5m,
            Points = 5,
            Requests = 8,
            Cases = 150,
            Threads = 1,
            Seed = Seed,
        };
        var (kept, free) = (
            Shown(algorithm => Hunt.Run(algorithm, options with { Class = within })),
            Shown(algorithm => Hunt.Run(algorithm, options))
        );

        Assert.All(kept, instance => Assert.True(IsIn(within, instance) && instance.Scale == 1.5m, InstanceFile.ToJson(instance)));
        Assert.Contains(free, instance => !IsIn(within, instance));
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void TheExtremeCasesKeepToIt(string flags)
    {
        var within = All.Single(each => each.Flags == flags);
        var source = new Adversaries.Sources.ExtremeCases(Problem.MLeCfle, 1) { TakesTurns = true };
        var cases = source
            .Cases(new(new Judge(Subject.Real), Seed, within) { Cases = 300 })
            .Where(@case => @case.Instance.Points.Length < 100)
            .ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, @case => Assert.True(IsIn(within, @case.Instance), @case.Name));
    }

    [Fact]
    public void VerifyAndTheLawsKeepToIt()
    {
        var within = new InstanceClass { Metric = MetricFamily.Line, UniformPrices = true };
        var verified = Shown(
            algorithm =>
                Verifier.Algorithm(
                    algorithm,
                    Problem.MCfle,
                    new()
                    {
                        Class = within,
                        Cases = 30,
                        Certified = 0,
                    }
                ),
            failsAfter: int.MaxValue
        );
        var lawful = Shown(algorithm =>
            Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(algorithm, new() { Class = within, FailureDirectory = Folder }))
        );

        Assert.Contains(verified, instance => instance.Requests.Length == 4_000);
        Assert.All(verified.Concat(lawful), instance => Assert.True(IsIn(within, instance)));
    }

    [Fact]
    public void GenerateGivesUniformPrices() =>
        Assert.True(IsIn(new() { UniformPrices = true }, Parse(Tool("generate", "--points", "12", "--prices", "uniform").Output)));

    [Fact]
    public void SomeCasesOfAHuntHaveDecimalDistances() =>
        Assert.Contains(
            Shown(algorithm =>
                Hunt.Run(
                    algorithm,
                    new()
                    {
                        Problem = Problem.MCfle,
                        Cases = 50,
                        FromScratch = true,
                    }
                )
            ),
            instance => !decimal.IsInteger(instance.Distance(0, instance.Points.Length - 1))
        );

    /// <summary>The instances given to an algorithm that in the end fails on all with two requests, so that there is something to shrink.</summary>
    private static List<Instance> Shown(Action<IAlgorithm> test, int failsAfter = 120)
    {
        List<Instance> shown = [];
        Solution Solve(Instance instance, RandomSource _)
        {
            lock (shown)
                shown.Add(instance);
            return shown.Count > failsAfter && instance.Requests.Length > 1 ? throw new InvalidOperationException() : Solution.Empty;
        }
        test(new OfflineOf(problem => problem.HasPairs(), Solve));
        return shown;
    }

    private static bool IsIn(InstanceClass within, Instance instance) =>
        (within.Metric is not { } metric || Has(metric, instance))
        && (within.Leases is not { } leases || Has(leases, instance))
        && (within.Demand is not { } demand || Has(demand, instance))
        && (!within.UniformPrices || instance.PriceSpread == 1);

    private static bool Has(MetricFamily family, Instance instance)
    {
        int[] points = [.. Enumerable.Range(0, instance.Points.Length)];
        Ticks D(int from, int to) => instance.Metric[from, to];
        bool Pairs(Func<int, int, bool> holds) => points.All(from => points.Skip(from + 1).All(to => holds(from, to)));
        Ticks[] lengths = [.. points.SelectMany(from => points.Take(from).Select(to => D(from, to))).Order()];
        return family switch
        {
            MetricFamily.Line => points.Any(end => Pairs((from, to) => D(from, to) == Ticks.Abs(D(end, from) - D(end, to)))),
            MetricFamily.Star => points.Any(centre => Pairs((from, to) => D(from, to) == D(from, centre) + D(centre, to))),
            MetricFamily.Ultrametric => Pairs((from, to) => points.All(via => D(from, to) <= Ticks.Max(D(from, via), D(via, to)))),
            MetricFamily.OneTwo => Pairs((from, to) => instance.Distance(from, to) is 1 or 2),
            MetricFamily.Coincident => lengths is [] || lengths[0] == 0,
            MetricFamily.Clusters => lengths.All(length =>
                2 * length >= lengths[^1] || 5 * length <= lengths.First(far => 2 * far >= lengths[^1])
            ),
            MetricFamily.Tree => new Algorithms.TreeEmbeddings.TreeEmbedding(
                points.Length,
                Algorithms.SteinerTrees.SpanningTree.Of(instance.Metric, points)
            )
                is var tree
                && Pairs((from, to) => instance.Metric.Length(tree.Path(from, to)) == D(from, to)),
            MetricFamily.Grid => points.Any(u =>
                points.Any(v =>
                    Pairs((from, to) => D(from, to) == Ticks.Max(Ticks.Abs(D(u, from) - D(u, to)), Ticks.Abs(D(v, from) - D(v, to))))
                )
            ),

            // Ptolemy's inequality holds in the plane. Rounding each distance up can break it by no more than this.
            _ => Pairs(
                (a, b) =>
                    Pairs((c, d) => D(a, b) * D(c, d) <= D(a, c) * D(b, d) + D(a, d) * D(b, c) + 2 * lengths[^1] * instance.Metric.Unit)
            ),
        };
    }

    private static bool Has(LeaseFamily family, Instance instance)
    {
        (long Length, decimal Price)[][] rows =
        [
            [.. instance.EdgeLeases.Select(lease => (lease.Length, lease.Factor))],
            .. instance.Facilities.Select(at =>
                instance.FacilityLeaseLengths.Select((length, type) => (length, instance.Price(at, type))).ToArray()
            ),
        ];
        return rows.All(row =>
        {
            var pairs = row.SelectMany(
                    (first, index) =>
                        row.Where((second, other) => other != index && first.Length <= second.Length)
                            .Select(second => (Short: first, Long: second))
                )
                .ToList();
            bool hasEconomies = pairs.All(pair =>
                pair.Short.Price <= pair.Long.Price
                && (Fraction)pair.Long.Price * pair.Short.Length <= (Fraction)pair.Short.Price * pair.Long.Length
            );
            return family switch
            {
                LeaseFamily.Nested => hasEconomies && pairs.All(pair => pair.Long.Length % pair.Short.Length == 0),
                LeaseFamily.Coprime => pairs.All(pair => Exact.Gcd(pair.Short.Length, pair.Long.Length) == 1),
                LeaseFamily.EconomiesOfScale => hasEconomies,
                LeaseFamily.NoEconomies => pairs.All(pair =>
                    pair.Short.Length == pair.Long.Length || pair.Long.Price * pair.Short.Length >= pair.Short.Price * pair.Long.Length
                ),
                LeaseFamily.Dominated => row.Length == 1 || pairs.Any(pair => pair.Short.Price >= pair.Long.Price),
                _ => instance.Requests.All(request => request.Time <= row.Max(type => type.Length)),
            };
        });
    }

    private static bool Has(DemandFamily family, Instance instance)
    {
        var requests = instance.Requests;
        long[] gaps = [.. instance.Timeline.Times.Zip(instance.Timeline.Times.Skip(1), (before, after) => after - before)];
        var instants = requests.GroupBy(request => request.Time, request => (request.From, request.To)).ToList();
        return requests.Length < 2
            || family switch
            {
                DemandFamily.Bursts => instants.All(instant => instant.Count() > 1),
                DemandFamily.Periodic => gaps.Distinct().Count() <= 1 && instants.All(instant => instant.SequenceEqual(instants[0])),
                DemandFamily.LeaseBoundaries => requests.All(request =>
                    instance.FacilityLeaseLengths.Any(length => request.Time % length <= 2)
                ),
                DemandFamily.HugeGaps => gaps.All(gap => gap is 1 or >= 1_000),
                DemandFamily.Repeated => requests.CountBy(request => (request.From, request.To)).All(count => count.Value > 1),
                _ => instance.Terminals.Any(hub =>
                    2 * requests.Count(request => request.From == hub || request.To == hub) > requests.Length
                ),
            };
    }
}
