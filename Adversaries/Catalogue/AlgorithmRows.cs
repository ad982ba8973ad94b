using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>The rows for one algorithm: one per rule, on all cases, and one for its claim on each kind of case.</summary>
internal static class AlgorithmRows
{
    public const string RatioGroup = "ratio";

    /// <param name="tested">The algorithm.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="ownClaim">The user's claim, in place of the algorithm's guarantee.</param>
    /// <param name="hasOwnInstances">Whether the user has given instances.</param>
    /// <param name="anyScale">Whether cases with other values of M are added to those with M = 1.</param>
    public static IEnumerable<Row> Of(
        AlgorithmUnderTest tested,
        Problem problem,
        AlgorithmClaim? ownClaim,
        bool hasOwnInstances,
        bool anyScale
    )
    {
        var pool = Pool.Of(problem) with { Percent = 100 };
        var own = new OwnCases(problem);
        CaseSource[] otherScales = anyScale ? [new OtherScaleCases(pool)] : [];

        Row Rule(string rule, string statement, bool endsRun = false) =>
            new(RowOf(rule), statement, pool, KeepsTheRules)
            {
                Heading = "The rules, on every case",
                Sources = scale =>
                    [
                        own,
                        pool,
                        new KnownCases(problem, scale),
                        new LargeCases(problem, scale),
                        new ExtremeCases(problem, scale),
                        .. otherScales,
                    ],
                EndsRun = endsRun,
                IsListed = () => tested.IsHeldTo(rule),
            };

        yield return Rule(Rules.Hang, "it answers in time", endsRun: true);
        yield return Rule(Rules.Crash, "it neither throws nor exits", endsRun: true);
        yield return Rule(Rules.UnreadableReply, "each reply is a solution", endsRun: true);
        yield return Rule(Rules.WellFormed, "leases, edges and assignments name real things");
        if (!problem.HasPairs())
        {
            yield return Rule(Rules.ActiveLease, "each client's lease is active at its time");
            yield return Rule(Rules.CorePath, "active core edges join each client's facility to the root");
        }
        if (tested.IsOnline)
        {
            yield return Rule(Rules.NoRevocation, "nothing is taken back");
            yield return Rule(Rules.NoBackdating, "nothing starts in the past");
        }
        yield return Rule(Rules.SameSeed, "one instance and seed give one answer");
        var measure = ownClaim?.Measure ?? AlgorithmClaim.WithinFactor(null);
        Row Ratio(string kind, Func<decimal, CaseSource[]> sources) =>
            new($"{RatioGroup}/{kind}", ownClaim?.Statement ?? tested.DefaultStatement, pool, measure)
            {
                Heading = "The cost against the optimum, by kind of case",
                Sources = sources,
            };
        if (hasOwnInstances)
            yield return Ratio("instances", _ => [own]);
        yield return Ratio("random", _ => [pool]);
        yield return Ratio("known", scale => [new KnownCases(problem, scale)]);
        yield return Ratio("large", scale => [new LargeCases(problem, scale)]);
        yield return Ratio("extreme", scale => [new ExtremeCases(problem, scale)]) with
        {
            NeedsExtremes = true,
        };
        if (anyScale)
            yield return Ratio("scales", _ => otherScales);
        yield return Ratio("search", _ => []) with
        {
            IsSearched = true,
        };
    }

    /// <summary>The name of a rule's row.</summary>
    public static string RowOf(string rule) => $"rules/{rule}";

    private static Measurement KeepsTheRules(Trial trial)
    {
        // Taking the mean is what makes the runs, and one that breaks a rule ends the trial.
        _ = trial.Shared.Get("mean cost", () => trial.Runs.TestedCosts.Expect(cost => cost));
        return new([]);
    }
}
