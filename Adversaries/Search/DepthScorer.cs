using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Scores a recursion by the ratio that its deepest member seems headed for. It runs only shallow members, and assumes that each further
/// level adds as much as the least that one of their last levels added. So a small steady gain beats a high ratio that has levelled off.
/// </summary>
/// <param name="scorer">Runs the members.</param>
/// <param name="limit">The size of the deepest member.</param>
/// <param name="gainWeight">How many times the gain is counted. More than 1 seeks growth for its own sake.</param>
internal sealed class DepthScorer(Scorer scorer, SizeLimit limit, double gainWeight)
{
    // One gain may be the motif's own doing. Two in a row show the start of a trend.
    private const int GainsCompared = 2;

    // Most moves leave the shallower members as they were, and a program in protocol 1 must be restarted to see one again.
    private readonly Dictionary<(ulong Member, long Seed), Scored> known = [];

    public Scored Score(Pattern member, Scoring scoring, double needed)
    {
        var top = Run(member, scoring);
        int levelsLeft = member.Filling(limit).Copies - member.Copies;
        double ratio = Math.Exp(top.Score),
            above = ratio;
        double Extrapolated(double gain) => Math.Log(ratio + gainWeight * levelsLeft * Math.Max(gain, 0));

        // A level cannot have added more than the whole ratio.
        double leastGain = member.Copies > 1 ? ratio : 0;
        for (int depth = member.Copies - 1; depth >= Math.Max(member.Copies - GainsCompared, 1); depth--)
        {
            if (levelsLeft <= 0 || leastGain <= 0 || Extrapolated(leastGain) <= needed || scorer.IsRefuted)
                break;
            double below = Math.Exp(Run(member with { Copies = depth }, scoring).Score);
            (leastGain, above) = (Math.Min(leastGain, below > 0 ? above - below : 0), below);
        }
        return top with { Pattern = member, Score = Extrapolated(leastGain) };
    }

    private Scored Run(Pattern member, Scoring scoring)
    {
        var key = (Fingerprint.Of(member.Expand().ToInstance()), scoring.Seed);
        return known.TryGetValue(key, out var scored) ? scored : known[key] = scorer.Score(member, scoring);
    }
}
