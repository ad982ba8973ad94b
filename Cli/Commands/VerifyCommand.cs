using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class VerifyCommand : LeaseholdCommand
{
    private readonly Func<int?> cases,
        certify,
        threads;
    private readonly Func<decimal?> scale,
        tolerance;
    private readonly Func<string[]> instances;
    private readonly Func<ReadOptions> reading;
    private readonly Func<string?> only,
        junit,
        markdown,
        baselinePath,
        saveBaseline,
        output,
        closest,
        report;
    private readonly Func<bool> noExtremes;
    private readonly Func<TimeSpan?> seconds;
    private readonly SuiteChoice suite;
    private readonly Subject subject;

    public VerifyCommand(Terminal terminal, Subject? subject = null)
        : base(terminal, "verify", "Test every claim of the paper and its building blocks, a row each; or with --problem, one algorithm.")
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
        instances = Paths("--instances", "Also test these instances and saved findings, and those in these folders.");
        reading = ReadingOptions();
        noExtremes = Flag("--no-extremes", "Leave out the extreme cases, for a language that cannot hold their numbers.");
        seconds = Seconds("--seconds", "With --problem, make the guided search go on this much longer.");
        threads = Whole("--threads", "The number of workers, by default one per core. The results do not depend on it.");
        junit = Text("--junit", "FILE", "Also write JUnit XML.");
        markdown = Text("--markdown", "FILE", "Also write a summary as Markdown, such as for a CI job.");
        baselinePath = Text("--baseline", "FILE", "Fail if a ratio is above the one stored here.");
        tolerance = Number("--tolerance", "X", "Let each ratio rise above the baseline's by this share, such as 0.05.");
        saveBaseline = Text("--save-baseline", "FILE", "Store the ratios, if the run passes.");
        output = Text("--out", "DIR", "Write each counterexample and undecided case there, and the worst regression.");
        closest = Text("--closest", "DIR", "Write each claim's case that came closest to failing there.");
        report = ReportOption();
        suite = new SuiteChoice(this, new AlgorithmChoice(this, "With --problem, by default the paper's offline one."));
    }

    protected override Exit Run()
    {
        // A file left by an earlier run, or by this one if it is killed, must not show green.
        void WriteJUnit(IEnumerable<ClaimResult> claims, string? error) => WriteIfAsked(junit(), () => JUnitReport.Of(claims, error));
        WriteJUnit([], "the run did not finish");
        WriteIfAsked(markdown(), () => MarkdownReport.OfError("the run did not finish"));
        VerifyResult? result = null;
        try
        {
            RequireWritable(saveBaseline(), report(), FileIn(output()), FileIn(closest()));
            result = suite.Verify(Chosen());
            WriteJUnit(result.Claims, result.Doubt ?? "the run did not finish");
            Deliver(result);
            if (result.SharesNothingWithBaseline)
                throw new InputException(result.Doubt!);
            WriteJUnit(result.Claims, result.Doubt ?? (Interruption.IsCancellationRequested ? "the run was interrupted" : null));
            return result.Verdict.ToExit();
        }
        catch (Exception error)
        {
            WriteJUnit(result?.Claims ?? [], error.Message);
            WriteIfAsked(markdown(), () => MarkdownReport.OfError(error.Message));
            throw;
        }
    }

    private static void WriteInstances(string? directory, VerifyResult result, Func<ClaimResult, Instance?> instanceOf)
    {
        foreach (var claim in result.Claims.Where(claim => directory is not null && instanceOf(claim) is not null))
            InstanceFile.Write(Path.Combine(directory!, claim.Name.Replace('/', '.') + ".json"), instanceOf(claim)!);
    }

    private VerifyOptions Chosen()
    {
        if (tolerance() is >= 1 and var share)
            Terminal.Caution($"--tolerance {Exact.Text(share)} lets each ratio rise by {Exact.Text(100 * (Fraction)share)}%; 5% is 0.05");
        var defaults = new VerifyOptions();
        return new()
        {
            Seed = Seed(),
            Scale = scale() ?? defaults.Scale,
            Cases = cases() ?? defaults.Cases,
            Certified = certify() ?? defaults.Certified,
            Threads = threads() ?? defaults.Threads,
            Only = only() ?? "",
            ExtremeCases = !noExtremes(),
            ExtraSearchTime = seconds() ?? TimeSpan.Zero,
            Baseline = baselinePath(),
            Tolerance = tolerance() ?? 0,
            Instances = instances(),
            Reading = reading(),
            Subject = subject,
        };
    }

    private void Deliver(VerifyResult result)
    {
        string? replayCommand = RegressionRecord.Save(result, suite.Target, output());
        if (WantsJson)
            Terminal.Json(VerifyOutput.ToJson(result, replayCommand));
        else
            VerifyOutput.Print(Terminal, result, replayCommand);
        WriteIfAsked(markdown(), () => MarkdownReport.Of(result, replayCommand));
        WriteInstances(output(), result, claim => claim.Counterexample);
        foreach (var claim in result.Claims.Where(claim => claim.Doubt is not null))
            Notices.Undecided(Terminal, claim.Name, claim.Doubt!, output());
        WriteInstances(closest(), result, claim => claim.Closest?.Case.Instance);
        WriteIfAsked(report(), () => ClaimsPage.Of(result, Interruption));
        if (saveBaseline() is { } path && result.Verdict == Verdict.NoCounterexample)
            result.SaveBaseline(path);
        else if (saveBaseline() is not null)
            Terminal.Warn("the run did not pass, so no baseline was stored");
    }
}
