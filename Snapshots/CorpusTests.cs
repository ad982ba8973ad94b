using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Snapshots;

/// <summary>Replays every record in <c>Corpus/</c>.</summary>
public sealed class CorpusTests
{
    public static TheoryData<string> Records =>
        [.. Directory.GetFiles(Repository.File("Snapshots/Corpus")).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Records))]
    public void ARecordReplays(string file)
    {
        var record = HuntRecord.Load(Repository.File($"Snapshots/Corpus/{file}"));
        var (saved, instance) = (record.Finding, record.Finding.Instance);

        // A record of an outside program is never run. Its instance still tests every built-in algorithm.
        Assert.All(
            AlgorithmCatalogue.Names.Select(name => AlgorithmCatalogue.Create(name)).Where(algorithm => algorithm.Solves(instance.Problem)),
            algorithm =>
                Assert.InRange(
                    new Judge(Subject.Of(algorithm))
                        .FinalWord(AlgorithmClaim.WithinFactor(null), new Case(instance, saved.Seed, new CaseBudget(200, 20)))
                        .Outcome,
                    Outcome.Unmeasured,
                    Outcome.Holds
                )
        );

        // A broken feasibility rule is a fault that must stay mended. A ratio is a fact that must stay true.
        if (record.Target.Exec is null && saved.Ratio is not null)
        {
            var replayed = record.Target.Row is { } row
                ? Hunt.Replay(new Judge(Subject.Real), saved, row)
                : Hunt.Replay(record.Target.BuiltIn(), saved);
            Assert.Equal(saved.Violation?.Rule, replayed.Violation?.Rule);
            Assert.Equal(Exact.Text(saved.Ratio.Value, 6), Exact.Text(replayed.Ratio.Value, 6));
        }
    }
}
