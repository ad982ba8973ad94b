using System.Xml.Linq;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Cli.Reports;

/// <summary>
/// Claims as JUnit XML: refuted or regressed is a failure, undecided an error, and not applicable skipped. Whatever else keeps the
/// run from passing is an error of a test case named <c>run</c>, so the file is green only if the exit code is 0.
/// </summary>
internal static class JUnitReport
{
    // CI servers cut or refuse long texts, and nobody reads a larger instance there.
    private const int MostInstanceCharacters = 16_000;

    public static string Of(IEnumerable<ClaimResult> claims, string? runError)
    {
        XElement[] cases =
        [
            .. claims.Select(Of),
            .. runError is null ? [] : new[] { TestCase("verify", "run", Problem("error", runError)) },
        ];
        XAttribute[] Totals() =>
            [
                new("name", "leasehold verify"),
                new("tests", cases.Length),
                new("failures", cases.Elements("failure").Count()),
                new("errors", cases.Elements("error").Count()),
            ];

        // The schema of Jenkins' xUnit plugin allows this count on a suite, but not on the root.
        var skipped = new XAttribute("skipped", cases.Elements("skipped").Count());
        var document = new XElement("testsuites", Totals(), new XElement("testsuite", Totals(), skipped, cases));
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{document}\n".ReplaceLineEndings("\n");
    }

    private static XElement Of(ClaimResult claim)
    {
        string? kind = claim switch
        {
            { Fails: true } => "failure",
            { Verdict: Verdict.Undecided } => "error",
            { Verdict: Verdict.NotApplicable } => "skipped",
            _ => null,
        };
        string worst = Descriptions.EstimateMark(claim.Worst?.RunsOfEstimate > 0) + Terminal.Rounded(claim.WorstRatio),
            figures = Invariant($"{claim.Cases} cases, {claim.Unjudged} unjudged, {claim.Certified} certified by Z3, worst ratio {worst}");
        if (claim.Worst?.Case is { Kind: CaseKind.Own } own)
            figures += $" on {own.Name}";
        figures += (claim.Scales is null ? "" : $"; {claim.Scales}") + (claim.Outlook is null ? "" : $". {claim.Outlook}");
        return TestCase(
            claim.Row.Group,
            claim.Name,
            kind is null ? null : Problem(kind, ClaimTable.ReasonOf(claim), claim.Counterexample, claim.Violation?.StandardError),
            new XElement("system-out", Spelling.Printable($"{claim.Statement}: {ClaimTable.VerdictOf(claim)}; {figures}"))
        );
    }

    private static XElement TestCase(string group, string name, params XElement?[] content) =>
        new("testcase", new XAttribute("classname", $"leasehold.{group}"), new XAttribute("name", name), content);

    // Many CI pages show only the element's text.
    private static XElement Problem(string kind, string reason, Instance? instance = null, string? traceback = null) =>
        new(
            kind,
            new XAttribute("message", Spelling.Printable(reason)),
            string.Join('\n', [Spelling.Printable(reason), .. Descriptions.Lines(traceback)])
                + (instance is null ? "" : $"\n{Shown(instance)}")
        );

    private static string Shown(Instance instance) =>
        InstanceFile.ToJson(instance) is { Length: <= MostInstanceCharacters } json
            ? json
            : $"The instance is too large for this file: {InstanceText.Summary(instance)}. --out DIR saves it.";
}
