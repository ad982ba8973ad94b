using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Optima;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Cli.Commands;

internal sealed class OptimumCommand : LeaseholdCommand
{
    private readonly Func<string> path;
    private readonly Func<TimeSpan?> seconds;
    private readonly Func<string?> script,
        output;
    private readonly Func<ReadOptions> reading;

    public OptimumCommand(Terminal terminal)
        : base(terminal, "optimum", "Find the optimum and certify it.")
    {
        path = InstanceArgument();
        seconds = Seconds("--seconds", "The time limit, by default 60. When it runs out, print the best solution and bound, and exit 3.");
        script = Text("--smt2", "FILE", "Write a script that any SMT solver can re-check: it must answer sat, then unsat.");
        output = Text("--out", "FILE", "Also write the solution.");
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        RequireWritable(output(), script());
        var instance = InstanceFile.Read(path(), reading());
        var result = Optimum.Find(instance, seconds(), Terminal.Clock, Interruption);
        var json = SolutionFile.Write(result.Solution, instance);
        json["cost"] = SolutionFile.Write(result.Cost);
        json["certifiedBy"] = result.CertifiedBy is { } voucher ? Spelling.Name(voucher) : null;
        json["lowerBound"] = JsonText.Number(result.LowerBound);
        json["notes"] = JsonText.List(result.Notes, note => note);
        if (WantsJson)
            Terminal.Json(json);
        else
            Print(instance, result);
        WriteJsonIfAsked(output(), () => JsonText.Indented(json));

        if (script() is not { } scriptPath)
            return result.CertifiedBy is null ? Exit.Undecided : Exit.Holds;
        if (result.CertifiedBy is null || CutEncoding.Of(instance, result.Solution) is not { } formula)
        {
            Terminal.Warn(
                Invariant(
                    $"--smt2: no script was written: it needs a decided optimum and a small instance of at most {CutEncoding.MostPoints} points"
                )
            );
            return Exit.Undecided;
        }
        TextFile.Write(scriptPath, formula.Certificate(instance, result.Cost.TotalTicks));
        return Exit.Holds;
    }

    private void Print(Instance instance, OptimumResult result) =>
        Terminal.Facts([
            ("instance", InstanceText.Summary(instance)),
            (result.CertifiedBy is null ? "best found" : "optimum", result.Cost.ToString()),
            (
                "certified by",
                result.CertifiedBy switch
                {
                    Voucher.Z3 => "Z3",
                    Voucher.Exact => "exact arithmetic",
                    Voucher.Mip => "the MIP solver SCIP, within its floating-point tolerances",
                    _ => "nobody: UNDECIDED",
                }
            ),
            ("lower bound", result.LowerBound < result.Cost.Total ? Terminal.Number(result.LowerBound) : null),
            ("gap", result.CertifiedBy is null ? Descriptions.Gap(result.Cost.Total, result.LowerBound) : null),
            .. result.Notes.Select(note => ("note", note)),
            ("leases", SolutionText.Leases(instance, result.Solution)),
            ("core edges", SolutionText.Edges(instance, result.Solution)),
        ]);
}
