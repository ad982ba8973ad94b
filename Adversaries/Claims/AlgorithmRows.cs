using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Claims;

/// <summary>The rows for one algorithm: one per rule, on all cases, and one for its claim on each kind of case.</summary>
internal static class AlgorithmRows
{
    public static IEnumerable<Row> Of(Contender contender, Problem problem, VerifyOptions options)
    {
        var pool = Pool.Of(problem) with { Percent = 100 };

        // A broken rule refutes its own row. If that row is left out, it must not pass unseen.
        Claim IfFeasible(string name, Claim claim) =>
            trial =>
                FirstBroken(trial) is not { } run ? claim(trial)
                : $"rules/{run.Violation.Rule}" is var own && (own == name || !options.Selects(own)) ? throw run
                : Measurement.NotApplicable;
        Row Rule(string rule, string statement, bool endsRun = false) =>
            new($"rules/{rule}", statement, pool, IfFeasible($"rules/{rule}", _ => new([]))) { EndsRun = endsRun };

        // A hang in this process cuts short whichever row meets it first.
        yield return Rule(Rules.Hang, "it answers in time", endsRun: true);
        yield return Rule(Rules.Crash, "it neither throws nor exits", endsRun: true);
        if (contender.IsProgram)
            yield return Rule(Rules.UnreadableReply, "each reply is a solution", endsRun: true);
        yield return Rule(Rules.WellFormed, "leases, edges and assignments name real things");
        if (!problem.HasPairs())
        {
            yield return Rule(Rules.ActiveLease, "each client's lease is active at its time");
            yield return Rule(Rules.CorePath, "active core edges then join that facility to the root");
        }
        if (contender.IsOnline)
        {
            yield return Rule(Rules.NoRevocation, "nothing is taken back");
            yield return Rule(Rules.NoBackdating, "nothing starts in the past");
        }
        var measure = options.OwnClaim?.Measure ?? AlgorithmClaim.WithinFactor(null);
        foreach (var kind in new[] { CaseKind.Random, CaseKind.Known, CaseKind.Large })
        {
            string statement =
                options.OwnClaim?.Statement ?? (contender.IsProgram ? "cost over opt, with no claim" : "cost ≤ its own guarantee × opt");
            yield return new Row($"ratio/{Spelling.Name(kind)}", statement, pool, IfFeasible("", measure))
            {
                Sources = scale =>
                    [
                        kind switch
                        {
                            CaseKind.Random => pool,
                            CaseKind.Known => new KnownCases(problem, scale),
                            _ => new LargeCases(problem, scale),
                        },
                    ],
            };
        }
    }

    private static BrokenRun? FirstBroken(Trial trial) =>
        trial.Once<object>(
            "first broken",
            () =>
            {
                try
                {
                    return AlgorithmClaim.Costs(trial).Expect(cost => cost);
                }
                catch (BrokenRun run)
                {
                    return run;
                }
            }
        ) as BrokenRun;
}
