namespace Leasehold.Algorithms.Permits;

/// <summary>
/// A primal-dual variant of Meyerson's randomized online permits: a fractional solution on nested windows, rounded with one threshold.
/// Expected factor 24 ln(1+K): 6 for nesting the types, 2 ln(1+K) for the fractions and 2 for the rounding.
/// </summary>
public sealed class RandomizedPermits : IOnlinePermits
{
    private readonly Window[] windows;
    private readonly UniformDraw threshold;
    private readonly List<Permit> bought = [];
    private readonly List<(long Day, double Dual)> duals = [];
    private long lastDay;

    /// <summary>Starts a run with its threshold τ.</summary>
    public RandomizedPermits(ImmutableArray<PermitType> types, UniformDraw threshold)
        : this(threshold, PermitTypes.Nested(PermitTypes.Validated(types))) { }

    internal RandomizedPermits(UniformDraw threshold, List<NestedType> types)
    {
        // With a free type, the optimum is zero and nothing else may ever be bought.
        windows = [.. (types[^1].Price == 0 ? types[^1..] : types).Select(type => new Window(type))];
        this.threshold = threshold;
    }

    /// <inheritdoc/>
    public IReadOnlyList<Permit> Bought => bought;

    /// <summary>Each demand day's dual. Divided by ln(1+K), they are feasible for the nested windows.</summary>
    public IEnumerable<(long Day, Fraction Dual)> Duals => duals.Select(day => (day.Day, Fraction.FromDouble(day.Dual)));

    /// <summary>The factor for K types, rounded up.</summary>
    public static Fraction Factor(int types) => Exact.RoundedUp(24 * Math.Log(1 + types));

    /// <inheritdoc/>
    public Permit? Cover(long day)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(day, Math.Max(lastDay, 1));
        if (day == lastDay)
            return null;
        lastDay = day;
        foreach (var window in windows)
            window.MoveTo(day);
        duals.Add((day, windows[0].Price == 0 ? 0 : RaiseDual()));

        int chosen = 0;
        for (double held = 0; chosen < windows.Length - 1; chosen++)
        {
            held += Share(windows[chosen].Paid / windows[chosen].Price);
            if (threshold.IsBelow(held))
                break;
        }
        if (windows[chosen].IsBought)
            return null;
        windows[chosen].IsBought = true;
        bought.Add(new Permit(windows[chosen].Type, day));
        return bought[^1];
    }

    private double Share(double paidOverPrice) => (Math.Exp(paidOverPrice) - 1) / windows.Length;

    // The shares are convex in the dual, so Newton's method descends to the root from any point above it.
    private double RaiseDual()
    {
        double dual = windows.Min(window => window.Price * Math.Log(1 + windows.Length) - window.Paid);
        for (int step = 0; step < 60 && dual > 0; step++)
        {
            double excess = -1,
                slope = 0;
            foreach (var window in windows)
            {
                double share = Share((window.Paid + dual) / window.Price);
                excess += share;
                slope += (share + 1.0 / windows.Length) / window.Price;
            }
            if (excess < 1e-13)
                break;
            dual -= excess / slope;
        }
        dual = Math.Max(dual, 0);
        foreach (var window in windows)
            window.Paid += dual;
        return dual;
    }

    private sealed class Window(NestedType type)
    {
        private long number = -1;

        public int Type => type.Type;

        public double Price { get; } = (double)type.Price;

        public double Paid { get; set; }

        public bool IsBought { get; set; }

        public void MoveTo(long day)
        {
            if (type.WindowOf(day) != number)
                (number, Paid, IsBought) = (type.WindowOf(day), 0, false);
        }
    }
}
