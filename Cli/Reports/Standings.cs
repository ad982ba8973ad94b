using Leasehold.Adversaries.Comparing;

namespace Leasehold.Cli.Reports;

/// <summary>The rows of a comparison, and the ranking that follows from them.</summary>
internal sealed class Standings
{
    public const string Explanation =
        "Algorithms rank by fewest failures, then by mean ratio. A ratio is to the optimum, or where marked ≤ to a proven lower bound. "
        + "Each is one run on the seed, and a program's time includes sending it the matrix.";

    public Standings(IReadOnlyList<Row> rows)
    {
        Rows = rows;
        var least = rows.GroupBy(row => row.Instance).ToDictionary(rivals => rivals.Key, rivals => rivals.Min(row => row.Entry.Cost));
        Ranking =
        [
            .. rows.GroupBy(row => row.Entry.Algorithm.Name)
                .Select(own => new Rank(
                    own.Key,
                    [.. own.Select(row => row.Entry)],
                    [
                        .. own.Where(row => row.Entry.Cost is not null)
                            .Select(row => Exact.Ratio(row.Entry.Cost!.Value, least[row.Instance]!.Value)),
                    ]
                ))
                .OrderBy(rank => (rank.Failures, rank.MeanRatio ?? Fraction.PositiveInfinity)),
        ];
    }

    public static string[] RankHeadings => ["rank:", "algorithm", "mean ratio:", "worst ratio:", "cheapest on:", "failures:", "seconds:"];

    public static string[] RowHeadings => ["instance", "algorithm", "cost:", "ratio:", "seconds:", "note"];

    public IReadOnlyList<Row> Rows { get; }

    public IReadOnlyList<Rank> Ranking { get; }

    public IEnumerable<string[]> RankCells() =>
        Ranking.Select(
            (rank, index) =>
                new[]
                {
                    Invariant($"{index + 1}"),
                    rank.Algorithm,
                    Ratio(rank.MeanRatio, rank.IsExact),
                    Ratio(rank.WorstRatio, rank.IsExact),
                    Invariant($"{rank.Wins} of {rank.Entries.Length}"),
                    Invariant($"{rank.Failures}"),
                    Invariant($"{rank.Seconds:0.000}"),
                }
        );

    public IEnumerable<string[]> RowCells() =>
        Rows.Select(row =>
            new[]
            {
                row.Instance,
                row.Entry.Algorithm.Name,
                Terminal.Number(row.Entry.Cost),
                Ratio(row.Entry.Ratio, row.Entry.IsAgainstOptimum),
                Invariant($"{row.Entry.Time.TotalSeconds:0.000}"),
                row.Failure ?? (row.Tree is null ? "" : $"Steiner tree {row.Tree}"),
            }
        );

    public JsonObject ToJson() =>
        new()
        {
            ["ranking"] = JsonText.List(
                Ranking,
                rank => new JsonObject
                {
                    ["algorithm"] = rank.Algorithm,
                    ["meanRatio"] = JsonText.Number(rank.MeanRatio),
                    ["worstRatio"] = JsonText.Number(rank.WorstRatio),
                    ["cheapestOn"] = rank.Wins,
                    ["instances"] = rank.Entries.Length,
                    ["failures"] = rank.Failures,
                    ["seconds"] = Math.Round(rank.Seconds, 6),
                }
            ),
            ["rows"] = JsonText.List(Rows, ToJson),
        };

    /// <summary>The JSON's rows.</summary>
    public string ToCsv() =>
        Rows.Select(ToJson).ToList() is [var first, ..] objects
            ? Csv.Of(
                [.. first.Select(field => field.Key)], objects.Select(fields => fields.Select(field => Csv.Text($"{field.Value}")).ToList())
            )
            : "";

    private static string Ratio(Fraction? ratio, bool isExact) =>
        isExact || ratio is not { IsPositiveInfinity: false } most
            ? Terminal.Rounded(ratio, 4)
            : $"≤ {Terminal.Rounded(Fraction.Round(most, 4, MidpointRounding.ToPositiveInfinity), 4)}";

    private static JsonObject ToJson(Row row) =>
        new()
        {
            ["instance"] = row.Instance,
            ["algorithm"] = row.Entry.Algorithm.Name,
            ["cost"] = JsonText.Number(row.Entry.Cost),
            ["ratio"] = JsonText.Number(row.Entry.Ratio),
            ["seconds"] = decimal.Round((decimal)row.Entry.Time.TotalSeconds, 6),
            ["against"] = row.Entry.IsAgainstOptimum ? "optimum" : "lower-bound",
            ["reference"] = JsonText.Number(row.Entry.Reference),
            ["steiner"] = row.Tree,
            ["failure"] = row.Failure,
        };

    internal sealed record Row(string Instance, ContestEntry Entry, string? Tree)
    {
        public string? Failure => Entry.Violation?.ToString() ?? Entry.Refusal;
    }

    /// <summary>One algorithm's entries, and each of its costs over the least that any algorithm paid on that instance.</summary>
    internal sealed record Rank(string Algorithm, ContestEntry[] Entries, Fraction[] OverLeast)
    {
        public int Failures => Entries.Length - OverLeast.Length;

        public int Wins => OverLeast.Count(ratio => ratio == 1);

        public bool IsExact => Entries.All(entry => entry.IsAgainstOptimum);

        public double Seconds => Entries.Sum(entry => entry.Time.TotalSeconds);

        public Fraction? WorstRatio => Entries.Max(entry => entry.Ratio);

        public Fraction? MeanRatio =>
            Entries.Select(entry => entry.Ratio).OfType<Fraction>().ToList() is { Count: > 0 } ratios
                ? ratios.Aggregate((sum, ratio) => sum + ratio) / ratios.Count
                : null;
    }
}
