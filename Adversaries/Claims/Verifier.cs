using System.Runtime.ExceptionServices;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>Tests the claims of the paper, its building blocks and the solvers, on random, known, large and extreme cases.</summary>
public static class Verifier
{
    /// <summary>Once cancelled, it returns within a moment with what it has. What it has not refuted by then is undecided.</summary>
    /// <exception cref="InputException">No claim is selected, an option is out of range, an instance is unreadable, or the baseline is unreadable or from other settings.</exception>
    public static VerifyResult Run(VerifyOptions options, CancellationToken cancellation = default) =>
        options.OwnClaim is null && options.Class == InstanceClass.Any && options.ExtraSearchTime == TimeSpan.Zero
            ? Run(ClaimCatalogue.All, options, cancellation)
            : throw new InputException("a claim, a class of instances or a search needs an algorithm to test: give --exec or --algorithm");

    /// <summary>The same for one algorithm, with a row per rule and per kind of case, and a guided search.</summary>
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
            AlgorithmRows.Of(subject.Tested, problem, options.OwnClaim, options.Instances.Count > 0, options.AnyScale),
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
        if (options.AnyScale && (options.Subject.Tested is null || options.Scale != 1))
            throw new InputException(
                options.Scale == 1
                    ? "--scale any: needs an algorithm to test; the claims of the paper and of a block take one M at a time"
                    : "a run takes one scale: Scale or AnyScale"
            );
        if (options.Tolerance < 0 || (options.Tolerance > 0 && options.Baseline is null))
            throw new InputException(options.Tolerance < 0 ? "--tolerance: must be at least 0" : "--tolerance: needs --baseline");
        if (!Enum.IsDefined(options.Guard) || (options.Guard != Guard.Each && options.Baseline is null))
            throw new InputException(Enum.IsDefined(options.Guard) ? "--guard: needs --baseline" : "--guard: must be each or typical");
        var baseline = BaselineFor(rows, options);
        options = options with { Own = [.. options.Own, .. options.Instances.SelectMany(path => OwnInstances(path, rows, options))] };
        var judge = new Judge(options.Subject, cancellation) { Clock = options.Clock, MostRuns = options.MostRuns };
        var verification = new Verification(rows, judge, options);
        try
        {
            judge.NewWatchdog().Supervise(() => verification.Run(baseline));
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            // The rows say how far they got.
        }
        catch (AggregateException inWorkers)
        {
            ExceptionDispatchInfo.Throw(inWorkers.InnerExceptions[0]);
        }
        return verification.Claims is { Length: > 0 } claims
            ? new VerifyResult(options, claims, judge) { Verification = verification, Baseline = baseline }
            : throw NothingSelected(options);
    }

    private static InputException NothingSelected(VerifyOptions options) =>
        new($"--only: no claim's name contains {Spelling.Quote(options.Only)}");

    /// <summary>A folder may hold instances of several problems, but a path of which nothing is tested is a mistake, unless few rows were asked for.</summary>
    private static OwnInstance[] OwnInstances(string path, Row[] rows, VerifyOptions options)
    {
        OwnCases[] sources = [.. rows.SelectMany(row => row.SourcesAt(options.Scale)).OfType<OwnCases>().Distinct()];
        var isTaken = InstanceFiles.Read(path, options.Reading).ToLookup(own => sources.Any(source => source.Takes(own.Instance)));
        static string Unfit(OwnInstance own) =>
            $"{Spelling.Printable(own.Path)}: no row of this run takes a {own.Instance.Problem.Name()} instance "
            + $"with M = {Exact.Text(own.Instance.Scale)}";
        if (isTaken.Count == 0 || (!isTaken[true].Any() && (sources.Length > 0 || options.Only == "")))
            throw new InputException(
                isTaken[false].Select(Unfit).FirstOrDefault() ?? $"{Spelling.Printable(path)}: holds no instance and no saved finding"
            );
        foreach (var own in isTaken[false])
            options.Reading.Warn?.Invoke($"{Unfit(own)}, so it is left out");
        return [.. isTaken[true]];
    }

    private static Baseline? BaselineFor(Row[] rows, VerifyOptions options)
    {
        if (options.Baseline is not { } path)
            return null;
        var baseline = Baseline.Read(path, options.BaselineSettings);
        return rows.Any(row => baseline.Rows.ContainsKey(row.Name))
            ? baseline
            : throw new InputException($"{path}: has no ratio of any claim that this run tests, so nothing would be compared");
    }
}
