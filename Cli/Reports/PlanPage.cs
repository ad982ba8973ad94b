using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>The page of <c>solve</c>: what the solution costs, its network and timeline, and all its leases.</summary>
internal static class PlanPage
{
    public static string Of(string title, (string Label, string? Value)[] facts, Scene scene)
    {
        var result = scene.Sides[0].Result;
        var leases = result.IsFeasible ? new Plan(scene.Instance, result.Solution).Leases : null;
        return Pages.Page(
            title,
            $"""
            {Pages.Facts(facts.Where(fact => fact.Label != "instance"))}
            {Pages.Comparison(scene, showsEveryLeasedSite: true)}
            {(leases is null ? default : Html.Of($"<h2>The leases</h2>{Pages.Table(leases.Headings, leases.Rows)}"))}
            """
        );
    }
}
