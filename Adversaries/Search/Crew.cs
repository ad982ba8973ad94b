using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Search;

/// <summary>Workers that take the chains in order of number, going on from an earlier result.</summary>
internal sealed class Crew(Judge judge, Claim claim, HuntOptions options, HuntResult earlier)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    private readonly Commons commons = Commons.For(options);
    private readonly Stopwatch clock = new();
    private readonly List<Chain> chains = [];
    private readonly Lock gate = new();
    private long casesLeft = options.Cases ?? long.MaxValue;
    private volatile int firstBroken = int.MaxValue;
    private volatile ExceptionDispatchInfo? failure;

    public HuntResult Run()
    {
        using var stage = Stage.BeginSealed("searching");
        Thread[] workers = [.. Enumerable.Range(0, options.Threads).Select(_ => new Thread(() => Guarded(Work)))];
        Array.ForEach(workers, worker => worker.Start());
        foreach (var worker in workers)
        {
            while (!worker.Join(ReportInterval))
                Guarded(() => options.Progress?.Invoke(Result(int.MaxValue)));
        }
        failure?.Throw();

        // With a case budget, chains after the first that broke a rule do not count: how far they got depends on the threads.
        return Result(options.Cases is null ? int.MaxValue : firstBroken);
    }

    private HuntResult Result(int lastChain)
    {
        lock (gate)
        {
            var counted = chains.TakeWhile((_, index) => index <= lastChain).ToList();
            return counted.Aggregate(
                earlier with
                {
                    Chains = earlier.Chains + counted.Count,
                },
                (result, chain) => result.Merge(chain.Result)
            );
        }
    }

    private void Guarded(Action action)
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

    private bool ShouldStop(int chain) =>
        judge.Cancellation.IsCancellationRequested
        || failure is not null
        || (options.Cases is null ? firstBroken < int.MaxValue || (clock.Elapsed > options.Time) : chain > firstBroken);

    private void Work()
    {
        while (Next() is var (index, chain))
        {
            chain.Run(() =>
            {
                // The time counts from the first answer, so that an outside program's start-up does not use it up.
                if (chain.Cases == 1)
                    clock.Start();
                return ShouldStop(index);
            });
            clock.Start();
            lock (gate)
                firstBroken = chain.EndsHunt ? Math.Min(firstBroken, index) : firstBroken;
        }
    }

    private (int Index, Chain Chain)? Next()
    {
        lock (gate)
        {
            if (casesLeft == 0 || ShouldStop(chains.Count))
                return null;
            int ordinal = earlier.Chains + chains.Count;
            long length = Math.Min(Chain.Length(ordinal, options), casesLeft);
            casesLeft -= length;
            chains.Add(new Chain(judge, claim, options, commons, ordinal, length));
            return (chains.Count - 1, chains[^1]);
        }
    }
}
