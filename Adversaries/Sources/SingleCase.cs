using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>One instance that is made for a few rows, whatever scale the run asks for.</summary>
internal sealed record SingleCase(string Name, Func<Instance> Build) : CaseSource
{
    public override int Count(CaseSettings settings) => 1;

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        [new(Build(), settings.Seed, LargeCases.Budget) { Kind = CaseKind.Known, Name = Name }];
}
