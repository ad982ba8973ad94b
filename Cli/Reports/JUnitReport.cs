using System.Xml.Linq;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Cli.Reports;

/// <summary>Claims as JUnit XML: refuted or regressed is a failure, undecided an error, and not applicable skipped.</summary>
internal static class JUnitReport
{
    public static string Of(IReadOnlyList<ClaimResult> results, Func<ClaimResult, string?> regression)
    {
        XElement[] cases =
        [
            .. results.Select(result => new XElement(
                "testcase",
                new XAttribute("classname", "leasehold." + result.Claim.Name.Split('/')[0]),
                new XAttribute("name", result.Claim.Name),
                Problem(result, regression(result)),
                new XElement(
                    "system-out",
                    Invariant(
                        $"{result.Claim.Statement}: {Descriptions.Of(result)}; {result.Cases} cases, {result.Certified} certified by Z3, worst ratio {Terminal.Rounded(result.WorstRatio)}"
                    )
                )
            )),
        ];
        XAttribute[] Totals() =>
            [
                new("name", "leasehold verify"),
                new("tests", cases.Length),
                new("failures", cases.Elements("failure").Count()),
                new("errors", cases.Elements("error").Count()),
                new("skipped", cases.Elements("skipped").Count()),
            ];
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{new XElement("testsuites", Totals(), new XElement("testsuite", Totals(), cases))}\n".ReplaceLineEndings(
            "\n"
        );
    }

    private static XElement? Problem(ClaimResult result, string? regression)
    {
        string? kind =
            result.Fails || regression is not null
                ? "failure"
                : result.Verdict switch
                {
                    Verdict.Undecided => "error",
                    Verdict.NotApplicable => "skipped",
                    _ => null,
                };
        return kind is null
            ? null
            : new XElement(
                kind,
                new XAttribute("message", Spelling.Printable(regression ?? result.Reason ?? Descriptions.Of(result))),
                result.Counterexample is { } instance ? InstanceFile.ToJson(instance) : null
            );
    }
}
