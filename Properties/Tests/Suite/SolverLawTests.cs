using Leasehold.Adversaries.Catalogue;
using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Properties.Tests;

public sealed class SolverLawTests : Workspace
{
    public static TheoryData<string, Problem> WrongSolvers =>
        new()
        {
            { "renaming", Problem.LeCfle },
            { "scaling", Problem.LeCfle },
            { "time-shift", Problem.LeCfle },
            { "added-request", Problem.MCfle },
            { "added-lease-type", Problem.Cfle },
            { "raised-scale", Problem.Cfle },
            { "bought-equals-leased", Problem.Cfle },
        };

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void TheExactSolverKeepsTheLaws(Problem problem)
    {
        int calls = 0;
        OptimumLaws.Check(
            instance =>
            {
                calls++;
                return OptimumOf(instance);
            },
            problem
        );

        Assert.InRange(calls, 7 * new LawOptions().Cases, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(WrongSolvers))]
    public void EachLawCanFail(string law, Problem problem)
    {
        Fraction Wrong(Instance instance) =>
            law switch
            {
                "renaming" => instance.Root == 0 ? 2 * OptimumOf(instance) : OptimumOf(instance),
                "scaling" => OptimumOf(instance) * OptimumOf(instance),
                "time-shift" => OptimumOf(instance) * (instance.Requests.Any(request => request.Time % 5 == 0) ? 2 : 1),
                "added-request" => OptimumOf(instance) / (1 + instance.Requests.Length),
                "added-lease-type" => OptimumOf(instance) * instance.FacilityLeaseLengths.Length,
                "raised-scale" => OptimumOf(instance) / (Fraction)instance.Scale,
                _ => OptimumOf(instance) * (instance.Problem.LeasesCore() ? 2 : 1),
            };
        var failure = Assert.Throws<LawViolationException>(() =>
            OptimumLaws.Check(Wrong, problem, new LawOptions { FailureDirectory = Folder }, law)
        );

        Assert.Equal(law, failure.Law);
        Assert.InRange(failure.Instance.Requests.Length, 0, 3);
    }

    [Fact]
    public void ASolverThatThrowsIsReportedWithItsShrunkInstance()
    {
        static Fraction Solve(Instance instance) =>
            instance.Requests.Length >= 3 ? throw new InvalidOperationException("three") : OptimumOf(instance);
        var failure = Assert.Throws<LawViolationException>(() =>
            OptimumLaws.Check(Solve, Problem.Cfle, new LawOptions { FailureDirectory = Folder })
        );

        Assert.Equal(("crash", 1, 3), (failure.Law, failure.Instance.Points.Length, InstanceFile.Read(failure.File).Requests.Length));
        Assert.Contains("InvalidOperationException: three", failure.Message);
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void TheExactSolverAndTheMipAgree(Problem problem)
    {
        foreach (var instance in Generated(problem, 50, points: 5).Concat(Generated(problem, 20, points: 5, scale: 1.5m).Select(AsGraph)))
        {
            var (best, _, isOptimal) = FlowModel.Of(instance, double.MaxValue).Solve(Budget.Unlimited());
            Assert.True(isOptimal);
            Assert.Equal(OptimumOf(instance), best.FeasibleCost.Total);
        }
    }

    [Fact]
    public void TheFacilityOptimumIsTheOptimumWithAFreeCore()
    {
        // Every facility is at the root's place, and the clients are elsewhere.
        var instance = Parse(Edited("""  "distances": [[0, 0, 5], [0, 0, 5], [5, 5, 0]]  """));

        Assert.Equal(OptimumOf(instance), instance.InUnits(BlockOptima.FacilityLeasing(instance.Market, Clients.Of(instance), 1e6).Value));
    }
}
