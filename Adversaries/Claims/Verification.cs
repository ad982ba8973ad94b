using System.Collections.Concurrent;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;

namespace Leasehold.Adversaries.Claims;

/// <summary>
/// One run of some rows: their cases, then the search and the comparison with a baseline, and last the shrinking. Cases are prepared in
/// parallel and ruled on in order, the small ones first, so nothing depends on the threads.
/// </summary>
internal sealed class Verification
{
    // The most that parallel LINQ takes.
    private const int MostThreads = 512;

    private readonly Judge judge;
    private readonly VerifyOptions options;
    private readonly CaseSettings settings;
    private readonly RowRun[] selected,
        runs;
    private readonly IGrouping<CaseSource, RowRun>[] sources;
    private long finishedCases,
        allCases;

    public Verification(IEnumerable<Row> rows, Judge judge, VerifyOptions options)
    {
        (this.judge, this.options, settings) = (judge, options, options.CaseSettings(judge));
        selected = [.. rows.Select(row => new RowRun(row, judge, options))];
        runs = Array.FindAll(selected, run => run.Untested is null);
        sources =
        [
            .. runs.SelectMany(run => run.Row.SourcesAt(options.Scale), (run, source) => (Run: run, Source: source))
                .GroupBy(use => use.Source, use => use.Run)
                .OrderBy(source => (source.Key is not OwnCases, source.Key is not Pool, source.Key is LargeCases)),
        ];
    }

    /// <summary>The rows as they stand.</summary>
    public ClaimResult[] Claims => [.. selected.Where(run => run.Failure is not null || run.Row.IsListed()).Select(run => run.Result())];

    /// <summary>Whether every row that is not refuted has had all its cases.</summary>
    public bool Run(Baseline? baseline)
    {
        bool isComplete = Test();
        if (baseline is not null && isComplete)
            Compare(baseline);
        Finish(isComplete);
        return isComplete;
    }

    /// <summary>Makes the further runs that a baseline stores. Null if one of them fails, which the rows then show.</summary>
    public Baseline? NewBaseline()
    {
        using var stage = Stage.BeginSealed("making runs for the baseline");
        var rows = new OrderedDictionary<string, IReadOnlyDictionary<string, StoredRatio>>();
        foreach (var run in runs.Where(run => run.Result().Ratios.Count > 0))
        {
            if (!Succeeds(run, () => rows[run.Row.Name] = run.Stored()))
            {
                Finish(isComplete: true);
                return null;
            }
        }
        return new(rows);
    }

    private bool Test()
    {
        using var stage = Stage.BeginSealed("testing");
        var search = Array.Find(runs, run => run.Row.IsSearched);
        allCases = sources.Sum(source => (long)source.Key.Count(settings)) + (search is null ? 0 : GuidedSearch.Steps(options));
        bool isComplete = TestCases();
        Conclude();
        if (runs.Any(run => run.IsRefuted))
            search?.Drop();
        else if (search is not null)
            Search(search);
        Report(allCases);
        return isComplete;
    }

    private bool TestCases()
    {
        foreach (var prepared in InParallel(Work()).Select(work => Prepare(work.Rows, work.Case)))
        {
            judge.Cancellation.ThrowIfCancellationRequested();
            foreach (var (run, trial) in prepared.Where(each => !each.Run.IsOver))
                Decide(run, trial);
            Report(++finishedCases);
            if (Array.Exists(runs, run => run.EndsRun))
                return false;
        }
        return true;
    }

    private void Decide(RowRun run, Trial trial)
    {
        if (IsNotWorthRefutingAgain(run))
        {
            run.Drop();
        }
        else if (Answerable(trial.BrokenRun?.Violation, run) == run)
        {
            var final = run.Rule(trial);
            if (Answerable(final, run) == run)
                run.Add(final);
            else
                Blame(final, run);
        }
    }

    private bool IsNotWorthRefutingAgain(RowRun run) =>
        run.Row.Group == AlgorithmRows.RatioGroup
        && runs.Count(other => other.IsRefuted && other.Row.Group == run.Row.Group) >= judge.Subject.Sampling.Limits.MostRowsRefuted;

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

    /// <summary>The trial of each row that shares a case. That is one for all, unless a run that hangs is left behind in it.</summary>
    private List<(RowRun Run, Trial Trial)> Prepare(RowRun[] sharing, Case @case)
    {
        var trial = judge.NewTrial(@case);
        var prepared = new List<(RowRun, Trial)>();
        foreach (var run in sharing.Where(run => !run.IsOver))
        {
            run.Prepare(trial);
            prepared.Add((run, trial));
            if (trial is { IsAbandoned: true, BrokenRun: null })
                trial = judge.NewTrial(@case);
        }
        return prepared;
    }

    private void Search(RowRun searched)
    {
        var closest = runs.Select(run => run.Result().Closest?.Case).OfType<Case>();
        var result = GuidedSearch.Run(searched.Row, judge, options, closest, steps => Report(finishedCases + steps));
        searched.Add(result);
        if (result.Counterexample?.Ruling is { } found)
            Blame(found, searched);
        judge.Cancellation.ThrowIfCancellationRequested();
    }

    private void Compare(Baseline earlier)
    {
        using var stage = Stage.BeginSealed("comparing with the baseline");
        var compared = Array.FindAll(runs, run => !run.IsOver && !run.Row.IsSearched && earlier.Rows.ContainsKey(run.Row.Name));
        BaselineComparison.Run(compared, earlier, options, (run, work) => _ = judge.Subject.Sampling.SuitsBaseline && Succeeds(run, work));
    }

    private bool Succeeds(RowRun run, Action furtherRuns)
    {
        try
        {
            furtherRuns();
            return true;
        }
        catch (FailedRunException failed)
        {
            Blame(failed.Ruling, run);
            return false;
        }
    }

    private void Finish(bool isComplete)
    {
        using var stage = Stage.BeginSealed("shrinking");
        Conclude();
        InParallel(runs.Where(run => run.IsRefuted || isComplete)).ForAll(run => run.Finish());
    }

    /// <summary>Asks the judge for a failure that no row has. A row that is refuted gets its own conclusion when it is finished.</summary>
    private void Conclude()
    {
        if (runs is not [var first, ..] || runs.Any(run => run.IsRefuted))
            return;
        var doubt = runs.Select(run => run.Failure).FirstOrDefault(failure => failure is not null);
        if (judge.Conclude(first.Row.Claim, doubt) is { } failure && !ReferenceEquals(failure, doubt))
            Blame(failure, first);
    }

    private void Blame(Ruling final, RowRun finder) => Answerable(final, finder).Keep(final);

    private RowRun Answerable(Ruling final, RowRun finder) => Answerable(final.Violation ?? final.BrokenRun?.Violation, finder);

    /// <summary>A broken rule counts against the rule's own row if the run has that, and else against the row that came upon it.</summary>
    private RowRun Answerable(Violation? broken, RowRun finder) =>
        broken is null ? finder : Array.Find(runs, run => run.Row.Name == AlgorithmRows.RowOf(broken.Rule)) ?? finder;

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
