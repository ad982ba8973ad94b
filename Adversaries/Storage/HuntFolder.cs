using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Storage;

/// <summary>The output folder of a hunt. <c>state.json</c> alone holds all that was found; the other files are for people and other commands.</summary>
internal sealed class HuntFolder(string directory)
{
    public const string Worst = "worst",
        Counterexample = "counterexample",
        Undecided = "undecided",
        Simplified = "simplified",
        Growing = "growing",
        TrendFolder = "trend";

    private HuntResult? saved;

    public string StatePath => PathOf("state.json");

    public bool HasState => File.Exists(StatePath);

    /// <summary>Shards, or hunts with other seeds, as one.</summary>
    /// <param name="directories">Their folders.</param>
    /// <param name="warn">Told of each part that did not finish.</param>
    public static HuntState Merge(IReadOnlyList<string> directories, Action<string> warn)
    {
        var parts = new List<HuntState>();
        foreach (string directory in directories)
        {
            var part = new HuntFolder(directory).Load();
            parts.Add(InputException.Within(directory, () => RequireMergeable(part, parts)));
            if (part.Result.WasInterrupted)
                warn($"{directory}: its hunt was interrupted or is still running; run it again to finish it");
        }
        var ordered = parts.OrderBy(part => (part.Options.Seed, part.Options.Shard)).ToList();
        return ordered.Aggregate((first, other) => first.WidenedTo(other)) with
        {
            Result = ordered.Aggregate(new HuntResult(), (merged, part) => merged.Merge(part.Result)),
            Parts = [.. ordered.SelectMany(part => part.Parts)],
        };
    }

    private static HuntState RequireMergeable(HuntState part, List<HuntState> earlier)
    {
        var first = earlier.FirstOrDefault(part);
        part.WidenedTo(first).RequireSame(first.WidenedTo(part), withSeedAndShard: false, "only parts of one search can be merged");
        return earlier.Exists(other => other.Parts.Intersect(part.Parts).Any())
            ? throw new InputException("has the same seed and shard as another folder, so its cases would count twice")
            : part;
    }

    public HuntState Load() => InputException.Within(StatePath, () => HuntState.Parse(TextFile.Read(StatePath)));

    /// <summary>The planned hunt with what this folder holds of it. A folder of another hunt is refused, not overwritten.</summary>
    /// <remarks>A limit on the requests that is not given is the folder's, since its default was once 24 at any size and scale.</remarks>
    public HuntState Resume(HuntState planned)
    {
        if (!HasState)
            return planned;
        var stored = Load();
        if (planned.Options.GivenRequests is null && planned.Options.Requests != stored.Options.Requests)
            planned = planned with { Options = planned.Options with { Requests = stored.Options.Requests } };
        return InputException.Within(StatePath, () =>
        {
            const string Advice = "repeat its settings to resume it, or choose another --out";
            stored.WidenedTo(planned).RequireSame(planned, withSeedAndShard: true, Advice);

            // After a kill, the state file may be the only copy of a finding.
            Finish(stored);
            return planned with { Result = stored.Result with { WasInterrupted = false }, Parts = stored.Parts };
        });
    }

    /// <summary>Saves the state if a finding is new or a restart has begun, so that a kill loses nothing found. It counts as interrupted until it is finished.</summary>
    public void Checkpoint(HuntState state)
    {
        static object Marks(HuntResult result) =>
            (
                result.Restarts,
                result.Worst?.Instance,
                result.Growing?.Instance,
                result.Counterexample?.Instance,
                result.Undecided?.Instance
            );
        if (saved is null || !Marks(saved).Equals(Marks(state.Result)))
            Save(state with { Result = state.Result with { WasInterrupted = true } });
    }

    public void Finish(HuntState state)
    {
        Save(state);
        foreach (
            var (name, finding) in new[]
            {
                (Worst, state.Result.Worst),
                (Counterexample, state.Result.Counterexample),
                (Undecided, state.Result.Undecided),
                (Simplified, state.Result.Simplified),
                (Growing, state.Result.Growing),
            }
        )
        {
            if (finding is not null)
                Export(name, new HuntRecord(state.Target, finding));
        }
        if (state.Result.Simplified is not null)
            ExportTrend(state.Target, state.Result.Trend?.Members ?? []);
    }

    public string PathOf(string file) => Path.Combine(directory, file);

    /// <summary>Writes a record per member, in place of those of an earlier family.</summary>
    private void ExportTrend(Target target, ImmutableArray<Finding> members)
    {
        string folder = PathOf(TrendFolder);
        var records = members.ToDictionary(member => Path.Combine(folder, Invariant($"copies-{member.Copies}.json")));
        foreach (var (path, member) in records)
            TextFile.Write(path, JsonText.Indented(new HuntRecord(target, member).ToJson()));
        foreach (string stale in Directory.Exists(folder) ? Directory.GetFiles(folder, "copies-*.json").Except(records.Keys) : [])
            File.Delete(stale);
    }

    private void Save(HuntState state)
    {
        saved = state.Result;
        TextFile.Write(StatePath, JsonText.Indented(state.ToJson()));
    }

    /// <summary>Writes a finding as its record, and as files that the other commands and another SMT solver read.</summary>
    private void Export(string name, HuntRecord record)
    {
        var (finding, instance) = (record.Finding, record.Finding.Instance);
        void Write(string suffix, string? text)
        {
            string path = PathOf(name + suffix);
            if (text is null)
                File.Delete(path);
            else
                TextFile.Write(path, text);
        }

        Write(".json", JsonText.Indented(record.ToJson()));
        Write(".instance.json", InstanceFile.ToJson(instance));
        Write(".solution.json", finding.Solution is { } solution ? SolutionFile.ToJson(solution, instance) : null);
        Write(".cheaper.json", finding.Cheaper is { } cheaper ? SolutionFile.ToJson(cheaper, instance) : null);
        Write(
            ".smt2",
            finding is { Cheaper: { } witness, HasRival: false } && Checker.Check(instance, witness) is { IsFeasible: true } priced
                ? CutEncoding.Of(instance, witness)?.Certificate(instance, priced.FeasibleCost.TotalTicks)
                : null
        );
        Write(".replay.txt", ReplayCommand(name, record.Target) + "\n");
    }

    public string ReplayCommand(string name, Target target) => target.ReplayCommand(PathOf(name + ".json"));
}
