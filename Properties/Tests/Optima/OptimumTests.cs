using Leasehold.Adversaries.Families;

namespace Leasehold.Properties.Tests;

public sealed class OptimumTests : Workspace
{
    // Factoring a 127-bit prime, which Z3 never finishes.
    private const string Factoring = """
        (declare-const p (_ BitVec 128)) (declare-const q (_ BitVec 128))
        (assert (bvult p (_ bv18446744073709551616 128))) (assert (bvult q (_ bv18446744073709551616 128)))
        (assert (= (bvmul p q) (_ bv170141183460469231731687303715884105727 128)))
        """;

    private static readonly Instance Small = Parse(Edited("\"scale\": 1"));
    private static Budget Ample => Budget.Unlimited();

    [Fact]
    public void Z3CertifiesTheOptimumAndNothingDearer()
    {
        var optimum = Optimum.Find(Small);

        Assert.Equal((new Fraction(16), Voucher.Z3), (optimum.Cost.Total, optimum.CertifiedBy));
        Assert.Equal(
            Certification.CheaperExists,
            Certifier.Certify(Small, Checker.Check(Small, new([new(1, 1, 2)], [new(0, 1)], [0, 0])), Ample)
        );
    }

    [Fact]
    public void AnOverConstrainedFormulaCannotPass() =>
        Assert.Equal(
            Certification.WitnessRejected,
            Certifier.Certify(Small, ExactSolver.Solve(Small), Ample, (instance, witness) =>
                CutEncoding.Of(instance, witness) with
                {
                    Clauses = [new("never", [], [])],
                }
            )
        );

    [Fact]
    public void AnAnswerAfterAnErrorIsNotBelieved() =>
        Assert.Throws<InvalidOperationException>(() =>
            Certifier.Certify(Small, ExactSolver.Solve(Small), Ample, (instance, witness) =>
                CutEncoding.Of(instance, witness) with
                {
                    Clauses = [new("", [], ["undeclared"])],
                }
            )
        );

    [Fact]
    public void RunningOutOfTimeIsUndecided()
    {
        Assert.Equal(Certification.TimedOut, Certifier.Certify(Small, ExactSolver.Solve(Small), Budget.OfSteps(0)));
        Assert.Null(Z3Library.IsSatisfiable("QF_BV", Factoring, Budget.OfTime(TimeSpan.FromMilliseconds(1), TimeProvider.System)));
        Assert.Null(Z3Library.IsSatisfiable("QF_BV", Factoring, Budget.OfSteps(1, new CancellationToken(canceled: true))));
        Assert.Null(ExactSolver.Solve(Small, steps: 10));
    }

    [Fact]
    public void CostsPast32BitsAreToldApartByOneTick()
    {
        var instance = Parse(Edited("""  "scale": 1, "facilities": [{"at": "f", "costs": [2.0000000000000001, 4.0000000000000001]}]  """));

        Assert.Equal("16.0000000000000001", Exact.Text(Optimum.Find(instance).Cost.Total));
        Assert.Equal(
            Certification.CheaperExists,
            Certifier.Certify(instance, Checker.Check(instance, new([new(1, 0, 2), new(1, 0, 4)], [new(0, 1)], [1, 0])), Ample)
        );
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void TheScriptAnswersSatThenUnsat(Problem problem) => Assert.All(Generated(problem, 4, points: 3, requests: 4), instance =>
        {
            var optimum = ExactSolver.Solve(instance);
            Assert.Equal(
                "sat\nunsat",
                Smt.Output(CutEncoding.Of(instance, optimum.Solution).Certificate(instance, optimum.FeasibleCost.TotalTicks))
            );
        });

    [Fact]
    public void TheMipTakesOverPastTheExactSolver()
    {
        var instance = InstanceGenerator.Generate(
            new()
            {
                Problem = Problem.MLeCfle,
                Points = 13,
                Requests = 14,
                Metric = MetricFamily.Plane,
            },
            RandomSource.FromSeed(1)
        );
        var optimum = Optimum.Find(instance);

        Assert.Equal(Voucher.Mip, optimum.CertifiedBy);
        Assert.InRange(optimum.Cost.Total, Adversaries.Bounds.LowerBound.Of(instance).Value, Run("practical", instance).FeasibleCost.Total);
    }

    [Theory]
    [InlineData(1, Voucher.Mip)]
    [InlineData(3, null)]
    public void TheLowerBoundIsNeverTheMips(int seed, Voucher? voucher)
    {
        // Lengths that differ in the eighteenth digit are all the same to SCIP. The far points put the instance past the exact solver.
        const decimal Huge = 1e17m;
        var random = RandomSource.FromSeed(seed);
        var instance = new Instance(
            new InstanceDefinition
            {
                Problem = Problem.MLeCfle,
                Points = [.. Enumerable.Range(0, 13).Select(point => $"p{point}")],
                Geometry = new EdgeList([
                    .. Enumerable.Range(0, 5).Select(point => new GraphEdge(point, (point + 1) % 5, 2 * Huge + random.Below(20))),
                    .. Enumerable.Range(5, 8).Select(point => new GraphEdge(0, point, 10 * Huge)),
                ]),
                FacilityLeaseLengths = [1, 3],
                Facilities = [.. Enumerable.Range(0, 5).Select(point => new FacilityOffer(point, [Huge / 4 + random.Below(20), Huge / 2]))],
                EdgeLeases = [new(2, 1), new(5, 2)],
                Requests = [.. Enumerable.Range(0, 9).Select(_ => new Request(random.Between(1, 5), random.Below(5), random.Below(5)))],
            }
        );
        var optimum = Optimum.Find(instance);

        Assert.Equal(voucher, optimum.CertifiedBy);
        Assert.Equal(Adversaries.Bounds.LowerBound.Of(instance).Value, optimum.LowerBound);
        Assert.True(optimum.LowerBound < optimum.Cost.Total);
    }

    [Fact]
    public void TheExactSolverTakesManyInstantsInItsStride() => Assert.Equal(2, OptimumOf(PaperFamilies.OmegaN(3_000)));

    [Fact]
    public void WithoutZ3NothingIsCertifiedAndVerifyIsUndecided()
    {
        Save("i.json", ThreePoints);
        var verify = Shell("LEASEHOLD_Z3=missing leasehold verify --only table-1/mcfle-offline --cases 20 --junit claims.xml");
        var optimum = Shell("LEASEHOLD_Z3=missing leasehold optimum i.json --json");

        Assert.Equal(3, verify.Exit);
        Assert.Contains("no counterexample", verify.Output);
        Assert.Contains("Nothing was certified", verify.Output);
        Assert.Contains("libz3-4", verify.Errors);
        Assert.Contains("libz3-4", System.Xml.Linq.XDocument.Load(PathOf("claims.xml")).Descendants("error").Single().Value);
        Assert.Equal((0, "exact"), (optimum.Exit, (string)optimum.Json["certifiedBy"]));
    }
}
