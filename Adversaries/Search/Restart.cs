using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// One restart of the search: it anneals a small instance, and then tries larger ones. What it does depends only on the hunt's
/// settings, its shard and its own number.
/// </summary>
internal sealed class Restart
{
    // A few hundredths of a second on a small case, which is what an interruption leaves.
    private static readonly CaseBudget AfterInterruption = CaseBudget.Quick with { Outcomes = 200, Samples = 200 };

    private readonly Judge judge;
    private readonly Claim claim;
    private readonly HuntOptions options;
    private readonly SeededSource random;
    private readonly Scorer scorer;
    private readonly Annealing annealing;
    private readonly LargerInstances larger;

    public Restart(Judge judge, Claim claim, HuntOptions options, SharedSearchState shared, RestartPlan plan)
    {
        (this.claim, this.options) = (claim, options);
        this.judge = judge with { SharedWatchdog = judge.NewWatchdog() };
        random = new(SeededSource.Derive(options.Seed, (long)plan.Number * options.Shard.Count + options.Shard.Index));
        scorer = new(this.judge, claim, options.Class, shared.Deadline);
        annealing = new(
            scorer,
            plan.Scale is { } scale ? options with { Scale = scale, Requests = options.Requests } : options,
            plan,
            shared.Known.Small,
            random
        );
        larger = new(scorer, options, plan, shared, random);
    }

    /// <summary>The cases that count toward a hunt's budget are the steps of the annealing.</summary>
    public long Cases => scorer.Tally.Cases;

    /// <summary>A run in this process that hangs on a large case refutes nothing, but it keeps a core busy for good.</summary>
    public bool EndsHunt => scorer.IsRefuted || scorer.Tally.Doubt is { Outcome: Outcome.TooSlow, TimeOut: TimeOut.StillRunning };

    public HuntResult Result =>
        new()
        {
            Cases = Cases,
            Unjudged = Cases - scorer.Tally.Judged,
            Unmeasured = scorer.Tally.Unmeasured,
            Worst = scorer.Worst,
            Growing = scorer.Growing,
            Outlook = larger.Outlook,
            Scales = scorer.Tally.Scales,
            Counterexample = Finding.Of(scorer.Tally.Refutation),
            Undecided = Finding.Of(scorer.Tally.Doubt),
        };

    public void Run(Func<bool> shouldStop)
    {
        try
        {
            judge.SharedWatchdog!.Supervise(() => Search(shouldStop));
        }
        catch (BrokenRun hang)
        {
            var trial = judge.NewTrial(Pattern.CaseOf(hang.Instance, options.Seed, CaseBudget.Quick));
            trial.BrokenRun = hang;
            scorer.Tally.Count(scorer.Tally.Decide(trial));
        }
        finally
        {
            if (judge.Cancellation.IsCancellationRequested)
                MeasureBestAfterInterruption();
        }
    }

    private bool Search(Func<bool> shouldStop)
    {
        annealing.Run(shouldStop);
        var scoring = Scoring.Draw(random);
        if (annealing.Best is not { } best)
            return true;
        scorer.Measure(best.Pattern, scoring);
        if (!options.RandomOnly)
            larger.Try(best, scoring, shouldStop);
        return true;
    }

    /// <summary>A randomized algorithm's best instance is measured only at the end, which an interruption would otherwise skip.</summary>
    private void MeasureBestAfterInterruption()
    {
        if (annealing.Best is not { IsRandomized: true } best || !judge.Subject.RunsAfterInterruption)
            return;
        var @case = best.Ruling.Case with { Seed = options.Seed, Budget = AfterInterruption };
        scorer.KeepIfWorst(new Judge(judge.Subject).Rule(claim, @case, Purpose.Steering), best.Pattern);
    }
}
