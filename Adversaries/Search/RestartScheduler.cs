using System.Runtime.ExceptionServices;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Search;

/// <summary>Runs a hunt's restarts on several threads in order of number, going on from an earlier result.</summary>
internal sealed class RestartScheduler(Judge judge, Claim claim, HuntOptions options, HuntResult earlier, Budget? deadline)
{
    private const int None = int.MaxValue;

    // Often enough for a progress line to look alive.
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly SharedSearchState shared = SharedSearchState.For(options, deadline);
    private readonly List<Restart> restarts = [];
    private readonly Lock gate = new();
    private long casesLeft = options.Cases ?? long.MaxValue;
    private volatile Budget? time;
    private volatile int firstToEndHunt = None;
    private volatile ExceptionDispatchInfo? failure;

    public HuntResult Run()
    {
        using var stage = Stage.BeginSealed("searching");
        Thread[] workers = [.. Enumerable.Range(0, options.Threads).Select(_ => new Thread(() => NotingFailure(Work)))];
        Array.ForEach(workers, worker => worker.Start());
        foreach (var worker in workers)
        {
            while (!worker.Join(ReportInterval))
                NotingFailure(() => options.Progress?.Invoke(ResultUpTo(None)));
        }
        failure?.Throw();

        // With a budget of cases, restarts after the first that ended the hunt do not count: how far they got depends on the threads.
        return ResultUpTo(options.Cases is null ? None : firstToEndHunt);
    }

    private HuntResult ResultUpTo(int lastIndex)
    {
        lock (gate)
        {
            var counted = restarts.TakeWhile((_, index) => index <= lastIndex).ToList();
            var start = earlier with { Restarts = earlier.Restarts + counted.Count };
            return counted.Aggregate(start, (result, restart) => result.Merge(restart.Result));
        }
    }

    private void NotingFailure(Action action)
    {
        try
        {
            action();
        }
        catch (Exception) when (judge.Cancellation.IsCancellationRequested)
        {
            // A case was stopped halfway.
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private bool ShouldStop(int index)
    {
        if (judge.Cancellation.IsCancellationRequested || failure is not null)
            return true;
        if (options.Cases is not null)
            return index > firstToEndHunt;
        return firstToEndHunt != None || time is { IsSpent: true };
    }

    // The time counts from the first answer, so that an outside program's start-up does not use it up.
    private void StartClock() => time ??= Budget.OfTime(options.Time, judge.Clock);

    private void Work()
    {
        while (Next() is var (index, restart))
        {
            restart.Run(() =>
            {
                if (restart.Cases > 0)
                    StartClock();
                return ShouldStop(index);
            });
            StartClock();
            if (!restart.EndsHunt)
                continue;
            lock (gate)
                firstToEndHunt = Math.Min(firstToEndHunt, index);
        }
    }

    private (int Index, Restart Restart)? Next()
    {
        lock (gate)
        {
            if (casesLeft == 0 || ShouldStop(restarts.Count))
                return null;
            var plan = RestartPlan.For(earlier.Restarts + restarts.Count, options, casesLeft);
            casesLeft -= plan.Steps;
            restarts.Add(new Restart(judge, claim, options, shared, plan));
            return (restarts.Count - 1, restarts[^1]);
        }
    }
}
