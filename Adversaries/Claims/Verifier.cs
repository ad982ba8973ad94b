using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>Tests the claims of the paper, its building blocks and the solvers, on random, known and large cases.</summary>
public static class Verifier
{
    // The most that parallel LINQ takes.
    private const int MostThreads = 512;

    /// <summary>Once cancelled, it returns within a moment with what it has. What it has not refuted by then is undecided.</summary>
    /// <exception cref="InputException">No claim is selected, an option is out of range, or the baseline is unreadable or from other settings.</exception>
    public static VerifyResult Run(VerifyOptions options, CancellationToken cancellation = default) =>
        options.OwnClaim is null && options.Class == InstanceClass.Any
            ? Run(ClaimCatalogue.All, options, cancellation)
            : throw new InputException("a claim or a class of instances needs an algorithm to test: give --exec or --algorithm");

    /// <summary>The same for one algorithm, with a row per rule and per kind of case.</summary>
    /// <exception cref="InputException">As for <see cref="Run(VerifyOptions, CancellationToken)"/>, or the algorithm does not solve the problem.</exception>
    public static VerifyResult Algorithm(
        IAlgorithm algorithm,
        Problem problem,
        VerifyOptions options,
        CancellationToken cancellation = default
    )
    {
        if (!algorithm.Solves(problem))
            throw new InputException($"{algorithm.Name} does not solve {problem.Name()} instances");
        var subject = Subject.Of(algorithm, options.RunLimit, options.Class);
        string topic = $"--problem {problem.Name()} {(subject.Tested!.IsOnline ? "--online " : "")}{options.Class.Flags}".TrimEnd();
        return Run(
            AlgorithmRows.Of(subject.Tested, problem, options.OwnClaim, options.Selects),
            options with
            {
                Subject = subject,
                Topic = topic,
            },
            cancellation
        );
    }

    /// <summary>The same for a block of your own, alone and inside the algorithms that are built on it.</summary>
    /// <exception cref="InputException">As for <see cref="Run(VerifyOptions, CancellationToken)"/>.</exception>
    public static VerifyResult Block(OwnBlock block, VerifyOptions options, CancellationToken cancellation = default) =>
        options.OwnClaim is null
            ? Run(
                block.Rows,
                options with
                {
                    Subject = block.AsSubject(options.RunLimit),
                    Topic = $"{block.Name} {options.Class.Flags}".TrimEnd(),
                },
                cancellation
            )
            : throw new InputException("a block is tested against its own factor, and takes no other claim");

    internal static VerifyResult Run(IEnumerable<Row> offered, VerifyOptions options, CancellationToken cancellation)
    {
        Row[] rows = [.. offered.Where(row => options.Selects(row.Name))];
        if (rows.Length == 0)
            throw NothingSelected(options);
        if (options is not { Cases: >= 1, Certified: >= 0, Scale: >= 1, Threads: >= 1 })
            throw new InputException("the cases, the scale and the threads must be at least 1, and the certified cases at least 0");
        var baseline = BaselineFor(rows, options);
        var judge = new Judge(options.Subject, cancellation) { Clock = options.Clock, MostRuns = options.MostRuns };
        RowRun[] runs = [.. rows.Select(row => new RowRun(row, judge, options))];
        try
        {
            using var stage = Stage.BeginSealed("testing");
            new Watchdog(options.Clock, cancellation).Supervise(() => Test([.. runs.Where(run => run.Untested is null)], judge, options));
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The rows say how far they got.
        }
        catch (AggregateException inWorkers)
        {
            ExceptionDispatchInfo.Throw(inWorkers.InnerExceptions[0]);
        }
        ClaimResult[] claims = [.. runs.Where(run => run.IsRefuted || run.Row.IsListed()).Select(run => run.Result())];
        if (claims.Length == 0)
            throw NothingSelected(options);
        return new VerifyResult(options, claims, cancellation.IsCancellationRequested, baseline);
    }

    private static InputException NothingSelected(VerifyOptions options) =>
        new($"--only: no claim's name contains {Spelling.Quote(options.Only)}");

    private static Baseline? BaselineFor(Row[] rows, VerifyOptions options)
    {
        if (options.Baseline is not { } path)
            return null;
        if (options.Subject.Sampling.HasVaried)
            throw new InputException("--baseline: cannot be combined with --randomized, since such a program's ratios vary");
        var baseline = Baseline.Read(path, options);
        return rows.Any(row => baseline.Lists(row.Name))
            ? baseline
            : throw new InputException($"{path}: has no ratio of any claim that this run tests, so nothing would be compared");
    }

    /// <summary>Cases are evaluated in parallel and added in order, the small ones first, so nothing depends on the threads.</summary>
    private static int Test(RowRun[] runs, Judge judge, VerifyOptions options)
    {
        ParallelQuery<T> InParallel<T>(IEnumerable<T> work) =>
            Partitioner
                .Create(work, EnumerablePartitionerOptions.NoBuffering)
                .AsParallel()
                .AsOrdered()
                .WithMergeOptions(ParallelMergeOptions.NotBuffered)
                .WithDegreeOfParallelism(Math.Min(options.Threads, MostThreads))
                .WithCancellation(judge.Cancellation);

        var sources = runs.SelectMany(run => run.Row.SourcesAt(options.Scale), (run, source) => (Run: run, Source: source))
            .GroupBy(use => use.Source, use => use.Run)
            .OrderBy(source => (source.Key is not Pool, source.Key is LargeCases))
            .ToList();
        var settings = options.CaseSettings;
        int finished = 0,
            all = sources.Sum(source => source.Key.Count(settings));

        // A source's cases are not even built once all its rows are refuted.
        IEnumerable<(RowRun[] Rows, Case Case)> Work()
        {
            foreach (var source in sources)
            {
                RowRun[] rows = [.. source];
                using var cases = source.Key.Cases(settings).GetEnumerator();
                while (!rows.All(row => row.IsRefuted) && cases.MoveNext())
                    yield return (rows, cases.Current);
            }
        }

        bool wasCutShort = false;
        foreach (var evaluated in InParallel(Work()).Select(work => Evaluate(judge, work.Rows, work.Case)))
        {
            judge.Cancellation.ThrowIfCancellationRequested();
            foreach (var (run, ruling) in evaluated.Where(each => !each.Run.IsRefuted))
                run.Add(ruling);
            options.Progress?.Invoke(++finished, all);
            wasCutShort = evaluated.Any(each => each.Run.IsRefuted && (each.Run.Row.EndsRun || each.Ruling.Violation?.Rule == Rules.Hang));
            if (wasCutShort)
                break;
        }
        InParallel(runs.Where(run => run.IsRefuted || !wasCutShort)).ForAll(run => run.Finish());
        return all;
    }

    /// <summary>The first rulings of the rows that share a case, from one trial.</summary>
    private static List<(RowRun Run, Ruling Ruling)> Evaluate(Judge judge, RowRun[] sharing, Case @case)
    {
        var trial = judge.NewTrial(@case);
        var evaluated = new List<(RowRun, Ruling)>();
        foreach (var run in sharing.Where(run => !run.IsRefuted))
        {
            var ruling = judge.Evaluate(run.Row.Claim, trial);
            evaluated.Add((run, ruling));
            if (run.Row.EndsRun && ruling.Evidence is null)
                break;
            if (trial.IsAbandoned)
                trial = judge.NewTrial(@case);
        }
        return evaluated;
    }
}
