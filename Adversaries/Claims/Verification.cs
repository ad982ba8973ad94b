using System.Collections.Concurrent;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;

namespace Leasehold.Adversaries.Claims;

/// <summary>
/// One run of some rows: their cases, then the search and the comparison with a baseline, and last the shrinking. Cases are evaluated in parallel and added in order, the
/// small ones first, so nothing depends on the threads.
/// </summary>
internal sealed class Verification(RowRun[] runs, Judge judge, VerifyOptions options, Baseline? baseline)
{
    // The most that parallel LINQ takes.
    private const int MostThreads = 512;

    private readonly CaseSettings settings = options.CaseSettings with { Cancellation = judge.Cancellation };
    private readonly RowRun? search = Array.Find(runs, run => run.Row.IsSearched);
    private readonly IGrouping<CaseSource, RowRun>[] sources =
    [
        .. runs.SelectMany(run => run.Row.SourcesAt(options.Scale), (run, source) => (Run: run, Source: source))
            .GroupBy(use => use.Source, use => use.Run)
            .OrderBy(source => (source.Key is not OwnCases, source.Key is not Pool, source.Key is LargeCases)),
    ];
    private long finishedCases,
        allCases;

    /// <summary>Whether every row that is not refuted has had all its cases.</summary>
    public bool Run()
    {
        allCases = sources.Sum(source => (long)source.Key.Count(settings)) + (search is null ? 0 : GuidedSearch.Steps(options));
        bool isComplete = TestCases();
        if (runs.Any(run => run.IsRefuted))
            search?.Drop();
        else if (search is not null)
            Search(search);
        Report(allCases);
        if (baseline is not null && isComplete)
            Compare(baseline);
        InParallel(runs.Where(run => run.IsRefuted || isComplete)).ForAll(run => run.Finish());
        return isComplete;
    }

    private bool TestCases()
    {
        foreach (var evaluated in InParallel(Work()).Select(work => Evaluate(work.Rows, work.Case)))
        {
            judge.Cancellation.ThrowIfCancellationRequested();
            foreach (var (run, ruling) in evaluated.Where(each => !each.Run.IsOver))
            {
                if (IsNotWorthRefutingAgain(run))
                    run.Drop();
                else
                    run.Add(ruling);
            }
            if (evaluated.Any(each => each.Run.IsRefuted))
                Array.ForEach(Array.FindAll(runs, run => run.IsRefuted || IsNotWorthRefutingAgain(run)), run => run.StopEvaluating());
            Report(++finishedCases);
            if (evaluated.Any(each => each.Run.IsRefuted && (each.Run.Row.EndsRun || each.Ruling.Violation?.Rule == Rules.Hang)))
                return false;
        }
        return true;
    }

    // Where each repeat needs a new process, a second counterexample to the same claim would take as long as all the rest of the run.
    private bool IsNotWorthRefutingAgain(RowRun run) =>
        judge.Subject.Sampling.RunWeight > 1
        && run.Row.Group == AlgorithmRows.RatioGroup
        && runs.Any(other => other.IsRefuted && other.Row.Group == AlgorithmRows.RatioGroup);

    /// <summary>Each case with the rows that share it. A source's further cases are not even built once all its rows are over.</summary>
    private IEnumerable<(RowRun[] Rows, Case Case)> Work()
    {
        foreach (var source in sources)
        {
            RowRun[] rows = [.. source];
            using var cases = source.Key.Cases(settings).GetEnumerator();
            while (!rows.All(row => row.IsOver) && cases.MoveNext())
            {
                bool wouldTimeOutAgain = source.Key.StopsAtTimeOut && cases.Current.IsLarge && rows.Any(row => row.HasTimedOut);
                if (!wouldTimeOutAgain)
                    yield return (rows, cases.Current);
            }
        }
    }

    /// <summary>The first rulings of the rows that share a case, from one trial.</summary>
    private List<(RowRun Run, Ruling Ruling)> Evaluate(RowRun[] sharing, Case @case)
    {
        var trial = judge.NewTrial(@case);
        var evaluated = new List<(RowRun, Ruling)>();
        foreach (var run in sharing.Where(run => !run.IsOver))
        {
            var ruling = run.Evaluate(trial);
            evaluated.Add((run, ruling));
            if (run.Row.EndsRun && ruling.Evidence is null)
                break;
            if (trial.IsAbandoned)
                trial = judge.NewTrial(@case);
        }
        return evaluated;
    }

    private void Search(RowRun searched)
    {
        var result = GuidedSearch.Run(searched.Row, judge, options, steps => Report(finishedCases + steps));
        searched.Add(result);
        if (result.Counterexample?.Ruling is { } found)
            Blame(found, searched);
        judge.Cancellation.ThrowIfCancellationRequested();
    }

    private void Compare(Baseline earlier)
    {
        using var stage = Stage.BeginSealed("comparing with the baseline");
        foreach (var run in runs.Where(run => !run.IsOver && !run.Row.IsSearched && earlier.Rows.ContainsKey(run.Row.Name)))
        {
            try
            {
                if (judge.Subject.Sampling.SuitsBaseline)
                    run.CompareWith(earlier);
            }
            catch (FailedRunException failed)
            {
                Blame(failed.Ruling, run);
            }
        }
    }

    /// <summary>A rule that is found broken outside the shared cases refutes the rule's own row, if the run has that.</summary>
    private void Blame(Ruling final, RowRun finder) =>
        (Array.Find(runs, run => final.Violation is { } broken && run.Row.Name == AlgorithmRows.RowOf(broken.Rule)) ?? finder).Keep(final);

    private void Report(long finished) =>
        options.Progress?.Invoke(int.CreateSaturating(Math.Min(finished, allCases)), int.CreateSaturating(allCases));

    private ParallelQuery<T> InParallel<T>(IEnumerable<T> work) =>
        Partitioner
            .Create(work, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .WithDegreeOfParallelism(Math.Min(options.Threads, MostThreads))
            .WithCancellation(judge.Cancellation);
}
