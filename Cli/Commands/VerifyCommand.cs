using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Solvers;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class VerifyCommand : LeaseholdCommand
{
    private const int WidthForStatements = 150;

    private readonly Func<int?> cases,
        certify,
        threads;
    private readonly Func<decimal?> scale;
    private readonly Func<string?> only,
        junit,
        baselinePath,
        saveBaseline,
        output,
        report;
    private readonly Subject subject;

    public VerifyCommand(Terminal terminal, Subject? subject = null)
        : base(terminal, "verify", "Test every claim of the paper and its building blocks, a row each.")
    {
        var defaults = new VerifyOptions();
        this.subject = subject ?? Subject.Real;
        cases = Whole(
            "--cases",
            Invariant($"Random cases per claim, by default {defaults.Cases}. Slow claims take fewer and fast ones more.")
        );
        certify = Whole("--certify", Invariant($"How many of them go to Z3, by default {defaults.Certified}."), least: 0);
        scale = Scale("Test at this scale factor. Claims that need M = 1 are then not applicable.");
        only = Text("--only", "TEXT", "Test only the claims whose name contains this text.");
        threads = Whole("--threads", "The number of workers, by default one per core. The results do not depend on it.");
        junit = Text("--junit", "FILE", "Also write JUnit XML.");
        baselinePath = Text("--baseline", "FILE", "Fail if a worst ratio is above the one stored here.");
        saveBaseline = Text("--save-baseline", "FILE", "Store the worst ratios, if the run passes.");
        output = Text("--out", "DIR", "Write each counterexample there as an instance.");
        report = ReportOption();
    }

    public static ClaimResult[] Verify(Terminal terminal, IReadOnlyList<Claim> claims, VerifyOptions options, Subject subject) =>
        new Verifier(options, subject).Run(claims, (done, all) => terminal.Progress(Invariant($"verify: {done:N0} of {all:N0} cases")));

    protected override Exit Run()
    {
        var options = new VerifyOptions { Seed = Seed(), Scale = scale() ?? 1 };
        options = options with
        {
            Cases = cases() ?? options.Cases,
            Certified = certify() ?? options.Certified,
            Threads = threads() ?? options.Threads,
        };
        Claim[] claims = [.. ClaimCatalogue.All.Where(claim => claim.Name.Contains(only() ?? "", StringComparison.OrdinalIgnoreCase))];
        if (claims.Length == 0)
            throw new InputException($"--only: no claim's name contains {Spelling.Quote(only()!)}");
        var baseline = baselinePath() is { } stored ? Baseline.Read(stored, options) : null;

        var results = Verify(Terminal, claims, options, subject);
        string? Regression(ClaimResult result) => baseline?.Regression(result);
        bool lacksZ3 = options.Certified > 0 && !Z3Library.IsAvailable;
        var exit =
            results.Any(result => result.Fails || Regression(result) is not null) ? Exit.Broken
            : lacksZ3 || results.Any(result => result.Verdict == Verdict.Undecided) ? Exit.Undecided
            : Exit.Holds;
        if (WantsJson)
            Terminal.Json(ToJson(options, results, Regression));
        else
            Print(results, Regression);
        if (lacksZ3)
            Terminal.Warn(Certification.Missing.Explain());

        foreach (var result in results.Where(result => output() is not null && result.Counterexample is not null))
            InstanceFile.Write(Path.Combine(output()!, result.Claim.Name.Replace('/', '.') + ".json"), result.Counterexample!);
        WriteIfAsked(junit(), () => JUnitReport.Of(results, Regression));
        WriteIfAsked(report(), () => Pages.Claims(results, options));
        if (saveBaseline() is { } path && exit == Exit.Holds)
            Baseline.Write(path, options, results);
        else if (saveBaseline() is not null)
            Terminal.Warn("the run did not pass, so no baseline was stored");
        return exit;
    }

    private static JsonObject ToJson(VerifyOptions options, ClaimResult[] results, Func<ClaimResult, string?> regression) =>
        new()
        {
            ["seed"] = options.Seed,
            ["z3"] = Z3Library.IsAvailable,
            ["claims"] = JsonText.List(
                results,
                result => new JsonObject
                {
                    ["name"] = result.Claim.Name,
                    ["statement"] = result.Claim.Statement,
                    ["verdict"] = result.VerdictName,
                    ["cases"] = result.Cases,
                    ["certified"] = result.Certified,
                    ["sampled"] = result.Sampled,
                    ["falseAlarmProbability"] = JsonText.Number(result.Sampled * (decimal)Expectation.FalseAlarm),
                    ["bound"] = JsonText.Number(result.Bound),
                    ["worstRatio"] = JsonText.Number(result.WorstRatio),
                    ["reason"] = result.Reason,
                    ["regression"] = regression(result),
                    ["counterexample"] = result.Counterexample is { } instance ? InstanceJson.Write(instance.Definition) : null,
                }
            ),
        };

    private void Print(ClaimResult[] results, Func<ClaimResult, string?> regression)
    {
        // A narrow terminal gets the statement under the name.
        bool isWide = Terminal.Width >= WidthForStatements;
        string[] Row(string name, string statement, params string[] rest) =>
            isWide ? [name, statement, .. rest] : [statement == "statement" ? name : $"{name}: {statement}", .. rest];
        Terminal.Table(
            Row("claim", "statement", "bound:", "worst:", "cases:", "by Z3:", "verdict"),
            results.Select(result =>
                Row(
                    result.Claim.Name,
                    result.Claim.Statement,
                    Terminal.Rounded(result.Bound, 2),
                    Terminal.Rounded(result.WorstRatio),
                    Invariant($"{result.Cases}"),
                    Invariant($"{result.Certified}"),
                    regression(result) is null ? Descriptions.Of(result) : "REGRESSED"
                )
            )
        );
        Terminal.Line();
        foreach (
            var result in results.Where(result => result.Fails || result.Verdict == Verdict.Undecided || regression(result) is not null)
        )
        {
            Terminal.Line($"{result.Claim.Name}: {regression(result) ?? result.Reason ?? "the known counterexample no longer refutes it"}");
            if (result.Counterexample is { } instance)
                Terminal.Line("  " + JsonText.OneLine(InstanceJson.Write(instance.Definition)));
        }
        Terminal.Line(
            $"{Terminal.Count(results.Length, "claim")}: {string.Join(", ", results.OrderBy(result => result.Verdict).CountBy(Descriptions.Of).Select(count => Invariant($"{count.Value} {count.Key.Replace(",", "", StringComparison.Ordinal)}")))}."
        );
        if (results.Sum(result => result.Certified) == 0)
            Terminal.Line("Nothing was certified by Z3; the optima are the exact solver's.");
        if (results.Sum(result => result.Sampled) is > 0 and var sampled)
            Terminal.Line(
                Invariant(
                    $"Expectations are exact but in {Terminal.Count(sampled, "sampled case")}, each with a false-alarm probability of at most {Expectation.FalseAlarm:0e0}."
                )
            );
    }
}
