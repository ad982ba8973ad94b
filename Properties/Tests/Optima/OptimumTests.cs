using Leasehold.Adversaries.Families;

namespace Leasehold.Properties.Tests;

public sealed class OptimumTests : Workspace
{
    // Factoring a 127-bit prime, which Z3 never finishes.
    private const string Factoring = """
        (declare-const p (_ BitVec 128)) (declare-const q (_ BitVec 128))
        (assert (bvult p (_ bv18446744073709551616 128))) (assert (bvult q (_ bv18446744073709551616 128)))
        (assert (= (bvmul p q) (_ bv170141183460469231731687303715884105727 128))) (check-sat)
        """;

    private static readonly Instance Small = Parse(Edited("\"scale\": 1"));
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(1);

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
            Certifier.Certify(
                Small,
                ExactSolver.Solve(Small),
                Ample,
                (instance, witness) => CutEncoding.Of(instance, witness) with { Clauses = [new("never", [], [])] }
            )
        );

    [Fact]
    public void AnAnswerAfterAnErrorIsNotBelieved() =>
        Assert.Throws<InvalidOperationException>(() =>
            Certifier.Certify(
                Small,
                ExactSolver.Solve(Small),
                Ample,
                (instance, witness) => CutEncoding.Of(instance, witness) with { Clauses = [new("", [], ["undeclared"])] }
            )
        );

    [Fact]
    public void RunningOutOfTimeIsUndecided()
    {
        Assert.Equal(Certification.TimedOut, Certifier.Certify(Small, ExactSolver.Solve(Small), TimeSpan.Zero));
        Assert.Null(Z3Library.Run(Factoring, TimeSpan.FromMilliseconds(1)));
        Assert.Null(ExactSolver.Solve(Small, work: 10));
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
    public void TheScriptAnswersSatThenUnsat(Problem problem) =>
        Assert.All(
            Generated(problem, 4, points: 3, requests: 4),
            instance =>
            {
                var optimum = ExactSolver.Solve(instance);
                Assert.Equal(
                    "sat\nunsat",
                    Z3Library
                        .Run(CutEncoding.Of(instance, optimum.Solution).Certificate(instance, optimum.FeasibleCost.TotalTicks), Ample)
                        .ReplaceLineEndings("\n")
                );
            }
        );

    [Fact]
    public void TheMipTakesOverPastTheExactSolver()
    {
        var instance = InstanceGenerator.Generate(
            new()
            {
                Problem = Problem.LeCfle,
                Points = 13,
                Requests = 8,
                Metric = MetricFamily.Tree,
            },
            RandomSource.FromSeed(1)
        );
        var optimum = Optimum.Find(instance);

        Assert.Equal(Voucher.Mip, optimum.CertifiedBy);
        Assert.InRange(optimum.Cost.Total, Adversaries.Bounds.LowerBound.Of(instance).Value, Run("practical", instance).FeasibleCost.Total);
    }

    [Fact]
    public void TheExactSolverTakesManyInstantsInItsStride() => Assert.Equal(2, OptimumOf(PaperFamilies.OmegaN(3_000)));

    [Fact]
    public void WithoutZ3NothingIsCertifiedAndVerifyIsUndecided()
    {
        Save("i.json", ThreePoints);
        var verify = Shell("LEASEHOLD_Z3=missing leasehold verify --only table-1/mcfle-offline --cases 20");
        var optimum = Shell("LEASEHOLD_Z3=missing leasehold optimum i.json --json");

        Assert.Equal(3, verify.Exit);
        Assert.Contains("no counterexample", verify.Output);
        Assert.Contains("Nothing was certified", verify.Output);
        Assert.Contains("libz3-4", verify.Errors);
        Assert.Equal((0, "exact"), (optimum.Exit, (string)optimum.Json["certifiedBy"]));
    }
}
