using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Families;

/// <summary>A member of a family of bad instances that is built anew for each size.</summary>
/// <param name="Build">Builds the member of a size.</param>
/// <param name="Sizes">The sizes, in rising order.</param>
/// <param name="Size">This member's.</param>
internal sealed record BuiltMember(Func<int, BadInstance> Build, int[] Sizes, int Size) : IFamilyMember
{
    private readonly Lazy<BadInstance> built = new(() => Build(Size));

    public IEnumerable<IFamilyMember> Smaller => Sizes.Where(size => size < Size).Select(OfSize);

    public IEnumerable<IFamilyMember> Larger(SizeLimit limit) =>
        Sizes.Where(size => size > Size).Select(OfSize).TakeWhile(larger => limit.Holds(SizeLimit.Of(larger.built.Value.Instance)));

    public Case ToCase(InstanceClass within, long seed, CaseBudget budget) =>
        new(within.Conform(built.Value.Instance), seed, budget)
        {
            Kind = CaseKind.Large,
            Planted = () => built.Value.Planted,
            Member = this,
        };

    private BuiltMember OfSize(int size) => new(Build, Sizes, size);
}
