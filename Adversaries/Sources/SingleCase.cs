using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>One instance that is made for a few rows, whatever scale the run asks for.</summary>
internal sealed record SingleCase(string Name, Func<Instance> Build) : CaseSource
{
    // Enough to enumerate the clusterings of three facilities, so that a fault which shows in some of them is sure to be seen.
    private static readonly CaseBudget Budget = LargeCases.Budget with { Outcomes = 64 };

    public override int Count(CaseSettings settings) => 1;

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        [new(Build(), settings.Seed, Budget) { Kind = CaseKind.ForOneStep, Name = Name }];
}
