using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

public sealed class PlantedFaultTests : Workspace
{
    public static TheoryData<string> Faults => [.. PlantedFaults.All.Select(fault => fault.Name)];

    public static TheoryData<string> FeasibilityFaults =>
        [.. PlantedFaults.All.Where(fault => fault.Breaks is not null).Select(fault => fault.Name)];

    [Theory]
    [MemberData(nameof(Faults))]
    public void VerifyCatchesItWithinTheDefaultBudget(string name)
    {
        var fault = Named(name);
        var result = Verifier
            .Run([ClaimCatalogue.Named(fault.CaughtBy)], new VerifyOptions { Seed = Seed, Subject = fault.Subject }, default)
            .Claims[0];

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.DoesNotContain(Rules.Crash, result.Reason);
        Assert.NotNull(result.Counterexample);
    }

    [Theory]
    [MemberData(nameof(FeasibilityFaults))]
    public void TheLawsShrinkItToFourPointsAndRequests(string name)
    {
        var fault = Named(name);
        var failure = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(fault.BrokenAlgorithm, new LawOptions { FailureDirectory = Folder, Time = default })
        );

        AssertSmall(fault, failure.Law, InstanceFile.Read(failure.File));
    }

    [Theory]
    [MemberData(nameof(FeasibilityFaults))]
    public void AHuntFindsIt(string name)
    {
        var fault = Named(name);
        var options = new HuntOptions
        {
            Problem = Problems.All.Single(fault.BrokenAlgorithm.Solves),
            FromScratch = true,
            Cases = 2_000,
            Seed = Seed,
        };
        var found = Hunt.Run(fault.BrokenAlgorithm, options).Counterexample;

        AssertSmall(fault, found.Violation.Rule, found.Instance);
    }

    [Fact]
    public void TheManualCountsThem() =>
        Assert.Contains($"{PlantedFaults.All.Length} faults", File.ReadAllText(Repository.File("docs/findings.md")));

    private static PlantedFault Named(string name) => PlantedFaults.All.Single(fault => fault.Name == name);

    private static void AssertSmall(PlantedFault fault, string rule, Instance instance)
    {
        // A lease that is not active yet often has no active core path either, and the other way round.
        Assert.Contains(
            rule,
            fault.Breaks.Value.Rule is Rules.ActiveLease or Rules.CorePath
                ? [Rules.ActiveLease, Rules.CorePath]
                : new[] { fault.Breaks.Value.Rule }
        );
        Assert.InRange(instance.Points.Length, 1, 4);
        Assert.InRange(instance.Requests.Length, 1, 4);
    }
}
