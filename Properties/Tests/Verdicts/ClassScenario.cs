using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;
using Leasehold.Cli;
using Leasehold.Cli.Reports;

namespace Leasehold.Properties.Tests;

/// <summary>The ways in for a C# class: the library's entry points.</summary>
internal sealed class ClassScenario(Simulated simulated) : Scenario(simulated)
{
    private IAlgorithm Algorithm => field ??= Simulated.AsClass(Folder);

    private AlgorithmClaim Claim => AlgorithmClaim.Factor(Simulated.Claim);

    private Judge Judge => new(Subject.Of(Algorithm)) { Clock = new TestClock(), MostRuns = MostRuns };

    public override void Verify()
    {
        string rows = SomeRows();
        var result = Verified(rows);
        AssertTrueVerdict(ExitOf(result.Verdict), isTight: rows == "instances");
        AssertJUnitAgrees(Save("junit.xml", JUnitReport.Of(result.Claims, result.Doubt)), ExitOf(result.Verdict));
        if (rows == "instances")
            AssertExactIfSaidSo(Finding.Of(result.Claims[0].Worst));
    }

    public override void Hunt()
    {
        var options = new HuntOptions
        {
            Problem = Simulated.Problem,
            OwnClaim = Claim,
            Scale = Scale,
            AnyScale = IsAnyScale,
            Points = 2,
            Requests = 4,
            LeaseTypes = 1,
            Cases = 30,
            Seed = Seed,
            Threads = 1,
            MostRuns = MostRuns,
            Clock = new TestClock(),
        };
        var result = Adversaries.Search.Hunt.Run(Algorithm, options);
        AssertTrueVerdict(ExitOf(result.Verdict));
        AssertExactIfSaidSo(result.Worst);
        if ((result.Counterexample ?? result.Worst) is { } finding)
            Replayed(finding);
        if (result.Simplified is { IsExactMember: true } simplified)
            Replayed(simplified.WithCopies(7) with { Violation = null });
    }

    public override void Replay() => Replayed(Replayed(new(Tight, Seed) { OwnClaim = Claim }, isTight: true), isTight: true);

    public override void Adversary()
    {
        var attack = Adversaries.Families.Adversary.Named(AdversaryName).Run(2, Judge, Simulated.Claim, Seed);
        AssertTrueVerdict(ExitOf(attack.Verdict));
        AssertExactIfSaidSo(Finding.Of(attack.Ruling));
    }

    public override void Baseline()
    {
        string rows = OneOf("instances", "random");
        var result = Verified(rows);
        if (result.Verdict == Verdict.NoCounterexample)
            Assert.Equal(
                Record.Exception(() => result.SaveBaseline(PathOf("baseline.json"))) is null,
                File.Exists(PathOf("baseline.json"))
            );
        AssertTrueVerdict(ExitOf(result.Verdict));
        if (result.Verdict == Verdict.NoCounterexample)
            AssertTrueVerdict(ExitOf(Verified(rows, PathOf("baseline.json")).Verdict));
    }

    public void Laws()
    {
        var options = new LawOptions
        {
            Cases = 4,
            Seed = Seed,
            Scale = Scale,
            Points = 3,
            Requests = 4,
            OwnClaim = Claim,
            FailureDirectory = Folder,
            InstanceDirectory = null,
            Time = TimeSpan.Zero,
            Clock = new TestClock(),
        };
        string law = ((LawViolationException)Record.Exception(() => AlgorithmLaws.Check(Algorithm, options)))?.Law;

        // A coin of its own breaks a law that the other ways in do not have.
        if (Simulated.Form != Form.ClassWithOwnCoin || law is not (Rules.SameSeed or "prefix"))
            AssertTrueVerdict(
                law is null ? 0
                    : law is "undecided" or "coverage" ? 3
                    : 1,
                mustSettle: law != "coverage"
            );
    }

    private static int ExitOf(Verdict verdict) => (int)verdict.ToExit();

    private VerifyResult Verified(string rows, string baseline = null)
    {
        var options = new VerifyOptions
        {
            Only = rows,
            Cases = 4,
            Certified = 0,
            Scale = Scale,
            AnyScale = IsAnyScale,
            Seed = Seed,
            Threads = 1,
            OwnClaim = Claim,
            Instances = rows == "instances" ? [TightFile] : [],
            Baseline = baseline,
            MostRuns = MostRuns,
            Clock = new TestClock(),
        };
        return Verifier.Algorithm(Algorithm, Simulated.Problem, options);
    }

    private Finding Replayed(Finding saved, bool isTight = false)
    {
        var again = Adversaries.Search.Hunt.Replay(Judge, saved);
        int exit =
            again.Violation is not null ? 1
            : again.Doubt is not null ? 3
            : 0;
        if (!AssertTrueVerdict(exit, isTight))
            Assert.Equal(Simulated.ClaimOn(again.Instance), again.Claim);
        if (saved.Violation is { } violation && MustRecur(violation.Rule))
            Assert.Equal(1, exit);
        return again;
    }
}
