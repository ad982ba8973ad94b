using Leasehold.Adversaries.Programs;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>The costs of an algorithm's recent answers, to notice two different ones for the same instance.</summary>
internal sealed class AnswerHistory
{
    // About two megabytes. Repeats of one instance come close together, so forgetting older ones loses little.
    private const int MostKept = 1 << 16;

    private readonly Dictionary<ulong, Ticks> costs = [];

    public bool HasVaried { get; set; }

    public void Note(Instance instance, CheckResult run)
    {
        if (HasVaried || !run.IsFeasible)
            return;
        ulong key = Fingerprint.Of(instance);
        lock (costs)
        {
            if (costs.Count == MostKept)
                costs.Clear();
            if (!costs.TryAdd(key, run.FeasibleCost.TotalTicks) && costs[key] != run.FeasibleCost.TotalTicks)
                HasVaried = true;
        }
    }
}
