using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class VerifyCommand : LeaseholdCommand
{
    private readonly Func<int?> cases,
        certify,
        threads;
    private readonly Func<(decimal? One, bool? IsAny)> scale;
    private readonly Func<decimal?> tolerance;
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
    private readonly Func<bool> noExtremes,
        allRows;
    private readonly Func<TimeSpan?> seconds;
    private readonly Func<Guard?> guard;
    private readonly SuiteChoice suite;
    private readonly Subject subject;

    public VerifyCommand(Terminal terminal, Subject? subject = null)
        : base(
            terminal, "verify", "Test every claim of the paper. With --problem, test one algorithm instead, such as a program of your own."
        )
    {
        var defaults = new VerifyOptions();
        this.subject = subject ?? Subject.Real;
        suite = new SuiteChoice(this, new AlgorithmChoice(this, "It needs --problem, and is by default the paper's offline one."));
        only = Text("--only", "TEXT", "Test only the claims whose name contains this text.");
        cases = Whole(
            "--cases",
            Invariant($"Random instances per claim, by default {defaults.Cases}. Slow claims take fewer and fast ones more.")
        );
        certify = Whole(
            "--certify",
            Invariant($"How many random instances per claim get their optimum certified by Z3, by default {defaults.Certified}."),
            least: 0
        );
        scale = ScaleOrAny("Test with core edges that cost M times their length. Above 1, the claims that need M = 1 are not applicable.");
        instances = Paths("--instances", "Also test these instances and saved findings, and those in these folders.");
        reading = ReadingOptions();
        noExtremes = Flag("--no-extremes", "Leave out the instances with huge and tiny numbers, for a language that cannot hold them.");
        seconds = Seconds("--seconds", "With --problem, make the search for a counterexample go on this much longer.");
        threads = Whole("--threads", "The number of workers, by default one per core. The results do not depend on it.");
        saveBaseline = Text("--save-baseline", "FILE", "If the run passes, store its ratios for a later run to compare with.");
        baselinePath = Text("--baseline", "FILE", "Fail if a ratio is above the one stored in this file.");
        guard = Choice<Guard>("--guard", "What must not rise: the ratio on each case, which is the default, or the typical ratio.");
        tolerance = Number("--tolerance", "X", "Let that ratio rise above the baseline's by this share, such as 0.05.");
        allRows = Flag("--all-rows", "List every claim. Without it, a run with many claims prints a line for each group.");
        output = Text("--out", "DIR", "Save each counterexample, each undecided case and the worst regression in this folder.");
        closest = Text("--closest", "DIR", "For each claim, save the case that came closest to failing in this folder.");
        report = ReportOption();
        junit = Text("--junit", "FILE", "Also write JUnit XML.");
        markdown = MarkdownOption();
    }

    protected override Exit Run() => Summarizing(markdown(), Verify);

    private Exit Verify()
    {
        // A file left by an earlier run, or by this one if it is killed, must not show green.
        void WriteJUnit(IEnumerable<ClaimResult> claims, string? error) => WriteIfAsked(junit(), () => JUnitReport.Of(claims, error));
        WriteJUnit([], "the run did not finish");
        VerifyResult? result = null;
        try
        {
            RequireWritable(saveBaseline(), report(), FileIn(output()), FileIn(closest()));
            result = suite.Verify(Chosen());
            WriteJUnit(result.Claims, result.Doubt ?? "the run did not finish");
            foreach (string warning in result.Warnings.Except(WantsJson ? [] : ClaimTable.Notes(result)))
                Terminal.Caution(warning);

            // A baseline takes further runs, which have a say in the verdict.
            if (saveBaseline() is { } path && result.Verdict == Verdict.NoCounterexample)
                result.TrySaveBaseline(path, Terminal.Caution);
            Deliver(result);
            if (result.SharesNothingWithBaseline)
                throw new InputException(result.Doubt!);
            WriteJUnit(result.Claims, result.Doubt ?? (Interruption.IsCancellationRequested ? "the run was interrupted" : null));
            return result.Verdict.ToExit();
        }
        catch (Exception error)
        {
            WriteJUnit(result?.Claims ?? [], error.Message);
            throw;
        }
    }

    private VerifyOptions Chosen()
    {
        if (tolerance() is >= 1 and var share)
            Terminal.Caution($"--tolerance {Exact.Text(share)} lets a ratio rise by {Exact.Text(100 * (Fraction)share)}%; 5% is 0.05");
        var defaults = new VerifyOptions();
        return new()
        {
            Seed = Seed(),
            GivenScale = scale().One,
            GivenAnyScale = scale().IsAny,
            Cases = cases() ?? defaults.Cases,
            Certified = certify() ?? defaults.Certified,
            Threads = threads() ?? defaults.Threads,
            Only = only() ?? "",
            ExtremeCases = !noExtremes(),
            ExtraSearchTime = seconds() ?? TimeSpan.Zero,
            Baseline = baselinePath(),
            Guard = guard() ?? defaults.Guard,
            Tolerance = tolerance() ?? 0,
            Instances = instances(),
            Reading = reading(),
            Subject = subject,
        };
    }

    private void Deliver(VerifyResult result)
    {
        string? replayCommand = VerifyRecords.SaveRegression(result, suite.Target, output());
        var saved = result
            .Claims.Where(claim => claim.Counterexample is not null && output() is not null)
            .ToDictionary(claim => claim.Name, claim => VerifyRecords.SaveCounterexample(result, claim, suite.Target, output()!));
        foreach (var claim in result.Claims.Where(claim => claim.Doubt is not null))
            Notices.Undecided(Terminal, claim.Name, claim.Doubt!, output());
        if (saveBaseline() is not null && result.Verdict != Verdict.NoCounterexample)
            Terminal.Warn("the run did not pass, so no baseline was stored");
        if (WantsJson)
            Terminal.Json(VerifyOutput.ToJson(result, replayCommand));
        else
            VerifyOutput.Print(Terminal, result, allRows(), saved, replayCommand);
        WriteIfAsked(markdown(), () => MarkdownReport.Of(result, replayCommand));
        foreach (var claim in result.Claims.Where(claim => claim.Closest is not null && closest() is not null))
            InstanceFile.Write(Path.Combine(closest()!, VerifyRecords.FileNameOf(claim)), claim.Closest!.Case.Instance);
        WriteIfAsked(report(), () => ClaimsPage.Of(result, suite.Target, Interruption));
    }
}
