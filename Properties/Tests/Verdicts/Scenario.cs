using System.Xml.Linq;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

/// <summary>One simulated algorithm on its way through the suite, with what must be true of every verdict that it gets.</summary>
internal abstract class Scenario(Simulated simulated) : Workspace
{
    /// <summary>A claim at the very edge would take all the runs that it is allowed.</summary>
    protected const int MostRuns = 400;

    private readonly SeededSource choices = new(simulated.Seed);

    protected Simulated Simulated => simulated;

    protected int Seed => simulated.Seed;

    /// <summary>With 3, the claim and the tight ratio have no finite decimal form.</summary>
    protected int Scale => Seed % 2 == 0 ? 1 : 3;

    /// <summary>Half of those with M = 1 are tested at any M, where a command can.</summary>
    protected bool IsAnyScale => Seed % 4 == 0;

    /// <summary>Equal requests between free facilities, on which the claim is tight.</summary>
    protected Instance Tight =>
        field ??= Parse(
            Edited(
                $$"""
                "problem": "{{simulated.Problem.Name()}}", "root": {{(
                    simulated.Problem.HasPairs() ? "null" : "\"r\""
                )}}, "scale": {{Scale}},
                "facilities": [{"at": "r", "costs": [0, 0]}, {"at": "f", "costs": [0, 0]}],
                "requests": [{{string.Join(',', Enumerable.Repeat(OneRequest, OneOf(1, 4, 5)))}}]
                """
            )
        );

    protected string TightFile => Save("tight.json", InstanceFile.ToJson(Tight));

    /// <summary>The adversary for the algorithm's problem. That for clients adapts to an online algorithm.</summary>
    protected string AdversaryName => simulated.Problem.HasPairs() ? "shared-endpoint" : "diamond";

    private string OneRequest => simulated.Problem.HasPairs() ? """{"time": 1, "from": "r", "to": "f"}""" : """{"time": 1, "at": "f"}""";

    public static Scenario Of(Simulated simulated) => simulated.IsProgram ? new ProgramScenario(simulated) : new ClassScenario(simulated);

    public abstract void Verify();

    /// <summary>It also replays what it finds, at the same size and at another.</summary>
    public abstract void Hunt();

    public abstract void Replay();

    public abstract void Adversary();

    public abstract void Baseline();

    protected T OneOf<T>(params T[] items) => choices.OneOf(items);

    /// <summary>The rows of a verification. The known cases, which adapt to an online algorithm, take far longer than the others.</summary>
    protected string SomeRows() =>
        choices.OneIn(20) ? "ratio/known" : OneOf("instances", "instances", IsAnyScale ? "scales" : "random", "search");

    /// <summary>Holds the exit code of a command to the truth, and tells whether a rule was broken during it.</summary>
    /// <param name="exit">The exit code.</param>
    /// <param name="isTight">Whether the command had a case on which the claim is tight.</param>
    /// <param name="mustSettle">False if the command may be undecided for a reason other than the claim.</param>
    protected bool AssertTrueVerdict(int exit, bool isTight = false, bool mustSettle = true)
    {
        if (Simulated.HasFaulted(Folder))
        {
            // The death of a process that does not come again may be the machine's doing.
            File.Delete(PathOf("faulted"));
            Assert.Contains(exit, simulated is { Fault: Fault.Crash, IsProgram: true } ? new[] { 1, 3 } : [1]);
            return true;
        }
        Assert.Contains(exit, simulated.ClaimPercent >= 100 ? new[] { 0, 3 } : [0, 1, 3]);

        // A judge that never decides would get this far.
        if (mustSettle && new decimal[] { 1, IsAnyScale ? 1_000 : 3 }.All(scale => simulated.IsEachRunWithinClaim(scale) == true))
            Assert.Equal(0, exit);
        if (isTight && simulated.IsEachRunWithinClaim(Scale) == false)
            Assert.Contains(exit, simulated.IsRandomized || simulated.Form == Form.ClassWithManyOutcomes ? new[] { 1, 3 } : [1]);
        return false;
    }

    /// <summary>A ratio that is given as exact is the true one, to the places that JSON has.</summary>
    protected void AssertExactIfSaidSo(Instance instance, Fraction? ratio, long? runsOfEstimate)
    {
        if (ratio is { } given && runsOfEstimate == 0)
            Assert.Equal(Exact.Text(simulated.ExpectedCost(instance) / OptimumOf(instance), 8), Exact.Text(given, 8));
    }

    protected void AssertExactIfSaidSo(Finding finding)
    {
        // Only a class that keeps to its random source is promised that Samples is 0 for an exact ratio alone.
        if (finding is not null)
            AssertExactIfSaidSo(
                finding.Instance,
                finding.Ratio,
                simulated.Form == Form.ClassWithOwnCoin ? finding.RunsOfEstimate : finding.Samples
            );
    }

    /// <summary>Whether a counterexample must come again. One that rests on runs with no seed is only likely to.</summary>
    protected bool MustRecur(string rule) =>
        rule == Rules.Ratio
            ? !simulated.IsRandomized || simulated.Form is not (Form.ProtocolOne or Form.ClassWithOwnCoin)
            : !simulated.FaultsOnce && simulated.Form is not (Form.ProtocolOne or Form.ClassWithOwnCoin);

    protected static void AssertJUnitAgrees(string file, int exit)
    {
        var document = XDocument.Load(file);
        Assert.Equal(exit == 1, document.Descendants("failure").Any());
        Assert.Equal(exit == 0, !document.Descendants("failure").Concat(document.Descendants("error")).Any());
    }
}
