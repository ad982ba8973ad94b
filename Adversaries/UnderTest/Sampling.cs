namespace Leasehold.Adversaries.UnderTest;

/// <summary>
/// How an algorithm may be sampled, which is to run it again and again on one case. As it stands, this is for code that is known to
/// take all its randomness from its random source.
/// </summary>
internal class Sampling
{
    // An algorithm that has never varied still gets one run for this many samples of the budget, to give it the chance.
    private const int SamplesPerRepeat = 100;

    public static Sampling Trusted { get; } = new();

    /// <summary>Whether two runs may differ although the random source has made no draw.</summary>
    public virtual bool MayVary => false;

    /// <summary>Whether it is known to vary so. It is then never taken to be deterministic.</summary>
    public virtual bool HasVaried => false;

    /// <summary>Whether a case is sampled in full even if its first runs are equal.</summary>
    public virtual bool SamplesEveryCase => HasVaried;

    /// <summary>Whether a few equal runs are no reason to take its cost for fixed, although the random source has made no draw.</summary>
    public virtual bool DrawsUnseen => HasVaried;

    /// <summary>Whether its costs can be compared with a baseline's. If they vary, that needs runs which are sure to be independent.</summary>
    public virtual bool SuitsBaseline => true;

    /// <summary>Why repeated runs might not be independent, so that no statistical test applies to them; null if they are.</summary>
    public virtual string? WhyRepeatsProveNothing => null;

    /// <summary>How many ordinary runs a repeated one counts as against a limit on the runs.</summary>
    public virtual int RunWeight => 1;

    /// <summary>How long one series of runs, for a test or for shrinking, may take. Null if their number is limit enough.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>How long a hunt with a budget of cases may simplify its finding. Null if the number of runs is limit enough.</summary>
    public virtual TimeSpan? TimeToSimplify => TimeLimit;

    /// <summary>Of two algorithms that are sampled side by side, the one that sets the limits.</summary>
    public static Sampling Harder(Sampling first, Sampling second)
    {
        static (int, bool, bool) Hardness(Sampling sampling) => (sampling.RunWeight, sampling.TimeLimit is not null, sampling.HasVaried);
        return Hardness(second).CompareTo(Hardness(first)) > 0 ? second : first;
    }

    /// <summary>The runs that a case gets at first, for a budget of so many samples.</summary>
    public virtual int FirstRuns(int samples, bool isSampled) => isSampled ? samples : samples / SamplesPerRepeat;

    /// <summary>The budget of samples that gives a sampled case at least so many runs.</summary>
    public virtual int SamplesFor(int runs) => runs;
}

/// <summary>For a user's C# class, which may have randomness besides its random source. Each run draws that afresh.</summary>
internal sealed class OwnRandomnessSampling(AnswerHistory<ulong> history) : Sampling
{
    public override bool MayVary => true;

    public override bool HasVaried => history.HasVaried;
}
