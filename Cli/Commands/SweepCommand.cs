using Leasehold.Adversaries.Search;

namespace Leasehold.Cli.Commands;

internal sealed class SweepCommand : SearchCommand
{
    private readonly Func<Axis> axis;
    private readonly Func<decimal[]> values;
    private readonly Func<string?> output;

    public SweepCommand(Terminal terminal)
        : base(terminal, "sweep", "Hunt once for each value of M, n or K, and tabulate the worst ratios. The budget is per value.")
    {
        axis = Parsed(
            "--over",
            "scale|requests|types|points",
            "What to vary: M, n, K or the number of points.",
            Spelling.Choose<Axis>,
            isRequired: true
        );
        values = Parsed(
            "--values",
            "V,…",
            "The values, such as 1,2,5,20.",
            text => ListOf(text, value => Numerals.Parse(value)),
            isRequired: true
        );
        output = Text("--out", "DIR", "Keep each hunt's findings in a folder there.");
    }

    private enum Axis
    {
        Scale,
        Requests,
        Types,
        Points,
    }

    protected override Exit Run() =>
        Interruptibly(cancellation =>
        {
            var planned = Planned();
            string name = Spelling.Name(axis());
            (decimal Value, HuntOptions Options)[] steps = [.. values().Select(value => (value, Varied(planned.Options, value)))];
            (decimal Value, HuntResult Result)[] rows =
            [
                .. steps
                    .TakeWhile(_ => !cancellation.IsCancellationRequested)
                    .Select(step =>
                        (
                            step.Value,
                            Search(
                                planned with
                                {
                                    Options = step.Options,
                                },
                                output() is { } directory
                                    ? new HuntFolder(Path.Combine(directory, $"{name}-{Exact.Text(step.Value)}"))
                                    : null,
                                cancellation
                            ).Result
                        )
                    ),
            ];
            if (WantsJson)
            {
                Terminal.Json(
                    new JsonObject
                    {
                        ["over"] = name,
                        ["rows"] = JsonText.List(
                            rows,
                            row => WithValue(HuntOutput.ToJson(row.Result, row.Result.Worst?.Certify()), row.Value)
                        ),
                    }
                );
            }
            else
            {
                Terminal.Table(
                    [name + ":", "worst ratio:", "claim:", "cases:", "result"],
                    rows.Select(row =>
                        new[]
                        {
                            Exact.Text(row.Value),
                            Terminal.Rounded(row.Result.Worst?.Ratio),
                            Terminal.Rounded(row.Result.Worst?.Claim, 2),
                            Invariant($"{row.Result.Cases}"),
                            row.Result.Counterexample?.Violation?.ToString() ?? "no counterexample",
                        }
                    )
                );
            }
            return rows.Any(row => row.Result.Counterexample is not null)
                ? Exit.Broken
                : rows.Select(row => HuntOutput.ExitOf(row.Result, cancellation.IsCancellationRequested))
                    .DefaultIfEmpty(Exit.Undecided)
                    .Max();
        });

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
        var varied = axis() switch
        {
            Axis.Scale => options with { Scale = value },
            Axis.Requests => options with { Requests = Whole() },
            Axis.Types => options with { LeaseTypes = Whole() },
            _ => options with { Points = Whole() },
        };
        varied.Validate();
        return varied;
    }
}
