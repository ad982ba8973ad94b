using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>Tests the claims of the paper, its building blocks and the solvers, on random, known and large cases.</summary>
public static class Verifier
{
    private const int MostThreads = 512;

    /// <summary>Once cancelled, it returns within a moment with what it has. What it has not refuted by then is undecided.</summary>
    /// <exception cref="InputException">No claim is selected, an option is out of range, or the baseline is unreadable or from other settings.</exception>
    public static VerifyResult Run(VerifyOptions options, CancellationToken cancellation = default)
    {
        Row[] rows = [.. ClaimCatalogue.All.Where(row => row.Name.Contains(options.Only, StringComparison.OrdinalIgnoreCase))];
        return rows.Length > 0
            ? Run(rows, options, cancellation)
            : throw new InputException($"--only: no claim's name contains {Spelling.Quote(options.Only)}");
    }

    internal static VerifyResult Run(IReadOnlyList<Row> rows, VerifyOptions options, CancellationToken cancellation)
    {
        if (options is not { Cases: >= 1, Certified: >= 0, Scale: >= 1, Threads: >= 1 })
            throw new InputException("the cases, the scale and the threads must be at least 1, and the certified cases at least 0");
        var baseline = options.Baseline is { } path ? Baseline.Read(path, options) : null;
        var judge = new Judge(options.Subject, cancellation);
        RowRun[] runs = [.. rows.Select(row => new RowRun(row, judge, options))];
        try
        {
            Watchdog.Supervise(() => Test([.. runs.Where(run => run.Untested is null)], judge, options), cancellation);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The rows say how far they got.
        }
        catch (AggregateException inWorkers)
        {
            ExceptionDispatchInfo.Throw(inWorkers.InnerExceptions[0]);
        }
        return new VerifyResult(
            options,
            [.. runs.Select(run => run.Result()).Select(result => result with { Regression = baseline?.Regression(result) })],
            cancellation.IsCancellationRequested
        );
    }

    /// <summary>Cases are heard in parallel and entered in order, the small ones first, so nothing depends on the threads.</summary>
    private static int Test(RowRun[] runs, Judge judge, VerifyOptions options)
    {
        var sources = runs.SelectMany(run => run.Row.Sources(options.Scale), (run, source) => (Run: run, Source: source))
            .GroupBy(use => use.Source, use => use.Run)
            .OrderBy(source => (source.Key is not Pool, source.Key is LargeCases))
            .ToList();
        int finished = 0,
            all = sources.Sum(source => source.Key.Count(options));
        (RowRun Run, Ruling Ruling)[] Hear(IEnumerable<RowRun> sharing, Case @case)
        {
            var trial = new Trial(@case, judge.Subject, judge.Cancellation);
            return [.. sharing.Where(run => !run.IsRefuted).Select(run => (run, judge.Hear(run.Row.Claim, trial)))];
        }
        ParallelQuery<T> InParallel<T>(IEnumerable<T> work) =>
            Partitioner
                .Create(work, EnumerablePartitionerOptions.NoBuffering)
                .AsParallel()
                .AsOrdered()
                .WithMergeOptions(ParallelMergeOptions.NotBuffered)
                .WithDegreeOfParallelism(Math.Min(options.Threads, MostThreads))
                .WithCancellation(judge.Cancellation);

        var cases = sources.SelectMany(source => source.Key.Cases(options), (source, @case) => (Runs: source, Case: @case));
        foreach (var heard in InParallel(cases).Select(work => Hear(work.Runs, work.Case)))
        {
            judge.Cancellation.ThrowIfCancellationRequested();
            foreach (var (run, ruling) in heard.Where(each => !each.Run.IsRefuted))
                run.Enter(ruling);
            options.Progress?.Invoke(++finished, all);
        }
        InParallel(runs).ForAll(run => run.Finish());
        return all;
    }

    /// <summary>One row under test.</summary>
    private sealed class RowRun(Row row, Judge judge, VerifyOptions options)
    {
        private readonly Docket docket = new(judge, row.Claim);
        private readonly ConcurrentDictionary<string, Fraction> ratios = [];
        private volatile Ruling? smallest;
        private volatile bool isFinished;

        public Row Row => row;

        public bool IsRefuted => docket.Refutation is not null;

        public ClaimResult? Untested =>
            row.NeedsUnitScale && options.Scale > 1 ? new(row, Verdict.NotApplicable) { Reason = "it needs M = 1" }
            : row.NeedsZ3 && options.Certified == 0 ? new(row, Verdict.NotApplicable) { Reason = "no case was to be certified" }
            : row.NeedsZ3 && !Z3Library.IsAvailable ? new(row, Verdict.Undecided) { Reason = Certification.Missing.Explain() }
            : null;

        public void Enter(Ruling heard)
        {
            if (docket.Enter(heard) is { Ratio: { } ratio } ruling)
                ratios.AddOrUpdate(Baseline.KeyOf(ruling.Case), ratio, (_, before) => before > ratio ? before : ratio);
        }

        /// <summary>A counterexample stands only if Z3 does not dispute the optima that it rests on.</summary>
        public void Finish()
        {
            if (docket.Refutation is { } found && row.Family is null)
                smallest = Minimizer.Shrink(
                    judge,
                    row.Claim,
                    found,
                    found.Case.Care with
                    {
                        UsesZ3 = options.Certified > 0 && row.Pool.GoesToZ3,
                    }
                );
            isFinished = true;
        }

        public ClaimResult Result()
        {
            if (Untested is { } untested)
                return untested;
            var last = smallest ?? docket.Refutation ?? docket.Doubt;

            // A known-false claim must fail by its ratio. A crash or an infeasible run is a fault like any other.
            var verdict =
                last?.Violation is { } violation
                    ? (row.IsKnownFalse && violation.Rule == Rules.Ratio ? Verdict.RefutedAsExpected : Verdict.Refuted)
                : !isFinished || docket.Verdict != Verdict.NoCounterexample ? Verdict.Undecided
                : row.IsKnownFalse ? Verdict.NoLongerRefuted
                : row.Family is null ? Verdict.NoCounterexample
                : Verdict.Reproduced;
            return new ClaimResult(row, verdict)
            {
                Cases = docket.Judged,
                Unjudged = docket.Unjudged,
                Certified = docket.Certified,
                Sampled = docket.Sampled,
                SampledTests = docket.SampledTests,
                Worst = docket.Worst,
                Closest = docket.Closest,
                CannotFail = verdict == Verdict.NoCounterexample && docket.RefutesStrawMan == false,
                Ratios = ratios.ToImmutableSortedDictionary(StringComparer.Ordinal),
                Counterexample = last?.Violation is null ? null : last.Case.Instance,
                Reason =
                    last?.Violation?.ToString()
                    ?? last?.Doubt
                    ?? verdict switch
                    {
                        Verdict.Undecided => isFinished ? "no case measured it" : "interrupted",
                        Verdict.NoLongerRefuted => "the known counterexample no longer refutes it",
                        _ => null,
                    },
            };
        }
    }
}
