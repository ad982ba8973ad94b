using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Claims;

/// <summary>The worst ratios of an earlier run. They compare only with a run on the same cases, so the file names its settings.</summary>
internal sealed class Baseline
{
    private readonly Dictionary<string, Fraction> worstRatios;

    private Baseline(Dictionary<string, Fraction> worstRatios) => this.worstRatios = worstRatios;

    public static void Write(string path, VerifyOptions options, IEnumerable<ClaimResult> results) =>
        TextFile.Write(
            path,
            JsonText.Indented(
                new JsonObject
                {
                    ["format"] = JsonFields.Format,
                    ["seed"] = options.Seed,
                    ["cases"] = options.Cases,
                    ["scale"] = JsonText.Number(options.Scale),
                    ["claims"] = JsonText.List(
                        results.Where(result => result.WorstRatio is not null),
                        result => new JsonObject
                        {
                            ["name"] = result.Claim.Name,
                            ["worstRatio"] = JsonText.Number(Rounded(result.WorstRatio!.Value)),
                        }
                    ),
                }
            )
        );

    public static Baseline Read(string path, VerifyOptions options) =>
        InputException.Within(
            path,
            () =>
                JsonPlace.Read(
                    TextFile.Read(path),
                    document =>
                    {
                        var fields = document.Fields("format", "seed", "cases", "scale", "claims");
                        fields.RequireKnownFormat();
                        var (seed, cases, scale) = (fields["seed"].Number(), fields["cases"].Number(), fields["scale"].Number());
                        if ((seed, cases, scale) != (options.Seed, options.Cases, options.Scale))
                            throw new InputException(
                                Invariant(
                                    $"was made with --seed {seed} --cases {cases} --scale {scale}, and compares only with a run on the same settings"
                                )
                            );
                        var ratios = new Dictionary<string, Fraction>();
                        foreach (var claim in fields["claims"].List(place => place.Fields("name", "worstRatio")))
                            ratios[claim["name"].Text()] = claim["worstRatio"].Ratio();
                        return new Baseline(ratios);
                    }
                )
        );

    /// <summary>How the claim's worst ratio grew, or null if it did not.</summary>
    public string? Regression(ClaimResult result) =>
        result.WorstRatio is { } now && worstRatios.TryGetValue(result.Claim.Name, out var before) && Rounded(now) > before
            ? $"the worst ratio rose from {Exact.Text(before)} to {Exact.Text(Rounded(now))}"
            : null;

    // Six places keep the last bits of a platform's exp and log out of the comparison.
    private static Fraction Rounded(Fraction ratio) => ratio.IsPositiveInfinity ? ratio : Fraction.Round(ratio, 6);
}
