using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;
using StoredRow = System.Collections.Generic.IReadOnlyDictionary<string, Leasehold.Adversaries.Baselines.StoredRatio>;

namespace Leasehold.Adversaries.Baselines;

/// <summary>The settings that decide a run's cases. Ratios compare only on the same cases.</summary>
/// <param name="Seed">The seed.</param>
/// <param name="Cases">The random cases per claim.</param>
/// <param name="Scale">The scale.</param>
/// <param name="Topic">What is tested, if not the built-in claims.</param>
internal sealed record BaselineSettings(long Seed, int Cases, decimal Scale, string Topic);

/// <summary>The ratios of an earlier run, by the name of the row and the key of the case, and the file that holds them.</summary>
internal sealed class Baseline(IReadOnlyDictionary<string, StoredRow> rows)
{
    // Enough for all the rows of one algorithm.
    private const int MostRowsNamed = 5;

    public IReadOnlyDictionary<string, StoredRow> Rows => rows;

    /// <summary>Whether the algorithm is known to have been randomized on any case.</summary>
    public bool HasVaried { get; } = rows.Values.Any(row => row.Values.Any(stored => stored.HasVaried));

    /// <summary>Each ratio that it guards. A row's worst ratio counts only where it stands for cases that are not listed.</summary>
    public IEnumerable<(string Row, string Key)> Cases =>
        from row in rows
        from key in row.Value.Keys
        where key != CaseRatio.WorstKey || row.Value.Count == 1
        select (row.Key, key);

    /// <summary>With no settings, it takes a file of any.</summary>
    public static Baseline Read(string path, BaselineSettings? settings) =>
        InputException.Within(path, () => JsonPlace.Read(TextFile.Read(path), document => Read(document, settings)));

    /// <summary>What is lost if it replaces a file; null if that is no baseline, or guards nothing that this one does not.</summary>
    public string? LossOfReplacing(string path)
    {
        Baseline old;
        try
        {
            old = Read(path, settings: null);
        }
        catch (InputException)
        {
            return null;
        }
        var lost = old
            .Cases.Where(each => rows.GetValueOrDefault(each.Row)?.ContainsKey(each.Key) != true)
            .CountBy(each => each.Row)
            .ToList();
        var parts = lost.Select(row =>
            rows.ContainsKey(row.Key) ? $"{Spelling.Count(row.Value, "case")} of {row.Key}" : $"the row {row.Key}"
        );
        string others = lost.Count > MostRowsNamed ? $", and cases of {Spelling.Count(lost.Count - MostRowsNamed, "more row")}" : "";
        return lost.Count == 0
            ? null
            : Spelling.Printable(
                $"{path}: the new baseline drops {string.Join(", ", parts.Take(MostRowsNamed))}{others}, which the old one guarded"
            );
    }

    public void Write(string path, BaselineSettings settings)
    {
        var document = new JsonObject
        {
            ["format"] = JsonFields.Format,
            ["seed"] = settings.Seed,
            ["cases"] = settings.Cases,
            ["scale"] = JsonText.Number(settings.Scale),
            ["topic"] = settings.Topic,
            ["claims"] = JsonText.List(rows, row => RowToJson(row.Key, row.Value)),
        };
        TextFile.Write(path, JsonText.Indented(document));
    }

    private static JsonObject RowToJson(string name, StoredRow row)
    {
        // A line for each case that has such numbers: its key, and then the numbers.
        JsonArray Lines(Func<StoredRatio, IEnumerable<Fraction>> numbers) =>
            JsonText.List(
                row.Where(each => each.Key != CaseRatio.WorstKey && numbers(each.Value).Any()),
                each => new JsonArray([each.Key, .. numbers(each.Value).Select(number => JsonText.Number(number))])
            );
        return new()
        {
            ["name"] = name,
            ["worstRatio"] = JsonText.Number(row.GetValueOrDefault(CaseRatio.WorstKey)?.Ratio),
            ["others"] = Lines(stored => [stored.Ratio]),
            ["bestKnown"] = Lines(stored => stored.BestKnown is { } cost ? [cost] : []),
            ["runs"] = Lines(stored => stored.Runs),
        };
    }

    private static Baseline Read(JsonPlace document, BaselineSettings? settings)
    {
        var fields = document.Fields("format", "seed", "cases", "scale", "topic", "claims");
        fields.RequireKnownFormat();
        var (seed, cases, scale) = (fields["seed"].Number(), fields["cases"].Number(), fields["scale"].Number());
        if (settings is not null && (seed, cases, scale) != (settings.Seed, settings.Cases, settings.Scale))
            throw new InputException(
                Invariant($"was made with --seed {seed} --cases {cases} --scale {scale}, and compares only with a run on the same settings")
            );
        string topic = fields.Optional("topic")?.Text() ?? "";
        string how = topic == "" ? "for the built-in claims" : $"with {Spelling.Quote(topic)}";
        if (settings is not null && topic != settings.Topic)
            throw new InputException($"was made {how}, and compares only with a run on the same");
        var rows = new Dictionary<string, StoredRow>();
        foreach (var claim in fields["claims"].List(place => place.Fields("name", "worstRatio", "others", "bestKnown", "runs")))
            rows[claim["name"].Text()] = ReadRow(claim);
        return new(rows);
    }

    private static Dictionary<string, StoredRatio> ReadRow(JsonFields claim)
    {
        var row = new Dictionary<string, StoredRatio>();
        if ((claim.Optional("others") is null ? claim["worstRatio"] : claim.Optional("worstRatio")) is { } worst)
            row[CaseRatio.WorstKey] = new(worst.Ratio());
        foreach (var line in claim.Optional("others")?.List(place => place.Tuple(2, "[case, ratio]")) ?? [])
            row[line[0].Text()] = new(line[1].Ratio());

        void Amend(JsonPlace key, Func<StoredRatio, StoredRatio> amended) =>
            row[key.Text()] = amended(row.GetValueOrDefault(key.Text()) ?? throw key.Error("is not among the cases of 'others'"));
        foreach (var line in claim.Optional("bestKnown")?.List(place => place.Tuple(2, "[case, cost]")) ?? [])
            Amend(line[0], stored => stored with { BestKnown = line[1].Ratio() });
        foreach (var place in claim.Optional("runs")?.List(place => place) ?? [])
        {
            var line = place.List(item => item) is { Length: > 1 } items ? items : throw place.Error("expected [case, ratio, …]");
            Amend(line[0], stored => stored with { Runs = [.. line.Skip(1).Select(run => run.Ratio())] });
        }
        return row;
    }
}
