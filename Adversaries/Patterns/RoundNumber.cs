namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// An amount as it is shown to a reader: in units of 1,000, to the nearest tenth, with a rest. A small rest only breaks a tie, and is
/// written as a multiple of ε, which is 0.001 units.
/// </summary>
internal readonly record struct RoundNumber(long Tenths, long Rest)
{
    public const long Unit = 1_000;

    private const long Tenth = Unit / 10;

    // A rest of one digit reads as a tie-break. A larger one is part of the number.
    private const long LargestTieBreak = 9;

    // What each feature adds to the reading cost. The values only rank numbers: whole ones before halves, halves before other tenths,
    // and any of these before a number that is not round.
    private const int CostOfHalf = 3,
        CostOfTenths = 6,
        CostOfNotRound = 14,
        TieBreakWeight = 3;

    public bool IsRound => Math.Abs(Rest) <= LargestTieBreak;

    /// <summary>How hard the number is to read, in about the bits that it takes.</summary>
    public double ReadingCost
    {
        get
        {
            // The size and the significant digits count half each, so that 100 is easier than 97.
            long digits = Tenths / 10;
            while (digits >= 10 && digits % 10 == 0)
                digits /= 10;
            double whole = Math.Log2(1 + Tenths / 10.0) / 2 + Math.Log2(1 + digits) / 2;
            if (!IsRound)
                return whole + (CostOfNotRound + Math.Log2(Math.Abs(Rest)));
            int fraction = (Tenths % 10) switch
            {
                0 => 0,
                5 or -5 => CostOfHalf,
                _ => CostOfTenths,
            };
            return whole + (fraction + Math.Log2(1 + TieBreakWeight * Math.Abs(Rest)));
        }
    }

    public static RoundNumber Of(long amount)
    {
        long tenths = (amount + Tenth / 2) / Tenth;
        return new(tenths, amount - tenths * Tenth);
    }

    /// <summary>In units, such as "2 − ε".</summary>
    public override string ToString()
    {
        if (!IsRound || Rest == 0)
            return Exact.Text((decimal)(Tenths * Tenth + Rest) / Unit);
        string epsilons = Math.Abs(Rest) == 1 ? "ε" : Invariant($"{Math.Abs(Rest)}ε");
        return Tenths == 0 ? epsilons : $"{Exact.Text(Tenths / 10m)} {(Rest < 0 ? '−' : '+')} {epsilons}";
    }
}
