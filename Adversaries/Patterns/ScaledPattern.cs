using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// A member of a family in which some quantities of a pattern change with the size, each at its own rate: it is multiplied by the size
/// to the power of that rate. A crowd may grow at the rate 1, say, and the price that it has to pay for at the rate 1/2.
/// </summary>
/// <param name="Origin">The member of size 1.</param>
/// <param name="Rates">The quantities that change.</param>
/// <param name="Size">The size.</param>
internal sealed record ScaledPattern(Pattern Origin, ImmutableArray<(Quantity Quantity, double Rate)> Rates, int Size = 1) : IFamilyMember
{
    // By then every number that still changes has left its range.
    private const int MostDoublings = 24;

    /// <summary>Null if a number would leave its range.</summary>
    public Pattern? Pattern { get; } =
        Rates.Aggregate((Pattern?)Origin, (pattern, each) => pattern is null ? null : each.Quantity(pattern, Math.Pow(Size, each.Rate)));

    public IEnumerable<IFamilyMember> Smaller =>
        Pattern.Ladder(Size).SkipLast(1).Select(OfSize).Where(member => member.Pattern is not null);

    /// <summary>The family of ever more copies, or of ever more levels.</summary>
    public static ScaledPattern Copying(Pattern origin) => new(origin, [(Quantities.Copies, 1)]);

    /// <summary>Each has twice the size of the one before.</summary>
    public IEnumerable<IFamilyMember> Larger(SizeLimit limit) =>
        Enumerable
            .Range(1, MostDoublings - int.Log2(Size))
            .Select(doublings => OfSize(Size << doublings))
            .TakeWhile(member => member.Pattern is { } pattern && pattern.Fits(limit));

    public Case ToCase(InstanceClass within, long seed, CaseBudget budget) =>
        Pattern!.ToCase(within, seed, budget) with
        {
            Kind = CaseKind.Grown,
            Member = this,
        };

    public ScaledPattern OfSize(int size) => new(Origin, Rates, size);
}
