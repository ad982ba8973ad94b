using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Leasehold.Adversaries.Search;

/// <summary>Searches for an instance on which an algorithm breaks a rule, and for the one with its worst ratio.</summary>
public static class Hunt
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Hunts until the budget is spent, a rule is broken or the token is cancelled, and returns what was found by then.</summary>
    /// <exception cref="InputException">An option is out of range, or the algorithm does not solve the problem.</exception>
    public static HuntResult Run(IAlgorithm algorithm, HuntOptions options, CancellationToken cancellation = default) =>
        Run(algorithm, options, new HuntResult(), _ => { }, cancellation);

    /// <summary>Goes on from an earlier result. The whole result so far is reported a few times a second, and before shrinking.</summary>
    internal static HuntResult Run(
        IAlgorithm algorithm,
        HuntOptions options,
        HuntResult earlier,
        Action<HuntResult> report,
        CancellationToken cancellation
    )
    {
        options.Validate();
        if (!algorithm.Solves(options.Problem))
            throw new InputException($"{algorithm.Name} does not solve {options.Problem.Name()} instances");
        var claim = (Fraction?)options.Claim;
        var judge = new Judge(algorithm, claim);
        var result = earlier = Rechecked(earlier, judge);
        if (earlier.Counterexample is null)
        {
            var crew = new Crew(judge, options, earlier, cancellation);
            crew.Run(report);
            result = crew.Result(isFinal: true);
        }
        if (result.Counterexample is not { } found)
            return result;
        report(result);
        var smallest = Minimizer.Shrink(found, algorithm, claim, cancellation);
        return result with
        {
            Counterexample = smallest,
            Worst = smallest.Ratio > result.Worst?.Ratio ? smallest with { Violation = null } : result.Worst,
        };
    }

    /// <summary>The algorithm may have been mended since the findings were stored, so they count only as it does now.</summary>
    private static HuntResult Rechecked(HuntResult stored, Judge judge)
    {
        Finding[] now =
        [
            .. new[] { stored.Counterexample, stored.Worst }.OfType<Finding>().Select(old => judge.Examine(old.Instance, old.Seed)),
        ];
        return stored with
        {
            Counterexample = now.FirstOrDefault(finding => finding.Violation is not null),
            Worst = now.LastOrDefault(finding => finding.Ratio is not null) is { } worst ? worst with { Violation = null } : null,
        };
    }

    /// <summary>Workers that take the chains in order of number.</summary>
    private sealed class Crew(Judge judge, HuntOptions options, HuntResult earlier, CancellationToken cancellation)
    {
        private readonly IReadOnlyList<Algorithms.Generators.Sketch> knownStarts =
            options.FromScratch || options.RandomOnly ? [] : KnownStarts.For(options);
        private readonly Stopwatch clock = new();
        private readonly List<Chain> chains = [];
        private readonly Lock gate = new();
        private long casesLeft = options.Cases ?? long.MaxValue;
        private volatile int firstBroken = int.MaxValue;
        private volatile ExceptionDispatchInfo? failure;

        public void Run(Action<HuntResult> report)
        {
            Thread[] workers = [.. Enumerable.Range(0, options.Threads).Select(_ => new Thread(() => Guarded(Work)))];
            Array.ForEach(workers, worker => worker.Start());
            foreach (var worker in workers)
            {
                while (!worker.Join(ReportInterval))
                    Guarded(() => report(Result(isFinal: false)));
            }
            failure?.Throw();
        }

        /// <summary>With a case budget, chains after the first that broke a rule do not count: how far they got depends on the threads.</summary>
        public HuntResult Result(bool isFinal)
        {
            lock (gate)
            {
                var counted = chains.TakeWhile((_, index) => !isFinal || options.Cases is null || index <= firstBroken);
                return counted
                    .Index()
                    .Aggregate(
                        earlier,
                        (result, chain) =>
                            result.Merge(
                                new HuntResult
                                {
                                    Cases = chain.Item.Cases,
                                    Chains = earlier.Chains + chain.Index + 1,
                                    Worst = chain.Item.Worst,
                                    Counterexample = chain.Item.Counterexample,
                                }
                            )
                    );
            }
        }

        private void Guarded(Action action)
        {
            try
            {
                action();
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // An outside program was stopped in the middle of a reply.
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        private bool ShouldStop(int chain) =>
            cancellation.IsCancellationRequested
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
                lock (gate)
                    firstBroken = chain.Counterexample is null ? firstBroken : Math.Min(firstBroken, index);
            }
            (judge.Algorithm as ExternalAlgorithm)?.ReleaseProcess();
        }

        private (int Index, Chain Chain)? Next()
        {
            lock (gate)
            {
                if (casesLeft == 0 || ShouldStop(chains.Count))
                    return null;
                int ordinal = earlier.Chains + chains.Count;
                long length = Math.Min(Chain.Length(ordinal), casesLeft);
                casesLeft -= length;
                chains.Add(new Chain(judge, options, knownStarts, ordinal, length));
                return (chains.Count - 1, chains[^1]);
            }
        }
    }
}
