using Leasehold.Adversaries.Comparing;
using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Compositions;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class CompareCommand : LeaseholdCommand
{
    private readonly Func<string[]> paths;
    private readonly AlgorithmChoice choice;
    private readonly Func<string?> csv,
        report;
    private readonly Func<ReadOptions> reading;

    public CompareCommand(Terminal terminal)
        : base(terminal, "compare", "Run algorithms side by side on files and folders, and rank them.")
    {
        paths = Positional<string[]>(
            "paths",
            "Instances, and folders whose .json, .stp and .gr files are instances.",
            ArgumentArity.OneOrMore
        );
        choice = new AlgorithmChoice(this, "Give it once for each. By default the paper's two and practical.", takesSeveral: true);
        csv = Text("--csv", "FILE", "Also write the rows as CSV.");
        report = ReportOption();
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        RequireWritable(csv(), report());

        // Every file is read first, so that a bad one costs no work.
        (string Name, Instance Instance)[] instances =
        [
            .. paths().SelectMany(FilesOf).Distinct().Select(file => (file, InstanceFile.Read(file, reading()))),
        ];
        var algorithms = Algorithms(instances.Select(each => each.Instance.Problem).Distinct());
        foreach (var (name, instance) in instances.Where(each => !algorithms.Any(algorithm => algorithm.Solves(each.Instance.Problem))))
            throw new InputException($"{name}: none of the algorithms solves {instance.Problem.Name()} instances");
        foreach (var idle in algorithms.Where(algorithm => !instances.Any(each => algorithm.Solves(each.Instance.Problem))))
            throw new InputException($"--algorithm: {idle.Name} solves none of the instances");

        var standings = new Standings([.. Rows(instances, algorithms)]);
        if (WantsJson)
            Terminal.Json(standings.ToJson());
        else
            Print(standings);
        WriteIfAsked(csv(), standings.ToCsv);
        WriteIfAsked(report(), () => ComparePage.Of(standings));
        bool Any(Func<ContestEntry, bool> test) => standings.Rows.Any(row => test(row.Entry));
        return Verdicts
            .Of(Any(entry => entry.Violation is not null), Any(entry => entry.Refusal is not null), standings.Rows.Count)
            .ToExit();
    }

    private static IEnumerable<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        string[] files = [.. Directory.GetFiles(path).Where(InstanceFile.HasKnownExtension)];
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new InputException($"{path}: holds no .json, .stp or .gr file");
    }

    private IAlgorithm[] Algorithms(IEnumerable<Problem> problems)
    {
        var usual = problems
            .SelectMany(problem => new[] { AlgorithmCatalogue.OfflineName(problem), AlgorithmCatalogue.OnlineName(problem) })
            .Append(PracticalAlgorithm.Title);
        var builtIn = choice.Named.Length > 0 ? choice.Named : usual.Select(choice.BuiltIn);
        return [.. (choice.Program is { } program ? builtIn.Append(program) : builtIn).Select(target => choice.Start(target))];
    }

    private List<Standings.Row> Rows((string Name, Instance Instance)[] instances, IAlgorithm[] algorithms)
    {
        var rows = new List<Standings.Row>();
        try
        {
            foreach (var (done, (name, instance)) in instances.Index())
            {
                using var stage = Stage.Begin(Invariant($"instance {done + 1} of {instances.Length}"));
                rows.AddRange(
                    from entry in Contest.Run(instance, algorithms, Seed(), Interruption)
                    select new Standings.Row(name, entry, entry.Refusal is null ? Descriptions.Tree(entry.Algorithm, instance) : null)
                );
            }
        }
        catch (OperationCanceledException)
        {
            Terminal.Warn("interrupted, so only the finished instances are compared");
        }
        return rows;
    }

    private void Print(Standings standings)
    {
        Terminal.Table(Standings.RankHeadings, standings.RankCells(), wraps: false);
        Terminal.Line();
        Terminal.Paragraph(Standings.Explanation);
        Terminal.Line();
        Terminal.Table(Standings.RowHeadings, standings.RowCells(), wraps: false);
    }
}
