using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Adversaries.Sources;

/// <summary>An adversary's instances of some sizes, built against the subject's own blocks.</summary>
internal sealed record AdversaryCases(string Name, params int[] Sizes) : CaseSource
{
    public static Adversary Against(Blocks blocks, string name) => Adversary.Catalogue(blocks).Single(each => each.Name == name);

    public override int Count(CaseSettings settings) => Sizes.Length;

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from size in Sizes
        let built = Against(settings.Subject.Blocks, Name).Build(size, settings.Seed)
        let budget = CaseBudget.Thorough with
        {
            SolverSteps = LargeCases.Budget.SolverSteps,
            UsesZ3 = settings.Certified > 0 && Certifier.IsQuick(built.Instance),
        }
        select new Case(built.Instance, settings.Seed, budget)
        {
            Kind = CaseKind.Known,
            Name = Invariant($"{Name}-{size}"),
            Planted = () => built.Planted,
            Size = size,
        };
}
