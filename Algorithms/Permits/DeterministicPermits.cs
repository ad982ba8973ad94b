namespace Leasehold.Algorithms.Permits;

/// <summary>
/// A primal-dual online algorithm for Meyerson's parking permit problem, not his own. Factor K: the duals are feasible and the cost is
/// at most K times their sum.
/// </summary>
public sealed class DeterministicPermits(ImmutableArray<PermitType> types) : IOnlinePermits
{
    private readonly ImmutableArray<PermitType> types = PermitTypes.Validated(types);
    private readonly List<Permit> bought = [];
    private readonly List<(long Day, Ticks Dual)> duals = [];

    // For each type, the duals of its last δ days: the first of them, and their sum.
    private readonly (int First, Ticks Sum)[] recent = new (int, Ticks)[types.Length];
    private long firstUncovered = 1,
        lastDay = 1;

    /// <inheritdoc/>
    public IReadOnlyList<Permit> Bought => bought;

    /// <inheritdoc/>
    public IEnumerable<(long Day, Fraction Dual)> Duals => duals.Select(day => (day.Day, Exact.Whole(day.Dual)));

    /// <inheritdoc/>
    public Permit? Cover(long day)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(day, lastDay);
        lastDay = day;
        if (day < firstUncovered)
            return null;

        var (paid, dual) = (0, Exact.Infinity);
        for (int type = 0; type < types.Length; type++)
        {
            ref var window = ref recent[type];
            for (; window.First < duals.Count && day - duals[window.First].Day >= types[type].Length; window.First++)
                window.Sum -= duals[window.First].Dual;
            var unpaid = types[type].Price - window.Sum;
            if (unpaid < dual || (unpaid == dual && types[type].Length > types[paid].Length))
                (paid, dual) = (type, unpaid);
        }
        for (int type = 0; type < types.Length; type++)
            recent[type].Sum += dual;
        duals.Add((day, dual));
        firstUncovered = day + types[paid].Length;
        bought.Add(new Permit(paid, day));
        return bought[^1];
    }
}
