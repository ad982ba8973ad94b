using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.Model;
using Leasehold.Algorithms.Randomness;
using Leasehold.Properties.Laws;

namespace Example;

public sealed class AlgorithmTests
{
    [Fact]
    public void KeepsTheLaws() => AlgorithmLaws.Check(new NearestFacility());

    [Fact]
    public void TheOnlineAlgorithmKeepsTheLaws() => AlgorithmLaws.Check(new WalkThenLease());

    [Fact]
    public void TheOnlineAlgorithmPassesVerify() =>
        Verifier.Algorithm(new WalkThenLease(), Problem.Cfle, new VerifyOptions { Only = "random" }).AssertPassed();

    [Fact]
    public void AHuntFindsNothingAboveItsGuarantee() =>
        Hunt.Run(new WalkThenLease(), new HuntOptions { Problem = Problem.Cfle, Cases = 2_000 }).AssertPassed();

    [Fact]
    public void AFaultIsCaughtAndShrunk()
    {
        var failure = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(new LeasesOnce()));

        Assert.Equal("active-lease", failure.Law);

        var instance = InstanceFile.Read(failure.File!);
        var run = Referee.Run(new LeasesOnce(), instance, RandomSource.FromSeed(1));

        Assert.Equal((2, false), (instance.Requests.Length, run.IsFeasible));
    }

    [Fact]
    public void IsNoTenApproximation()
    {
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            Claim = 10,
            Cases = 10_000,
        };
        var result = Hunt.Run(new NearestFacility(), options);

        Assert.Equal("ratio", result.Counterexample?.Violation?.Rule);
    }
}
