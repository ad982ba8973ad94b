using System.Text.Json.Nodes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Claims;

/// <summary>
/// The ratios of an earlier run. They compare only on the same cases, so the file names its settings. A row's <c>worstRatio</c> is over
/// its random cases, or its adversary's. Each other case is listed with its fingerprint, so that a new or changed one is not compared.
/// </summary>
internal sealed class Baseline(Dictionary<(string Row, string Key), Fraction> ratios)
{
    private const string Own = "";

    public static string KeyOf(Case @case) =>
        @case.Kind == CaseKind.Random || @case.Size is not null ? Own : Invariant($"{@case.Name} {Fingerprint.Of(@case.Instance):x16}");

    public static void Write(string path, VerifyOptions options, IEnumerable<ClaimResult> results)
    {
        static JsonObject Entry(ClaimResult result) =>
            new()
            {
                ["name"] = result.Name,
                ["worstRatio"] = result.Ratios.TryGetValue(Own, out var worst) ? JsonText.Number(Rounded(worst)) : null,
                ["others"] = JsonText.List(result.Ratios.Where(other => other.Key != Own), other => new JsonArray(
                    other.Key,
                    JsonText.Number(Rounded(other.Value))
                )),
            };
        var document = new JsonObject
        {
            ["format"] = JsonFields.Format,
            ["seed"] = options.Seed,
            ["cases"] = options.Cases,
            ["scale"] = JsonText.Number(options.Scale),
            ["topic"] = options.Topic,
            ["claims"] = JsonText.List(results.Where(result => result.Ratios.Count > 0), Entry),
        };
        TextFile.Write(path, JsonText.Indented(document));
    }

    public static Baseline Read(string path, VerifyOptions options) =>
        InputException.Within(path, () => JsonPlace.Read(TextFile.Read(path), document => Read(document, options)));

    public bool Lists(string row) => ratios.Keys.Any(stored => stored.Row == row);

    /// <summary>Whether it holds any of the claim's ratios.</summary>
    public bool Covers(ClaimResult result) => result.Ratios.Keys.Any(key => ratios.ContainsKey((result.Name, key)));

    /// <summary>How one of the claim's ratios grew, or null if none did.</summary>
    public string? Regression(ClaimResult result)
    {
        foreach (var (key, now) in result.Ratios)
        {
            if (ratios.TryGetValue((result.Name, key), out var before) && Rounded(now) > before)
                return $"the {(key == Own ? "worst ratio" : $"ratio on {key.Split(' ')[0]}")} rose from {Exact.Text(before)} to {Exact.Text(Rounded(now))}";
        }
        return null;
    }

    private static Baseline Read(JsonPlace document, VerifyOptions options)
    {
        var fields = document.Fields("format", "seed", "cases", "scale", "topic", "claims");
        fields.RequireKnownFormat();
        var (seed, cases, scale) = (fields["seed"].Number(), fields["cases"].Number(), fields["scale"].Number());
        if ((seed, cases, scale) != (options.Seed, options.Cases, options.Scale))
            throw new InputException(
                Invariant($"was made with --seed {seed} --cases {cases} --scale {scale}, and compares only with a run on the same settings")
            );
        if ((fields.Optional("topic")?.Text() ?? "") is var topic && topic != options.Topic)
            throw new InputException(
                $"was made {(topic == "" ? "for the built-in claims" : $"with {Spelling.Quote(topic)}")}, and compares only with a run on the same"
            );
        var ratios = new Dictionary<(string, string), Fraction>();
        foreach (var claim in fields["claims"].List(place => place.Fields("name", "worstRatio", "others")))
        {
            string name = claim["name"].Text();
            if ((claim.Optional("others") is null ? claim["worstRatio"] : claim.Optional("worstRatio")) is { } worst)
                ratios[(name, Own)] = worst.Ratio();
            foreach (var other in claim.Optional("others")?.List(place => place.Tuple(2, "[case, ratio]")) ?? [])
                ratios[(name, other[0].Text())] = other[1].Ratio();
        }
        return new Baseline(ratios);
    }

    // Six places keep the last bits of a platform's exp and log out of the comparison.
    private static Fraction Rounded(Fraction ratio) => ratio.IsPositiveInfinity ? ratio : Fraction.Round(ratio, 6);
}
