using FsCheck.Xunit;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Optima;
using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.Model;
using Leasehold.Algorithms.Randomness;
using Leasehold.Properties.Laws;

namespace Example;

public sealed class OwnCodeTests
{
    [Fact]
    public void HasNoLogarithmicFactor()
    {
        var options = new VerifyOptions
        {
            OwnClaim = AlgorithmClaim.Factor("K*lg(n+1)"),
            Only = "large",
            Certified = 0,
        };

        Assert.Equal(Verdict.Refuted, Verifier.Algorithm(new NearestFacility(), Problem.Cfle, options).Verdict);
    }

    [Fact]
    public void NeverWalksFartherThanTheOptimumPays()
    {
        var claim = AlgorithmClaim.AgainstOptimum("connection", run => run.Cost.Connection, instance => 1);

        AlgorithmLaws.Check(new NearestFacility(), new LawOptions { OwnClaim = claim });
    }

    [Fact]
    public void AStarIsNoTwoApproximation()
    {
        var star = OwnBlock.SteinerTree((metric, terminals, random) => terminals.Select(to => new Edge(terminals[0], to)), factor: 2);

        var failure = Assert.Throws<LawViolationException>(() => BlockLaws.Check(star));
        Assert.Equal("block/steiner-tree", failure.Law);
    }

    [Fact]
    public void PaysMOnThePapersInstance()
    {
        Assert.Equal(50, Adversary.Named("omega-m").Run(size: 50, new NearestFacility()).Ratio);
        Assert.Equal(1, Optimum.FindExact(PaperFamilies.OmegaM(50))?.Cost?.Total);
    }

    [Property(Arbitrary = [typeof(Arbitraries)], Replay = "1,3")]
    public bool IsFeasible(CfleInstance drawn) => Referee.Run(new NearestFacility(), drawn.Instance, RandomSource.FromSeed(1)).IsFeasible;
}
