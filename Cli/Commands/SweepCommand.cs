using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class SweepCommand : SearchCommand
{
    private readonly Func<Axis?> axis;
    private readonly Func<decimal[]> values;
    private readonly Func<string?> output,
        report;

    public SweepCommand(Terminal terminal)
        : base(terminal, "sweep", "Hunt once for each value of a parameter, and list the worst ratios. Each hunt gets the whole budget.")
    {
        axis = Choice<Axis>("--over", "The parameter to vary. Scale is M, and sigma is the largest price spread.", isRequired: true);
        values = Parsed(
            "--values",
            "V,…",
            "The values, such as 1,2,5,20.",
            text => ListOf(text, value => Numerals.Parse(value)),
            isRequired: true
        );
        output = Text("--out", "DIR", "Keep each hunt's findings in a folder there.");
        report = ReportOption();
    }

    private enum Axis
    {
        Scale,
        Requests,
        Types,
        Points,
        Sigma,
    }

    protected override Exit Run()
    {
        RequireWritable(FileIn(output()), report());
        var planned = Planned();
        string name = Spelling.Name(axis()!.Value);
        (decimal Value, HuntOptions Options)[] steps = [.. values().Select(value => (value, Varied(planned.Options, value)))];
        HuntFolder? FolderOf(decimal value) =>
            output() is { } directory ? new(Path.Combine(directory, $"{name}-{Exact.Text(value)}")) : null;
        (decimal Value, HuntResult Result)[] rows =
        [
            .. steps
                .TakeWhile(_ => !Interruption.IsCancellationRequested)
                .Select(step => (step.Value, Search(planned with { Options = step.Options }, FolderOf(step.Value)).Result)),
        ];
        if (WantsJson)
            Terminal.Json(
                new JsonObject
                {
                    ["over"] = name,
                    ["rows"] = JsonText.List(rows, row => WithValue(HuntOutput.ToJson(row.Result, Interruption), row.Value)),
                }
            );
        else
            Terminal.Table([name + ":", "worst ratio:", "claim:", "cases:", "result"], rows.Select(row => Cells(row.Value, row.Result)));
        if (!WantsJson && rows.Select(row => row.Result.Scales).Aggregate((ScaleRange?)null, ScaleRange.Join) is { } scales)
            Terminal.Paragraph($"The cases had {scales}.");
        WriteIfAsked(report(), () => HuntPages.Sweep(planned.Target, planned.Options.OwnClaim, name, rows));
        bool Any(Verdict verdict) => rows.Any(row => row.Result.Verdict == verdict);
        return Verdicts.Of(Any(Verdict.Refuted), Any(Verdict.Undecided), rows.Length).ToExit();
    }

    private static string[] Cells(decimal value, HuntResult result) =>
        [
            Exact.Text(value),
            HuntText.ShortRatioOf(result.Worst),
            Terminal.Rounded(result.Worst?.Claim, 2),
            Invariant($"{result.Cases}"),
            result.Verdict switch
            {
                Verdict.Refuted => $"{result.Counterexample!.Violation}",
                Verdict.Undecided => $"{HuntText.Headline(result)} {result.Undecided?.Doubt}",
                _ => "no counterexample" + (result.Unjudged > 0 ? Invariant($", {result.Unjudged} unjudged") : "")
                    + (result.BoughtNothing ? ", but it never bought anything" : "")
                    + (result.Outlook is null ? "" : $". {result.Outlook}"),
            },
        ];

    private static JsonObject WithValue(JsonObject row, decimal value)
    {
        row.Insert(0, "value", JsonText.Number(value));
        return row;
    }

    private HuntOptions Varied(HuntOptions options, decimal value)
    {
        int Whole() =>
            decimal.IsInteger(value) && value >= 1
                ? int.CreateSaturating(value)
                : throw new InputException($"--values: {Exact.Text(value)} is not a positive whole number");

        // The rows of a sweep differ in one parameter, so a claim that names M does not vary that too.
        options = options with { AnyScale = options.GivenAnyScale == true };
        var varied = axis() switch
        {
            Axis.Scale => options with { Scale = value, AnyScale = false },
            Axis.Sigma => options with
            {
                Class = options.Class with
                {
                    MostSpread = value >= 1 ? value : throw new InputException("--values: a price spread is at least 1"),
                },
            },
            Axis.Requests => options with { Requests = Whole() },
            Axis.Types => options with { LeaseTypes = Whole() },
            _ => options with { Points = Whole() },
        };
        varied.Validate();
        return varied;
    }
}
