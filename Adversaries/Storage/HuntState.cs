using System.Text.Json.Nodes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Storage;

/// <summary>A hunt as stored: what it searches, and what it has found.</summary>
internal sealed record HuntState(Target Target, HuntOptions Options, HuntResult Result)
{
    /// <summary>The shards whose findings it holds, each with its seed. A merged hunt has several.</summary>
    public ImmutableArray<(long Seed, int Index, int Count)> Parts
    {
        get => field.IsDefault ? [(Options.Seed, Options.Shard.Index, Options.Shard.Count)] : field;
        init;
    }

    /// <summary>The shards that its parts call for and that it lacks, each as i/n.</summary>
    public IEnumerable<string> MissingShards =>
        from part in Parts
        group part.Index by (part.Seed, part.Count) into present
        from index in Enumerable.Range(1, present.Key.Count).Except(present)
        select Invariant($"{index}/{present.Key.Count}");

    /// <summary>The settings that make two hunts the same search. Budgets and threads may differ.</summary>
    public JsonObject Settings(bool withSeedAndShard = true) =>
        new()
        {
            ["problem"] = Options.Problem.Name(),
            ["target"] = Target.ToJson(),
            ["claim"] = JsonText.Number((Fraction?)Options.Claim),
            ["formula"] = Options.OwnClaim?.Formula?.Text,
            ["metric"] = Options.Class.Metric is { } metric ? Spelling.Name(metric) : null,
            ["leases"] = Options.Class.Leases is { } leases ? Spelling.Name(leases) : null,
            ["demand"] = Options.Class.Demand is { } demand ? Spelling.Name(demand) : null,
            ["sigma"] = JsonText.Number((Fraction?)Options.Class.MostSpread),
            ["uniformPrices"] = Options.Class.UniformPrices,
            ["scale"] = JsonText.Number(Options.Scale),
            ["anyScale"] = Options.AnyScale,
            ["points"] = Options.Points,
            ["requests"] = Options.Requests,
            ["types"] = Options.LeaseTypes,
            ["fromScratch"] = Options.FromScratch,
            ["random"] = Options.RandomOnly,
            ["seed"] = withSeedAndShard ? Options.Seed : null,
            ["shard"] = withSeedAndShard ? new JsonArray(Options.Shard.Index, Options.Shard.Count) : null,
        };

    /// <summary>
    /// The same as a hunt at any M, if the other is one and this has M = 1, since what it has found holds there too. Earlier releases
    /// tested no other M, even if the claim named it.
    /// </summary>
    public HuntState WidenedTo(HuntState other) =>
        other.Options.AnyScale && Options.Scale == 1 ? this with { Options = Options with { AnyScale = true } } : this;

    /// <summary>Throws unless the other hunt is the same search.</summary>
    public void RequireSame(HuntState other, bool withSeedAndShard, string advice)
    {
        // A number and a formula are stored apart, but both come from --claim.
        JsonObject AsGiven(HuntState state)
        {
            var settings = state.Settings(withSeedAndShard);
            settings["claim"] ??= state.Options.OwnClaim?.Formula?.Text;
            settings["scale"] = state.Options.AnyScale ? "any" : JsonText.Number(state.Options.Scale);
            settings.Remove("anyScale");
            return settings;
        }
        var theirs = AsGiven(other);
        foreach (var (name, value) in AsGiven(this).Where(setting => !JsonNode.DeepEquals(setting.Value, theirs[setting.Key])))
            throw new InputException(
                $"holds a hunt whose {name} is {value?.ToJsonString() ?? "not set"}, not {theirs[name]?.ToJsonString() ?? "unset"}; {advice}"
            );
    }

    public static HuntState Parse(string text) => JsonPlace.Read(text, document =>
        {
            var fields = document.Fields(
                "format",
                "settings",
                "cases",
                "unjudged",
                "unmeasured",
                "scales",
                "outlook",
                "chains",
                "worst",
                "counterexample",
                "undecided",
                "simplified",
                "growing",
                "trend",
                "interrupted",
                "parts"
            );
            fields.RequireKnownFormat();
            var settings = fields["settings"]
                .Fields(
                    "problem",
                    "target",
                    "claim",
                    "formula",
                    "metric",
                    "leases",
                    "demand",
                    "sigma",
                    "uniformPrices",
                    "scale",
                    "anyScale",
                    "points",
                    "requests",
                    "types",
                    "fromScratch",
                    "random",
                    "seed",
                    "shard"
                );
            static int Count(JsonPlace place) =>
                place.Whole() is >= 0 and <= int.MaxValue / 2 and var count ? (int)count : throw place.Error("is out of range");
            Finding? Found(string field) => fields.Optional(field) is { } record ? HuntRecord.Read(record).Finding : null;
            var shard = settings["shard"].Tuple(2, "[index, count]");
            var options = new HuntOptions
            {
                Problem = settings["problem"].Convert(problem => Problems.Named(problem.Text())),
                Claim = settings.Optional("claim")?.Number(),
                OwnClaim = settings.Optional("formula")?.Convert(formula => AlgorithmClaim.Factor(formula.Text())),
                Class = new()
                {
                    Metric = Family<MetricFamily>(settings, "metric"),
                    Leases = Family<LeaseFamily>(settings, "leases"),
                    Demand = Family<DemandFamily>(settings, "demand"),
                    MostSpread = settings.Optional("sigma")?.Number(),
                    UniformPrices = settings.Optional("uniformPrices")?.Flag() ?? false,
                },
                Scale = settings["scale"].Number(),
                AnyScale = settings.Optional("anyScale")?.Flag() ?? false,
                Points = Count(settings["points"]),
                Requests = Count(settings["requests"]),
                LeaseTypes = Count(settings["types"]),
                FromScratch = settings["fromScratch"].Flag(),
                RandomOnly = settings["random"].Flag(),
                Seed = settings["seed"].Seed(),
                Shard = (Count(shard[0]), Count(shard[1])),
            };
            var result = new HuntResult
            {
                Cases = fields["cases"].Whole(),
                Unjudged = fields.Optional("unjudged")?.Whole() ?? 0,
                Unmeasured = fields.Optional("unmeasured")?.Whole() ?? 0,
                Scales = fields.Optional("scales") is { } scales ? ResultJson.ReadScales(scales)
                    : fields["cases"].Whole() > 0 ? new(options.Scale, options.Scale)
                    : null,
                Outlook = fields.Optional("outlook") is { } outlook ? ResultJson.ReadOutlook(outlook) : null,
                Undecided = Found("undecided"),
                Restarts = Count(fields["chains"]),
                WasInterrupted = fields.Optional("interrupted")?.Flag() ?? false,
                Worst = Found("worst"),
                Simplified = Found("simplified"),
                Growing = Found("growing"),
                Trend = fields.Optional("trend") is { } trend ? ReadTrend(trend) : null,
                Counterexample = Found("counterexample"),
            };
            return result.Counterexample is { Violation: null }
                ? throw fields["counterexample"].Error("names no rule")
                : new HuntState(Target.Read(settings["target"]), options, result.About(options.StatedClaim))
                {
                    Parts = fields
                        .Optional("parts")
                        ?.List(part => part.Tuple(3, "[seed, index, count]"))
                        .Select(part => (part[0].Seed(), Count(part[1]), Count(part[2])))
                        .ToImmutableArray()
                        ?? default,
                };
        });

    public JsonObject ToJson()
    {
        JsonObject? Record(Finding? finding) => finding is null ? null : new HuntRecord(Target, finding).ToJson();
        return new JsonObject
        {
            ["format"] = JsonFields.Format,
            ["settings"] = Settings(),
            ["cases"] = Result.Cases,
            ["unjudged"] = Result.Unjudged,
            ["unmeasured"] = Result.Unmeasured,
            ["scales"] = ResultJson.Of(Result.Scales),
            ["outlook"] = ResultJson.Of(Result.Outlook),
            ["chains"] = Result.Restarts,
            ["interrupted"] = Result.WasInterrupted,
            ["parts"] = Parts.Length == 1 ? null : JsonText.List(Parts, part => new JsonArray(part.Seed, part.Index, part.Count)),
            ["worst"] = Record(Result.Worst),
            ["counterexample"] = Record(Result.Counterexample),
            ["undecided"] = Record(Result.Undecided),
            ["simplified"] = Record(Result.Simplified),
            ["growing"] = Record(Result.Growing),
            ["trend"] = Result.Trend is not { } trend
                ? null
                : new JsonObject
                {
                    ["seemsToGrow"] = trend.SeemsToGrow,
                    ["limit"] = (decimal?)trend.Limit,
                    ["members"] = JsonText.List(trend.Members, Record),
                },
        };
    }

    private static Trend ReadTrend(JsonPlace place)
    {
        var fields = place.Fields("seemsToGrow", "limit", "members");
        return new(
            fields["members"].List(member => HuntRecord.Read(member).Finding),
            fields.Optional("seemsToGrow")?.Flag(),
            (double?)fields.Optional("limit")?.Number()
        );
    }

    private static T? Family<T>(JsonFields settings, string name)
        where T : struct, Enum => settings.Optional(name)?.Convert(family => Spelling.Choose<T>(family.Text()));
}
